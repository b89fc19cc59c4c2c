"""Runs the recipes as docs/recipes.md shows them, and the primer's arrays. Writes both pages' pictures and figures.

It fails if a command fails, or if a design misses a limit, has little margin or gets a warning. A page's link to
pictures/X is to the file X that its run made. With --check it writes nothing, and also fails if a recipe has been
edited since its pictures were made.
"""
import argparse
import hashlib
import json
import os
import re
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True

import primer  # noqa: E402
from follow_page import blocks_of, follow  # noqa: E402
from page_text import number, table  # noqa: E402

DOCS = Path(__file__).resolve().parent.parent / "docs"
GENERATED = re.compile(r"<!-- generated.*?<!-- end -->", re.DOTALL)
LEAST_MARGIN_DB = 2
LARGEST_PICTURE_BYTES = 100_000

Figures = dict[str, Any]


def require_sound(name: str, figures: Figures) -> None:
    if not figures["holds"] or figures["margin_db"] < LEAST_MARGIN_DB:
        sys.exit(f"{name} has a margin of {figures['margin_db']:.2f} dB. Hard limits broken: {figures['broken']}")
    if figures["warnings"]:
        sys.exit(f"{name} gets a warning: {figures['warnings']}")


def describe_design(result: Figures) -> str:
    rows = [
        [
            f"Harmonic {beam['harmonic']:+}" if beam["harmonic"] else "Carrier",
            number(beam["array_gain_db"], " dB"),
            number(beam["gain_dbi"], " dBi"),
            number(beam["hpbw_deg"], "°"),
            number(beam["sll_db"], " dB"),
            number(share["percent"], " %", 0),
        ]
        for beam, share in zip(result["beams"], result["power_budget"]["beams"], strict=True)
    ]
    return (
        table(["Beam", "Array gain", "Gain", "Half-power width", "Sidelobes", "Share of the fed power"], rows)
        + f"\n\nThe smallest margin is {number(result['margin_db'], ' dB')}."
        + f" The highest other harmonic is at {number(result['spurious_db'], ' dB')}."
        + f" The switches absorb {number(result['power_budget']['switches_percent'], ' %', 0)} of the power."
    )


def describe_codebook(entries: list[Figures]) -> str:
    columns = {
        "Array gain": "array_gain_db",
        "Sidelobes": "sll_db",
        "Highest other harmonic": "spurious_db",
        "Smallest margin": "margin_db",
    }
    rows = [
        [number(entry["angle_deg"], "°", 0), *(number(entry[key], " dB") for key in columns.values())]
        for entry in entries
    ]
    return table(["Angle", *columns], rows)


def judge(name: str, folder: Path) -> str:
    """Gives the figures of the one design or codebook that a recipe made, if it is sound."""
    (record,) = [*folder.glob("*/result.json"), *folder.glob("*/codebook.json")]
    figures = json.loads(record.read_text(encoding="utf-8"))
    if record.name == "result.json":
        require_sound(name, figures)
        return describe_design(figures)
    for entry in figures["entries"]:
        require_sound(f"{name} at {entry['angle_deg']}°", entry)
    return describe_codebook(figures["entries"])


def collect_pictures(text: str, folder: Path, pictures: Path) -> None:
    for name in re.findall(r"\]\(pictures/([^)]+)\)", text):
        if not (folder / name).is_file():
            sys.exit(f"The page shows {name}, which its commands did not make.")
        if (folder / name).stat().st_size > LARGEST_PICTURE_BYTES:
            sys.exit(f"{name} is over {LARGEST_PICTURE_BYTES} bytes.")
        (pictures / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(folder / name, pictures / name)


def with_generated(text: str, heading: str, figures: str) -> str:
    text, count = GENERATED.subn(lambda _: f"{heading}\n\n{figures}\n\n<!-- end -->", text)
    if count != 1:
        sys.exit(f"{text.splitlines()[0]} needs one place for its figures: <!-- generated --> <!-- end -->")
    return text


def run_recipe(section: str, scratch: Path, options: argparse.Namespace) -> str:
    """Gives a section of the page with the figures of this run. One without blocks is plain text."""
    name, blocks = section.partition("\n")[0].lstrip("# "), blocks_of(section)
    if not blocks:
        return section

    # Designs differ between processors, so a checksum of the blocks is what ties the pictures to them.
    heading = (
        f"<!-- generated from the blocks above: {hashlib.sha256(json.dumps(blocks).encode()).hexdigest()[:12]} -->"
    )
    if options.check and heading not in section:
        sys.exit(f"{name} has been edited since its pictures were made. Run scripts/run_recipes.py.")
    if options.seed is not None:
        search = re.compile(r"^chronarray (synthesize|codebook)", re.MULTILINE)
        blocks = [(language, search.sub(rf"\g<0> --seed {options.seed}", text)) for language, text in blocks]

    folder = Path(tempfile.mkdtemp(dir=scratch))
    follow(blocks, folder)
    figures = judge(name, folder)
    collect_pictures(section, folder, scratch / "pictures")
    print(f"\n{name}\n{figures}\n\n", end="", flush=True)
    return with_generated(section, heading, figures)


def run_primer(scratch: Path, options: argparse.Namespace) -> str:
    page = (DOCS / "primer.md").read_text(encoding="utf-8")
    folder = Path(tempfile.mkdtemp(dir=scratch))
    made = with_generated(page, "<!-- generated -->", primer.run_arrays(folder))
    collect_pictures(page, folder, scratch / "pictures")
    if options.check and made != page:
        sys.exit("The primer's table is not that of its arrays. Run scripts/run_recipes.py.")
    return made


def put_on_path(tool: str, scratch: Path) -> None:
    found = shutil.which(tool)
    if not found:
        sys.exit(f"{tool} is no program. Install the tool, or name it with --tool.")
    (scratch / "bin").mkdir()
    (scratch / "bin/chronarray").symlink_to(Path(found).resolve())
    os.environ["PATH"] = f"{scratch / 'bin'}{os.pathsep}{os.environ['PATH']}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", default="chronarray", help="the program to run (default: chronarray on PATH)")
    parser.add_argument("--check", action="store_true", help="write nothing into the tree")
    parser.add_argument("--seed", type=int, help="with --check, search with this seed")
    options = parser.parse_args()
    if options.seed is not None and not options.check:
        parser.error("--seed needs --check, since the page's commands have no seed")

    sections = re.split(r"^(?=## )", (DOCS / "recipes.md").read_text(encoding="utf-8"), flags=re.MULTILINE)
    with tempfile.TemporaryDirectory() as temporary, ThreadPoolExecutor(2) as pool:
        scratch = Path(temporary)
        put_on_path(options.tool, scratch)

        # Two run at a time, since a plot, or the start of a search, uses only one core.
        primer_run = pool.submit(run_primer, scratch, options)
        recipes_page = "".join(pool.map(lambda section: run_recipe(section, scratch, options), sections))
        primer_page = primer_run.result()

        if not options.check:
            (DOCS / "recipes.md").write_text(recipes_page, encoding="utf-8")
            (DOCS / "primer.md").write_text(primer_page, encoding="utf-8")
            shutil.rmtree(DOCS / "pictures", ignore_errors=True)
            shutil.copytree(scratch / "pictures", DOCS / "pictures")


if __name__ == "__main__":
    main()
