"""Prints the stop band of the equiripple filter with a given pass-band ripple, in dB from its highest pass-band level.

The question is [taps, pass edge, stop edge, ripple in dB], with the edges in cycles a sample.
"""

import json
import sys

import numpy as np
from scipy.optimize import brentq
from scipy.signal import freqz, remez

with open(sys.argv[1], encoding="utf-8") as question:
    taps, pass_edge, stop_edge, ripple_db = json.load(question)


def levels_db(log_weight: float) -> tuple[float, float]:
    weights = remez(taps, [0, pass_edge, stop_edge, 0.5], [1, 0], weight=[1, np.exp(log_weight)], grid_density=64)
    passed, stopped = (
        np.abs(freqz(weights, worN=2 * np.pi * np.linspace(*band, 5001))[1])
        for band in ((0, pass_edge), (stop_edge, 0.5))
    )
    return 20 * np.log10(passed.max() / passed.min()), 20 * np.log10(stopped.max() / passed.max())


print(levels_db(brentq(lambda log_weight: levels_db(log_weight)[0] - ripple_db, -3, 6))[1])
