"""Nurikabe: islands of the given sizes lie apart, in one sea that has no 2 by 2 pool."""

import sys
from pathlib import Path

import la_pregunta as lp

_, *grid = map(str.split, Path(sys.argv[1]).read_text().strip().splitlines())
sea = lp.variable_array("sea", len(grid), len(grid[0]))
sizes = {(i, j): int(x) for i, row in enumerate(grid) for j, x in enumerate(row) if x != "-"}
owners = {(i, j): [x] for i, row in enumerate(sea) for j, x in enumerate(row)}
near = {(i, j): {(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)} & owners.keys() for i, j in owners}
rules = [lp.connected(sea), ~(sea[1:, 1:] & sea[1:, :-1] & sea[:-1, 1:] & sea[:-1, :-1]).any()]
for clue, size in sizes.items():
    steps = {clue: 1}  # to each cell that the island can reach without touching another clue
    for a in (reach := [clue]):
        for b in near[a] - steps.keys() if steps[a] < size else ():
            if (near[b] | {b}) & sizes.keys() <= {clue}:
                steps[b] = steps[a] + 1
                reach.append(b)
    land, place = {a: lp.variable(f"{clue}{a}") for a in reach}, {a: k for k, a in enumerate(reach)}
    edges = [(place[a], place[b]) for a in land for b in near[a] if b in land and a < b]
    rules += [land[clue], lp.exactly(size, land.values()), lp.connected(land.values(), edges)]
    for a in land:
        owners[a].append(land[a])
        rules += [land[a].implies(sea[b] | land[b] if b in land else sea[b]) for b in near[a]]
answer = lp.satisfy(rules + [lp.exactly(1, own) for own in owners.values()], unique=True, jobs=1)
print(*(" ".join("-x"[int(x)] for x in row) for row in answer[sea]), sep="\n")
print("unique:", answer.unique)
