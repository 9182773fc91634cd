"""genres.py GENRE FILE: solves a published puzzle with CP-SAT on one core, by its natural model.

It prints the grid as the solution is published, and whether a second search found no other.
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise, product, takewhile
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Cell = tuple[int, int]
Value = Callable[[Any], int]
# The variables that make up a solution, and what a cell shows, given their values.
Answer = tuple[list[Any], Callable[[Value, Cell], str]]

model = cp_model.CpModel()
lines = [line.split() for line in Path(sys.argv[2]).read_text("utf-8").splitlines()]
height, width = map(int, lines[0])
height = min(height, len(lines) - 1)  # some published files claim more rows than they have
cells = list(product(range(height), range(width)))
rows = [[(i, j) for j in range(width)] for i in range(height)]
columns = [[(i, j) for i in range(height)] for j in range(width)]


def grid(first_line: int = 1) -> dict[Cell, str]:
    return {(i, j): lines[first_line + i][j] for i, j in cells}


def booleans(keys: Any) -> dict[Any, Any]:
    return {key: model.new_bool_var("") for key in keys}


def around(cell: Cell, among: Any) -> list[Cell]:
    i, j = cell
    return [c for c in ((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)) if c in among]


def shading(shaded: dict[Cell, Any], mark: str = "x") -> Answer:
    return [*shaded.values()], lambda value, cell: mark if value(shaded.get(cell, 0)) else "-"


def connect(chosen: dict[Cell, Any], root: Cell | None = None, depth: int | None = None) -> None:
    """Each chosen cell but one has a chosen neighbour of a lower rank."""
    rank = {cell: model.new_int_var(0, depth or len(chosen), "") for cell in chosen}
    is_root = booleans([root] if root else chosen)
    model.add_at_most_one(is_root.values())
    for cell, is_chosen in chosen.items():
        parents = booleans(around(cell, chosen))
        for other, is_parent in parents.items():
            model.add_implication(is_parent, chosen[other])
            model.add(rank[other] < rank[cell]).only_enforce_if(is_parent)
        model.add_bool_or(~is_chosen, is_root.get(cell, False), *parents.values())


def one_loop(point_rows: int, point_columns: int) -> tuple[dict[Cell, Any], dict[Cell, Any]]:
    across = booleans(product(range(point_rows), range(point_columns - 1)))
    down = booleans(product(range(point_rows - 1), range(point_columns)))
    arcs = [(k, k, model.new_bool_var("")) for k in range(point_rows * point_columns)]
    for edges, step in ((across, 1), (down, point_columns)):
        for (i, j), edge in edges.items():
            start, forth, back = i * point_columns + j, *booleans("fb").values()
            arcs += [(start, start + step, forth), (start + step, start, back)]
            model.add(forth + back == edge)
    model.add_circuit(arcs)
    return across, down


def scatter(shaded: dict[Cell, Any]) -> None:
    """No two shaded cells touch, and the others hang together."""
    for line in (*rows, *columns):
        for first, second in pairwise(line):
            model.add_bool_or(~shaded[first], ~shaded[second])
    connect({cell: ~variable for cell, variable in shaded.items()})


def akari() -> Answer:
    clues = grid()
    lamp = booleans(cell for cell in cells if clues[cell] == "-")
    seen = defaultdict(list)
    for line in (*rows, *columns):
        for stretch in ([*own] for is_open, own in groupby(line, lamp.__contains__) if is_open):
            model.add_at_most_one(lamp[cell] for cell in stretch)
            for cell in stretch:
                seen[cell] += [lamp[other] for other in stretch]
    for cell, clue in clues.items():
        if clue == "-":
            model.add_bool_or(seen[cell])
        elif clue.isdigit():
            model.add(sum(lamp[other] for other in around(cell, lamp)) == int(clue))
    return shading(lamp, "o")


def heyawake() -> Answer:
    clues, room, shaded = grid(), grid(1 + height), booleans(cells)
    members = defaultdict(list)
    for cell in cells:
        members[room[cell]].append(shaded[cell])
    for cell in cells:
        if clues[cell].isdigit():
            model.add(sum(members[room[cell]]) == int(clues[cell]))
    for line in (*rows, *columns):
        walls = [k for k in range(1, len(line)) if room[line[k - 1]] != room[line[k]]]
        for first, second in pairwise(walls):
            model.add_bool_or(shaded[cell] for cell in line[first - 1 : second + 1])
    scatter(shaded)
    return shading(shaded)


def hitori() -> Answer:
    clues, shaded = grid(), booleans(cells)
    for line in (*rows, *columns):
        for _, same in groupby(sorted(line, key=clues.get), clues.get):
            model.add_at_most_one(~shaded[cell] for cell in same)
    scatter(shaded)
    return shading(shaded)


def kakuro() -> Answer:
    clues = grid()
    digit = {cell: model.new_int_var(1, 9, "") for cell in cells if clues[cell] == "0"}
    for i, j in cells:
        if "," in clues[i, j]:
            onward = (columns[j][i + 1 :], rows[i][j + 1 :])
            for total, line in zip(clues[i, j].split(","), onward, strict=True):
                if total:
                    entry = [digit[cell] for cell in takewhile(digit.__contains__, line)]
                    model.add_all_different(entry)
                    model.add(sum(entry) == int(total))
    return [*digit.values()], lambda value, cell: str(value(digit.get(cell, 0)) or "-")


def masyu() -> Answer:
    across, down = one_loop(height, width)
    never = model.new_constant(0)

    def edge(cell: Cell, side: str, steps: int = 0) -> Any:
        i, j = cell
        places = {"n": (i - 1 - steps, j), "s": (i + steps, j)}
        places |= {"w": (i, j - 1 - steps), "e": (i, j + steps)}
        return (down if side in "ns" else across).get(places[side], never)

    for cell, clue in grid().items():
        for one, other in ("ns", "we"):
            if clue == "b":
                model.add_exactly_one(edge(cell, one), edge(cell, other))
                for side in (one, other):
                    model.add_implication(edge(cell, side), edge(cell, side, 1))
            elif clue == "w":
                model.add(edge(cell, one) == edge(cell, other))
                model.add_bool_or(~edge(cell, one), ~edge(cell, one, 1), ~edge(cell, other, 1))
        if clue == "w":
            model.add_exactly_one(edge(cell, "n"), edge(cell, "w"))

    def shown(value: Value, cell: Cell) -> str:
        return "".join(side for side in "nsew" if value(edge(cell, side))) or "-"

    return [*across.values(), *down.values()], shown


def nonogram() -> Answer:
    shaded = booleans(cells)
    for line, clue in zip((*columns, *rows), lines[1:], strict=True):
        pattern = [0, *(x for run in map(int, clue) if run for x in [1] * run + [0])]
        steps = [(k, x, k + 1) for k, x in enumerate(pattern[1:])]
        steps += [(k, 0, k) for k, x in enumerate(pattern) if not x]
        last = len(pattern) - 1
        model.add_automaton([shaded[cell] for cell in line], 0, [max(last - 1, 0), last], steps)
    return shading(shaded)


def nurikabe() -> Answer:
    sizes = {cell: int(clue) for cell, clue in grid().items() if clue.isdigit()}
    sea = booleans(cells)
    owners = {cell: [sea[cell]] for cell in cells}

    def within_reach(start: Cell) -> Iterator[Cell]:
        seen, front = {start}, {start}
        for _ in range(sizes[start]):
            yield from sorted(front)
            front = {c for cell in front for c in around(cell, sea)} - seen
            front = {c for c in front if c not in sizes and set(around(c, sizes)) <= {start}}
            seen |= front

    for start, size in sizes.items():
        island = booleans(within_reach(start))
        model.add(island[start] == 1)
        model.add(sum(island.values()) == size)
        connect(island, start, size)
        for cell, is_in in island.items():
            owners[cell].append(is_in)
            for other in around(cell, sea):
                model.add_bool_or(~is_in, sea[other], island.get(other, False))
    for own in owners.values():
        model.add_exactly_one(own)
    for i, j in product(range(height - 1), range(width - 1)):
        model.add_bool_or(~sea[cell] for cell in product((i, i + 1), (j, j + 1)))
    connect(sea)
    return shading(sea)


def slitherlink() -> Answer:
    across, down = one_loop(height + 1, width + 1)
    for (i, j), clue in grid().items():
        if clue.isdigit():
            model.add(across[i, j] + across[i + 1, j] + down[i, j] + down[i, j + 1] == int(clue))

    def shown(value: Value, cell: Cell) -> str:
        return "-x"[sum(value(down[cell[0], j]) for j in range(cell[1] + 1)) % 2]

    return [*across.values(), *down.values()], shown


def main() -> None:
    genres = (akari, heyawake, hitori, kakuro, masyu, nonogram, nurikabe, slitherlink)
    variables, shown = {genre.__name__: genre for genre in genres}[sys.argv[1]]()
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    if sys.argv[1] not in ("akari", "kakuro", "nonogram"):
        solver.parameters.linearization_level = 0  # its linear relaxation slows connectivity down
    if solver.solve(model) != cp_model.OPTIMAL:
        raise SystemExit("no solution")
    for row in rows:
        print(*(shown(solver.value, cell) for cell in row))
    differences = []
    for variable in variables:
        if variable.is_boolean:
            differences.append(~variable if solver.value(variable) else variable)
        else:
            differences.append(model.new_bool_var(""))
            model.add(variable != solver.value(variable)).only_enforce_if(differences[-1])
    model.add_bool_or(differences)
    print("unique:", solver.solve(model) == cp_model.INFEASIBLE)


main()
