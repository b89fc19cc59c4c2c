"""Reads pairs of samples as JSON from a file, and prints what SciPy and NumPy make of each."""
import json
import sys

import numpy as np
from scipy.stats import mannwhitneyu

answers = []
with open(sys.argv[1], encoding="utf-8") as pairs:
    for first, second in json.load(pairs):
        test = mannwhitneyu(first, second, alternative="two-sided")
        higher_share = test.statistic / (len(first) * len(second))
        answers.append(
            [
                test.pvalue,
                1 - higher_share,
                np.mean(first),
                np.std(first, ddof=1),
                *np.quantile(first, [0, 0.25, 0.5, 0.75, 1]),
            ]
        )
print(json.dumps(answers))
