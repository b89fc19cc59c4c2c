"""Two interleaved subarrays: three ways to interleave, and the second harmonic."""
import statistics
from typing import Optional

from studies import Lab, Runs, example
from tables import against_printed, number, numbers, table

BEAMS = ["harmonic 0 of subarray 1", "harmonic 1 of subarray 1", "harmonic 1 of subarray 2"]
PRINTED_SLL_DB = {
    "random-interleaving": (-10.18, -10.01, -11.31),
    "fft-interleaving": (-10.47, -10.96, -10.49),
    "chaotic-de": (-13.78, -12.89, -13.65),
}
PRINTED_HPBW_DEG = {"random-interleaving": (1.66, 1.68, 1.93), "chaotic-de": (1.96, 2.04, 2.22)}
# No beam names a subarray, so both are steered alike and measured together.
FULL_ARRAY = (
    "[array]\nelements = 60\nsubarrays = 2\n[switching]\nduration = [0, 0.5]\n[[beam]]\nharmonic = 1\nangle_deg = 10\n"
    "[[sideband]]\nharmonic = 2\nlevel_db = -22\n"
)
EVALUATIONS = 50 * 201


def study(lab: Lab) -> dict[str, Runs]:
    methods = ["random-interleaving", "fft-interleaving", "chaotic-de"]
    name = "shared-aperture-60"
    by_the_paper = lab.compare(
        name, methods, 25, EVALUATIONS, example(name), population=50, steered_instants=1, fixed_dealing=1
    )
    return by_the_paper | lab.compare(name, ["auto"], 3, 10 * EVALUATIONS, example(name))


def interleavings(lab: Lab) -> str:
    rows = []
    for method, runs in study(lab).items():
        median_db = [runs.median(f"{beam} sll_db") for beam in BEAMS]
        lowest_db = min(([run.figures[f"{beam} sll_db"] for beam in BEAMS] for run in runs.each), key=sum)
        printed_db = PRINTED_SLL_DB.get(method, ())
        rows.append(
            [
                f"`{method}`",
                str(len(runs.each)),
                numbers(printed_db),
                numbers(median_db),
                numbers(lowest_db),
                numbers(PRINTED_HPBW_DEG.get(method, ())),
                numbers(runs.median(f"{beam} hpbw_deg") for beam in BEAMS),
                f"{against_printed(median_db, printed_db)}; {against_printed(lowest_db, printed_db)}"
                if printed_db
                else "",
            ]
        )
    headings = [
        "Method",
        "Seeds",
        "Printed SLL",
        "Our median",
        "Our lowest run",
        "Printed HPBW",
        "Our median",
        "Reproduces (median; low)",
    ]
    return table(headings, rows)


def harmonic_row(name: str, printed_db: Optional[float], runs: Runs, port: str) -> list[str]:
    gaps_db = [
        run.figures[f"harmonic 1{port} level_db"] - run.figures[f"sideband 2{port} level_db"] for run in runs.each
    ]
    verdict = "" if printed_db is None else against_printed([-statistics.median(gaps_db)], [-printed_db])
    return [
        name,
        "" if printed_db is None else number(printed_db),
        number(statistics.median(gaps_db)),
        f"{number(min(gaps_db))} to {number(max(gaps_db))}",
        verdict,
    ]


def second_harmonic(lab: Lab) -> str:
    shared, port = study(lab), " of subarray 1"
    full = lab.compare("full-60", ["random-interleaving"], 25, EVALUATIONS, FULL_ARRAY)["random-interleaving"]
    return table(
        ["Design", "Printed", "Our median", "Our range", "Reproduces"],
        [
            harmonic_row("All 60 elements, random on-times", 6.36, full, ""),
            harmonic_row("Subarray 1, `random-interleaving`", 6.03, shared["random-interleaving"], port),
            harmonic_row("Subarray 1, `chaotic-de`", 18.03, shared["chaotic-de"], port),
            harmonic_row("Subarray 1, `auto`", None, shared["auto"], port),
        ],
    )
