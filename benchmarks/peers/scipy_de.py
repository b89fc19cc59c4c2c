"""SciPy's DE/rand/1/bin on a cost that NumPy vectorises over the population.

Prints its evaluations, seconds and margin as JSON.

  scipy_de.py SPEC.toml DESIGN.csv EVALUATIONS
"""
import json
import sys
import time
from typing import Callable

import numpy as np
from scipy.optimize import differential_evolution

from problem import NEPER_DB, Array, Problem

POPULATION = 100
SAMPLES_PER_LOBE = 12


def highest(level: Array) -> Array:
    """Each row's top, by a parabola through its highest sample."""
    rows, k = np.arange(len(level)), level.argmax(1)
    left, top, right = (
        level[rows, np.maximum(k - 1, 0)],
        level[rows, k],
        level[rows, np.minimum(k + 1, level.shape[1] - 1)],
    )
    return top + ((k > 0) & (k < level.shape[1] - 1)) * (left - right) ** 2 / (8 * (2 * top - left - right) + 1e-300)


def make_cost(problem: Problem) -> Callable[[Array], Array]:
    # The last two directions tell whether the carrier rises again at the null-width limit.
    grids = [
        np.r_[problem.sample(cap, SAMPLES_PER_LOBE), problem.first_null_u - 1e-6, problem.first_null_u]
        for cap in problem.caps
    ]
    steerings = [np.exp(2j * np.pi * problem.lower[-1] * np.outer(problem.index, u)) for u in grids]

    def field(c: Array, spacing: Array, u: Array, steering: Array) -> Array:
        if not problem.free[-1]:
            return c @ steering
        z, total = np.exp(2j * np.pi * np.outer(spacing, u)), np.zeros((len(c), len(u)), complex)
        for column in c.T[::-1]:
            total *= z
            total += column[:, None]
        return total

    def cost(columns: Array) -> Array:
        amplitude, duration, centre, _, _, spacing = problem.unpack(columns.T)
        weight = amplitude * duration
        peak, excess_db = weight.sum(1), []
        for cap, u, steering in zip(problem.caps, grids, steerings):
            m = cap.harmonic
            level = abs(
                field(
                    weight * np.sinc(m * duration) * np.exp(-2j * np.pi * m * centre) if m else weight,
                    spacing,
                    u,
                    steering,
                )
            )
            excess_db.append(NEPER_DB * np.log(highest(level[:, :-2]) / peak + 1e-15) - cap.limit_db)
            if m == 0:
                penalty = np.where(level[:, -1] < level[:, -2], 1000 + 300 * level[:, -2] / peak, 0)
        return np.max(excess_db, axis=0) + penalty

    return cost


if __name__ == "__main__":
    subject = Problem(sys.argv[1])
    lower, upper = np.transpose(subject.bounds)
    began = time.perf_counter()
    found = differential_evolution(
        make_cost(subject),
        subject.bounds,
        strategy="rand1bin",
        mutation=0.5,
        recombination=0.9,
        maxiter=int(sys.argv[3]) // POPULATION - 1,
        init=np.random.default_rng(1).uniform(lower, upper, (POPULATION, len(lower))),
        tol=0,
        polish=False,
        vectorized=True,
        updating="deferred",
        seed=1,
    )
    seconds = time.perf_counter() - began
    print(json.dumps({"evaluations": POPULATION * (found.nit + 1), "seconds": seconds, "own_margin_db": -found.fun}))
    subject.write(found.x, sys.argv[2])
