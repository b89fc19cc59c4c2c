"""How a search's time follows the threads, the array's size and the instruction set."""
from functools import partial
from statistics import geometric_mean
from typing import Any, Iterator

from bench import BUILDS, Bench, margin_db, spec
from running import Usage, in_turns, run
from tables import figure, head, level, row

PATHS: dict[str, dict[str, str]] = {
    "Widest": {},
    "AVX2": {"DOTNET_EnableAVX512": "0"},
    "Plain": {"DOTNET_EnableHWIntrinsic": "0"},
}


def search_seconds(usage: Usage) -> float:
    return float(usage.json["seconds"])


def threads(bench: Bench) -> None:
    head("Search", "Tool: seconds on one, on two", "Ratio", "Native", "Ratio")
    ratios: dict[str, list[float]] = {build: [] for build in BUILDS}
    for example, *options in (
        ("shifted-16",),
        ("tradeoff-64",),
        ("four-beams-1000",),
        ("beam-10000",),
        ("shared-aperture-60",),
        ("tradeoff-64", "--method", "cendo", "--evaluations", "300000"),
    ):
        cells = []
        for build in BUILDS:
            jobs = [partial(bench.search, build, example, *options, "--threads", count) for count in (1, 2)]
            one, two = map(search_seconds, in_turns(bench.seeds, jobs, search_seconds))
            cells += [f"{figure(one)}, {figure(two)}", f"{one / two:.2f}"]
            ratios[build].append(one / two)
        row(f"`{example}`" + (f", `{options[1]}`" if options else ""), *cells)
    row("Geometric mean", *(cell for build in BUILDS for cell in ("", f"**{geometric_mean(ratios[build]):.2f}**")))


def size(bench: Bench) -> None:
    head("Build", "1,000 elements", "10,000 elements", "Time ratio", "Memory ratio")
    for build in BUILDS:
        jobs = [partial(bench.search, build, example, "--threads", 1) for example in ("beam-1000-drr2", "beam-10000")]
        usages = in_turns(bench.seeds, jobs, search_seconds)
        each_ms = [1000 * search_seconds(usage) / usage.json["evaluations"] for usage in usages]
        row(
            build.capitalize(),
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
    examples = ("shifted-16", "tradeoff-64", "beam-1000-drr2")
    head("Instructions", *(f"`{example}`" for example in examples), "Largest change in a figure")
    for name, environment in PATHS.items():
        cells, change = [], 0.0
        for example in examples:
            usage = bench.search("tool", example, environment=environment)
            analysis = [
                bench.chronarray("tool"),
                "analyze",
                bench.scratch / "synthesize" / "design.csv",
                "--spec",
                spec(example),
                "--json",
            ]
            here, widest = numbers(run(analysis, environment).json), numbers(run(analysis).json)
            change = max(change, *(abs(a - b) for a, b in zip(here, widest, strict=True)))
            cells.append(f"{level(margin_db(usage))} dB in {figure(usage.seconds)} s")
        row(name, *cells, f"{change:.0e}" if change else "0")
