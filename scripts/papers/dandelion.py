"""Li, Liu, Zhao, Zhu, Wang and Hu: four arrays by CENDO and its baselines."""
import math
from typing import Sequence

from studies import REPOSITORY, Lab, Runs, changed, example, limit_db, read_rows
from tables import FNBW, SBL1, SBL2, SLL, best_against_printed, figures, margin, margins, number, numbers, table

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


SEEDS = 25

# The pattern of case 1 is sampled at this many values of sin θ, which finds its tops to 0.001 dB.
SAMPLES = 4000


def auto_runs(lab: Lab, name: str, spec: str) -> Runs:
    population, iterations, _ = CASES[name]
    return lab.compare(name, ["auto"], 3, population * iterations, spec)["auto"]


def case(lab: Lab, name: str, masked: bool = False) -> str:
    population, iterations, printed = CASES[name]
    if masked:
        spec = changed(example(name), "fnbw_deg", "mainlobe_deg")
        methods = [*printed]
    else:
        spec = example(name)
        methods = [*printed, "cendo:as_printed=1", "do:as_printed=1"]
        if "gwo" in printed:
            methods.insert(methods.index("gwo") + 1, "gwo:as_programmed=1")

    # The iterations end each run, however many evaluations a method spends on one.
    evaluations = 3 * population * iterations
    study = lab.compare(name, methods, SEEDS, evaluations, spec, population=population, generations=iterations)
    study["auto"] = auto_runs(lab, name, spec)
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
                margin(runs.statistic("best")),
                margin(runs.statistic("median")),
                runs.summary["against_first"],
                best_against_printed(runs, levels, theirs) if theirs else "",
            ]
        )
    headings = [
        "Method",
        "Seeds",
        f"Printed {shown}",
        "Our best run",
        "Best margin",
        "Median margin",
        "Against `cendo`",
        "Reproduces",
    ]
    return table(headings, rows)


def pattern_with_centre_doubled(weights: Sequence[float]) -> list[float]:
    """Pair n, from 1, lies at ±(n − 1) half-wavelengths, so the first pair shares the array's centre."""
    sines = [sample / SAMPLES for sample in range(SAMPLES + 1)]
    return [abs(sum(weight * math.cos(math.pi * n * u) for n, weight in enumerate(weights))) for u in sines]


def levels_with_errors(durations: Sequence[float]) -> list[float]:
    """SLL and SBL1 from one half's on-times, by a formula with three errors.

    The centre is doubled; sinc(z) = sin(πz)/(πz) is given πτ in place of τ; and cos(πτ) stands for exp(−jπτ).
    """
    carrier = pattern_with_centre_doubled(durations)
    sideband = pattern_with_centre_doubled(
        [math.sin(math.pi**2 * tau) / math.pi**2 * math.cos(math.pi * tau) for tau in durations]
    )
    first_minimum = next(sample for sample in range(SAMPLES) if carrier[sample + 1] > carrier[sample])
    return [20 * math.log10(top / carrier[0]) for top in (max(carrier[first_minimum:]), max(sideband))]


def printed_designs(lab: Lab) -> str:
    rows = []
    for method, printed in CASES["ontime-32"][2].items():
        path = REPOSITORY / "examples" / "designs" / f"case1-{method}.csv"
        record = lab.analyze(path.read_text(encoding="utf-8"), example("ontime-32"))
        durations = [float(row["duration"]) for row in read_rows(path)]
        rows.append(
            [
                f"`{path.name}`",
                numbers(printed[:2]),
                numbers([record["sll_db"], limit_db(record, "sideband 1")]),
                numbers(levels_with_errors(durations[len(durations) // 2 :])),
            ]
        )
    return table(["Design", "Printed SLL, SBL1", "Measured", "With the three errors"], rows)


def parts(lab: Lab) -> dict[str, str]:
    auto_db = [float(auto_runs(lab, name, example(name)).summary["median"]) for name in CASES]
    return {
        **{name.replace("-", "_"): case(lab, name) for name in CASES},
        "spacing_16_masked": case(lab, "spacing-16", masked=True),
        "sidebands_16_masked": case(lab, "sidebands-16", masked=True),
        "printed_designs": printed_designs(lab),
        "auto_case_1": number(-auto_db[0]),
        "auto_cendo": margins(auto_db[1:]),
    }
