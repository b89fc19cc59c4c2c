"""CVXOPT on a cone program from a JSON file. Prints the cost, the iterations and the solver's seconds as JSON.

  cvxopt_cones.py PROGRAM.json
"""
import json
import sys
import time

from cvxopt import matrix, solvers

with open(sys.argv[1]) as file:
    program = json.load(file)
cost, columns, offset = (matrix(program[key], tc="d") for key in ("cost", "columns", "offset"))
linear, tolerance = program["linear_rows"], program["tolerance"]
began = time.perf_counter()
solution = solvers.conelp(
    cost,
    columns,
    offset,
    {"l": linear, "q": [3] * ((len(offset) - linear) // 3), "s": []},
    kktsolver="chol",
    options={"show_progress": False, "abstol": tolerance, "reltol": tolerance, "feastol": tolerance},
)
seconds = time.perf_counter() - began
if solution["status"] != "optimal":
    sys.exit(f"CVXOPT ended as {solution['status']}")
print(json.dumps({"cost": solution["primal objective"], "iterations": solution["iterations"], "seconds": seconds}))
