"""Small arrays: minimax by SLSQP with analytic gradients, from fresh starts on every core until one reaches the target.

  scipy_slsqp.py SPEC.toml DESIGN.csv SEED TARGET_MARGIN_DB
"""
import multiprocessing
import sys
from functools import partial

import numpy as np
from scipy.optimize import minimize

from problem import NEPER_DB, Array, Problem

MOST_STARTS = 20_000


def field(problem: Problem, x: Array, m: int, u: Array | list[float], tilt: Array | int = 1) -> tuple[Array, Array]:
    """F(m, u) and its Jacobian."""
    c, derivatives = problem.coefficients(x, m)
    phase = 2j * np.pi * np.outer(u, problem.index)
    steering = np.exp(phase * problem.unpack(x)[-1]) * tilt
    return steering @ c, problem.gather([steering * d for d in derivatives], (steering * phase) @ c)


def ratios(problem: Problem, x: Array, grids: list[Array]) -> tuple[Array, Array]:
    """Each sample's level over its limit, and the Jacobian."""
    values, rows = [], []
    for cap, u in zip(problem.caps, grids):
        f, df = field(problem, x, cap.harmonic, u)
        r, dr = field(problem, x, cap.reference[0], [cap.reference[1]])
        scale = 1 / (abs(r) * np.exp(cap.limit_db / NEPER_DB) + 1e-30)
        values.append(abs(f) * scale)
        rows.append(
            scale * np.real(np.exp(-1j * np.angle(f))[:, None] * df) - values[-1][:, None] * np.real(dr / (r + 1e-30))
        )
    return np.concatenate(values), np.concatenate(rows)


def rising(problem: Problem, x: Array) -> tuple[Array, Array]:
    """At least 0 when the carrier has passed a minimum by the null-width limit."""
    f, df = field(problem, x, 0, [problem.first_null_u])
    g, dg = field(problem, x, 0, [problem.first_null_u], 1j * problem.index)
    scale = 1e3 / problem.elements**3
    return scale * np.real(f.conj() * g), scale * np.real(df.conj() * g[0] + f.conj()[0] * dg)


def descend(problem: Problem, x: Array, grids: list[Array], iterations: int) -> tuple[Array, float]:
    last: dict[bytes, tuple[Array, Array]] = {}

    def constraints(z: Array) -> tuple[Array, Array]:
        if z.tobytes() not in last:
            value, jacobian = ratios(problem, z[:-1], grids)
            c, dc = z[-1] - value, np.c_[-jacobian, np.ones(len(value))]
            if problem.first_null_u:
                r, dr = rising(problem, z[:-1])
                c, dc = np.r_[c, r], np.r_[dc, np.c_[dr, 0]]
            carrier, by_x = field(problem, z[:-1], 0, [0.0])  # All switches off is no solution.
            last.clear()
            last[z.tobytes()] = (
                np.r_[c, carrier.real / problem.elements - 0.1],
                np.r_[dc, np.c_[by_x.real / problem.elements, 0]],
            )
        return last[z.tobytes()]

    z = minimize(
        lambda z: z[-1],
        np.r_[x, ratios(problem, x, grids)[0].max()],
        jac=lambda z: np.r_[0 * x, 1],
        bounds=[*problem.bounds, (0, None)],
        method="SLSQP",
        options={"maxiter": iterations, "ftol": 1e-7},
        constraints={"type": "ineq", "fun": lambda z: constraints(z)[0], "jac": lambda z: constraints(z)[1]},
    ).x
    return z[:-1], -NEPER_DB * np.log(max(z[-1], 1e-9)) if constraints(z)[0].min() > -2e-3 else -np.inf


def attempt(problem: Problem, seed: int, target_db: float, start: int) -> Array | None:
    """One descent on a grid. While that promises the target, the true tops join the grid, until they meet it too."""
    grids, first, fine = ([problem.sample(cap, per_lobe) for cap in problem.caps] for per_lobe in (2, 5, 100))
    x, promised_db = descend(problem, problem.start(np.random.default_rng([seed, start])), first, 200)
    for _ in range(8):
        if promised_db < target_db:
            return None
        peak, worst = abs(field(problem, x, 0, [0.0])[0][0]), 0.0
        for i, (cap, u) in enumerate(zip(problem.caps, fine)):
            steering = np.exp(2j * np.pi * problem.unpack(x)[-1] * np.outer(u, problem.index))
            level = np.r_[0, abs(steering @ problem.coefficients(x, cap.harmonic)[0]), 0]
            tops = (level[1:-1] >= level[:-2]) & (level[1:-1] >= level[2:]) & (level[1:-1] > 0.8 * level.max())
            grids[i] = np.union1d(grids[i], u[tops])
            worst = max(worst, level.max() / peak / np.exp(cap.limit_db / NEPER_DB))
        if -NEPER_DB * np.log(worst) >= target_db:
            return x
        x, promised_db = descend(problem, x, grids, 80)
    return None


if __name__ == "__main__":
    subject = Problem(sys.argv[1])
    with multiprocessing.Pool() as pool:
        attempts = pool.imap_unordered(
            partial(attempt, subject, int(sys.argv[3]), float(sys.argv[4])), range(MOST_STARTS)
        )
        subject.write(next(x for x in attempts if x is not None), sys.argv[2])
