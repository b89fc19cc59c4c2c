"""Prints a MAT file's variables as SciPy loads them: text as it is, and a matrix as rows of [real, imaginary]."""
import json
import sys

import numpy as np
from scipy.io import loadmat

with open(sys.argv[1]) as file:
    variables = loadmat(json.load(file))
print(
    json.dumps(
        {
            name: "".join(value) if value.dtype.kind == "U" else np.stack([value.real, value.imag], axis=-1).tolist()
            for name, value in variables.items()
            if not name.startswith("__")
        }
    )
)
