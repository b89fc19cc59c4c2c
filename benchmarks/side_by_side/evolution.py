"""Evaluations a second in the same evolutionary search, on one core."""
import tomllib
from functools import partial
from statistics import geometric_mean

from bench import Bench, margin_db, spec
from examples import OVER
from running import Usage, in_turns, run
from tables import figure, head, level, row

EVALUATIONS = 300_000
DE_EXAMPLES = ("sidebands-16", "shifted-16", "ontime-32", "tradeoff-32", "tradeoff-64")
FRONT_EXAMPLES = ("front-16", "front-32", "front-64")


def rate(usage: Usage) -> float:
    return float(usage.json["evaluations"] / usage.json["seconds"])


def cell(usage: Usage) -> str:
    return f"{figure(rate(usage) / 1000)}, {usage.megabytes:.0f} MB"


def pagmo(bench: Bench, method: str, example: str) -> Usage:
    limits = tomllib.loads(spec(example).read_text())
    array, carrier = limits["array"], limits["carrier"]
    spacing = array["spacing"] if isinstance(array["spacing"], list) else [array["spacing"]] * 2
    return run(
        [
            bench.pagmo(),
            method,
            bench.design,
            EVALUATIONS,
            array["elements"],
            int(array.get("symmetric", False)),
            int(limits["switching"]["scheme"] == "shifted"),
            *spacing,
            array.get("max_drr", 1),
            carrier["fnbw_deg"],
            carrier["sll_db"],
            *(band["level_db"] for band in limits["sideband"]),
        ]
    )


def rates(bench: Bench) -> None:
    differential_evolution(bench)
    moead(bench)


def mean_lead(rows: list[list[float]], peer: int) -> str:
    """Each row has our rate, and then the peers'."""
    return f"**{figure(geometric_mean(rates[0] / rates[peer] for rates in rows))}**"


def differential_evolution(bench: Bench) -> None:
    head("DE, thousands a second", "Chronarray", "pagmo", "SciPy", "Final margins, dB: ours, pagmo's, SciPy's")
    rows, errors_db = [], []
    for example in DE_EXAMPLES:
        options = ("--method", "de", "--evaluations", EVALUATIONS, "--threads", 1)
        jobs = [partial(bench.search, example, *options), partial(pagmo, bench, "de", example)]
        usages = in_turns(bench.seeds, jobs, rate)
        margins_db = [margin_db(usages[0]), bench.margin_db(example)]
        usages.append(bench.python_peer("scipy_de.py", spec(example), bench.design, EVALUATIONS))
        margins_db.append(bench.margin_db(example))
        errors_db += [
            abs(usage.json["own_margin_db"] - exact_db) for usage, exact_db in zip(usages[1:], margins_db[1:])
        ]
        rows.append([rate(usage) for usage in usages])
        row(f"`{example}`", *map(cell, usages), ", ".join(map(level, margins_db)))
    row("Our rate over theirs, geometric mean", "", mean_lead(rows, 1), mean_lead(rows, 2), "")
    print(
        f"\nThe peers' own margins are off by at most {max(errors_db[::2]):.3f} dB (pagmo) "
        f"and {max(errors_db[1::2]):.3f} dB (SciPy)."
    )


def moead(bench: Bench) -> None:
    head("MOEA/D, thousands a second", "Chronarray", "pagmo")
    rows = []
    for example in FRONT_EXAMPLES:
        options = (*OVER, "--method", "moead-de", "--evaluations", EVALUATIONS, "--threads", 1, "--points", 150)
        jobs = [partial(bench.search, example, *options, command="front"), partial(pagmo, bench, "moead", example)]
        usages = in_turns(bench.seeds, jobs, rate)
        rows.append([rate(usage) for usage in usages])
        row(f"`{example}`", *map(cell, usages))
    row("Our rate over theirs, geometric mean", "", mean_lead(rows, 1))
