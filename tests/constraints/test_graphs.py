"""connected, circuit and loop as they are called, and on grids that are too large to state."""

import time
from itertools import product

import pytest

import la_pregunta as lp
from la_pregunta.constraints import graphs

b = lp.variable_array("b", 2, 3)
h, v = lp.variable_array("h", 3, 2), lp.variable_array("v", 2, 3)
s = lp.integer_array("s", 4, low=0, high=3)


@pytest.fixture
def without_gates(monkeypatch):
    monkeypatch.delattr(graphs, "at_most_one_component")


@pytest.mark.parametrize(
    ("formula", "count"),
    [
        (lp.connected(b), 41),
        (lp.connected(~b), 41),
        (lp.connected(b[0]), 7),
        (lp.connected(b[0], [(0, 1), (1, 2), (2, 0)]), 8),
        (lp.connected(b[0], []), 4),
        (lp.connected([[b[0, 0], False], [True, b[1, 1]]]), 4),
        (lp.loop(h, v), 13),
        (lp.circuit(s), 6),
    ],
)
def test_a_constraint_has_its_count_and_reads_back(formula, count):
    assert lp.count(formula) == lp.count(str(formula)) == count
    assert not lp.satisfy(formula ^ lp.parse(str(formula)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lp.connected([[True, True], [True]]), "equally long rows"),
        (lambda: lp.connected(b, [(0, 1)]), "a flat list and its edges"),
        (lambda: lp.connected(b[0], [(0, 3)]), "edge to 3, but the nodes count from 0 to 2"),
        (lambda: lp.connected(b[0], [0, 1]), "list of pairs"),
        (lambda: lp.connected(b[0], [(0, s[0])]), "constant whole numbers"),
        (lambda: lp.satisfy(lp.connected(s)), "compare each number"),
        (lambda: lp.loop(v, h), "2 by 3 and 3 by 2"),
        (lambda: lp.loop(h[0], v), "two grids"),
        (lambda: lp.circuit(s.reshape(2, 2)), "one flat list"),
    ],
)
def test_a_bad_argument_is_refused(call, message):
    with pytest.raises(lp.UsageError, match=message):
        call()


def knights_tour(size):
    squares = list(product(range(size), repeat=2))
    steps = [
        [k for k, (x, y) in enumerate(squares) if abs((x - i) * (y - j)) == 2] for i, j in squares
    ]
    return lp.circuit([lp.choice(f"s{k}", own) for k, own in enumerate(steps)])


@pytest.mark.usefixtures("without_gates")
def test_a_knight_tours_an_even_board_and_no_odd_one():
    assert lp.satisfy(knights_tour(16), unique=True).unique is False
    assert lp.satisfy(knights_tour(9), timeout=60).status == "none"


@pytest.mark.usefixtures("without_gates")
def test_two_colours_are_connected_on_a_large_grid_with_few_clues():
    cells = lp.variable_array("c", 60, 60)
    clues = cells[0, 0] & cells[-1, -1] & ~cells[30, 30] & ~cells[0, -1]
    assert lp.satisfy(lp.connected(cells) & lp.connected(~cells) & clues, timeout=60)


@pytest.mark.usefixtures("without_gates")
def test_no_question_about_one_solution_builds_the_gates():
    ends = [lp.connected(b), b[0, 0], b[0, 2], ~b[0, 1]]
    assert lp.entails(lp.all_of(ends), b[1, 1]).holds
    assert lp.falsify(~lp.all_of(ends), unique=True).unique
    assert len(list(lp.models(lp.all_of(ends)))) == 1
    assert lp.backbone(lp.all_of(ends))["b[1,1]"]
    assert len(lp.why([*ends, ~b[1, 1]])) == 5
    assert not lp.Solver(lp.all_of(ends)).solve([~b[1, 1]])


@pytest.mark.usefixtures("without_gates")
def test_an_optimum_on_a_large_grid_is_found_without_the_gates():
    cells = lp.variable_array("c", 40, 40)
    hard = lp.connected(cells) & cells[0, 0] & cells[0, 3]
    answer = lp.optimize(hard=hard, minimize=dict.fromkeys(cells.flat, 1), timeout=60)
    assert (answer.status, answer.objective) == ("optimal", 4)


def test_the_time_limit_holds_for_cuts_and_for_gates():
    cells = lp.variable_array("c", 40, 40)
    crossing = cells[0, 0] & cells[-1, -1] & ~cells[0, -1] & ~cells[-1, 0]
    formula = lp.connected(cells) & lp.connected(~cells) & crossing
    for solver in ("auto", "cdcl"):
        start = time.process_time()
        assert lp.satisfy(formula, timeout=0.2, solver=solver).status == "unknown"
        assert time.process_time() - start < 1
