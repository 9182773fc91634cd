"""colouring.py FILE: prints the fewest colours for a DIMACS graph, once CP-SAT has proved it."""

import sys
from pathlib import Path

from ortools.sat.python import cp_model

lines = [line.split() for line in Path(sys.argv[1]).read_text("utf-8").splitlines()]
edges = [(int(line[1]), int(line[2])) for line in lines if line[:1] == ["e"]]
size = max(map(max, edges))
model, solver = cp_model.CpModel(), cp_model.CpSolver()
colour = {vertex: model.new_int_var(1, size, "") for vertex in range(1, size + 1)}
for first, second in edges:
    if first != second:
        model.add(colour[first] != colour[second])
most = model.new_int_var(1, size, "")
model.add_max_equality(most, colour.values())
model.minimize(most)
solver.parameters.num_workers = 1
if solver.solve(model) == cp_model.OPTIMAL:
    print(solver.value(most))
