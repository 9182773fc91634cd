"""Puzzles in the standard notation. peers/puzzles.py has the same for CP-SAT and z3."""

from random import Random

from benchmarks.inputs import ROOT
from benchmarks.peers.puzzles import sudoku_clues


def example(rng: Random, name: str) -> str:
    return (ROOT / "examples" / f"{name}.txt").read_text("utf-8")


def sudoku(rng: Random, box: int) -> str:
    size = box * box
    clues = [f"s[{i + 1},{j + 1}] = {value}" for (i, j), value in sudoku_clues(box).items()]
    return f"""n = {size}; b = {box}
s[1..n, 1..n] in 1..n
for i in 1..n: alldifferent(s[i, 1..n]) & alldifferent(s[1..n, i])
for i, j in 0..b-1: alldifferent(s[b*i+1..b*i+b, b*j+1..b*j+b])
""" + "\n".join(clues)


def queens(rng: Random, size: int) -> str:
    return example(rng, "queens").replace("n = 8", f"n = {size}")


def magic_square(rng: Random, size: int) -> str:
    return f"""n = {size}; total = n * (n * n + 1) div 2
m[1..n, 1..n] in 1..n*n
alldifferent(m)
for i in 1..n: sum(m[i, 1..n]) = total & sum(m[1..n, i]) = total
sum(m[i, i] for i in 1..n) = total
sum(m[i, n + 1 - i] for i in 1..n) = total
"""


def golomb(rng: Random, marks: int) -> str:
    return f"""n = {marks}
mark[1..n] in 0..n*n
mark[1] = 0
for i in 1..n-1: mark[i] < mark[i + 1]
alldifferent(mark[j] - mark[i] for i in 1..n, j in i+1..n)
mark[2] - mark[1] < mark[n] - mark[n - 1]
minimize: mark[n]
"""


def clue_grid(rng: Random, marks: str, side: int) -> str:
    """Random clues, away from the border."""
    inner = range(2, side - 2)
    rows = [
        [rng.choice(marks) if i in inner and j in inner else "." for j in range(side)]
        for i in range(side)
    ]
    return "".join(" ".join(row) + "\n" for row in rows)


def pairs(rng: Random, count: int) -> str:
    return f"for i in 1..1000, j in 1..{count // 1000}: a[i] | ~b[j]"


def different_values(rng: Random, count: int) -> str:
    columns = count // 1000
    return f"x[1..1000], y[1..{columns}] in 1..3\nfor i in 1..1000, j in 1..{columns}: x[i] != y[j]"


def bounded_sums(rng: Random, count: int) -> str:
    size = count // 10
    return f"x[1..{size + 10}] in 0..3\nfor i in 1..{size}, k in 1..10: x[i] + x[i + k] <= 4"
