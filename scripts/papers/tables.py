"""Markdown tables, and the rules by which our figure agrees with a printed one."""
from typing import Iterable, Optional, Sequence

from studies import Run, Runs

AGREEMENT_DB = 1.0
SLL, FNBW, HPBW = "harmonic 0 sll_db", "harmonic 0 fnbw_deg", "harmonic 0 hpbw_deg"
SBL1, SBL2 = "sideband 1 level_db", "sideband 2 level_db"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in [headings, ["---"] * len(headings), *rows])


def number(value: Optional[float], form: str = ".2f") -> str:
    return "none" if value is None else format(value, form).replace("-", "−")


def numbers(values: Iterable[float]) -> str:
    return ", ".join(number(value) for value in values)


def margin(value_db: Optional[float]) -> str:
    return number(value_db, "+.2f")


def margins(values_db: Sequence[float]) -> str:
    """The range of some margins."""
    return f"{margin(min(values_db))} to {margin(max(values_db))}"


def label(method: str, settings: dict[str, float]) -> str:
    return "`" + ":".join([method, *(f"{name}={value:g}" for name, value in settings.items())]) + "`"


def figures(run: Optional[Run], names: Sequence[str]) -> str:
    return "none within the width" if run is None else numbers(run.figures[name] for name in names)


def against_printed(ours_db: Sequence[float], printed_db: Sequence[float]) -> str:
    """Judges levels, where lower is better, by the one that is farthest above its printed value."""
    excess_db = max(ours - printed for ours, printed in zip(ours_db, printed_db))
    return "**no**" if excess_db > AGREEMENT_DB else "ours is better" if excess_db < -AGREEMENT_DB else "yes"


def best_against_printed(runs: Runs, names: Sequence[str], printed_db: Sequence[float]) -> str:
    best = runs.best()
    return "**no**" if best is None else against_printed([best.figures[name] for name in names], printed_db)
