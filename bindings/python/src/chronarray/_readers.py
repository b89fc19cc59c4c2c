"""Makes each command's result from what the tool printed and wrote."""
from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any

import numpy as np

from ._call import DONE, Call
from ._results import Codebook, Export, Front, Pattern, Patterns, Result, SpecText, Synthesis, Tolerance
from ._tables import Table, read_table


def read_record(path: Path) -> dict[str, Any]:
    record: dict[str, Any] = json.loads(path.read_bytes())
    return record


def read_analysis(call: Call) -> Result:
    return Result(call.status == DONE, call.messages, json.loads(call.output))


def read_synthesis(call: Call) -> Synthesis:
    record = read_record(call.out / "result.json")
    return Synthesis(record["holds"], call.messages, record, read_table(call.out / "design.csv"), record["spec"])


def read_front(call: Call) -> Front:
    record = read_record(call.out / "front.json")
    count = len(record["points"])
    closest = call.out / "closest.csv"
    return Front(
        holds=count > 0,
        messages=call.messages,
        figures=record,
        table=read_table(call.out / "front.csv"),
        designs=[read_table(call.out / "points" / f"{point}.csv") for point in range(1, count + 1)],
        spec=SpecText(record["spec_toml"]),
        best_compromise=record["best_compromise"] - 1 if count else None,
        closest=read_table(closest) if count == 0 and closest.exists() else None,
    )


def read_codebook(call: Call) -> Codebook:
    record = read_record(call.out / "codebook.json")
    designs = [entry["design"] for entry in record["entries"]]
    specs = [entry["spec"] for entry in record["entries"]]
    files = {name: (call.out / name).read_bytes() for name in ["codebook.json", "codebook.csv", *designs, *specs]}
    return Codebook(
        holds=record["holds"],
        messages=call.messages,
        figures=record,
        table=read_table(call.out / "codebook.csv"),
        designs=[read_table(call.out / name) for name in designs],
        specs=[SpecText(files[name].decode("utf-8")) for name in specs],
        files=files,
    )


def read_tolerance(call: Call) -> Tolerance:
    # A run that was cut short has not shown that the yield holds.
    return Tolerance(
        holds=call.status == DONE,
        messages=call.messages,
        figures=read_record(call.out / "tolerance.json"),
        trials=read_table(call.out / "trials.csv"),
        band=read_table(call.out / "band.csv"),
    )


def read_export(call: Call) -> Export:
    names = [os.path.basename(line) for line in call.output.split("\n") if line]
    return Export(call.status == DONE, call.messages, {name: call.out / name for name in names})


def read_patterns(call: Call) -> Patterns:
    table = read_numbers(call.out / "harmonic-patterns.csv")
    whole = pattern_of(table)
    subarrays = {
        int(path.stem.rpartition("-")[2]): pattern_of(read_numbers(path))
        for path in sorted(call.out.glob("harmonic-patterns-*.csv"))
    }
    return Patterns(
        holds=call.status == DONE,
        messages=call.messages,
        field=whole.field,
        level_db=whole.level_db,
        angle_deg=np.unique(table["angle_deg"]),
        phi_deg=np.unique(table["phi_deg"]) if "phi_deg" in table else None,
        subarrays=subarrays,
    )


def read_numbers(path: Path) -> Table:
    """For a file of numbers alone, which may have millions of rows."""
    with open(path, encoding="utf-8-sig") as file:
        names = file.readline().strip().split(",")
        return dict(zip(names, np.loadtxt(file, delimiter=",", ndmin=2, unpack=True)))


def pattern_of(table: Table) -> Pattern:
    # In the file, θ runs through its range for each φ.
    shape = (len(np.unique(table["angle_deg"])), -1) if "phi_deg" in table else (-1,)
    field = table["real"] + 1j * table["imag"]
    rows = {int(harmonic): table["harmonic"] == harmonic for harmonic in np.unique(table["harmonic"])}
    return Pattern(
        field={harmonic: field[own].reshape(shape, order="F") for harmonic, own in rows.items()},
        level_db={harmonic: table["level_db"][own].reshape(shape, order="F") for harmonic, own in rows.items()},
    )
