"""Each question about a lazy constraint has the answer that plain enumeration gives."""

import pickle
import random
from itertools import product

import networkx
import pytest

import la_pregunta as lp
from la_pregunta.constraints.lazy import LazyConstraint
from la_pregunta.constraints.registry import CONSTRAINTS
from la_pregunta.problems.costs import goals
from la_pregunta.solvers.contract import UNKNOWN, Verdict
from la_pregunta.solvers.lazy import deciding, optimizing

NAMES = "abcdefg"


def truth_operands(rng, count):
    """Returns formulas, of which some repeat or are constant, and what gives each one's value."""
    operands = []
    for place in range(count):
        name, other = NAMES[place % len(NAMES)], rng.choice(NAMES)
        p, q = lp.variable(name), lp.variable(other)
        kinds = [
            (p, lambda row, name=name: row[name]),
            (~q, lambda row, other=other: not row[other]),
            (p | q, lambda row, name=name, other=other: row[name] or row[other]),
            (p ^ q, lambda row, name=name, other=other: row[name] != row[other]),
            (True, lambda row: True),
            (False, lambda row: False),
        ]
        operands += rng.choices(kinds, [12, 2, 2, 1, 1, 1])
    return [formula for formula, _ in operands], lambda row: [own(row) for _, own in operands]


def in_rows(entries, rows, columns):
    return [entries[row * columns : (row + 1) * columns] for row in range(rows)]


def connected_case(rng):
    rows, columns = rng.randint(1, 4), rng.randint(2, 4)
    cells, values = truth_operands(rng, rows * columns)
    if rng.random() < 0.5:
        graph = networkx.convert_node_labels_to_integers(networkx.grid_2d_graph(rows, columns))
        formula = lp.connected(in_rows(cells, rows, columns))
    else:
        graph = networkx.empty_graph(len(cells))
        edges = [rng.choices(range(len(cells)), k=2) for _ in range(rng.randint(0, 30))]
        graph.add_edges_from(edges)
        formula = lp.connected(cells, edges)

    def holds(row):
        chosen = graph.subgraph(node for node, value in enumerate(values(row)) if value)
        return networkx.number_connected_components(chosen) <= 1

    return formula, holds, dict.fromkeys(NAMES, (False, True))


def loop_case(rng):
    """The edges part cells of different values, so that there often are one or more loops."""
    rows, columns = rng.randint(1, 3), rng.randint(1, 4)
    cells, values = truth_operands(rng, rows * columns)
    across = [((i, j), (i, j + 1), (i - 1, j)) for i in range(rows + 1) for j in range(columns)]
    down = [((i, j), (i + 1, j), (i, j - 1)) for i in range(rows) for j in range(columns + 1)]
    odd_one = rng.randrange(3 * len(across + down))

    def edge_values(entries, false):
        at = dict(zip(product(range(rows), range(columns)), entries, strict=True))
        return [
            false ^ at.get(start, False) ^ (place != odd_one and at.get(beside, False))
            for place, (start, _, beside) in enumerate(across + down)
        ]

    edges = edge_values(cells, lp.any_of([]))
    vertical = in_rows(edges[len(across) :], rows, columns + 1)
    formula = lp.loop(in_rows(edges, rows + 1, columns), vertical)

    def holds(row):
        pairs = zip(across + down, edge_values(values(row), False), strict=True)
        graph = networkx.Graph([edge[:2] for edge, value in pairs if value])
        return {degree for _, degree in graph.degree} == {2} and networkx.is_connected(graph)

    return formula, holds, dict.fromkeys(NAMES, (False, True))


def circuit_case(rng):
    size = rng.randint(1, 7)
    width = 3 if size > 5 else rng.randint(2, min(size + 2, 4))
    ranges = {name: sorted(rng.sample(range(-1, size + 1), width)) for name in NAMES[:size]}
    if size > 5:  # where two rounds can both be longer than two steps
        steps = [
            [(i + 1) % size, (i + 1) % 3 if i < 3 else 3 + (i - 2) % (size - 3)]
            for i in range(size)
        ]
        ranges = {NAMES[i]: sorted({*steps[i], rng.randrange(size)}) for i in range(size)}
    formula = lp.circuit([lp.choice(name, values) for name, values in ranges.items()])

    def holds(row):
        visited = [0]
        while len(visited) <= size and 0 <= visited[-1] < size:
            visited.append(row[NAMES[visited[-1]]])
        return visited[-1] == 0 and sorted(visited[1:]) == list(range(size))

    return formula, holds, ranges


CASES = {"connected": connected_case, "loop": loop_case, "circuit": circuit_case}
LAZY = [kind.name for kind in CONSTRAINTS if issubclass(kind, LazyConstraint)]
each_case = pytest.mark.parametrize(("name", "seed"), list(product(LAZY, range(16))))


def case(name, seed):
    """Returns a formula, the assignments that make it true, and the others."""
    formula, holds, ranges = CASES[name](random.Random(seed))
    ranges = {own: ranges[own] for own in formula.variables}
    unused = dict.fromkeys(NAMES, False)
    rows = [dict(zip(ranges, row, strict=True)) for row in product(*ranges.values())]
    verdicts = [holds(unused | row) for row in rows]
    true = [row for row, verdict in zip(rows, verdicts, strict=True) if verdict]
    return formula, true, [row for row, verdict in zip(rows, verdicts, strict=True) if not verdict]


def in_order(rows):
    return sorted(sorted(row.items()) for row in rows)


