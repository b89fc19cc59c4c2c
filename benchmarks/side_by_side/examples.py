"""What a user waits for."""
from functools import partial

from bench import EARLIER_RELEASE, Bench, margin_db, spec
from running import in_turns, run
from tables import figure, head, level, row, spent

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
    head("Example", "Lowest margin, dB", "Longest run")
    for example in EXAMPLES:
        usages = [bench.search(example, "--seed", seed + 1) for seed in range(bench.seeds)]
        slowest = max(usages, key=lambda usage: usage.seconds)
        row(f"`{example}`", level(min(map(margin_db, usages))), spent(slowest))


def convex(bench: Bench) -> None:
    tools = {"Now": bench.chronarray(), f"At {EARLIER_RELEASE}": bench.earlier()}

    # Both get the earlier release's spec, which lacks a key that it does not know.
    example = bench.builds / "earlier-source" / "examples" / "beam-1000-drr2.toml"
    job = ["synthesize", example, "--method", "convex", "--json", "--out"]
    jobs = [partial(run, [tool, *job, bench.scratch / f"convex-{index}"]) for index, tool in enumerate(tools.values())]
    usages = in_turns(bench.seeds, jobs)
    head("Release", "Margin, dB", "Time", "Times as fast")
    for name, usage in zip(tools, usages):
        row(name, level(margin_db(usage)), spent(usage), f"**{figure(usages[1].seconds / usage.seconds)}**")


def other_jobs(bench: Bench) -> None:
    head("Command", "Time")
    bench.search("beam-10000", "--evaluations", 200)
    analysis = ["analyze", bench.scratch / "synthesize" / "design.csv", "--spec", spec("beam-10000")]
    row("`analyze`, 10,000 elements", spent(run([bench.chronarray(), *analysis])))
    row("`synthesize shifted-16.toml --method cendo`", spent(bench.search("shifted-16", "--method", "cendo")))
    for method in ((), ("--method", "moead-de")):
        for example in ("front-16", "front-32", "front-64"):
            usage = bench.search(example, *method, *OVER, command="front")
            row(f"`{' '.join(['front', example + '.toml', *method])}`", spent(usage))
