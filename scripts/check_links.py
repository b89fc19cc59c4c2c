"""Fails if a link or an anchor in README.md or docs/ leads nowhere, or if the manual's index leaves out a page."""
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote, urlsplit

ROOT = Path(__file__).resolve().parent.parent
INDEX = ROOT / "docs/README.md"


def prose_of(page: Path) -> str:
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors_of(page: Path) -> set[str]:
    """As GitHub makes them: lower case, no punctuation, hyphens for spaces, and a count after a repeated one."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    titles = (re.sub(r"\]\([^)]*\)", "", heading).strip().lower() for heading in headings)
    counts = Counter(re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles)
    return {f"{anchor}-{repeat}" if repeat else anchor for anchor, count in counts.items() for repeat in range(count)}


def links_of(page: Path) -> Iterator[tuple[str, Path, str]]:
    """Each link within the project: as it is written, its file, and its anchor."""
    for link in re.findall(r"\]\(([^)\s]+)[^)]*\)", re.sub(r"`[^`\n]*`", "", prose_of(page))):
        parts = urlsplit(link)
        if not parts.scheme:
            yield link, (page.parent / unquote(parts.path)).resolve() if parts.path else page, unquote(parts.fragment)


def faults() -> Iterator[str]:
    manual = sorted(INDEX.parent.glob("*.md"))
    for page in [ROOT / "README.md", *manual]:
        for link, target, anchor in links_of(page):
            if not target.exists():
                yield f"{page.relative_to(ROOT)}: {link} leads to no file."
            elif anchor and target.suffix == ".md" and anchor not in anchors_of(target):
                yield f"{page.relative_to(ROOT)}: {link} leads to no heading."

    listed = {INDEX, *(target for _, target, _ in links_of(INDEX))}
    yield from (f"{INDEX.relative_to(ROOT)} does not list {page.name}." for page in manual if page not in listed)


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
