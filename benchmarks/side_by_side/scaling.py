"""How a search's time follows the threads, the array's size and the instruction set."""
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import geometric_mean
from typing import Any, Iterator

from bench import Bench, margin_db, spec
from running import Usage, in_turns, run
from tables import figure, head, level, row

WITHOUT_AVX2 = {"DOTNET_EnableAVX2": "0"}
THREADED_SEARCHES = (
    ("shifted-16",),
    ("tradeoff-64",),
    ("four-beams-1000",),
    ("beam-10000",),
    ("shared-aperture-60",),
    ("tradeoff-64", "--method", "cendo", "--evaluations", "300000"),
)


def search_seconds(usage: Usage) -> float:
    return float(usage.json["seconds"])


def threads(bench: Bench) -> None:
    head("Search", "Seconds on one thread", "On two", "Ratio")
    ratios = []
    for example, *options in THREADED_SEARCHES:
        jobs = [partial(bench.search, example, *options, "--threads", count) for count in (1, 2)]
        one, two = map(search_seconds, in_turns(bench.seeds, jobs, search_seconds))
        ratios.append(one / two)
        row(f"`{example}`" + (f", `{options[1]}`" if options else ""), figure(one), figure(two), f"{one / two:.2f}")
    row("Geometric mean", "", "", f"**{geometric_mean(ratios):.2f}**")
    print(f"\nTwo separate one-thread searches get {machine_ceiling(bench):.2f} times as much done as one.")


def machine_ceiling(bench: Bench) -> float:
    """What two cores give work that shares nothing."""

    def search(index: int) -> Usage:
        job = ["synthesize", spec("tradeoff-64"), "--threads", 1, "--out", bench.scratch / f"apart-{index}"]
        return run([bench.chronarray(), *job])

    def together(count: int) -> Usage:
        with ThreadPoolExecutor(count) as pool:
            return max(pool.map(search, range(count)), key=lambda usage: usage.seconds)

    alone, paired = in_turns(bench.seeds, [partial(together, count) for count in (1, 2)])
    return 2 * alone.seconds / paired.seconds


def size(bench: Bench) -> None:
    jobs = [partial(bench.search, example, "--threads", 1) for example in ("beam-1000-drr2", "beam-10000")]
    usages = in_turns(bench.seeds, jobs, search_seconds)
    each_ms = [1000 * search_seconds(usage) / usage.json["evaluations"] for usage in usages]
    head("1,000 elements", "10,000 elements", "Time ratio", "Memory ratio")
    row(
        *(f"{figure(ms)} ms, {usage.megabytes:.0f} MB" for ms, usage in zip(each_ms, usages)),
        f"**{figure(each_ms[1] / each_ms[0])}**",
        f"**{figure(usages[1].megabytes / usages[0].megabytes)}**",
    )


def numbers(value: Any) -> Iterator[float]:
    if isinstance(value, (dict, list)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from numbers(item)
    elif isinstance(value, (int, float)):
        yield value


def instructions(bench: Bench) -> None:
    head("Example", "Widest instructions", "Without AVX2", "Ratio", "Largest change in a figure")
    ratios = []
    for example in ("shifted-16", "tradeoff-64", "beam-1000-drr2", "panel-8x8"):
        jobs = [partial(bench.search, example, environment=environment) for environment in ({}, WITHOUT_AVX2)]
        wide, narrow = usages = in_turns(bench.seeds, jobs)
        ratios.append(narrow.seconds / wide.seconds)

        design = bench.scratch / "synthesize" / "design.csv"
        analysis = [bench.chronarray(), "analyze", design, "--spec", spec(example), "--json"]
        pairs = zip(numbers(run(analysis).json), numbers(run(analysis, WITHOUT_AVX2).json), strict=True)
        change = max(abs(a - b) for a, b in pairs)
        cells = [f"{level(margin_db(usage))} dB in {figure(usage.seconds)} s" for usage in usages]
        row(f"`{example}`", *cells, f"{ratios[-1]:.2f}", f"{change:.0e}")
    row("Geometric mean", "", "", f"**{geometric_mean(ratios):.2f}**", "")
