"""A spec's limits on one set of directions, and a design's margin against each."""
from dataclasses import dataclass
from functools import cache
from typing import Iterator

import numpy as np

from directions import ROUNDING, Cut, Disc
from problem import Array
from switched_array import SwitchedArray, Table

HIGHEST_HARMONIC = 100  # Where a limit on all harmonics ends.
LEAST_POWER = 1e-24


@dataclass(frozen=True)
class Aim:
    harmonic: int
    sample: int


@dataclass(frozen=True)
class Cap:
    """The harmonic's level at these samples stays below limit_db, relative to the level at a beam's aim."""

    harmonic: int
    samples: Array
    reference: Aim
    limit_db: float


def decibels(field: float) -> float:
    return float(10 * np.log10(field**2 + LEAST_POWER))


def sideband_limits_db(array: SwitchedArray, spec: Table) -> dict[int, float]:
    """The limit of each harmonic that is capped in every direction."""
    signs = (1,) if array.mirrors_harmonics else (1, -1)
    limits_db = {}
    if "spurious" in spec:
        harmonics = {sign * m for sign in signs for m in range(HIGHEST_HARMONIC + 1)}
        harmonics -= {beam["harmonic"] for beam in array.beams}
        limits_db = dict.fromkeys(harmonics, spec["spurious"]["level_db"])
    for band in spec.get("sideband", []):
        last = HIGHEST_HARMONIC if band["through"] == "all" else band["through"]
        limits_db |= {sign * m: band["level_db"] for sign in signs for m in range(band["harmonic"], last + 1)}
    return limits_db


class SampledLimits:
    def __init__(self, array: SwitchedArray, spec: Table, per_lobe: float) -> None:
        self.array = array
        nulls = spec.get("null", [])
        regions = [*array.beams, *nulls]
        is_disc = array.view == "disc"
        self.directions: Disc | Cut = Disc(array, regions, per_lobe) if is_disc else Cut(array, regions, per_lobe)
        is_visible = self.directions.is_visible

        self.caps: list[Cap] = []
        self.least_gains_db: dict[Aim, float] = {}
        aims = []
        for beam in array.beams:
            distances = self.directions.distances(beam)
            aim = Aim(beam["harmonic"], int(distances.argmin()))
            aims.append(aim)
            if "sll_db" in beam:
                sidelobes = np.flatnonzero(is_visible & (distances >= 1 - ROUNDING))
                self.caps.append(Cap(aim.harmonic, sidelobes, aim, beam["sll_db"]))
            if "array_gain_db" in beam:
                self.least_gains_db[aim] = beam["array_gain_db"]
        for null in nulls:
            inside = np.flatnonzero(is_visible & (self.directions.distances(null) <= 1 + ROUNDING))
            self.caps.append(Cap(null.get("harmonic", 0), inside, aims[0], null["level_db"]))
        everywhere = np.flatnonzero(is_visible)
        limits_db = sideband_limits_db(array, spec)
        self.sidebands = [Cap(m, everywhere, aims[0], limits_db[m]) for m in sorted(limits_db, key=abs)]

    def shortfalls_db(self, x: Array, target_db: float) -> Iterator[float]:
        """By how much each limit misses the target margin. The limits that reach it are left out."""
        design = self.array.design(x)

        def excitations(harmonic: int) -> Array:
            return self.array.excite(design, np.array([harmonic])).values

        @cache
        def level_db(aim: Aim) -> float:
            return decibels(abs(self.directions.fields(excitations(aim.harmonic))[0, aim.sample]))

        for cap in self.caps + self.sidebands:
            values, ceiling_db = excitations(cap.harmonic), level_db(cap.reference) + cap.limit_db - target_db

            # No field exceeds that of all elements in phase, which spares most harmonics their transform.
            if decibels(np.abs(values).sum()) > ceiling_db:
                highest_db = decibels(np.abs(self.directions.fields(values)[0][cap.samples]).max())
                if highest_db > ceiling_db:
                    yield highest_db - ceiling_db
        for aim, least_db in self.least_gains_db.items():
            gain_db = level_db(aim) - decibels(float(np.linalg.norm(design.amplitudes)))
            if gain_db < least_db + target_db:
                yield least_db + target_db - gain_db
