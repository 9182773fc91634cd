"""Solves a sudoku, and shows that it has no second solution."""

import la_pregunta as lp

GIVEN = [
    "6..15....",
    "5....78..",
    "..7....94",
    "..9.2.7..",
    "2.....91.",
    "4.6......",
    "...592...",
    ".6...14.5",
    "85..43...",
]

cell = lp.variable_array("cell", 9, 9, 9)  # row, column, digit
groups = [cell[r, c, :] for r in range(9) for c in range(9)]
for d in range(9):
    groups += [cell[r, :, d] for r in range(9)] + [cell[:, c, d] for c in range(9)]
    groups += [cell[r : r + 3, c : c + 3, d] for r in (0, 3, 6) for c in (0, 3, 6)]
clues = [cell[r, c, int(x) - 1] for r in range(9) for c, x in enumerate(GIVEN[r]) if x != "."]

solutions = list(lp.models([*(lp.exactly(1, group) for group in groups), *clues], limit=2))
for r in range(9):
    print(
        *(d + 1 for c in range(9) for d in range(9) if solutions[0][f"cell[{r},{c},{d}]"]), sep=""
    )
print("unique" if len(solutions) == 1 else "not unique")
