"""The directions in which a pattern is sampled, and the transform from excitations to the fields there.

A region is a table of the spec: a beam with its main lobe, or a null. Its centre and its border are always sampled.
"""
import numpy as np

from problem import Array, sine
from switched_array import SwitchedArray, Table

ROUNDING = 1e-9


def half_width_deg(region: Table) -> float:
    return float(region.get("mainlobe_deg") or region["width_deg"]) / 2


def steering(cosines: Array, positions: Array) -> Array:
    return np.exp(2j * np.pi * np.outer(cosines, positions))


class Cut:
    """The angles of a line array, or the azimuths round the horizon. The transform is one matrix."""

    def __init__(self, array: SwitchedArray, regions: list[Table], per_lobe: float) -> None:
        aperture = np.ptp(array.points, axis=0).max()
        if array.view == "horizon":
            even_deg = np.linspace(-180, 180, int(2 * np.pi * per_lobe * aperture), endpoint=False)
        else:
            even_deg = np.degrees(np.arcsin(np.linspace(-1, 1, int(2 * per_lobe * aperture) | 1)))
        marks_deg = [
            region.get("angle_deg", 0) + side * half_width_deg(region) for region in regions for side in (-1, 0, 1)
        ]
        self.angles_deg = np.union1d(even_deg, marks_deg)
        self.is_visible = np.full(len(self.angles_deg), True)
        self.matrix = np.exp(2j * np.pi * array.cosines(self.angles_deg).T @ array.points.T)

    def distances(self, region: Table) -> Array:
        """From the region's centre, such that its border is at 1."""
        return np.abs((self.angles_deg - region.get("angle_deg", 0) + 180) % 360 - 180) / half_width_deg(region)

    def fields(self, excitations: Array) -> Array:
        return excitations @ self.matrix.T

    def adjoints(self, by_field: Array) -> Array:
        return by_field @ self.matrix


class Disc:
    """A square grid in u and v, whose transform is two matrix products, and then single directions on the borders."""

    def __init__(self, array: SwitchedArray, regions: list[Table], per_lobe: float) -> None:
        self.array = array
        apertures = np.ptp(array.points, axis=0)
        u, v = (np.linspace(-1, 1, int(2 * per_lobe * (aperture + 0.5)) | 1) for aperture in apertures)
        self.grid_shape, self.grid_size = (len(u), len(v)), len(u) * len(v)

        def circle(radius: float) -> Array:
            count = int(2 * np.pi * radius * per_lobe * apertures.max()) + 48
            angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
            return radius * np.c_[np.cos(angles), np.sin(angles)]

        borders = [array.aim(region) + circle(sine(half_width_deg(region))) for region in regions]
        singles = np.vstack([circle(1), *borders, *map(array.aim, regions)])
        self.u = np.concatenate([np.repeat(u, len(v)), singles[:, 0]])
        self.v = np.concatenate([np.tile(v, len(u)), singles[:, 1]])
        self.is_visible = self.u**2 + self.v**2 <= 1 + ROUNDING

        # The elements sit in a table that has a column for each distinct x, and a row for each distinct y.
        x, self.columns = np.unique(array.points[:, 0].round(9), return_inverse=True)
        y, self.rows = np.unique(array.points[:, 1].round(9), return_inverse=True)
        self.table_shape = (len(x), len(y))
        self.grid_by_x, self.grid_by_y = steering(u, x), steering(y, v)
        self.singles_by_x, self.singles_by_y = steering(singles[:, 0], x), steering(singles[:, 1], y)

    def distances(self, region: Table) -> Array:
        """From the region's centre, such that its border is at 1."""
        u, v = self.array.aim(region)
        return np.sqrt((self.u - u) ** 2 + (self.v - v) ** 2) / sine(half_width_deg(region))

    def fields(self, excitations: Array) -> Array:
        tables = np.zeros((len(excitations), *self.table_shape), complex)
        tables[:, self.columns, self.rows] = excitations
        on_grid = self.grid_by_x @ tables @ self.grid_by_y
        at_singles = (self.singles_by_x @ tables * self.singles_by_y).sum(axis=2)
        return np.hstack([on_grid.reshape(len(tables), -1), at_singles])

    def adjoints(self, by_field: Array) -> Array:
        on_grid = by_field[:, : self.grid_size].reshape(-1, *self.grid_shape)
        at_singles = by_field[:, None, self.grid_size :]
        tables = self.grid_by_x.T @ on_grid @ self.grid_by_y.T + (self.singles_by_x.T * at_singles) @ self.singles_by_y
        return tables[:, self.columns, self.rows]
