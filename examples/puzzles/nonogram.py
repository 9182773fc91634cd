"""Nonogram: each line's shaded cells form runs of the given lengths.

The file has the size, the columns' runs and the rows'. Run: python nonogram.py nonogram.grid
"""

import sys
from pathlib import Path

import la_pregunta as lp

lines = Path(sys.argv[1]).read_text().strip().splitlines()
(height, width), *clues = ([int(x) for x in line.split() if x != "0"] for line in lines)
rows = [[lp.variable(f"shaded[{i},{j}]") for j in range(width)] for i in range(height)]
columns = zip(*rows, strict=True)
rules = [lp.runs(line, clue) for line, clue in zip((*columns, *rows), clues, strict=True)]
answer = lp.satisfy(rules, unique=True, jobs=1)
for row in rows:
    print(*("x" if answer[cell] else "-" for cell in row))
print("unique:", answer.unique)
