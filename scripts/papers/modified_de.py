"""Liang, Li, Li and Wu: ten test functions, an array's weighted sum, and generations to a target."""
import statistics

from studies import FOR_MARGIN, Lab, Runs, example
from tables import HPBW, SLL, figures, margin, number, numbers, table

# Generations, then the printed mean and standard deviation of mde, de, desqi and jde.
FUNCTIONS = {
    "sphere": (1500, (4.22e-41, 9.44e-41), (5.14e-14, 4.39e-14), (2.05e-23, 2.02e-23), (1.1e-28, 1.0e-28)),
    "schwefel-2.22": (2000, (3.77e-43, 4.59e-43), (3.78e-10, 1.96e-10), (7.02e-16, 3.31e-16), (1.0e-23, 9.7e-24)),
    "schwefel-1.2": (5000, (1.82e-44, 4.07e-44), (2.92e-11, 2.45e-11), (6.65e-18, 1.58e-17), (3.1e-14, 5.9e-14)),
    "schwefel-2.21": (5000, (0, 0), (1.62e-1, 4.29e-1), (2.17e-20, 3.07e-20), (0, 0)),
    "rosenbrock": (20000, (4.46e1, 3.18e1), (0, 0), (0, 0), (0, 0)),
    "step": (1500, (0, 0), (0, 0), (0, 0), (0, 0)),
    "noisy-quartic": (3000, (1.1e-3, 2.26e-4), (4.8e-3, 1.3e-3), (1.5e-3, 4.91e-4), (3.15e-3, 7.5e-4)),
    "rastrigin": (5000, (1.78e-15, 1.78e-15), (7.29e1, 3.08e1), (2.29e1, 1.97e1), (0, 0)),
    "ackley": (1500, (6.41e-15, 3.18e-15), (5.9e-8, 2.16e-8), (1.58e-12, 7.28e-13), (7.7e-15, 1.4e-15)),
    "griewank": (3000, (0, 0), (2.46e-4, 1.3e-3), (0, 0), (0, 0)),
}
FUNCTION_METHODS = ("mde", "de", "desqi", "jde")
PRINTED_LEVELS_DB = {"mde": (-34.22, -63.42), "de": (-36.18, -17.23), "desqi": (-45.26, -14.63)}
PRINTED_GENERATIONS = {"mde": (329, 32.77), "de": (427.8, 57.01), "desqi": (431.2, 52.48)}
ARRAY = '[array]\nelements = 32\nmax_drr = 5\n[switching]\nscheme = "aligned"\n[carrier]\nhpbw_deg = 6\n'
WEIGHTED_SUM = ARRAY + '[[goal.term]]\nfigure = "sll_db"\n[[goal.term]]\nfigure = "sbl_db"\n'
BOTH_UNDER_30_DB = ARRAY + "sll_db = -30\n[[sideband]]\nharmonic = 1\nlevel_db = -30\n" + FOR_MARGIN
OTHER_READINGS = (
    "mde:m0_fixed=1",
    "mde:m0_alternates=0",
    "mde:m0_alternates=0:random_points=0:in_place=0",
    "desqi:in_place=0",
    "desqi:random_points=0:in_place=0",
)
SMOOTH_FUNCTIONS = ("sphere", "schwefel-2.22", "ackley")
ROUNDING = 1e-14


def spread(mean: float, deviation: float) -> str:
    return "0" if mean == deviation == 0 else f"{mean:.1e} ({deviation:.1e})"


def judge_means(ours: float, printed: float) -> str:
    agrees = max(ours, printed) < ROUNDING if 0 in (ours, printed) else 0.1 <= ours / printed <= 10
    return "yes" if agrees else "**no**, ours is lower" if ours < printed else "**no**"


def on_function(lab: Lab, name: str, methods: tuple[str, ...]) -> dict[str, Runs]:
    # The generations end each run, since interpolation adds an evaluation to every one.
    generations = FUNCTIONS[name][0]
    return lab.compare(name, methods, 25, 110 * generations, population=100, generations=generations)


def reproduced(lab: Lab, method: str) -> int:
    """On how many test functions a method's mean agrees with the printed one."""
    count = 0
    for name, (_, *printed) in FUNCTIONS.items():
        ours = float(on_function(lab, name, FUNCTION_METHODS)[method].summary["mean"])
        count += judge_means(ours, printed[FUNCTION_METHODS.index(method)][0]) == "yes"
    return count


def test_functions(lab: Lab) -> str:
    rows = []
    for place, (name, (generations, *printed)) in enumerate(FUNCTIONS.items(), start=1):
        study = on_function(lab, name, FUNCTION_METHODS)
        for method, (mean, deviation) in zip(FUNCTION_METHODS, printed):
            ours = study[method].summary
            first = [f"F{place} `{name}`", str(generations)] if method == FUNCTION_METHODS[0] else ["", ""]
            rows.append(
                [
                    *first,
                    f"`{method}`",
                    spread(mean, deviation),
                    spread(float(ours["mean"]), float(ours["standard_deviation"])),
                    spread(float(ours["median"]), 0).split()[0],
                    judge_means(float(ours["mean"]), mean),
                ]
            )
    headings = [
        "Function",
        "Generations",
        "Method",
        "Printed mean (s.d.)",
        "Our mean (s.d.)",
        "Our median",
        "Reproduces",
    ]
    return table(headings, rows)


