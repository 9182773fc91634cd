"""Akari: lamps light every open cell along rows and columns, and no lamp shines on another.

A number counts the lamps beside its wall; x is a plain wall. Run: python akari.py akari.grid
"""

import sys
from itertools import groupby
from pathlib import Path

import la_pregunta as lp

_, *grid = map(str.split, Path(sys.argv[1]).read_text().strip().splitlines())
rows = [[(i, j) for j in range(len(row))] for i, row in enumerate(grid)]
lamp = {(i, j): lp.variable(f"lamp[{i},{j}]") for row in rows for i, j in row if grid[i][j] == "-"}
rules, lights = [], {cell: [] for cell in lamp}
for line in (*rows, *zip(*rows, strict=True)):
    for stretch in ([*cells] for is_open, cells in groupby(line, lamp.__contains__) if is_open):
        rules.append(lp.at_most(1, [lamp[cell] for cell in stretch]))
        is_lit = lp.any_of(lamp[cell] for cell in stretch)
        for cell in stretch:
            lights[cell].append(is_lit)
rules += [across | down for across, down in lights.values()]
for i, j in ((i, j) for row in rows for i, j in row if grid[i][j].isdigit()):
    beside = [(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)]
    rules.append(lp.exactly(int(grid[i][j]), [lamp[cell] for cell in beside if cell in lamp]))
answer = lp.satisfy(rules, unique=True, jobs=1)
for row in rows:
    print(*("o" if (i, j) in lamp and answer[lamp[i, j]] else grid[i][j] for i, j in row))
print("unique:", answer.unique)
