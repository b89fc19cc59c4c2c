"""Elements on a line, a grid or rings, whose switches visit any sequence of states, as bounded variables."""
from dataclasses import dataclass
from typing import Any

import numpy as np

from problem import Array

Table = dict[str, Any]

# The columns of the table of variables, which has a row for each element. Each state has a share of the period.
AMPLITUDE, CENTRE, SHARES = 0, 1, slice(2, None)


def layout(array: Table) -> Array:
    """Each element's x and y in wavelengths, from the middle of the array, in the order of a design file."""
    spacing = array.get("spacing", 0.5)
    if array.get("layout") == "ring":
        counts = np.atleast_1d(array["elements"])
        radii = np.atleast_1d(array.get("radius", counts * spacing / (2 * np.pi)))
        rings = [radius * np.exp(2j * np.pi * np.arange(count) / count) for count, radius in zip(counts, radii)]
        points = np.c_[np.concatenate(rings).real, np.concatenate(rings).imag]
        return points - (points.min(axis=0) + points.max(axis=0)) / 2
    columns, rows = array["elements"] if array.get("layout") == "grid" else (array["elements"], 1)
    row, column = np.divmod(np.arange(columns * rows), columns)
    points = spacing * np.c_[column - (columns - 1) / 2, row - (rows - 1) / 2]
    return points[np.hypot(*points.T) <= array.get("radius", np.inf) + 1e-9]


def states(switching: Table) -> Array:
    """The complex gains that a switch visits in one period. Off is 0."""
    sequence = switching.get("sequence", [0, "off"]) * switching.get("pulses", 1)
    return np.array([0j if state == "off" else np.exp(1j * np.radians(state)) for state in sequence])


@dataclass(frozen=True)
class Design:
    """Times are fractions of the period, by element and state."""

    amplitudes: Array
    starts: Array
    durations: Array
    share_sums: Array


@dataclass(frozen=True)
class Excitations:
    """`values` are by harmonic and element. The gradient needs their factors too."""

    values: Array
    per_amplitude: Array
    edge_terms: Array


