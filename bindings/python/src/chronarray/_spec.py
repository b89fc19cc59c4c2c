"""Writes a dict as a spec file. The tool alone judges its keys and values."""
from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any, Mapping

import numpy as np

from ._errors import InputError
from ._tables import FilePath, write_table

FILE_KEYS = {"file", "positions", "amplitudes", "phases_deg", "failed", "durations"}

# A spec's text has a size limit, so a list longer than this goes in a file of its own, with these columns.
LONGEST_LIST = 4000
LIST_COLUMNS = {
    "positions": ["position", "position_y", "z"],
    "amplitudes": ["amplitude"],
    "phases_deg": ["phase_deg"],
    "durations": ["duration"],
}


def absolute(path: FilePath) -> str:
    """No absolute path can be taken for an option. Unlike abspath, this keeps the meaning of .. after a link."""
    return str(Path(path).absolute())


def write_spec(path: Path, spec: Mapping[str, Any]) -> list[str]:
    """Returns, for each line of the file, the Python expression for the part of the dict that it came from."""
    writer = SpecWriter(path.parent)
    writer.add_spec(spec)
    path.write_bytes("\n".join(writer.lines).encode("utf-8"))
    return writer.places or ["spec"]


class SpecWriter:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.lines: list[str] = []
        self.places: list[str] = []

    def add_spec(self, spec: Mapping[str, Any]) -> None:
        # In TOML the top level's own keys come before any table.
        tables = {key: value for key, value in spec.items() if isinstance(value, Mapping) or is_table_list(value)}
        self.add_keys({key: value for key, value in spec.items() if key not in tables}, "spec")
        for key, value in tables.items():
            place = f"spec[{key!r}]"
            name = key_text(key, place)
            if isinstance(value, Mapping):
                self.add_line(f"[{name}]", place)
                self.add_keys(value, place)
            else:
                for index, table in enumerate(value):
                    self.add_line(f"[[{name}]]", f"{place}[{index}]")
                    self.add_keys(table, f"{place}[{index}]")

    def add_keys(self, table: Mapping[str, Any], table_place: str) -> None:
        for key, value in table.items():
            if value is not None:
                place = f"{table_place}[{key!r}]"
                name = key_text(key, place)
                value = self.prepared(key.strip().lower().replace("-", "_"), plain(value), place)
                self.add_line(f"{name} = {value_text(value, place)}", place)

    def add_line(self, line: str, place: str) -> None:
        self.lines.append(line)
        self.places.append(place)

    def prepared(self, key: str, value: Any, place: str) -> Any:
        """The tool looks for files beside the spec, which is in a temporary folder, so their paths become absolute."""
        if isinstance(value, str):
            names_a_file = key in FILE_KEYS or (key == "shape" and "." in value)
            return absolute(value) if names_a_file and value else value
        if not isinstance(value, list):
            return value
        if key == "file":
            return [self.prepared(key, item, place) for item in value]
        if key == "table" and all(isinstance(row, list) for row in value):
            return "\n".join(" ".join(value_text(number, place) for number in row) for row in value)
        if key in LIST_COLUMNS and len(value) > LONGEST_LIST:
            return self.in_a_file(key, value, place)
        return value

    def in_a_file(self, key: str, values: list[Any], place: str) -> Any:
        rows = [row if isinstance(row, list) else [row] for row in values]
        widths = {len(row) for row in rows}
        if len(widths) > 1 or max(widths) > len(LIST_COLUMNS[key]):
            return values  # The tool says what is wrong with it.
        name = f"{key}.csv"
        write_table(self.folder / name, dict(zip(LIST_COLUMNS[key], zip(*rows))), place)
        return name


def is_table_list(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and all(isinstance(item, Mapping) for item in value)


def plain(value: Any) -> Any:
    """Turns NumPy's values, anything that NumPy takes for an array, and paths into Python's own."""
    if isinstance(value, os.PathLike):
        return absolute(value)
    if hasattr(value, "__array__"):
        array = np.asanyarray(value)
        value = (array.astype(np.float64) if array.dtype.kind == "f" else array).tolist()
    return [plain(item) for item in value] if isinstance(value, (list, tuple, range)) else value


def value_text(value: Any, place: str) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, (int, float)):
        return repr(int(value) if isinstance(value, int) else float(value))
    if isinstance(value, str):
        return quoted(value, place)
    if isinstance(value, list):
        return "[" + ", ".join(value_text(item, place) for item in value) + "]"
    if isinstance(value, Mapping):
        given = {key: plain(item) for key, item in value.items() if item is not None}
        return "{" + ", ".join(f"{key_text(key, place)} = {value_text(given[key], place)}" for key in given) + "}"
    raise InputError(f"{place} holds {value!r}. A spec takes real numbers, booleans, text, paths, lists and dicts.")


def key_text(key: object, place: str) -> str:
    if not isinstance(key, str):
        raise InputError(f"{place}: the key {key!r} must be text.")
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else quoted(key, place)


def quoted(text: str, place: str) -> str:
    if re.search(r"[\ud800-\udfff]", text):
        raise InputError(f"{place} holds {text!r}, which is not valid Unicode.")
    escaped = re.sub(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029]', lambda found: f"\\u{ord(found[0]):04X}", text)
    return f'"{escaped}"'
