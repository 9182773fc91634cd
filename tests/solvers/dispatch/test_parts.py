"""`auto` on problems of independent parts, on several cores, and with members that fail."""

import random

import pytest

import la_pregunta as lp
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import OUT_OF_MEMORY
from la_pregunta.solvers.contract import FOUND, UNKNOWN, Verdict, finish
from la_pregunta.solvers.runtime.portfolio import in_turns, race


def planted_part(rng, first, count):
    """Random clauses at the threshold, which all-true satisfies."""
    clauses = []
    while len(clauses) < 4.2 * count:
        clause = [v * rng.choice((1, -1)) for v in rng.sample(range(first, first + count), 3)]
        clauses += [clause] * (max(clause) > 0)
    return clauses


def pigeons(first, holes):
    cells = [[first + holes * row + hole for hole in range(holes)] for row in range(holes + 1)]
    clashes = [
        [-one[hole], -other[hole]]
        for place, one in enumerate(cells)
        for other in cells[:place]
        for hole in range(holes)
    ]
    return cells + clashes


def test_one_impossible_part_among_equals_refutes_the_whole():
    clauses = [clause for part in range(4) for clause in pigeons(1 + 200 * part, 11)]
    answer = lp.satisfy(lp.Cnf(clauses), jobs=1)
    assert (answer.status, answer.statistics["parts"]) == ("none", 4)


def test_hundreds_of_parts_have_the_sum_of_their_optima(file):
    rng = random.Random(1)
    hard = [clause for part in range(210) for clause in planted_part(rng, 1 + 14 * part, 14)]
    lines = [f"h {' '.join(map(str, clause))} 0" for clause in hard]
    lines += [f"3 {first} 0\n2 -{first} 0" for first in range(1, 14 * 210, 14)]
    answer = lp.optimize(file("\n".join(lines), "parts.wcnf"), jobs=1)
    assert (answer.status, answer.cost) == ("optimal", 210 * 2)


def test_two_cores_that_share_a_tree_prove_the_same_optimum(file):
    rng = random.Random(2)
    clauses = [[v * rng.choice((1, -1)) for v in rng.sample(range(1, 46), 3)] for _ in range(500)]
    path = file("\n".join(f"1 {' '.join(map(str, own))} 0" for own in clauses), "dense.wcnf")
    alone, shared = (lp.optimize(path, jobs=jobs) for jobs in (1, 2))
    assert (shared.status, shared.cost) == ("optimal", alone.cost)


def ending_with(outcome):
    yield None
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


@pytest.mark.parametrize("team", [race, lambda searches: in_turns([(s, 1) for s in searches])])
def test_a_team_outlives_a_member_without_memory_but_not_a_fault(team):
    def verdict_of(*outcomes):
        return finish(team([ending_with(outcome) for outcome in outcomes]), NO_DEADLINE)

    assert verdict_of(MemoryError(), Verdict(FOUND)).status == FOUND
    nothing = verdict_of(MemoryError(), Verdict(UNKNOWN))
    assert (nothing.status, nothing.reason) == (UNKNOWN, OUT_OF_MEMORY)
    with pytest.raises(ZeroDivisionError):
        verdict_of(ZeroDivisionError(), Verdict(UNKNOWN))
