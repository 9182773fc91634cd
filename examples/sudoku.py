"""Sudoku, with an array of whole numbers."""

import numpy as np

import la_pregunta as lp

PUZZLE = "800000000003600000070090200050007000000045700000100030001000068008500010090000400"
clues = np.array([*map(int, PUZZLE)]).reshape(9, 9)
cells = lp.integer_array("cell", 9, 9, low=1, high=9)
boxes = [cells[i : i + 3, j : j + 3] for i in (0, 3, 6) for j in (0, 3, 6)]
rules = [lp.all_different(group) for group in (*cells, *cells.T, *boxes)]
answer = lp.satisfy([*rules, (cells == clues)[clues > 0]], unique=True)
print(answer[cells])
print("unique:", answer.unique)
