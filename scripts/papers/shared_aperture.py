"""Two interleaved subarrays: the optimised design, the two baselines, and the second harmonic."""
import math
import random
import statistics
from typing import Callable, Optional, Sequence

from studies import Lab, Record, Run, Runs, example, limit_db
from tables import against_printed, margin, number, numbers, table

BEAMS = ["harmonic 0 of subarray 1", "harmonic 1 of subarray 1", "harmonic 1 of subarray 2"]
ANGLES_DEG = {1: 10, 2: 30}
ELEMENTS = 60
SEEDS = 25
POPULATION = 50
EVALUATIONS = POPULATION * 201

PRINTED_OPTIMISED_DB = (-13.78, -12.89, -13.65)
PRINTED_OPTIMISED_HPBW_DEG = (1.96, 2.04, 2.22)
PRINTED_RANDOM_DB = (-10.18, -10.01, -11.31)
PRINTED_FFT_DB = (-10.47, -10.96, -10.49)

# The elements of subarray 1, as the paper prints them before its search and after it.
FIRST_ASSIGNMENT = "100110001011010110100101010110010101010110100110000101010110"
LAST_ASSIGNMENT = "100110101011010100100101010101011101010110100110110101010010"

# No design passes the cap of 0 dB on harmonic 2. It is there so that the level is reported.
EQUATION_13 = """
beam = [{ harmonic = 1, subarray = 1, angle_deg = 10 }, { harmonic = 1, subarray = 2, angle_deg = 30 }]
sideband = [{ harmonic = 2, subarray = 1, level_db = 0 }]
array = { elements = 60, subarrays = 2 }
switching = { duration = [0, 0.5] }
carrier = { subarray = 1 }
[goal]
term = [
    { figure = "sll_db", subarray = 1 },
    { figure = "sll_db", harmonic = 1, subarray = 1 },
    { figure = "sll_db", harmonic = 1, subarray = 2 },
]
"""
FULL_ARRAY = """
beam = [{ harmonic = 1, angle_deg = 10 }]
sideband = [{ harmonic = 2, level_db = 0 }]
array = { elements = 60 }
"""

# Two ways to draw an on-time. The first makes the first harmonic's amplitude, sin(πτ), uniform.
ON_TIMES: dict[str, Callable[[random.Random], float]] = {
    "Uniform sin πτ": lambda chance: math.asin(chance.random()) / math.pi,
    "Uniform τ": lambda chance: chance.random() / 2,
}


def sidelobes_db(run: Run) -> list[float]:
    return [run.figures[f"{beam} sll_db"] for beam in BEAMS]


def second_harmonic_gap_db(run: Run) -> float:
    return run.figures[f"{BEAMS[1]} level_db"] - run.figures["sideband 2 of subarray 1 level_db"]


def searches(lab: Lab, name: str, spec: str) -> dict[str, Runs]:
    methods = ["chaotic-de", "chaotic-de:fixed_dealing=1"]
    by_de = lab.compare(name, methods, SEEDS, EVALUATIONS, spec, population=POPULATION, steered_instants=1)
    return by_de | lab.compare(name, ["auto"], 3, 10 * EVALUATIONS, spec)


def optimised_row(cost: str, method: str, runs: Runs) -> list[str]:
    best = runs.best()
    assert best is not None, f"No run of {method} is within the widths."
    return [
        cost,
        f"`{method}`",
        numbers(runs.median(f"{beam} sll_db") for beam in BEAMS),
        numbers(sidelobes_db(best)),
        numbers(best.figures[f"{beam} hpbw_deg"] for beam in BEAMS),
        number(statistics.median(second_harmonic_gap_db(run) for run in runs.each)),
        "" if method == "auto" else against_printed(sidelobes_db(best), PRINTED_OPTIMISED_DB),
    ]


