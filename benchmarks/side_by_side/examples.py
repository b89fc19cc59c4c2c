"""What a user waits for."""
from bench import BUILDS, Bench, margin_db, spec
from running import run
from tables import head, level, row, spent

EXAMPLES = (
    "spacing-16",
    "sidebands-16",
    "shifted-16",
    "ontime-32",
    "amplitude-32",
    "tradeoff-16",
    "tradeoff-32",
    "tradeoff-64",
    "impossible-16",
    "impossible-32",
    "impossible-64",
    "beam-1000-drr2",
    "beam-1000-drr5",
    "beam-1000-drr10",
    "beam-1000-at45",
    "four-beams-1000",
    "beam-10000",
    "shared-aperture-60",
    "clocked-16",
    "single-sideband",
    "sector",
    "monopulse",
    "panel",
    "ring",
)
OVER = ("--over", "sll_db,fnbw_deg,sbl_db")


def auto(bench: Bench) -> None:
    head("Example", "Margin, dB", "Tool", "Native")
    for example in EXAMPLES:
        runs = [[bench.search(build, example, "--seed", seed + 1) for seed in range(bench.seeds)] for build in BUILDS]
        slowest = [max(usages, key=lambda usage: usage.seconds) for usages in runs]
        row(f"`{example}`", level(min(margin_db(usage) for usages in runs for usage in usages)), *map(spent, slowest))


def other_jobs(bench: Bench) -> None:
    head("Command", "Tool", "Native")
    bench.search("tool", "beam-10000", "--evaluations", 200)
    analysis = ["analyze", bench.scratch / "synthesize" / "design.csv", "--spec", spec("beam-10000")]
    row("`analyze`, 10,000 elements", *(spent(run([bench.chronarray(build), *analysis])) for build in BUILDS))
    for command, example, *options in (
        ("synthesize", "beam-1000-drr2", "--method", "convex"),
        ("synthesize", "shifted-16", "--method", "cendo"),
        *(
            ("front", f"front-{elements}", *method)
            for method in ((), ("--method", "moead-de"))
            for elements in (16, 32, 64)
        ),
    ):
        usages = [
            bench.search(build, example, *options, *(OVER if command == "front" else ()), command=command)
            for build in BUILDS
        ]
        row(f"`{' '.join([command, example + '.toml', *options])}`", *map(spent, usages))
