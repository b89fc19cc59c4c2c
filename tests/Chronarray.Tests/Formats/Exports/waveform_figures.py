"""Prints the figures that one period of a VCD file's switch signals gives an array of isotropic elements."""
import json
import re
import sys

import numpy as np

SECONDS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "ps": 1e-12, "fs": 1e-15}


def read_steps(body, names, count):
    """Each time, with the switches' values and then sync's from that time on."""
    steps: list[tuple[int, list[float]]] = []
    for time, vector, code, bit, wire in re.findall(r"^(?:#(\d+)|b(\w+) (\S+)|([01xz])(\S+))$", body, re.M):
        name = names.get(code or wire, "")
        if time:
            steps.append((int(time), list(steps[-1][1]) if steps else [0.0] * (count + 1)))
        elif name == "rf_on":
            steps[-1][1][:count] = [float(digit == "1") for digit in reversed(vector.zfill(count))]
        elif name == "sync" or name.startswith("rf_on_"):
            steps[-1][1][count if name == "sync" else int(name[6:])] = float(bit == "1")
    return np.array([step[0] for step in steps]), np.array([step[1] for step in steps])


def main():
    with open(sys.argv[1]) as file:
        question = json.load(file)
    with open(question["vcd"], encoding="utf-8") as file:
        head, body = file.read().split("$enddefinitions")
    x = np.array(question["positions"])
    weights = np.array(question["amplitudes"]) * np.exp(1j * np.radians(question["phases_deg"]))
    times, values = read_steps(body, dict(re.findall(r"\$var \w+ \d+ (\S+) (\w+)", head)), len(x))
    first, last = np.flatnonzero(np.diff(values[:, -1], prepend=0) > 0)[:2]
    period = times[last] - times[first]
    turns, on = (times[first : last + 1] - times[first]) / period, values[first:last, :-1]

    def excitation(m):
        spans = np.diff(turns) if m == 0 else np.diff(np.exp(-2j * np.pi * m * turns)) / (-2j * np.pi * m)
        return weights * (spans @ on)

    steering = np.exp(2j * np.pi * np.outer(np.linspace(-1, 1, 40001), x))
    field = {m: abs(steering @ excitation(m)) for m in range(-3, 4)}
    carrier, peak = field[0], field[0].max()
    lobes = carrier[(np.diff(carrier, prepend=0) > 0) & (np.diff(carrier, append=0) <= 0)]
    coupling, currents = np.sinc(2 * (x[:, None] - x)), on * weights
    total = np.diff(turns) @ np.sum((currents.conj() @ coupling) * currents, axis=1).real
    scale, unit = re.findall(r"\$timescale\s+(\d+) ?(\w+)", head)[0]
    print(
        json.dumps(
            {
                "period_ns": period * int(scale) * SECONDS[unit] * 1e9,
                "sll_db": 20 * np.log10(np.sort(lobes)[-2] / peak),
                **{f"sbl_{m}_db": 20 * np.log10(max(field[m].max(), field[-m].max()) / peak) for m in (1, 2, 3)},
                "directivity_dbi": 10 * np.log10(peak**2 / total),
                "loss_percent": 100 * (1 - (excitation(0).conj() @ coupling @ excitation(0)).real / total),
            }
        )
    )


main()
