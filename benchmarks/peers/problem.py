"""A spec as a bounded problem, the way a NumPy user would set it up. It has no half-power widths and no subarrays."""
import tomllib
from dataclasses import dataclass
from typing import Any, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
NEPER_DB = 20 / np.log(10)


def sine(angle_deg: float) -> float:
    return float(np.sin(np.radians(angle_deg)))


@dataclass
class Cap:
    """|F(harmonic, u)| stays below limit_db over `sectors`, relative to |F(*reference)|."""

    harmonic: int
    sectors: list[tuple[float, float]]
    reference: tuple[int, float]
    limit_db: float


class Problem:
    def __init__(self, path: str) -> None:
        with open(path, "rb") as file:
            spec = tomllib.load(file)
        array, switching = spec["array"], spec.get("switching", {})
        self.elements = n = array["elements"]
        self.shifted = switching.get("scheme", "shifted") == "shifted"
        self.wraps = self.shifted and switching.get("wrap", True)
        self.index = np.arange(n) - (n - 1) / 2
        self.mirror = np.minimum(np.arange(n), np.arange(n)[::-1]) if array.get("symmetric") else np.arange(n)
        self.distinct = k = self.mirror.max() + 1
        spacing = np.atleast_1d(array.get("spacing", 0.5))
        shortest, longest = switching.get("duration", (0, 1))
        slide = (-2, 2) if self.wraps else (0, 1) if self.shifted else (0, 0)
        self.lower = np.r_[[1 / array.get("max_drr", 1)] * k, [shortest] * k, [slide[0]] * k, spacing[0]].astype(float)
        self.upper = np.r_[[1] * k, [longest] * k, [slide[1]] * k, spacing[-1]].astype(float)
        self.free = self.lower < self.upper
        self.bounds = list(zip(self.lower[self.free], self.upper[self.free]))
        self.caps: list[Cap] = []
        self.first_null_u = 0.0
        self.beams = spec.get("beam", [])
        for beam in [{"harmonic": 0, **spec["carrier"]}, *self.beams]:
            self.add_beam(beam)
        for band in spec.get("sideband", []):
            for m in range(band["harmonic"], band.get("through", band["harmonic"]) + 1):
                self.caps.append(Cap(m, [(-1, 1)], (0, 0.0), band["level_db"]))

    def add_beam(self, beam: dict[str, Any]) -> None:
        m, angle_deg = beam["harmonic"], beam.get("angle_deg", 0)
        aim = (m, sine(angle_deg))
        half_deg = (beam.get("fnbw_deg") or beam["mainlobe_deg"]) / 2
        left = [(-1.0, sine(angle_deg - half_deg))] if m else []  # Real weights make the carrier even.
        self.caps.append(Cap(m, left + [(sine(angle_deg + half_deg), 1)], aim, beam["sll_db"]))
        if "fnbw_deg" in beam:
            self.first_null_u = sine(half_deg)
        if "level_db" in beam:
            self.caps.append(Cap(0, [(0.0, 0.0)], aim, -beam["level_db"]))

    def sample(self, cap: Cap, per_lobe: int) -> Array:
        step = 1 / (per_lobe * self.elements * self.upper[-1])
        return np.concatenate(
            [np.linspace(low, high, int(np.ceil((high - low) / step)) + 1) for low, high in cap.sectors]
        )

    def unpack(self, x: Array) -> tuple[Array, Array, Array, Any, Any, Array]:
        """Amplitudes, durations, pulse centres, the centres' derivatives by duration and slide, and the spacing."""
        full = np.broadcast_to(self.lower, (*x.shape[:-1], len(self.lower))).copy()
        full[..., self.free] = x
        amplitude, duration, slide = (full[..., i * self.distinct + self.mirror] for i in range(3))
        if self.wraps:
            return amplitude, duration, slide, 0, 1, full[..., -1]
        return amplitude, duration, slide * (1 - duration) + duration / 2, 0.5 - slide, 1 - duration, full[..., -1]

    def coefficients(self, x: Array, m: int | Array) -> tuple[Array, tuple[Array, Array, Array]]:
        """Harmonic m's excitations, and their derivatives by amplitude, duration and slide."""
        amplitude, duration, centre, by_duration, by_slide, _ = self.unpack(x)
        turn = np.exp(-2j * np.pi * m * centre)
        unit = duration * np.sinc(m * duration) * turn
        by_centre = -2j * np.pi * m * amplitude * unit
        return amplitude * unit, (
            unit,
            amplitude * np.cos(np.pi * m * duration) * turn + by_centre * by_duration,
            by_centre * by_slide,
        )

    def gather(self, by_element: Sequence[Array], by_spacing: float | Array) -> Array:
        """Folds derivatives by element into derivatives by free variable."""
        if self.distinct < self.elements:
            by_element = [part @ np.eye(self.distinct)[self.mirror] for part in by_element]
        return np.concatenate([*by_element, np.asarray(by_spacing)[..., None]], axis=-1)[..., self.free]

    def start(self, rng: np.random.Generator) -> Array:
        """A random taper. Pulses steer the first beam, if there is one."""
        x = rng.uniform(self.lower, self.upper)
        k, pedestal = self.distinct, rng.uniform(0.05, 0.7)
        taper = (pedestal + (1 - pedestal) * np.cos(np.pi * self.index / self.elements) ** 2)[:k]
        x[:k] = taper
        x[k : 2 * k] = self.upper[k] * taper / np.clip(taper, self.lower[0], 1) * rng.uniform(0.8, 1, k)
        if self.beams:
            beam = self.beams[0]
            x[k : 2 * k] *= 0.8
            x[2 * k : 3 * k] = (self.index * x[-1] * sine(beam["angle_deg"]) % 1) / beam["harmonic"] + rng.normal(
                0, 0.1, self.elements
            )
        return np.clip(x, self.lower, self.upper)[self.free]

    def write(self, x: Array, path: str) -> None:
        amplitude, duration, centre, _, _, spacing = self.unpack(x)
        start = (centre - duration / 2) % 1 if self.wraps else np.maximum(centre - duration / 2, 0) * self.shifted
        table = np.c_[np.arange(self.elements) * spacing, amplitude, start, duration]
        np.savetxt(path, table, "%.12g", ",", header="position,amplitude,start,duration", comments="")
