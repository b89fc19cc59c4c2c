"""How soon the program answers."""
import statistics
import subprocess
from functools import partial
from pathlib import Path

from bench import ROOT, Bench, spec
from running import in_turns, run
from tables import figure, head, row

EMPTY_PROJECT = """<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
</Project>"""


def empty_program(bench: Bench) -> Path:
    source = bench.scratch / "empty-source"
    source.mkdir(exist_ok=True)
    (source / "Empty.csproj").write_text(EMPTY_PROJECT)
    (source / "Program.cs").write_text("return 0;")
    return bench.published("empty", "Empty", source)


def start(bench: Bench) -> None:
    analysis = ["analyze", ROOT / "examples" / "designs" / "case4-cendo.csv", "--json"]
    commands: list[list[object]] = [[empty_program(bench)], [bench.chronarray(), *analysis]]
    usages = in_turns(10 * bench.seeds, [partial(run, command) for command in commands])
    head("Program", "Milliseconds", "Peak MB", "Over the empty one")
    for name, usage in zip(("An empty .NET program", "`chronarray analyze`"), usages):
        ratio = usage.seconds / usages[0].seconds
        row(name, figure(1000 * usage.seconds), f"{usage.megabytes:.0f}", f"**{ratio:.2f}**")


def drag(bench: Bench) -> None:
    bench.search("tradeoff-64")
    probes, design = bench.probes(), bench.scratch / "synthesize" / "design.csv"
    serve = [str(bench.chronarray()), "serve", "--port", "0"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next(word for line in server.stdout or [] for word in line.split() if word.startswith("http://"))
            delays_ms = run([probes, "drag", address, spec("tradeoff-64"), design]).json
        finally:
            server.terminate()
    summary = (statistics.median(delays_ms), statistics.quantiles(delays_ms, n=10)[-1], max(delays_ms))
    head("Moves", "Median, ms", "Nine in ten within, ms", "Longest, ms")
    row(len(delays_ms), *(f"{ms:.0f}" for ms in summary))