class SwitchedArray:
    def __init__(self, spec: Table) -> None:
        array = spec["array"]
        self.points = layout(array)
        self.elements = len(self.points)
        self.view = array.get("view", "disc" if "layout" in array else "line")
        self.states = states(spec.get("switching", {}))
        self.jumps = self.states - np.roll(self.states, 1)
        self.beams = [{"harmonic": 0, **(spec.get("main") or spec["carrier"])}, *spec.get("beam", [])]

        # The static phases steer the carrier, if it has a beam.
        turns: Array = self.points @ self.aim(self.beams[0]) if "carrier" in spec else np.zeros(self.elements)
        self.phasors = np.exp(-2j * np.pi * turns)
        self.mirrors_harmonics = not turns.any() and np.allclose(self.states.imag, 0) and self.view != "horizon"

        self.lower = np.zeros((self.elements, 2 + len(self.states)))
        self.upper = np.ones_like(self.lower)
        self.lower[:, AMPLITUDE] = 1 / array.get("max_drr", 1)
        self.lower[:, CENTRE], self.upper[:, CENTRE] = -np.inf, np.inf
        self.free = self.lower < self.upper
        self.bounds = list(zip(self.lower[self.free], self.upper[self.free]))

    def cosines(self, angle_deg: float | Array, phi_deg: float = 0) -> Array:
        """The direction cosines u and v. On the horizon, the angle is an azimuth."""
        angle, phi = np.radians(angle_deg), np.radians(phi_deg)
        if self.view == "horizon":
            return np.array([np.cos(angle), np.sin(angle)])
        return np.array([np.sin(angle) * np.cos(phi), np.sin(angle) * np.sin(phi)])

    def aim(self, table: Table) -> Array:
        return self.cosines(table.get("angle_deg", 0), table.get("phi_deg", 0))

    def design(self, x: Array) -> Design:
        table = self.lower.copy()
        table[self.free] = x
        share_sums = table[:, SHARES].sum(axis=1, keepdims=True) + 1e-12
        durations = table[:, SHARES] / share_sums
        first_starts = table[:, CENTRE] - durations[:, 0] / 2
        starts = first_starts[:, None] + durations.cumsum(axis=1) - durations
        return Design(table[:, AMPLITUDE], starts, durations, share_sums)

    def excite(self, design: Design, harmonics: Array) -> Excitations:
        """Harmonic m of a waveform is the sum, over its edges at times t, of the jump times exp(−j2πmt) / (j2πm)."""
        edge_terms = self.jumps * np.exp(-2j * np.pi * harmonics[:, None, None] * design.starts)
        coefficients = edge_terms.sum(axis=2) / (2j * np.pi * np.where(harmonics, harmonics, 1)[:, None])
        coefficients[harmonics == 0] = design.durations @ self.states
        per_amplitude = coefficients * self.phasors
        return Excitations(per_amplitude * design.amplitudes, per_amplitude, edge_terms)

    def gradient(self, design: Design, excitations: Excitations, adjoints: Array, by_amplitude: Array) -> Array:
        """Of a cost that changes by Re Σ adjoints · d(excitations), and directly with the amplitudes."""
        weights = design.amplitudes * self.phasors
        by_start = -np.real((adjoints[:, :, None] * excitations.edge_terms).sum(axis=0) * weights[:, None])
        by_centre = by_start.sum(axis=1)

        # A longer state delays every later one, and the first state grows both ways from its centre.
        by_duration = by_centre[:, None] - by_start.cumsum(axis=1)
        by_duration[:, 0] -= by_centre / 2

        table = np.empty_like(self.lower)
        table[:, AMPLITUDE] = by_amplitude + np.real((adjoints * excitations.per_amplitude).sum(axis=0))
        table[:, CENTRE] = by_centre
        by_all_durations = (by_duration * design.durations).sum(axis=1, keepdims=True)
        table[:, SHARES] = (by_duration - by_all_durations) / design.share_sums
        return table[self.free]

    def start(self, rng: np.random.Generator) -> Array:
        """A random taper. The pulses' times steer the first beam that is not on the carrier, if there is one."""
        pedestal, noise = rng.uniform(0.1, 0.7), rng.uniform(0.01, 0.15)
        radii = np.hypot(*self.points.T)
        taper = pedestal + (1 - pedestal) * np.cos(np.pi * radii / radii.max() / 2.1) ** 2
        table = rng.uniform(0, 1, self.lower.shape)
        table[:, AMPLITUDE] = np.clip(taper, self.lower[:, AMPLITUDE], 1)

        time_on = np.clip(taper / table[:, AMPLITUDE] * rng.uniform(0.6, 1), 0.02, 0.98)[:, None]
        is_on = self.states != 0
        shares = np.where(is_on, time_on / is_on.sum(), (1 - time_on) / max((~is_on).sum(), 1))
        table[:, SHARES] = shares * rng.uniform(1 - 3 * noise, 1, shares.shape)

        if beam := next((beam for beam in self.beams if beam["harmonic"]), None):
            turns = self.points @ self.aim(beam) + rng.normal(0, noise, self.elements) * rng.uniform(0, 1)
            table[:, CENTRE] = turns % 1 / beam["harmonic"]
        return table[self.free]

    def restart(self, x: Array, share: float, rng: np.random.Generator) -> Array:
        """Starts this share of the elements afresh."""
        is_redrawn = np.broadcast_to(rng.random((self.elements, 1)) < share, self.free.shape)
        return np.where(is_redrawn[self.free], self.start(rng), x)

    def write(self, x: Array, path: str) -> None:
        design = self.design(x)
        columns = {
            "position": self.points[:, 0],
            "position_y": self.points[:, 1],
            "amplitude": design.amplitudes,
            "phase_deg": np.angle(self.phasors, deg=True),
        }
        for pulse, state in enumerate(np.flatnonzero(self.states), start=1):
            suffix = f"_{pulse}" if pulse > 1 else ""
            columns[f"start{suffix}"] = design.starts[:, state] % 1
            columns[f"duration{suffix}"] = design.durations[:, state]
            columns[f"state_deg{suffix}"] = np.full(self.elements, np.angle(self.states[state], deg=True))
        np.savetxt(path, np.column_stack(list(columns.values())), "%.12g", ",", header=",".join(columns), comments="")
