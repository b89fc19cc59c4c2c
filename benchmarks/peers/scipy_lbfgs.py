"""Large arrays with masks and a fixed spacing: L-BFGS-B on a p-norm of the levels, with p rising, and FFT gradients.

  scipy_lbfgs.py SPEC.toml DESIGN.csv SEED ITERATIONS_A_STAGE
"""
import sys

import numpy as np
from scipy import fft
from scipy.optimize import minimize

from problem import Array, Problem

NORMS_AND_OVERSAMPLING = ((4, 3), (8, 4), (16, 4), (32, 6), (64, 8), (128, 12), (256, 16))


class Smoothed:
    def __init__(self, problem: Problem, oversampling: int) -> None:
        self.problem, spacing = problem, problem.lower[-1]
        self.size = fft.next_fast_len(oversampling * problem.elements)
        u, positions = fft.fftfreq(self.size, spacing), spacing * np.arange(problem.elements)
        self.masks = [
            np.flatnonzero(sum((u >= low) & (u <= high) for low, high in cap.sectors)) for cap in problem.caps
        ]
        self.points = [
            np.exp(2j * np.pi * np.outer([cap.reference[1], *np.ravel(cap.sectors)], positions)) for cap in problem.caps
        ]
        self.harmonics = np.arange(max(cap.harmonic for cap in problem.caps) + 1)[:, None]

    def __call__(self, x: Array, p: int) -> tuple[float, Array]:
        problem = self.problem
        c, derivatives = problem.coefficients(x, self.harmonics)
        patterns = fft.ifft(c, self.size, norm="forward", workers=-1)
        terms = []
        for cap, mask, points in zip(problem.caps, self.masks, self.points):
            f, reference = (
                np.r_[patterns[cap.harmonic, mask], points[1:] @ c[cap.harmonic]],
                points[0] @ c[cap.reference[0]],
            )
            power = f.real**2 + f.imag**2 + 1e-30
            terms.append((f, reference, power, power / (abs(reference) ** 2 * 10 ** (cap.limit_db / 10))))
        worst = max(term[3].max() for term in terms)
        total, on_grid, adjoint = 0, np.zeros_like(patterns), np.zeros_like(c)
        for cap, mask, points, (f, reference, power, ratio) in zip(problem.caps, self.masks, self.points, terms):
            weight = np.maximum(ratio / worst, np.exp(-60 / p)) ** (p / 2)
            pull = weight / power * f.conj()
            total += weight.sum()
            on_grid[cap.harmonic, mask] += pull[: len(mask)]
            adjoint[cap.harmonic] += pull[len(mask) :] @ points[1:]
            adjoint[cap.reference[0]] -= weight.sum() / reference * points[0]
        adjoint += fft.ifft(on_grid, norm="forward", workers=-1)[:, : problem.elements]
        gradient = problem.gather([np.real(adjoint * d).sum(0) for d in derivatives], 0.0) / total
        return problem.elements * (np.log(worst) / 2 + np.log(total) / p), problem.elements * gradient


def solve(problem: Problem, iterations: int, rng: np.random.Generator) -> Array:
    x, options = problem.start(rng), {"maxiter": iterations, "ftol": 1e-12}
    for p, oversampling in NORMS_AND_OVERSAMPLING:
        x = minimize(
            Smoothed(problem, oversampling),
            x,
            args=(p,),
            jac=True,
            method="L-BFGS-B",
            bounds=problem.bounds,
            options=options,
        ).x
    return x


if __name__ == "__main__":
    subject = Problem(sys.argv[1])
    subject.write(solve(subject, int(sys.argv[4]), np.random.default_rng(int(sys.argv[3]))), sys.argv[2])
