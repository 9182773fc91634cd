"""Makes a sudoku that has one solution and no spare clue."""

import random

import numpy as np

import la_pregunta as lp

cells = lp.integer_array("cell", 9, 9, low=1, high=9)
boxes = [cells[i : i + 3, j : j + 3] for i in (0, 3, 6) for j in (0, 3, 6)]
solver = lp.Solver([lp.all_different(group) for group in (*cells, *cells.T, *boxes)])

# The boxes on the diagonal share no line, so they can be filled at random.
start = [box.ravel() == random.sample(range(1, 10), 9) for box in boxes[::4]]
solution = solver.solve(np.concatenate(start))[cells]

clues = {place: cells[place] == solution[place] for place in np.ndindex(9, 9)}
for place in random.sample(list(clues), 81):
    clue = clues.pop(place)
    if solver.solve([*clues.values(), ~clue]):  # without it there is a second solution
        clues[place] = clue

for row in range(9):
    print(*(solution[row, column] if (row, column) in clues else "." for column in range(9)))
