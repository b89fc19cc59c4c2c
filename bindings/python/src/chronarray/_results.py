"""What the commands return."""
from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._tables import Table


@dataclass(frozen=True)
class SpecText:
    """A spec as TOML text that names no file. It can be given wherever a spec can."""

    toml: str


@dataclass(frozen=True, eq=False)
class Outcome:
    holds: bool
    """False where the tool's exit status is 3: a limit does not hold."""

    messages: list[str]
    """The tool's notes, warnings and verdict, for people to read."""


@dataclass(frozen=True, eq=False)
class Result(Outcome):
    """Figures, and whether the limits hold."""

    figures: dict[str, Any] = field(repr=False)
    """The tool's JSON, with its own keys."""


@dataclass(frozen=True, eq=False)
class Synthesis(Result):
    """A design that was found. Given in place of a design, it brings its spec along."""

    design: Table = field(repr=False)

    spec: dict[str, Any] = field(repr=False)
    """The spec with its defaults filled in, and with the values of any files that it named."""


@dataclass(frozen=True, eq=False)
class Front(Result):
    """Designs that trade figures. Row n of `table` is of `designs[n]`."""

    table: Table = field(repr=False)
    designs: list[Table] = field(repr=False)
    spec: SpecText = field(repr=False)

    best_compromise: int | None
    """An index into `designs`, from 0, or None if the front is empty."""

    closest: Table | None = field(repr=False)
    """Where no design holds the limits, the nearest."""


@dataclass(frozen=True, eq=False)
class Codebook(Result):
    """A timing for each angle. Row n of `table` is of `designs[n]`, which was judged by `specs[n]`."""

    table: Table = field(repr=False)
    designs: list[Table] = field(repr=False)
    specs: list[SpecText] = field(repr=False)

    files: dict[str, bytes] = field(repr=False)
    """The codebook's folder without its report, which is what `export` reads."""


@dataclass(frozen=True, eq=False)
class Tolerance(Result):
    """What building errors do: a row for each built array, and the percentiles of the patterns."""

    trials: Table = field(repr=False)
    band: Table = field(repr=False)


@dataclass(frozen=True, eq=False)
class Export(Outcome):
    """The files that were written, by name."""

    files: dict[str, Path]


@dataclass(frozen=True, eq=False, repr=False)
class Pattern:
    """Arrays by harmonic. Each has a value for each angle, or on the disc a row for each θ and a column for each φ."""

    field: dict[int, NDArray[np.complex128]]

    level_db: dict[int, NDArray[np.float64]]
    """Relative to the main harmonic's peak."""


@dataclass(frozen=True, eq=False, repr=False)
class Patterns(Pattern, Outcome):
    """The whole array's patterns, and their directions."""

    angle_deg: NDArray[np.float64]
    """From broadside on a line, θ on the disc, and the azimuth round the horizon."""

    phi_deg: NDArray[np.float64] | None
    """None but on the disc."""

    subarrays: dict[int, Pattern]
    """Where there are several feed ports, each one's own patterns."""
