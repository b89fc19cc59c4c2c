#!/usr/bin/env python3
"""Writes docs/papers.md: runs each paper's studies with `chronarray` and puts their tables into page.md."""
import argparse
import shlex
import subprocess
import tempfile
from pathlib import Path
from string import Template

import convex
import dandelion
import modified_de
import shared_aperture
import trade_off
from studies import REPOSITORY, Lab


def build_tool() -> list[str]:
    subprocess.run(["dotnet", "build", "-c", "Release", str(REPOSITORY / "src/Chronarray.Cli")], check=True)
    return ["dotnet", str(REPOSITORY / "artifacts/bin/Chronarray.Cli/release/Chronarray.Cli.dll")]


def page(lab: Lab) -> str:
    """Each paper's module gives its tables and figures, by the names that page.md has for them."""
    parts: dict[str, str] = {}
    for paper in (shared_aperture, dandelion, modified_de, convex, trade_off):
        parts |= paper.parts(lab)
    return Template(Path(__file__).with_name("page.md").read_text(encoding="utf-8")).substitute(parts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", help="the command that starts chronarray; by default this checkout is built")
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="keep the studies here, and continue or reuse those already there"
    )
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="give every row at least so many seeds")
    arguments = parser.parse_args()
    tool = shlex.split(arguments.tool) if arguments.tool else build_tool()
    with tempfile.TemporaryDirectory() as scratch:
        work = arguments.keep or Path(scratch)
        work.mkdir(parents=True, exist_ok=True)
        text = page(Lab(tool, work, arguments.seeds))
    (REPOSITORY / "docs/papers.md").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
