"""Prints DEAP's hypervolume of each set of points in a JSON file, against a reference of 1.1."""
import json
import sys

import numpy
from deap.tools._hypervolume import hv

with open(sys.argv[1]) as file:
    sets = json.load(file)
print(json.dumps([hv.hypervolume(numpy.array(points, float), numpy.full(len(points[0]), 1.1)) for points in sets]))
