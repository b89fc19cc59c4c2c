"""A smooth stand-in for the worst margin: the logarithm of the p-norm of every level over its limit."""
from dataclasses import dataclass

import numpy as np

from problem import NEPER_DB, Array
from sampled_limits import LEAST_POWER, Aim, SampledLimits

HIGHEST_WATCHED_HARMONIC = 10
LEAST_EXPONENT = -60  # Smaller weights add nothing, and would slow the arithmetic as they underflow.


@dataclass(frozen=True)
class Evaluation:
    """`margin_db` is the worst margin of any sample, and `promise_db` their mean by their weights in the norm.

    At a minimum of the norm no step improves that mean, so a higher p can hardly lift the margin above it.
    """

    x: Array
    cost: float
    gradient: Array
    margin_db: float
    promise_db: float


class PNorm:
    def __init__(self, limits: SampledLimits, p: float) -> None:
        self.limits, self.p = limits, p
        self.caps = limits.caps + [cap for cap in limits.sidebands if abs(cap.harmonic) <= HIGHEST_WATCHED_HARMONIC]
        harmonics = sorted({cap.harmonic for cap in self.caps} | {aim.harmonic for aim in limits.least_gains_db})
        self.harmonics = np.array(harmonics)
        self.rows = {harmonic: row for row, harmonic in enumerate(harmonics)}

    def place(self, aim: Aim) -> tuple[int, int]:
        return self.rows[aim.harmonic], aim.sample

    def excesses(self, levels: Array, fed_level: float) -> list[Array]:
        """How far the samples of each cap, and then each beam's gain, are past their limits. All is in nepers."""
        of_caps = [
            levels[self.rows[cap.harmonic]][cap.samples] - (levels[self.place(cap.reference)] + cap.limit_db / NEPER_DB)
            for cap in self.caps
        ]
        of_gains = [
            np.array([fed_level + least_db / NEPER_DB - levels[self.place(aim)]])
            for aim, least_db in self.limits.least_gains_db.items()
        ]
        return of_caps + of_gains

    def slopes(self, weights: list[Array], shape: tuple[int, ...]) -> tuple[Array, float]:
        """Of the weighted sum of the excesses: by each level, and by the fed level."""
        by_level, by_fed_level = np.zeros(shape), 0.0
        for cap, weight in zip(self.caps, weights):
            by_level[self.rows[cap.harmonic]][cap.samples] += weight
            by_level[self.place(cap.reference)] -= weight.sum()
        for aim, weight in zip(self.limits.least_gains_db, weights[len(self.caps) :]):
            by_level[self.place(aim)] -= weight[0]
            by_fed_level += weight[0]
        return by_level, by_fed_level

    def __call__(self, x: Array) -> Evaluation:
        array, directions = self.limits.array, self.limits.directions
        design = array.design(x)
        excitations = array.excite(design, self.harmonics)
        fields = directions.fields(excitations.values)
        powers = fields.real**2 + fields.imag**2 + LEAST_POWER
        fed_power = float(design.amplitudes @ design.amplitudes)

        excesses = self.excesses(np.log(powers) / 2, np.log(fed_power) / 2)
        worst = max(excess.max() for excess in excesses)
        weights = [np.exp(np.maximum(self.p * (excess - worst), LEAST_EXPONENT)) for excess in excesses]
        total = sum(weight.sum() for weight in weights)
        mean = sum(weight @ excess for weight, excess in zip(weights, excesses)) / total

        by_level, by_fed_level = self.slopes(weights, fields.shape)
        adjoints = directions.adjoints(by_level / powers * fields.conj())
        gradient = array.gradient(design, excitations, adjoints, by_fed_level * design.amplitudes / fed_power) / total

        # Scaled by the number of elements, a variable's slope does not shrink as the array grows.
        cost = array.elements * (worst + np.log(total) / self.p)
        return Evaluation(x, cost, array.elements * gradient, -NEPER_DB * worst, -NEPER_DB * mean)
