"""Li, Liu, Zhao, Zhu, Wang and Hu: four arrays by CENDO and its baselines."""
from studies import Lab, example
from tables import FNBW, SBL1, SBL2, SLL, best_against_printed, figures, number, numbers, table

# Population, iterations, then each method's printed levels in dB and its null width in degrees.
CASES: dict[str, tuple[int, int, dict[str, tuple[float, ...]]]] = {
    "ontime-32": (
        96,
        1000,
        {
            "cendo": (-22.78, -37.15, 9.8),
            "do": (-21.53, -34.38, 10.4),
            "de": (-20.00, -27.91, 9.6),
            "tlbo": (-19.51, -27.41, 10.0),
        },
    ),
    "spacing-16": (
        100,
        300,
        {"cendo": (-40.60, 14.76), "do": (-38.66, 14.62), "gwo": (-37.81, 14.76), "woa": (-40.28, 14.76)},
    ),
    "sidebands-16": (
        120,
        100,
        {
            "cendo": (-40.50, -12.70, -17.55, 15.12),
            "do": (-38.03, -12.70, -17.55, 14.40),
            "pso": (-35.21, -12.68, -17.99, 15.12),
            "ga": (-34.89, -12.57, -17.54, 15.12),
            "de": (-36.23, -12.44, -17.46, 15.12),
        },
    ),
    "shifted-16": (
        100,
        300,
        {
            "cendo": (-31.72, -19.06, -21.68, 14.80),
            "do": (-31.16, -18.32, -21.27, 14.80),
            "pso": (-26.94, -18.30, -22.00, 14.76),
        },
    ),
}


def case(lab: Lab, name: str) -> str:
    population, iterations, printed = CASES[name]
    methods = [*printed, "cendo:as_printed=1", "do:as_printed=1"]
    # The iterations end each run, however many evaluations a method spends on one.
    study = lab.compare(
        name, methods, 25, 3 * population * iterations, example(name), population=population, generations=iterations
    )
    study |= lab.compare(name, ["auto"], 3, population * iterations, example(name))
    levels = [SLL, SBL1, SBL2][: len(printed["cendo"]) - 1]
    shown = ", ".join(["SLL", "SBL1", "SBL2"][: len(levels)] + ["FNBW"])
    rows = []
    for method, runs in study.items():
        theirs = printed.get(method.split(":")[0], ())
        rows.append(
            [
                f"`{method}`",
                str(len(runs.each)),
                numbers(theirs),
                figures(runs.best(), [*levels, FNBW]),
                number(runs.statistic("best"), "+.2f"),
                number(runs.statistic("median"), "+.2f"),
                runs.summary["against_first"],
                best_against_printed(runs, levels, theirs) if theirs else "",
            ]
        )
    headings = [
        "Method",
        "Seeds",
        f"Printed {shown}",
        "Our best run's",
        "Best margin",
        "Median margin",
        "Against `cendo`",
        "Reproduces",
    ]
    return f"Population {population}, {iterations} iterations.\n\n" + table(headings, rows)
