"""CSV files to and from columns of NumPy arrays."""
from __future__ import annotations

import csv
import os
from pathlib import Path
from typing import Any, Mapping, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

FilePath = Union[str, "os.PathLike[str]"]
Table = dict[str, NDArray[Any]]

# These go by name, since a column of amplitudes that are all 1 must not turn into integers.
WHOLE_COLUMNS = {"element", "entry", "failed_elements", "harmonic", "pulse", "state_code", "subarray", "trial"}
TRUTH_COLUMNS = {"holds", "meets_spec"}


def read_table(path: FilePath) -> Table:
    """Reads a CSV file that the tool wrote, as an array for each column. An empty cell among numbers is NaN."""
    with open(path, encoding="utf-8-sig", newline="") as file:
        names, *rows = csv.reader(file)
    return {name: column_of(name, [row[index] for row in rows]) for index, name in enumerate(names)}


def column_of(name: str, cells: Sequence[str]) -> NDArray[Any]:
    if name in TRUTH_COLUMNS and all(cells):
        return np.array([cell in ("true", "1") for cell in cells], dtype=bool)
    try:
        numbers = np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells)
    return numbers.astype(np.int64) if name in WHOLE_COLUMNS and all(cells) else numbers


def write_table(path: Path, table: Mapping[str, ArrayLike], label: str) -> None:
    """One number stands for a whole column. Messages call the table `label`."""
    columns = {name: numbers_of(values, f"{label}[{name!r}]") for name, values in table.items()}
    lengths = {name: len(column) for name, column in columns.items() if column.ndim == 1}
    if len(set(lengths.values())) > 1:
        raise InputError(f"The columns of {label} differ in length: {lengths}. Give each a value for every element.")

    count = max(lengths.values(), default=1)
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        writer.writerows(zip(*(np.broadcast_to(column, count).tolist() for column in columns.values())))


def numbers_of(values: ArrayLike, label: str) -> NDArray[np.float64]:
    refusal = InputError(f"{label} must be one real number, or a flat list of them with none missing.")
    try:
        column = np.asarray(values)
    except ValueError:
        raise refusal from None
    if column.dtype.kind not in "biuf" or column.ndim > 1 or np.ma.getmask(values).any():  # type: ignore
        raise refusal
    return column.astype(np.float64)