@each_case
def test_counts_and_models_agree_with_plain_enumeration_also_under_not(name, seed):
    formula, true, false = case(name, seed)
    assert (lp.count(formula), lp.count(~formula)) == (len(true), len(false))
    assert in_order(lp.models(formula)) == in_order(true)
    assert in_order(lp.models(~formula, value=False)) == in_order(true)
    assert in_order(lp.models(~formula)) == in_order(false)
    assert pickle.loads(pickle.dumps(formula)) == formula


@each_case
def test_a_constraint_under_a_condition_binds_only_there(name, seed):
    formula, true, false = case(name, seed)
    p = lp.variable("p")
    assert len(list(lp.models(p | formula))) == 2 * len(true) + len(false)
    assert len(list(lp.models(p ^ formula))) == len(true) + len(false)


@each_case
def test_decisions_and_backbones_agree_with_plain_enumeration(name, seed):
    formula, true, _ = case(name, seed)
    for solver in ("auto", "cdcl"):
        answer = lp.satisfy(formula, unique=True, solver=solver)
        assert (bool(answer), answer.unique) == (bool(true), len(true) == 1 if true else None)
    if true:
        shared = {k: v for k, v in true[0].items() if all(row[k] == v for row in true)}
        assert lp.backbone(formula) == shared


@each_case
def test_an_incremental_solver_keeps_no_cut_of_a_popped_constraint(name, seed):
    formula, true, false = case(name, seed)
    solver = lp.Solver(formula | ~formula)
    solver.push()
    solver.add(formula)
    assert all(solver.solve(row) for row in true[:5])
    assert not any(solver.solve(row) for row in false[-5:])
    solver.pop()
    assert all(solver.solve(row) for row in false[-5:])
    assert bool(solver.solve([formula])) == bool(true)


def term_for(name, seed, own):
    values = CASES[name](random.Random(seed))[2][own]
    return lp.variable(own) if values == (False, True) else lp.choice(own, values)


def idle(*_):
    """A search that gives up at once, so that the other one of its team has to do the work."""
    yield
    return Verdict(UNKNOWN)


@each_case
def test_rounds_on_the_relaxation_decide_by_themselves(name, seed, monkeypatch):
    monkeypatch.setattr(deciding, "_by_learning", idle)
    formula, true, _ = case(name, seed)
    answer = lp.satisfy(formula, unique=True)
    assert (bool(answer), answer.unique) == (bool(true), len(true) == 1 if true else None)


@each_case
@pytest.mark.parametrize("left_out", ["_descend", "_by_rounds"])
def test_each_search_for_an_optimum_finds_it(name, seed, left_out, monkeypatch):
    monkeypatch.setattr(optimizing, left_out, idle)
    monkeypatch.setattr(goals, "MOST_STATED_GATES", 0)
    formula, true, _ = case(name, seed)
    rng = random.Random(seed)
    weights = {own: rng.randint(-9, 9) for own in formula.variables}
    objective = {term_for(name, seed, own): weight for own, weight in weights.items()}
    answer = lp.optimize(hard=formula, minimize=objective)
    costs = [sum(weights[own] * row[own] for own in row) for row in true]
    assert (answer.status, answer.objective) == (
        ("optimal", min(costs)) if true else ("none", None)
    )


@each_case
def test_a_wish_against_a_constraint_gets_its_true_value(name, seed, monkeypatch):
    monkeypatch.setattr(goals, "MOST_STATED_GATES", 0)
    formula, true, false = case(name, seed)
    answer = lp.optimize(hard=formula | lp.variable("p"), soft={~formula: 1})
    assert answer.cost == (0 if false else 1)
    assert lp.optimize(hard=formula, soft={~formula: 1}).cost == (1 if true else None)


@each_case
def test_a_conflict_with_a_constraint_is_minimal(name, seed):
    formula, true, false = case(name, seed)
    for row in false[-2:]:
        pins = [term_for(name, seed, own) + 0 == int(value) for own, value in row.items()]
        lines = [line.line for line in lp.why([formula, *pins])]
        pinned = [list(row)[line - 2] for line in lines[1:]]
        assert lines[0] == 1
        differences = [{own for own in pinned if model[own] != row[own]} for model in true]
        assert all(differences)
        assert all({own} in differences for own in pinned)


def random_puzzle(rng):
    """Returns rules on a grid that is large enough for long cuts, and their variables."""
    size = rng.randint(5, 7)
    if rng.random() < 0.5:
        cells = lp.variable_array("b", size, size)
        rules, names = [lp.connected(cells), lp.connected(~cells[1:])], [*cells.flat]
    else:
        h, v = lp.variable_array("h", size, size - 1), lp.variable_array("v", size - 1, size)
        rules, names = [lp.loop(h, v)], [*h.flat, *v.flat]
    return rules, names


@pytest.mark.parametrize("seed", range(12))
def test_cuts_lose_no_model_that_the_gates_have(seed):
    """Rules are added until there is no model, so that the last few have very few."""
    rng = random.Random(seed)
    rules, names = random_puzzle(rng)
    solver, is_possible = lp.Solver(lp.all_of(rules)), True
    while is_possible:
        rules.append(lp.exactly(rng.randint(1, 2), rng.sample(names, 3)))
        solver.add(rules[-1])
        is_possible = bool(solver.solve())
    assert not lp.satisfy(lp.all_of(rules), solver="cdcl")
    formula = lp.all_of(rules[:-1])
    assert (
        lp.satisfy(formula, unique=True).unique
        == lp.satisfy(formula, unique=True, solver="cdcl").unique
    )
    for name, value in lp.backbone(formula).items():
        assert rng.random() < 0.8 or not lp.satisfy(
            formula, assume={name: not value}, solver="cdcl"
        )
