"""The short way to a checked 2-SAT answer. On a tiny case, dispatch costs more than search."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.questions.answer import Answer
from la_pregunta.solvers.certificates.two_sat import check_witness
from la_pregunta.solvers.contract import FOUND, NONE
from la_pregunta.solvers.sat.two_sat import solve


def checked_values(clauses: ClauseSet, deadline: Deadline) -> bytes | None:
    """Values that satisfy the clauses, or None once a refutation has passed its check."""
    values, witness = solve(clauses, deadline)
    if values is None:
        check_witness(clauses, witness, deadline)
    elif broken_clauses(clauses, values):
        raise InternalError("the assignment from two-sat failed its check against the input")
    return values


def answer_about_pairs(values: bytes | None, vocabulary: Vocabulary, reason: str) -> Answer:
    answer = Answer("satisfy", NONE if values is None else FOUND, "two-sat", reason)
    answer._vocabulary, answer._values = vocabulary, values
    return answer
