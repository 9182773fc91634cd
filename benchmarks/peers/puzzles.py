"""puzzles.py LIBRARY PUZZLE: solves its natural model on one core, and prints the result."""

import itertools
import random
import sys
from pathlib import Path
from typing import Any

EMPTY_SHARE = 0.58  # of a generated sudoku's cells, at which the large ones are hardest


def sudoku_clues(box: int) -> dict[tuple[int, int], int]:
    """The example's for 9 by 9; otherwise some cells of a shuffled full grid."""
    size = box * box
    if box == 3:
        text = (Path(__file__).parents[2] / "examples" / "sudoku.txt").read_text("utf-8")
        clues = [c.strip() for line in text.splitlines() if "] = " in line for c in line.split(";")]
        return {(int(c[2]) - 1, int(c[4]) - 1): int(c[-1]) for c in clues}
    rng = random.Random(box)

    def shuffled() -> list[int]:
        bands = rng.sample(range(box), box)
        return [band * box + k for band in bands for k in rng.sample(range(box), box)]

    rows, columns, digits = shuffled(), shuffled(), rng.sample(range(1, size + 1), size)
    return {
        (i, j): digits[(box * (row % box) + row // box + column) % size]
        for (i, row), (j, column) in itertools.product(enumerate(rows), enumerate(columns))
        if rng.random() > EMPTY_SHARE
    }


class CpSat:
    def __init__(self) -> None:
        from ortools.sat.python import cp_model

        self.library, self.model, self.solver = cp_model, cp_model.CpModel(), cp_model.CpSolver()
        self.solver.parameters.num_workers = 1
        self.add, self.all_different = self.model.add, self.model.add_all_different
        self.variables: list[Any] = []

    def integers(self, count: int, low: int, high: int) -> list[Any]:
        self.variables += [self.model.new_int_var(low, high, "") for _ in range(count)]
        return self.variables[-count:]

    def next_to(self, first: Any, second: Any) -> None:
        self.model.add_abs_equality(1, first - second)

    def count(self, most: int | None) -> int:
        found = 0

        class Counter(self.library.CpSolverSolutionCallback):
            def on_solution_callback(self) -> None:
                nonlocal found
                found += 1
                if found == most:
                    self.stop_search()

        self.solver.parameters.enumerate_all_solutions = most != 1
        self.solver.solve(self.model, Counter())
        return found

    def least(self, term: Any) -> int:
        self.model.minimize(term)
        self.solver.solve(self.model)
        return int(self.solver.objective_value)


class Z3:
    def __init__(self) -> None:
        import z3

        self.z3, self.solver = z3, z3.Solver()
        self.add = self.solver.add
        self.variables: list[Any] = []

    def integers(self, count: int, low: int, high: int) -> list[Any]:
        made = [self.z3.Int(f"v{len(self.variables) + k}") for k in range(count)]
        self.add([self.z3.And(low <= x, x <= high) for x in made])
        self.variables += made
        return made

    def all_different(self, terms: list[Any]) -> None:
        self.add(self.z3.Distinct(terms))

    def next_to(self, first: Any, second: Any) -> None:
        self.add(self.z3.Or(first - second == 1, second - first == 1))

    def count(self, most: int | None) -> int:
        found = 0
        while found != most and self.solver.check() == self.z3.sat:
            found += 1
            model = self.solver.model()
            self.add(self.z3.Or([x != model[x] for x in self.variables]))
        return found

    def least(self, term: Any) -> int:
        optimizer = self.z3.Optimize()
        optimizer.add(self.solver.assertions())
        optimizer.minimize(term)
        optimizer.check()
        return int(optimizer.model()[term].as_long())


def sudoku(peer: Any, box: int, most: int) -> int:
    size = box * box
    cells = [peer.integers(size, 1, size) for _ in range(size)]
    for k in range(size):
        peer.all_different(cells[k])
        peer.all_different([row[k] for row in cells])
        top, left = k // box * box, k % box * box
        peer.all_different([x for row in cells[top : top + box] for x in row[left : left + box]])
    for (i, j), value in sudoku_clues(box).items():
        peer.add(cells[i][j] == value)
    return int(peer.count(most))


def zebra(peer: Any) -> int:
    people, colours, pets, drinks, smokes = groups = [peer.integers(5, 1, 5) for _ in range(5)]
    for group in groups:
        peer.all_different(group)
    english, spaniard, ukrainian, norwegian, japanese = people
    (red, green, ivory, yellow, blue), (dog, snails, fox, horse, _) = colours, pets
    (coffee, tea, milk, juice, _), (gold, kools, chesterfield, lucky, parliament) = drinks, smokes
    same = [(english, red), (spaniard, dog), (coffee, green), (ukrainian, tea), (green, ivory + 1)]
    same += [(gold, snails), (kools, yellow), (lucky, juice), (japanese, parliament)]
    for first, second in [*same, (milk, 3), (norwegian, 1)]:
        peer.add(first == second)
    for first, second in ((chesterfield, fox), (kools, horse), (norwegian, blue)):
        peer.next_to(first, second)
    return int(peer.count(1))


def money(peer: Any) -> int:
    letters = dict(zip("SENDMORY", peer.integers(8, 0, 9), strict=True))
    peer.all_different(list(letters.values()))
    send, more, total = (
        sum(letters[letter] * 10**place for place, letter in enumerate(reversed(word)))
        for word in ("SEND", "MORE", "MONEY")
    )
    for rule in (letters["S"] > 0, letters["M"] > 0, send + more == total):
        peer.add(rule)
    return int(peer.count(1))


def queens(peer: Any, size: int, most: int | None) -> int:
    columns = peer.integers(size, 1, size)
    for slope in (0, 1, -1):
        peer.all_different([column + slope * row for row, column in enumerate(columns)])
    return int(peer.count(most))


def magic_square(peer: Any, size: int) -> int:
    cells = [peer.integers(size, 1, size * size) for _ in range(size)]
    peer.all_different([cell for row in cells for cell in row])
    diagonals = [[cells[k][k] for k in range(size)], [cells[k][-1 - k] for k in range(size)]]
    for line in (*cells, *zip(*cells, strict=True), *diagonals):
        peer.add(sum(line) == size * (size * size + 1) // 2)
    return int(peer.count(1))


def golomb(peer: Any, size: int) -> int:
    marks = peer.integers(size, 0, size * size)
    peer.add(marks[0] == 0)
    for first, second in itertools.pairwise(marks):
        peer.add(first < second)
    peer.all_different([second - first for first, second in itertools.combinations(marks, 2)])
    peer.add(marks[1] - marks[0] < marks[-1] - marks[-2])
    return int(peer.least(marks[-1]))


PUZZLES = {
    "sudoku": lambda peer: sudoku(peer, 3, 2),
    "zebra": zebra,
    "money": money,
    "large-sudoku": lambda peer: sudoku(peer, 5, 1),
    "queens": lambda peer: queens(peer, 50, 1),
    "magic": lambda peer: magic_square(peer, 5),
    "golomb": lambda peer: golomb(peer, 8),
    "all-queens": lambda peer: queens(peer, 10, None),
}

if __name__ == "__main__":
    print(PUZZLES[sys.argv[2]]({"cp-sat": CpSat, "z3": Z3}[sys.argv[1]]()))
