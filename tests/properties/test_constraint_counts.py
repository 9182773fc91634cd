"""Each global constraint has as many models as plain enumeration finds, and so has its negation.

A generator takes a Case, and returns a formula and its meaning. The meaning is written here, apart
from the constraint's own `holds`.
"""

import pickle
import random
import re
from itertools import combinations, compress, pairwise, permutations, product

import networkx
import pytest

import la_pregunta as lp
from la_pregunta.constraints.registry import CONSTRAINTS

CASES = 40
WORDS = ["red", "green", "light blue"]


class Case:
    """Makes operands as pairs of an expression and a function from an assignment to its value."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.ranges = {}

    def variable(self, values):
        name = f"v{len(self.ranges)}"
        self.ranges[name] = values
        is_truth = isinstance(values[0], bool)
        return lp.variable(name) if is_truth else lp.choice(name, values), lambda row: row[name]

    def truth(self):
        kind = self.random.randrange(12)
        if kind == 0:
            value = self.random.random() < 0.5
            return value, lambda row: value
        variable, value_in = self.variable((False, True))
        return (~variable, lambda row: not value_in(row)) if kind == 1 else (variable, value_in)

    def number(self):
        kind, low = self.random.randrange(8), self.random.randint(-1, 1)
        if kind == 0:
            return low, lambda row: low
        variable, value_in = self.variable(range(low, low + self.random.randint(1, 4)))
        if kind == 1:
            return 2 - variable, lambda row: 2 - value_in(row)
        if kind == 2:
            return 2 // variable, lambda row: 2 // value_in(row)
        return variable, value_in

    def wide(self):
        return self.variable(range(-1, 1024))

    def word(self):
        return self.variable(self.random.sample(WORDS, self.random.randint(1, 3)))

    def terms(self):
        """Returns some terms, the function for their values, and values that they may well take."""
        kind = self.random.randrange(10)
        make = self.word if kind < 2 else self.number
        count = 1 if kind == 2 else self.random.randint(1, 4)
        operands = [make() for _ in range(count)] + [self.wide() for _ in range(kind == 2)]
        return *apart(operands), WORDS if kind < 2 else range(-1, 4)


def apart(operands):
    return [x for x, _ in operands], lambda row: [value_in(row) for _, value_in in operands]


def alldifferent(case):
    terms, values_in, _ = case.terms()
    return lp.all_different(terms), lambda row: all(
        a != b for a, b in combinations(values_in(row), 2)
    )


def alldifferent_except(case):
    terms, values_in, likely = case.terms()
    spared = case.random.choice(likely)
    return lp.alldifferent_except(spared, terms), lambda row: all(
        a != b or a == spared for a, b in combinations(values_in(row), 2)
    )


def table(case):
    terms, values_in, likely = case.terms()
    count = case.random.randrange(3 ** len(terms) + 1)
    rows = [case.random.choices(likely, k=len(terms)) for _ in range(count)]
    return lp.table(terms, rows), lambda row: values_in(row) in rows


def runs(case):
    cells, values_in = apart([case.truth() for _ in range(case.random.randint(0, 10))])
    lengths = case.random.choices([0, 1, 1, 2, 3], k=case.random.randint(0, 4))
    pattern = f"0*{'0+'.join('1' * length for length in lengths if length)}0*"
    return lp.runs(cells, lengths), lambda row: re.fullmatch(
        pattern, "".join(str(int(value)) for value in values_in(row))
    )


def connected(case):
    rows, columns = case.random.randint(1, 3), case.random.randint(2, 3)
    cells, values_in = apart([case.truth() for _ in range(rows * columns)])
    grid = networkx.grid_2d_graph(rows, columns)
    return (
        lp.connected(in_rows(cells, columns)),
        lambda row: (
            networkx.number_connected_components(grid.subgraph(compress(grid, values_in(row)))) <= 1
        ),
    )


def loop(case):
    rows, columns = case.random.choice([(2, 2), (2, 3), (3, 2), (2, 4)])
    points = list(product(range(rows), range(columns)))
    across = [((i, j - 1), (i, j)) for i, j in points if j]
    edges = across + [((i - 1, j), (i, j)) for i, j in points if i]
    cells, values_in = apart([case.truth() for _ in edges])

    def is_loop(row):
        graph = networkx.Graph(list(compress(edges, values_in(row))))
        return {degree for _, degree in graph.degree} == {2} and networkx.is_connected(graph)

    horizontal, vertical = cells[: len(across)], cells[len(across) :]
    return lp.loop(in_rows(horizontal, columns - 1), in_rows(vertical, columns)), is_loop


def circuit(case):
    size = case.random.randint(1, 4)
    makers = [case.number, *[lambda: case.variable(range(-1, size))] * 3]
    terms, values_in = apart([case.random.choice(makers)() for _ in range(size)])
    rounds = [dict(pairwise([0, *order, 0])) for order in permutations(range(1, size))]
    return lp.circuit(terms), lambda row: dict(enumerate(values_in(row))) in rounds


def in_rows(entries, columns):
    return [entries[start : start + columns] for start in range(0, len(entries), columns)]


GENERATORS = {
    make.__name__: make
    for make in (alldifferent, alldifferent_except, table, runs, connected, loop, circuit)
}


def is_true(meaning, row):
    try:
        return bool(meaning(row))
    except ZeroDivisionError:
        return False


@pytest.mark.parametrize("name", [kind.name for kind in CONSTRAINTS])
def test_counts_agree_with_plain_enumeration_also_under_not(name):
    undecided = 0
    for seed in range(CASES):
        case = Case(f"{name} {seed}")
        formula, meaning = GENERATORS[name](case)
        rows = [dict(zip(case.ranges, x, strict=True)) for x in product(*case.ranges.values())]
        true = [row for row in rows if is_true(meaning, row)]
        for row in true[:3] + case.random.sample(rows, min(3, len(rows))):
            assert formula.evaluate(row) == is_true(meaning, row), (formula, row)
        unused = len(rows)
        for variable in formula.variables:
            unused //= len(case.ranges[variable])
        assert lp.count(formula) * unused == len(true), formula
        assert lp.count(~formula) * unused == len(rows) - len(true), formula
        assert bool(lp.satisfy(formula)) == bool(true), formula
        assert pickle.loads(pickle.dumps(formula)) == formula
        undecided += 0 < len(true) < len(rows)
    assert undecided >= CASES // 4