def optimised(lab: Lab) -> str:
    rows = [["Printed", "", "", numbers(PRINTED_OPTIMISED_DB), numbers(PRINTED_OPTIMISED_HPBW_DEG), "18.03", ""]]
    for cost, name, spec in [
        ("Equation 13", "equation-13", EQUATION_13),
        ("The example's limits", "shared-aperture-60", example("shared-aperture-60")),
    ]:
        rows += [optimised_row(cost, method, runs) for method, runs in searches(lab, name, spec).items()]
    return table(["Cost", "Method", "Median SLL", "Best run's SLL", "Its HPBW", "Median gap", "SLL reproduces"], rows)


def steered_design(subarrays: Sequence[int], on_time: Callable[[random.Random], float], chance: random.Random) -> str:
    """A design file in which each subarray's first harmonic points to its angle."""
    lines = ["position,start,duration,subarray"]
    for n, subarray in enumerate(subarrays):
        duration = on_time(chance)
        centre = n / 2 * math.sin(math.radians(ANGLES_DEG[subarray]))
        lines.append(f"{n / 2},{(centre - duration / 2) % 1},{duration},{subarray}")
    return "\n".join(lines) + "\n"


def unoptimised(lab: Lab, assignment: Optional[str], on_times: str, spec: str) -> list[Record]:
    """The figures of designs with random on-times. Without an assignment, each has a random one."""
    records = []
    for seed in range(max(SEEDS, lab.least_seeds)):
        chance = random.Random(seed)
        members = assignment or "".join(chance.choice("01") for _ in range(ELEMENTS))
        subarrays = [1 if member == "1" else 2 for member in members]
        records.append(lab.analyze(steered_design(subarrays, ON_TIMES[on_times], chance), spec))
    return records


def median_gap(records: list[Record]) -> str:
    return number(statistics.median(one["beams"][1]["level_db"] - limit_db(one, "sideband 2") for one in records))


def baseline_cells(each_db: list[list[float]], printed_db: Sequence[float]) -> list[str]:
    lowest_db = min(each_db, key=sum)
    median_db = [statistics.median(levels) for levels in zip(*each_db)]
    return [numbers(median_db), numbers(lowest_db), against_printed(lowest_db, printed_db)]


def baselines(lab: Lab) -> str:
    rows = [["Printed, random", "", "", numbers(PRINTED_RANDOM_DB), "", "6.03", "6.36"]]
    for on_times in ON_TIMES:
        full_gap = median_gap(unoptimised(lab, "1" * ELEMENTS, on_times, FULL_ARRAY))
        for name, assignment in [("Random", None), ("The paper's initial one", FIRST_ASSIGNMENT)]:
            records = unoptimised(lab, assignment, on_times, EQUATION_13)
            each_db = [[beam["sll_db"] for beam in record["beams"]] for record in records]
            rows.append([name, on_times, *baseline_cells(each_db, PRINTED_RANDOM_DB), median_gap(records), full_gap])

    name = "shared-aperture-60"
    by_fft = lab.compare(name, ["fft-interleaving"], SEEDS, EVALUATIONS, example(name))["fft-interleaving"]
    fft_cells = baseline_cells([sidelobes_db(run) for run in by_fft.each], PRINTED_FFT_DB)
    rows.append(["Printed, iterative FFT", "", "", numbers(PRINTED_FFT_DB), "", "", ""])
    rows.append(["`fft-interleaving`", "All 0.5", *fft_cells, "", ""])
    headings = ["Assignment", "On-times", "Median SLL", "Best SLL", "SLL reproduces", "Median gap"]
    return table([*headings, "Median gap, unsplit array"], rows)


def parts(lab: Lab) -> dict[str, str]:
    auto = searches(lab, "shared-aperture-60", example("shared-aperture-60"))["auto"]
    return {
        "optimised_aperture": optimised(lab),
        "aperture_baselines": baselines(lab),
        "moved_elements": str(sum(first != last for first, last in zip(FIRST_ASSIGNMENT, LAST_ASSIGNMENT))),
        "auto_aperture": margin(auto.statistic("median")),
    }
