"""Solves the cone program in a JSON file with CVXOPT, and prints its status and cost as JSON."""
import json
import sys

from cvxopt import matrix, solvers

with open(sys.argv[1]) as file:
    program = json.load(file)
linear = program["linear_rows"]
cones = (len(program["offset"]) - linear) // 3
solution = solvers.conelp(
    matrix(program["cost"], tc="d"),
    matrix(program["columns"], tc="d"),
    matrix(program["offset"], tc="d"),
    {"l": linear, "q": [3] * cones, "s": []},
    options={"show_progress": False},
)
json.dump({"status": solution["status"], "cost": solution["primal objective"]}, sys.stdout)
