"""Checks choices that are made without loss of generality, and gives the clauses that they leave.

Literals are 2v and 2v + 1.
"""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.solvers.certificates.inference import Inference

_FAILED = "a symmetry argument failed its check"


class Round(NamedTuple):
    """Symmetries of what the rounds before have left, and then choices of (clause, literal).

    Some literal of a clause is true. If symmetries map all of them to one, that may as well be it.
    """

    generators: list[dict[int, int]]
    choices: list[tuple[int, int]]


class Reduction(NamedTuple):
    """A symmetry certificate: the rounds of choices that lose no generality."""

    rounds: list[Round]


def checked_rest(clauses: ClauseSet, rounds: list[Round], deadline: Deadline) -> ClauseSet | None:
    """Checks the rounds. Returns clauses that have a model if these do, or None if refuted.

    The generators of a last round without choices are symmetries of them.
    """
    inference = Inference(clauses, deadline)
    for generators, choices in rounds:
        if not inference.is_refuted and not inference.are_symmetries(generators):
            raise InternalError(_FAILED)
        for clause, literal in choices:
            deadline.check()
            if inference.is_refuted:
                return None
            generators = [own for own in generators if inference.keeps_values(own)]
            literals = inference.open_literals(clause)
            if literals is None or not _orbit(literal, generators).issuperset(literals):
                raise InternalError(_FAILED)
            inference.learn(literal)
    return None if inference.is_refuted else inference.rest()


def _orbit(literal: int, generators: list[dict[int, int]]) -> set[int]:
    orbit, pending = {literal}, [literal]
    while pending:
        member = pending.pop()
        images = {generator[member] for generator in generators if member in generator}
        pending += images - orbit
        orbit |= images
    return orbit
