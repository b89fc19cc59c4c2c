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
EARLIER_RELEASE = "722154b"

# No compiler may stay behind, to share the cores with a measurement.
DOTNET_OPTIONS = ["-c", "Release", "-v", "quiet", "--nologo", "--disable-build-servers", "-p:RunAnalyzers=false"]


def spec(example: str) -> Path:
    case = ROOT / "benchmarks" / "cases" / f"{example}.toml"
    return case if case.exists() else ROOT / "examples" / f"{example}.toml"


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

    def chronarray(self) -> Path:
        """The tool, packed and installed as the README says."""
        packages, tool = self.builds / "packages", self.builds / "tool"
        if not (tool / "chronarray").exists():
            self.built("packages", "dotnet", "pack", ROOT / "src" / "Chronarray.Cli", *DOTNET_OPTIONS, "-o", packages)
        install = ["dotnet", "tool", "install", "Chronarray.Cli", "--source", packages, "--tool-path", tool]

        # A package cache of its own keeps an earlier build of the same version from being installed.
        return self.built("tool/chronarray", "env", f"NUGET_PACKAGES={self.builds / 'cache'}", *install)

    def earlier(self) -> Path:
        """The release that some targets are measured from, precompiled as its installed tool was."""
        source = self.builds / "earlier-source"
        if not source.exists():
            subprocess.run(["git", "clone", "--quiet", ROOT, source], check=True)
            subprocess.run(["git", "-C", source, "checkout", "--quiet", EARLIER_RELEASE], check=True)
        return self.published("earlier", "Chronarray.Cli", source / "src" / "Chronarray.Cli", "--use-current-runtime")

    def transforms_peer(self) -> Path:
        conda = self.builds / "conda"
        self.built("conda", "micromamba", "create", "-y", "-q", "-p", conda, "-c", "conda-forge", "finufft=2.3", "fftw")
        finufft = next(conda.rglob("libfinufft.so")).parent
        compiler = ["g++", "-std=c++20", "-O2", PEERS / "transforms_peer.cpp", "-o", self.builds / "transforms_peer"]
        return self.built("transforms_peer", *compiler, f"-L{finufft}", f"-Wl,-rpath,{finufft}", "-lfinufft", "-lfftw3")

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
        example: str,
        *options: object,
        command: str = "synthesize",
        environment: Mapping[str, str] | None = None,
    ) -> Usage:
        """The output is the result's JSON file, whose `seconds` are the search's alone."""
        out = self.scratch / command
        usage = run([self.chronarray(), command, spec(example), "--out", out, *options], environment)
        return replace(usage, output=(out / ("front.json" if command == "front" else "result.json")).read_text())

    def python_peer(
        self, script: str, *arguments: object, blas_threads: int = 1, patience_seconds: float | None = None
    ) -> Usage:
        environment = {"OPENBLAS_NUM_THREADS": str(blas_threads)}
        return run([sys.executable, PEERS / script, *arguments], environment, patience_seconds)

    def margin_db(self, example: str) -> float:
        """That of the design which a peer last wrote, measured exactly."""
        return margin_db(run([self.chronarray(), "analyze", self.design, "--spec", spec(example), "--json"]))


def margin_db(usage: Usage) -> float:
    """A design that breaks a hard limit has none."""
    figures = usage.json
    return float("-inf") if figures["broken"] else float(figures["margin_db"])
