"""The checker accepts every right proof, and nothing about clauses that have a solution."""

import random
from itertools import product

import pytest

import la_pregunta as lp
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE, Deadline, TimeUpError
from la_pregunta.errors import InternalError
from la_pregunta.solvers.certificates.drat.checker import check_proof

from support import random_clauses

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def clause_set(clauses):
    result = ClauseSet()
    for clause in clauses:
        result.add(clause)
    return result


def accepts(clauses, text, piece=1000):
    pieces = [text[start : start + piece].encode() for start in range(0, len(text), piece)]
    try:
        check_proof(clause_set(clauses), pieces, NO_DEADLINE)
    except InternalError:
        return False
    return True


def line(clause, kind=""):
    return f"{kind}{' '.join(map(str, [*clause, 0]))}\n"


def consequences(clauses, true):
    """The literals that propagation gives, or None after a conflict."""
    true, size = set(true), -1
    while size < len(true):
        size = len(true)
        for clause in clauses:
            left = {literal for literal in clause if -literal not in true}
            if not left:
                return None
            true |= left if len(left) == 1 else set()
    return None if any(-literal in true for literal in true) else true


def is_rat(clauses, lemma):
    resolvents = [[*lemma, *set(own) - {-lemma[0]}] for own in clauses if -lemma[0] in own]
    return all(consequences(clauses, [-x for x in own]) is None for own in resolvents)


def has_solution(clauses, size):
    rows = product(*[(v, -v) for v in range(1, size + 1)])
    return any(all(set(row) & set(clause) for clause in clauses) for row in rows)


def random_clause(rng, size):
    return [rng.choice((1, -1)) * rng.randint(1, size) for _ in range(rng.randint(1, 3))]


@pytest.mark.parametrize(
    ("clauses", "text", "is_right"),
    [
        (SQUARE, "1 0\n0\n", True),
        (SQUARE, "1 1 0", True),
        (SQUARE, "d 5 6 0\n1 0\n", True),
        (SQUARE, "3 0\n-3 1 0\n", True),
        ([*SQUARE, [2, 1]], "d 1 2 0\n1 0\n", True),
        ([[]], "", True),
        ([[1], [-1]], "", True),
        ([[3], *[[-3, *own] for own in SQUARE]], "d 3 0\n1 0\n", True),
        ([], "", False),
        ([], "0\n", False),
        ([], "1 0\n-1 0\n", False),
        (SQUARE, "", False),
        (SQUARE, "0\n", False),
        (SQUARE, "d 2 1 0\n1 0\n0\n", False),
        (SQUARE, "1", False),
        (SQUARE, "x 1 0\n", False),
        (SQUARE, "1 99999999999999999999 0\n1 0\n", False),
    ],
)
def test_small_proofs(clauses, text, is_right):
    assert accepts(clauses, text) == accepts(clauses, text, piece=1) == is_right


def test_right_steps_with_new_variables_and_deletions_are_accepted():
    rng, refuted = random.Random(1), 0
    for seed in range(150):
        given = random_clauses(seed, 5, 34)
        clauses, text = [*given], ""
        for _ in range(60):
            if (units := consequences(clauses, [])) is None:
                break
            if rng.random() < 0.1:
                old = rng.choice(clauses)
                if not units.intersection(old):  # so it is no reason
                    clauses.remove(old)
                    text += line(rng.sample(old, len(old)), "d ")
            elif is_rat(clauses, lemma := random_clause(rng, 7)):
                clauses.append(lemma)
                text += line(lemma)
        is_refuted = consequences(clauses, []) is None
        assert accepts(given, text) == is_refuted
        refuted += is_refuted
    assert refuted > 50


def test_no_steps_refute_clauses_that_have_a_solution():
    rng, tried = random.Random(2), 0
    for seed in range(200):
        clauses = random_clauses(seed, 5, rng.randint(3, 22)) + random_clauses(seed, 5, 2, 2)
        if not has_solution(clauses, 5):
            continue
        tried += 1
        for _ in range(25):
            steps = [
                line(rng.choice(clauses), "d ")
                if rng.random() < 0.3
                else line(random_clause(rng, 7))
                for _ in range(30)
            ]
            assert not accepts(clauses, "".join(steps))
    assert tried > 100


@pytest.mark.process  # drup's runtime does not run under AddressSanitizer
def test_damaged_proofs_beside_drup(tmp_path):
    drup = pytest.importorskip("drup")
    rng, verdicts = random.Random(3), set()
    for seed in range(40):
        clauses = random_clauses(seed, 20, 130)
        if lp.satisfy(lp.Cnf(clauses), solver="cdcl", proof=tmp_path / "p"):
            continue
        lines = (tmp_path / "p").read_text().splitlines()
        steps = [[*map(int, own.split()[:-1])] for own in lines if own[0] != "d"]
        assert accepts(clauses, "".join(map(line, steps)))
        step = rng.choice(steps[:-1])
        step[rng.randrange(len(step))] *= -1
        ours = accepts(clauses, "".join(map(line, steps)))
        # drup also checks the lemmas that the refutation does not need.
        assert ours or drup.check_proof(clauses, steps).outcome != drup.Outcome.VALID
        verdicts.add(ours)
    assert verdicts == {True, False}


def test_the_check_itself_heeds_the_deadline(tmp_path):
    clauses = random_clauses(1, 190, 900)
    assert not lp.satisfy(lp.Cnf(clauses), solver="cdcl", proof=tmp_path / "p")
    deadline = Deadline()

    def pieces():
        yield (tmp_path / "p").read_bytes()
        deadline.end_within(0)

    with pytest.raises(TimeUpError):
        check_proof(clause_set(clauses), pieces(), deadline)
