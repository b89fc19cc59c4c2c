"""Builds Chronarray and its peers, runs them side by side, and prints the tables of docs/benchmarks.md."""
import argparse
import tempfile
from pathlib import Path

import evolution
import examples
import gradients
import kernels
import processes
import scaling
from bench import Bench, machine

SECTIONS = {
    "examples": examples.auto,
    "jobs": examples.other_jobs,
    "evolution": evolution.rates,
    "lines": gradients.lines,
    "waveforms": gradients.waveforms,
    "panels": gradients.panels,
    "convex": examples.convex,
    "cones": kernels.cones,
    "kernels": kernels.transforms,
    "threads": scaling.threads,
    "size": scaling.size,
    "instructions": scaling.instructions,
    "start": processes.start,
    "drag": processes.drag,
}

parser = argparse.ArgumentParser("python3 benchmarks/side_by_side", description=__doc__)
parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"any of {', '.join(SECTIONS)}; all by default")
parser.add_argument("--seeds", type=int, default=3, help="seeds or repeats of each measurement; 3 by default")
parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the builds here, and use any that are here already")
options = parser.parse_args()
if unknown := set(options.sections) - set(SECTIONS):
    parser.error(f"there is no section {', '.join(unknown)}")
if options.seeds < 1:
    parser.error("--seeds must be at least 1")

with tempfile.TemporaryDirectory() as scratch:
    bench = Bench(Path(scratch), (options.keep or Path(scratch)).resolve(), options.seeds)
    print(machine())
    for name in options.sections or SECTIONS:
        print(f"\n## {name}", flush=True)
        SECTIONS[name](bench)
