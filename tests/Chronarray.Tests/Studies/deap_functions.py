"""Prints each test function at a point from a JSON file: DEAP's where it has one, or else by its definition."""
import json
import sys

import numpy as np
from deap import benchmarks

with open(sys.argv[1], encoding="utf-8") as point:
    x = np.array(json.load(point))
values = {name: getattr(benchmarks, name)(x)[0] for name in ("sphere", "rosenbrock", "rastrigin", "ackley", "griewank")}
values["schwefel-2.22"] = abs(x).sum() + abs(x).prod()
values["schwefel-1.2"] = (x.cumsum() ** 2).sum()
values["schwefel-2.21"] = abs(x).max()
values["step"] = (np.floor(x + 0.5) ** 2).sum()
values["noisy-quartic"] = (np.arange(1, len(x) + 1) * x**4).sum()
print(json.dumps(values))
