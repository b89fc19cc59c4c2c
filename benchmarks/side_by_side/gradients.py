"""Whole-process time to a target margin, against SciPy's gradient methods. Every program has all cores."""
from dataclasses import replace
from statistics import geometric_mean
from typing import Callable

from bench import BUILDS, Bench, margin_db, spec
from running import Usage, median
from tables import figure, head, level, row, spent

PATIENCE_SECONDS = 45

# The best margins that the peers have found in long runs, less 0.02 to 0.1 dB.
SLSQP_TARGETS_DB = {
    "spacing-16": 0.25,
    "sidebands-16": 0.04,
    "shifted-16": 1.16,
    "ontime-32": -4.11,
    "tradeoff-16": 0.77,
    "tradeoff-32": 1.94,
    "tradeoff-64": 0.96,
    "impossible-16": -20.53,
    "impossible-32": -24.71,
    "impossible-64": -37.58,
}
LBFGS_TARGETS_DB = {
    "beam-1000-drr2": 6.43,
    "beam-1000-drr5": 5.44,
    "beam-1000-drr10": 3.43,
    "beam-1000-at45": 6.43,
    "four-beams-1000": 2.58,
    "beam-10000": 6.43,
}


def least_budget(first: int, reaches: Callable[[int], tuple[Usage, bool]]) -> Usage:
    """The first run to reach the target, as the budget doubles. The runs before it are not counted."""
    for doublings in range(14):
        usage, reached = reaches(first << doublings)
        if reached or not usage.finished:
            return usage
    return replace(usage, finished=False)


def ours(bench: Bench, build: str, example: str, seed: int, target_db: float) -> Usage:
    def reaches(evaluations: int) -> tuple[Usage, bool]:
        usage = bench.search(build, example, "--seed", seed, "--evaluations", evaluations)
        return usage, margin_db(usage) >= target_db

    usage = least_budget(100, reaches)
    if not usage.finished:
        raise SystemExit(f"auto does not reach {target_db} dB on {example} with seed {seed}.")
    return usage


def peer(bench: Bench, example: str, seed: int, target_db: float) -> Usage:
    def reaches(script: str, setting: float) -> tuple[Usage, bool]:
        usage = bench.python_peer(script, spec(example), bench.design, seed, setting, patience_seconds=PATIENCE_SECONDS)
        return usage, usage.finished and bench.margin_db(example) >= target_db

    if example in LBFGS_TARGETS_DB:
        return least_budget(50, lambda iterations: reaches("scipy_lbfgs.py", iterations))
    usage, reached = reaches("scipy_slsqp.py", target_db)
    return replace(usage, finished=reached)


def time_to_target(bench: Bench) -> None:
    head("Example", "Target, dB", "Tool", "Native", "SciPy")
    seeds, rows = range(1, bench.seeds + 1), []
    for example, target_db in (SLSQP_TARGETS_DB | LBFGS_TARGETS_DB).items():
        usages = [median(ours(bench, build, example, seed, target_db) for seed in seeds) for build in BUILDS]
        theirs: list[Usage] = []
        for seed in seeds:
            # Once most seeds have run out of time, so has the median.
            if sum(not usage.finished for usage in theirs) <= len(seeds) // 2:
                theirs.append(peer(bench, example, seed, target_db))
        usages.append(median(theirs))
        rows.append([usages[2].seconds / usage.seconds for usage in usages[:2]])
        row(f"`{example}`", level(target_db), *map(spent, usages))
    split = len(SLSQP_TARGETS_DB)
    for name, part in (("SLSQP", rows[:split]), ("L-BFGS-B", rows[split:]), ("both", rows)):
        row(
            f"Times {name}, geometric mean", "", *(f"**{figure(geometric_mean(ratios))}**" for ratios in zip(*part)), ""
        )