def readings(lab: Lab) -> str:
    studies = [
        on_function(lab, name, FUNCTION_METHODS) | on_function(lab, name, OTHER_READINGS) for name in SMOOTH_FUNCTIONS
    ]
    rows = []
    for method in ("mde", "desqi"):
        printed = [FUNCTIONS[name][1:][FUNCTION_METHODS.index(method)] for name in SMOOTH_FUNCTIONS]
        rows.append([f"Printed for `{method}`", *(f"{mean:.0e}" for mean, _ in printed)])
        for reading in [method, *(other for other in OTHER_READINGS if other.startswith(method))]:
            rows.append([f"`{reading}`", *(f"{float(study[reading].summary['mean']):.0e}" for study in studies)])
    return table(["Reading", "Mean on F1", "F2", "F9"], rows)


def weighted_sum(lab: Lab) -> str:
    study = lab.compare("weighted-sum", PRINTED_LEVELS_DB, 25, 110_000, WEIGHTED_SUM, population=100, generations=1000)
    study |= lab.compare("weighted-sum", ["auto"], 2, 100_000, WEIGHTED_SUM)
    rows = []
    for method, runs in study.items():
        printed = PRINTED_LEVELS_DB.get(method)
        rows.append(
            [
                f"`{method}`",
                str(len(runs.each)),
                numbers(printed) if printed else "",
                number(sum(printed)) if printed else "",
                figures(runs.best(), [SLL, "goal term 2 sbl_db"]),
                number(runs.statistic("best")),
                number(runs.statistic("median")),
            ]
        )
    return table(
        [
            "Method",
            "Seeds",
            "Printed SLL, SBL",
            "Printed sum",
            "Our best run's SLL, SBL",
            "Our best sum",
            "Our median sum",
        ],
        rows,
    )


def amplitude_32(lab: Lab) -> dict[str, Runs]:
    study = lab.compare("amplitude-32", ["mde"], 25, 110_000, example("amplitude-32"), population=100, generations=1000)
    return study | lab.compare("amplitude-32", ["auto"], 2, 100_000, example("amplitude-32"))


def printed_levels_as_limits(lab: Lab) -> str:
    study = amplitude_32(lab)
    return table(
        ["Method", "Seeds", "Best run's SLL, SBL, HPBW", "Best margin", "Median margin"],
        [
            [
                f"`{method}`",
                str(len(runs.each)),
                figures(runs.best(), [SLL, "sideband 1 level_db", HPBW]),
                margin(runs.statistic("best")),
                margin(runs.statistic("median")),
            ]
            for method, runs in study.items()
        ],
    )


def generations_to_target(lab: Lab) -> str:
    population, most_generations = 500, 600
    evaluations = 2 * population * most_generations
    settings = {"population": population, "generations": most_generations}
    study = lab.compare("both-under-30", PRINTED_GENERATIONS, 25, evaluations, BOTH_UNDER_30_DB, **settings)
    study |= lab.compare("both-under-30", ["mde:random_points=0"], 25, evaluations, BOTH_UNDER_30_DB, **settings)
    study |= lab.compare("both-under-30", ["auto"], 25, 5000, BOTH_UNDER_30_DB)
    rows = []
    for method, runs in study.items():
        spent = [run.evaluations_to_target for run in runs.each if run.evaluations_to_target is not None]
        row = [
            f"`{method}`",
            f"{len(spent)} of {len(runs.each)}",
            "",
            "",
            f"{statistics.mean(spent):,.0f}" if spent else "none",
        ]
        if method != "auto":
            per_generation = population + (method != "de")
            generations = [max(0, -((population - count) // per_generation)) for count in spent]
            row[2] = "{:.0f} ({:.0f})".format(*PRINTED_GENERATIONS[method.split(":")[0]])
            row[3] = (
                f"{statistics.mean(generations):.0f} ({statistics.stdev(generations):.0f})"
                if len(spent) > 1
                else "none"
            )
        rows.append(row)
    return table(
        ["Method", "Runs that reach it", "Printed generations, mean (s.d.)", "Our generations", "Our mean evaluations"],
        rows,
    )


def parts(lab: Lab) -> dict[str, str]:
    return {
        "test_functions": test_functions(lab),
        "readings": readings(lab),
        "weighted_sum": weighted_sum(lab),
        "printed_levels_as_limits": printed_levels_as_limits(lab),
        "generations_to_target": generations_to_target(lab),
        "auto_amplitude": margin(amplitude_32(lab)["auto"].statistic("median")),
        **{f"{method}_reproduced": str(reproduced(lab, method)) for method in FUNCTION_METHODS},
    }
