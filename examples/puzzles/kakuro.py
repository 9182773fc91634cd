"""Kakuro: the digits after a clue differ and add up to it. The clue 4,7 asks for 4 downwards and
7 across, and 0 is an open cell. Run: python kakuro.py kakuro.grid
"""

import sys
from itertools import takewhile
from pathlib import Path

import la_pregunta as lp

_, *grid = map(str.split, Path(sys.argv[1]).read_text().strip().splitlines())
cells = {(i, j): cell for i, row in enumerate(grid) for j, cell in enumerate(row)}
digit = {(i, j): lp.integer(f"digit[{i},{j}]", 1, 9) for i, j in cells if cells[i, j] == "0"}
rules = []
for i, j in (place for place in cells if "," in cells[place]):
    down, across = [(i + k, j) for k in range(1, 10)], [(i, j + k) for k in range(1, 10)]
    for total, line in zip(cells[i, j].split(","), (down, across), strict=True):
        if total:
            entry = [digit[place] for place in takewhile(digit.__contains__, line)]
            rules += [lp.all_different(entry), sum(entry) == int(total)]
answer = lp.satisfy(rules, unique=True, jobs=1)
for i, row in enumerate(grid):
    print(*(answer[digit[i, j]] if (i, j) in digit else "-" for j in range(len(row))))
print("unique:", answer.unique)
