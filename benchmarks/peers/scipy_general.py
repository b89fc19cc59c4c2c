"""Waveforms, panels and rings: L-BFGS-B on a p-norm of the levels, with p rising, until a start reaches the target.

  scipy_general.py SPEC.toml DESIGN.csv SEED TARGET_MARGIN_DB

With OPENBLAS_NUM_THREADS=1 each core runs a search of its own. Otherwise one search leaves the cores to BLAS.
It reads only the keys that the specs in benchmarks/cases use.
"""
import multiprocessing
import os
import sys
import tomllib
from functools import cache, partial

import numpy as np
from scipy.optimize import minimize

from p_norm import Evaluation, PNorm
from problem import NEPER_DB, Array
from sampled_limits import SampledLimits
from switched_array import SwitchedArray, Table

# Each stage has its p, and its samples to a sidelobe.
NORMS = (6, 16, 48, 160, 600)
DISC_SAMPLES = (2.5, 3, 4, 6, 8)
CUT_SAMPLES = (5, 6, 10, 16, 32)
OPTIONS = {"maxiter": 200, "ftol": 1e-10, "maxcor": 20}
FRESH_STAGES, RESTART_STAGES = range(0, 3), range(1, 3)
FINE_STAGE, LAST_STAGE = 3, 4
MOST_LAST_STAGES = 4

MOST_STARTS = 2_000
FIRST_FRESH_STARTS = 9
RESTART_CHANCE = 0.5
ELITE = 3
REDRAWN_SHARE = 0.2
REFINED_SHARE = 1 / 3
SAME_DESIGN_DB = 0.001  # Designs whose costs are closer than this count as one.

# A design counts once it reaches the target on a much finer grid, with enough in hand for peaks between the samples.
DISC_PROOF_SAMPLES, CUT_PROOF_SAMPLES = 48, 96
IN_HAND_DB = 0.003


class TargetReached(Exception):
    """Ends the search from inside a descent."""

    def __init__(self, x: Array) -> None:
        super().__init__()
        self.x = x


class Search:
    def __init__(self, spec: Table, target_db: float) -> None:
        self.array, self.target_db = SwitchedArray(spec), target_db + IN_HAND_DB
        is_disc = self.array.view == "disc"
        self.stage_samples = DISC_SAMPLES if is_disc else CUT_SAMPLES
        self.proof_samples = DISC_PROOF_SAMPLES if is_disc else CUT_PROOF_SAMPLES
        self.limits = cache(partial(SampledLimits, self.array, spec))

    def shortfall_db(self, x: Array) -> float:
        """On the proof's grid, that of the first limit to miss the target. It is 0 if none does."""
        return next(self.limits(self.proof_samples).shortfalls_db(x, self.target_db), 0.0)

    def descend(self, x: Array, stage: int) -> Evaluation:
        """Any point on the way may end the search."""
        norm = PNorm(self.limits(self.stage_samples[stage]), NORMS[stage])
        needed_db = self.target_db

        def cost_and_gradient(x: Array) -> tuple[float, Array]:
            nonlocal needed_db
            evaluation = norm(x)
            if evaluation.margin_db >= needed_db:
                shortfall_db = self.shortfall_db(x)
                if shortfall_db == 0:
                    raise TargetReached(x)

                # The proof is dear, so the next one waits until half of the shortfall is made up.
                needed_db = evaluation.margin_db + shortfall_db / 2
            return evaluation.cost, evaluation.gradient

        found = minimize(cost_and_gradient, x, jac=True, method="L-BFGS-B", bounds=self.array.bounds, options=OPTIONS)
        return norm(found.x)

    def explore(self, parent: Array | None, rng: np.random.Generator) -> Evaluation:
        """A coarse descent from a fresh start, or from a good design with some elements drawn afresh."""
        x = self.array.start(rng) if parent is None else self.array.restart(parent, REDRAWN_SHARE, rng)
        for stage in FRESH_STAGES if parent is None else RESTART_STAGES:
            found = self.descend(x, stage)
            x = found.x
        return found

    def finish(self, found: Evaluation) -> None:
        """Repeats the last stage for as long as the design promises the target."""
        for _ in range(MOST_LAST_STAGES):
            if found.promise_db < self.target_db:
                return
            found = self.descend(found.x, LAST_STAGE)

            # The same grid again would miss the same peaks between its samples.
            if self.shortfall_db(found.x) > found.promise_db - found.margin_db:
                return

    def run(self, rng: np.random.Generator) -> Array | None:
        """A new design is refined at once if it ranks among the best. Restarts begin from the best refined ones."""
        coarse_costs: list[float] = []
        refined: list[Evaluation] = []
        same_cost = self.array.elements * SAME_DESIGN_DB / NEPER_DB
        try:
            for start in range(MOST_STARTS):
                is_restart = start >= FIRST_FRESH_STARTS and rng.random() < RESTART_CHANCE
                found = self.explore(refined[rng.integers(len(refined))].x if is_restart else None, rng)
                if any(abs(cost - found.cost) < same_cost for cost in coarse_costs):
                    continue
                rank = sum(cost < found.cost for cost in coarse_costs)
                coarse_costs.append(found.cost)
                if rank < max(1, REFINED_SHARE * len(coarse_costs)):
                    found = self.descend(found.x, FINE_STAGE)
                    refined = sorted([*refined, found], key=lambda evaluation: evaluation.cost)[:ELITE]
                    self.finish(found)
        except TargetReached as reached:
            return reached.x
        return None


def search(spec: Table, seed: int, target_db: float, process: int) -> Array | None:
    # Once it has freed a large block, glibc keeps NumPy's temporary arrays, and stops mapping their pages each time.
    np.empty(30_000_000, np.uint8)
    return Search(spec, target_db).run(np.random.default_rng([seed, process]))


if __name__ == "__main__":
    with open(sys.argv[1], "rb") as file:
        subject = tomllib.load(file)
    processes = multiprocessing.cpu_count() if os.environ.get("OPENBLAS_NUM_THREADS") == "1" else 1
    with multiprocessing.Pool(processes) as pool:
        searches = pool.imap_unordered(partial(search, subject, int(sys.argv[3]), float(sys.argv[4])), range(processes))
        SwitchedArray(subject).write(next(x for x in searches if x is not None), sys.argv[2])
