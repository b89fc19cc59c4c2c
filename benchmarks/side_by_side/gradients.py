"""Whole-process time to a target margin, against SciPy's gradient methods. Every program has all cores."""
import os
from dataclasses import replace
from functools import partial
from statistics import geometric_mean
from typing import Callable

from bench import Bench, margin_db, spec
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
WAVEFORM_TARGETS_DB = {
    "split-16": 3.56,
    "bipolar-16": 1.23,
    "ssb-16": 0.90,
    "ssb-256": 0.91,
}
PANEL_TARGETS_DB = {
    "ring-24": 1.04,
    "panel-8x8": 0.46,
    "rings-61": 0.57,
    "disc-316": 1.81,
    "panel-32x32": 1.06,
}

# One start is enough on these, and their matrices are large, so BLAS may use the cores better than more searches do.
LARGE_MATRICES = ("ssb-256", "disc-316", "panel-32x32")

# One run of a peer: on a case, to a target in dB, from a seed, and with its patience in seconds.
Peer = Callable[[Bench, str, float, int, float], Usage]


def least_budget(first: int, reaches: Callable[[int], tuple[Usage, bool]]) -> Usage:
    """The first run to reach the target, as the budget doubles. The runs before it are not counted."""
    for doublings in range(14):
        usage, reached = reaches(first << doublings)
        if reached or not usage.finished:
            return usage
    return replace(usage, finished=False)


def ours(bench: Bench, example: str, target_db: float, seed: int) -> Usage:
    def reaches(evaluations: int) -> tuple[Usage, bool]:
        usage = bench.search(example, "--seed", seed, "--evaluations", evaluations)
        return usage, margin_db(usage) >= target_db

    usage = least_budget(100, reaches)
    if not usage.finished:
        raise SystemExit(f"auto does not reach {target_db} dB on {example} with seed {seed}.")
    return usage


def until_target(
    script: str, bench: Bench, example: str, target_db: float, seed: int, patience_seconds: float, blas_threads: int = 1
) -> Usage:
    """A peer that stops by itself. If its design falls short when measured exactly, its time is a lower bound."""
    arguments = (spec(example), bench.design, seed, target_db)
    usage = bench.python_peer(script, *arguments, blas_threads=blas_threads, patience_seconds=patience_seconds)
    return replace(usage, finished=usage.finished and bench.margin_db(example) >= target_db)


def slsqp(bench: Bench, example: str, target_db: float, seed: int, patience_seconds: float) -> Usage:
    return until_target("scipy_slsqp.py", bench, example, target_db, seed, patience_seconds)


def lbfgs(bench: Bench, example: str, target_db: float, seed: int, patience_seconds: float) -> Usage:
    def reaches(iterations: int) -> tuple[Usage, bool]:
        arguments = (spec(example), bench.design, seed, iterations)
        usage = bench.python_peer("scipy_lbfgs.py", *arguments, patience_seconds=patience_seconds)
        return usage, usage.finished and bench.margin_db(example) >= target_db

    return least_budget(50, reaches)


def general(bench: Bench, example: str, target_db: float, seed: int, patience_seconds: float) -> Usage:
    """With a search on each core or, where that may be faster, with one search whose BLAS has them all."""
    attempt = partial(until_target, "scipy_general.py", bench, example, target_db, seed)
    usage = attempt(patience_seconds)
    if example not in LARGE_MATRICES:
        return usage
    threaded = attempt(min(patience_seconds, usage.seconds), blas_threads=os.cpu_count() or 1)
    return threaded if threaded.finished else usage


def peer_median(seeds: int, attempt: Callable[[int, float], Usage]) -> Usage:
    """No run goes on once it can't change the median."""
    middle = seeds // 2
    usages: list[Usage] = []
    for seed in range(1, seeds + 1):
        patience_seconds = usages[middle].seconds if len(usages) > middle else PATIENCE_SECONDS
        usages.append(attempt(seed, min(patience_seconds, PATIENCE_SECONDS)))
        usages.sort(key=lambda usage: usage.seconds)
        out_of_time = [usage for usage in usages if usage.seconds >= PATIENCE_SECONDS]
        if len(out_of_time) >= seeds - middle:
            return out_of_time[0]
    return usages[middle]


def compare(bench: Bench, peer: Peer, targets_db: dict[str, float]) -> list[float]:
    """Prints a row for each case, and returns SciPy's times over ours."""
    ratios = []
    for example, target_db in targets_db.items():
        our_usage = median(ours(bench, example, target_db, seed) for seed in range(1, bench.seeds + 1))
        their_usage = peer_median(bench.seeds, partial(peer, bench, example, target_db))
        ratios.append(their_usage.seconds / our_usage.seconds)
        ratio = figure(ratios[-1]) if their_usage.finished else f"over {figure(ratios[-1])}"
        row(f"`{example}`", level(target_db), spent(our_usage), spent(their_usage), ratio)
    return ratios


def begin_table() -> None:
    head("Case", "Target, dB", "Chronarray", "SciPy", "SciPy's time over ours")


def mean_row(title: str, ratios: list[float]) -> None:
    row(title, "", "", "", f"**{figure(geometric_mean(ratios))}**")


def lines(bench: Bench) -> None:
    begin_table()
    small = compare(bench, slsqp, SLSQP_TARGETS_DB)
    large = compare(bench, lbfgs, LBFGS_TARGETS_DB)
    mean_row("Geometric mean, against SLSQP", small)
    mean_row("Geometric mean, against L-BFGS-B", large)
    mean_row("Geometric mean", small + large)


def waveforms(bench: Bench) -> None:
    begin_table()
    mean_row("Geometric mean", compare(bench, general, WAVEFORM_TARGETS_DB))


def panels(bench: Bench) -> None:
    begin_table()
    mean_row("Geometric mean", compare(bench, general, PANEL_TARGETS_DB))
