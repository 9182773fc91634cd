"""TwoSat against enumeration, through random calls of each method."""

import copy
import pickle
import random
from itertools import product

import numpy
import pytest

import la_pregunta as lp

MEANINGS = {
    "add_clause": any,
    "implies": lambda x: x[1] or not x[0],
    "xor": lambda x: x[0] != x[1],
    "equal": lambda x: x[0] == x[1],
    "at_most_one": lambda x: sum(x) <= 1,
    "add_clauses": any,
}


def random_call(rng, problem, n, base):
    """Calls one method, and returns the test that an assignment must then pass."""
    name = rng.choice([*MEANINGS])
    size = rng.randint(0, 5) if name == "at_most_one" else 2
    is_valued = rng.random() < 0.6
    literals = [
        (rng.randrange(n), rng.random() < 0.5 or not (base or is_valued)) for _ in range(size)
    ]
    given = [(i + base, f) if is_valued else (i + base) * (1 if f else -1) for i, f in literals]
    if name == "at_most_one":
        problem.at_most_one(iter(given))
    else:
        row = [*given[0], *given[1]] if is_valued else given
        if name == "add_clauses":
            problem.add_clauses(rng.choice([list, numpy.array, iter])([row]))
        else:
            getattr(problem, name)(*row)
    return lambda values: MEANINGS[name]([values[i] == f for i, f in literals])


@pytest.mark.parametrize("base", [0, 1])
def test_answers_agree_with_enumeration(base):
    rng, verdicts = random.Random(base), []
    for _ in range(400):
        n = rng.randint(1, 6)
        problem, models = lp.TwoSat(n, base=base), [*product([False, True], repeat=n)]
        for _ in range(rng.randint(1, 8)):
            models = [*filter(random_call(rng, problem, n, base), models)]
            if rng.random() < 0.2:
                problem = pickle.loads(pickle.dumps(problem, rng.randint(2, 5)))
            assert problem.satisfiable() is bool(problem.solve()) is bool(models)
            if models:
                assert tuple(problem.answer()) in models
                assert problem.solve().assignment == dict(enumerate(problem.answer(), base))
        verdicts.append(bool(models))
        for values in models:  # no helper rules one out
            fixed = copy.copy(problem)
            fixed.add_clauses((i, f, i, f) for i, f in enumerate(values, base))
            assert tuple(fixed.answer()) == values
    assert 100 < sum(verdicts) < 300


def test_at_most_one_is_linear_and_its_helpers_stay_hidden():
    problem = lp.TwoSat(30_000, base=0)
    problem.at_most_one(range(30_000))
    problem.add_clause(777, 777)
    answer = problem.solve()
    assert answer.statistics["clauses"] < 90_000 and len(answer.assignment) == 30_000
    assert answer[777] and sum(problem.answer()) == 1
    with pytest.raises(lp.UsageError, match="no variable 30000; they are 0 to 29999"):
        problem.add_clause(30_000, True, 0, True)


@pytest.mark.parametrize(
    ("base", "row", "words"),
    [
        (1, (0, True, 1, True), r"TwoSat\(n, base=0\)"),
        (1, (0, 1), r"TwoSat\(n, base=0\)"),
        (1, (1, -4), "no variable 4; they are 1 to 3"),
        (1, (1, 1 << 70), "no variable"),
        (1, (-1, True, 1, True), "no variable -1"),
        (0, (0, True, 3, True), "no variable 3; they are 0 to 2"),
        (0, (0, -1), "a sign does not negate"),
        (0, (0, 2, 1, 1), "is True or False, not"),
        (0, (0, 1, 2), r"\(i, f, j, g\)"),
        (0, (0.5, 1), "a whole number"),
    ],
)
def test_a_bad_call_is_refused_and_adds_nothing(base, row, words):
    problem = lp.TwoSat(3, base=base)
    for method in (problem.add_clause, problem.implies, problem.xor, problem.equal):
        with pytest.raises(lp.UsageError, match=words):
            method(*row)
    for rows in ([(1, 2), row], numpy.array([row])):
        with pytest.raises(lp.UsageError, match=words):
            problem.add_clauses(rows)
    assert repr(problem) == f"<TwoSat of 0 clauses over the variables {base} to {base + 2}>"


def test_other_refusals():
    problem = lp.TwoSat(2, base=0)
    with pytest.raises(lp.UsageError, match="whole number, not True"):
        problem.add_clause(0, 1, True, False)
    with pytest.raises(lp.UsageError, match="no variable 2"):
        problem.at_most_one([0, 1, 2])
    assert problem.answer() == [False, False]
    problem.xor(0, 0)
    with pytest.raises(lp.UsageError, match="no assignment"):
        problem.answer()
    with pytest.raises(lp.UsageError, match="base=0 or base=1"):
        lp.TwoSat(2, base=2)
    assert lp.TwoSat(0).satisfiable() and lp.TwoSat(0).answer() == []


@pytest.mark.parametrize("result", [(b"\0\0", 0), (None, 1)])
def test_a_wrong_result_fails_its_check(monkeypatch, result):
    monkeypatch.setattr("la_pregunta.questions.deciding.pairs.solve", lambda *_: result)
    problem = lp.TwoSat(1)
    problem.add_clause(1, 1)
    with pytest.raises(lp.InternalError):
        problem.satisfiable()
