"""Heyawake: a number counts its room's shaded cells. These do not touch, and the others hang
together but never run straight through three rooms. Run: python heyawake.py heyawake.grid
"""

import sys
from itertools import pairwise

import numpy as np

import la_pregunta as lp

clues, rooms = np.split(np.loadtxt(sys.argv[1], str, skiprows=1), 2)
shaded = lp.variable_array("shaded", *clues.shape)
rules = [lp.connected(~shaded)]
for clue, room in zip(clues[clues != "-"], rooms[clues != "-"], strict=True):
    rules.append(lp.exactly(int(clue), shaded[rooms == room]))
for line, own_rooms in zip((*shaded, *shaded.T), (*rooms, *rooms.T), strict=True):
    rules += [~(first & second) for first, second in pairwise(line)]
    walls = np.flatnonzero(own_rooms[1:] != own_rooms[:-1])
    rules += [lp.any_of(line[first : second + 2]) for first, second in pairwise(walls)]
answer = lp.satisfy(rules, unique=True, jobs=1)
for row in np.where(answer[shaded], "x", "-"):
    print(*row)
print("unique:", answer.unique)
