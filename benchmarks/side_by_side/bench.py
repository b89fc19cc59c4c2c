"""The programs under test. Each is built when a section first asks for it."""
import os
import platform
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Mapping

from running import Usage, run

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "benchmarks" / "peers"
BUILDS = ("tool", "native")

# No compiler may stay behind, to share the cores with a measurement.
DOTNET_OPTIONS = ["-c", "Release", "-v", "quiet", "--nologo", "--disable-build-servers", "-p:RunAnalyzers=false"]


def spec(example: str) -> Path:
    return ROOT / "examples" / f"{example}.toml"


def machine() -> str:
    info = Path("/proc/cpuinfo").read_text()
    processor = ", ".join(
        f"{key} {found[1]}" for key in ("model name", "cpu family") if (found := re.search(rf"{key}\s*: (.*)", info))
    )
    sdk = run(["dotnet", "--version"]).output.strip()
    vectors = "with AVX-512" if "avx512f" in info else "no AVX-512"
    return f"{os.cpu_count()} cores, {platform.machine()}, {processor}, {vectors}; .NET SDK {sdk}"


class Bench:
    def __init__(self, scratch: Path, builds: Path, seeds: int) -> None:
        self.scratch, self.builds, self.seeds = scratch, builds, seeds
        self.design = scratch / "design.csv"
        builds.mkdir(parents=True, exist_ok=True)

    def built(self, program: str, *command: object) -> Path:
        path = self.builds / program
        if not path.exists():
            print(f"Building {program}", file=sys.stderr)
            subprocess.run([str(word) for word in command], stdout=sys.stderr, check=True)
        return path

    def published(self, folder: str, program: str, project: Path, *options: str) -> Path:
        return self.built(
            f"{folder}/{program}", "dotnet", "publish", project, *DOTNET_OPTIONS, "-o", self.builds / folder, *options
        )

    def chronarray(self, build: str) -> Path:
        """`tool` is precompiled as the installed tool is, and `native` wholly."""
        project = ROOT / "src" / "Chronarray.Cli"
        if build == "native":
            return self.published(build, "chronarray", project, "-p:Native=true")
        return self.published(build, "Chronarray.Cli", project, "--use-current-runtime")

    def probes(self) -> Path:
        return self.published("probes", "Chronarray.Benchmarks", ROOT / "benchmarks" / "Chronarray.Benchmarks")

    def pagmo(self) -> Path:
        wide = ["-mprefer-vector-width=512"] if platform.machine() == "x86_64" else []
        return self.built(
            "pagmo_peer",
            "g++",
            "-std=c++20",
            "-O3",
            "-march=native",
            *wide,
            "-ffast-math",
            "-fopenmp-simd",
            PEERS / "pagmo_peer.cpp",
            "-o",
            self.builds / "pagmo_peer",
            "-lpagmo",
            "-lboost_serialization",
        )

    def search(
        self,
        build: str,
        example: str,
        *options: object,
        command: str = "synthesize",
        environment: Mapping[str, str] | None = None,
    ) -> Usage:
        """The output is the result's JSON file, whose `seconds` are the search's alone."""
        out = self.scratch / command
        usage = run([self.chronarray(build), command, spec(example), "--out", out, *options], environment)
        return replace(usage, output=(out / ("front.json" if command == "front" else "result.json")).read_text())

    def python_peer(
        self, script: str, *arguments: object, blas_threads: int = 1, patience_seconds: float | None = None
    ) -> Usage:
        environment = {"OPENBLAS_NUM_THREADS": str(blas_threads)}
        return run([sys.executable, PEERS / script, *arguments], environment, patience_seconds)

    def margin_db(self, example: str) -> float:
        """That of the design which a peer last wrote, measured exactly."""
        return margin_db(run([self.chronarray("tool"), "analyze", self.design, "--spec", spec(example), "--json"]))


def margin_db(usage: Usage) -> float:
    """A design that breaks a hard limit has none."""
    figures = usage.json
    return float("-inf") if figures["broken"] else float(figures["margin_db"])
