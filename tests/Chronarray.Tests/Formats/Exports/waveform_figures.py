"""Prints the figures that each whole period of a VCD file's switch signals gives an array of isotropic elements."""
import json
import re
import sys

import numpy as np

SECONDS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "ps": 1e-12, "fs": 1e-15}
HIGHEST_HARMONIC = 24


def read_steps(head, body, count):
    """Each time, with the switches' codes and then sync's value from that time on."""
    signals = {key: (name, int(width)) for width, key, name in re.findall(r"\$var \w+ (\d+) (\S+) (\w+)", head)}
    steps: list[tuple[int, list[int]]] = []
    for time, vector, bus, bit, wire in re.findall(r"^(?:#(\d+)|b(\w+) (\S+)|([01xz])(\S+))$", body, re.M):
        if time:
            steps.append((int(time), list(steps[-1][1]) if steps else [0] * (count + 1)))
            continue
        name, width = signals[bus or wire]
        value = int(re.sub("[xz]", "0", vector or bit), 2)
        if name in ("rf_on", "rf_state"):
            bits = width // count
            steps[-1][1][:count] = [(value >> (n * bits)) % 2**bits for n in range(count)]
        elif name == "sync" or name.startswith("rf_"):
            steps[-1][1][count if name == "sync" else int(name.split("_")[-1])] = value
    return np.array([step[0] for step in steps]), np.array([step[1] for step in steps])


def figures(x, weights, turns, gains, main):
    """The switches pass gains[k] from turns[k] to turns[k + 1] of the period."""
    currents = gains * weights

    def excitation(m):
        spans = np.diff(turns) if m == 0 else np.diff(np.exp(-2j * np.pi * m * turns)) / (-2j * np.pi * m)
        return spans @ currents

    u = np.linspace(-1, 1, 40001)
    steering = np.exp(2j * np.pi * np.outer(u, x))
    field = {m: abs(steering @ excitation(m)) for m in range(-HIGHEST_HARMONIC, HIGHEST_HARMONIC + 1)}
    beam, peak = field[main], field[main].max()
    lobes = beam[(np.diff(beam, prepend=0) > 0) & (np.diff(beam, append=0) <= 0)]
    coupling = np.sinc(2 * (x[:, None] - x))
    total = np.diff(turns) @ np.sum((currents.conj() @ coupling) * currents, axis=1).real

    def highest_db(harmonics):
        return 20 * np.log10(max(1e-10, *(field[m].max() / peak for m in harmonics)))

    return {
        "peak_deg": np.degrees(np.arcsin(u[beam.argmax()])),
        "sll_db": 20 * np.log10(np.sort(lobes)[-2] / peak),
        **{f"sbl_{m}_db": highest_db([m, -m]) for m in (1, 2, 3)},
        "highest_other_db": highest_db(m for m in field if m != main),
        "directivity_dbi": 10 * np.log10(peak**2 / total),
        "array_gain_db": 10 * np.log10(peak**2 / np.sum(abs(weights) ** 2)),
        "loss_percent": 100 * (1 - (excitation(main).conj() @ coupling @ excitation(main)).real / total),
    }


def main():
    with open(sys.argv[1]) as file:
        question = json.load(file)
    with open(question["vcd"], encoding="utf-8") as file:
        head, body = file.read().split("$enddefinitions")
    x = np.array(question["positions"])
    weights = np.array(question["amplitudes"]) * np.exp(1j * np.radians(question["phases_deg"]))
    states = np.array(question["state_magnitudes"]) * np.exp(1j * np.radians(question["states_deg"]))
    times, values = read_steps(head, body, len(x))
    scale, unit = re.findall(r"\$timescale\s+(\d+) ?(\w+)", head)[0]
    starts = np.flatnonzero(np.diff(values[:, -1], prepend=0) > 0)

    periods = []
    for first, last in zip(starts, starts[1:]):
        period = times[last] - times[first]
        turns, gains = (times[first : last + 1] - times[first]) / period, states[values[first:last, :-1]]
        seen = figures(x, weights, turns, gains, question["main_harmonic"]) if gains.any() else {}
        periods.append({"period_ns": period * int(scale) * SECONDS[unit] * 1e9, **seen})
    print(json.dumps(periods))


main()
