"""Checks an argument by symmetry, and gives the clauses that it leaves to be refuted.

Literals are 2v and 2v + 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.solvers.certificates.inference import Inference

_FAILED = "a symmetry argument failed its check"
_LONGEST_COMPARISON = 100  # variables of one lex-leader constraint


class Round(NamedTuple):
    """Symmetries of what the rounds before have left, and then choices of (clause, literal).

    Some literal of a clause is true. If symmetries map all of them to one, that may as well be it.
    """

    generators: list[dict[int, int]]
    choices: list[tuple[int, int]]


class Reduction(NamedTuple):
    """A symmetry certificate: the rounds of choices that lose no generality.

    They are about the clauses that have none of the variables `left_out`. The symmetries that
    survive the last choice then compare assignments by the literals of `order`.
    """

    rounds: list[Round]
    left_out: frozenset[int] = frozenset()
    order: Sequence[int] = ()


def checked_rest(clauses: ClauseSet, reduction: Reduction, deadline: Deadline) -> ClauseSet:
    """Checks the reduction, and returns clauses that have a model if these do."""
    inference = Inference(without(clauses, reduction.left_out), deadline)
    generators: list[dict[int, int]] = []
    for generators, choices in reduction.rounds:
        if not inference.is_refuted and not inference.are_symmetries(generators):
            raise InternalError(_FAILED)
        for clause, literal in choices:
            deadline.check()
            if inference.is_refuted:
                break
            literals = inference.open_literals(clause)
            if literals is None or not _orbit(literal, generators).issuperset(literals):
                raise InternalError(_FAILED)
            inference.learn(literal)
            generators = [own for own in generators if inference.keeps_values(own)]
    if inference.is_refuted:
        rest = ClauseSet(clauses.variable_count)
        rest.add([])
        return rest
    rest = inference.rest()
    _add_lex_leaders(rest, generators, reduction.order)
    return rest.normalized(deadline)


def without(clauses: ClauseSet, variables: frozenset[int]) -> ClauseSet:
    """Returns the clauses that have none of the variables. To refute them refutes all."""
    if not variables:
        return clauses
    part = ClauseSet(clauses.variable_count)
    for clause in clauses:
        if variables.isdisjoint(map(abs, clause)):
            part.add(clause)
    return part


def _orbit(literal: int, generators: list[dict[int, int]]) -> set[int]:
    orbit, pending = {literal}, [literal]
    while pending:
        member = pending.pop()
        images = {generator[member] for generator in generators if member in generator}
        pending += images - orbit
        orbit |= images
    return orbit


def _add_lex_leaders(
    clauses: ClauseSet, generators: list[dict[int, int]], order: Sequence[int]
) -> None:
    """Keeps the models that no generator maps to a greater one (Crawford and others, 1996).

    The greatest model of all is among them, whatever the order is.
    """
    rank = {literal: place for place, literal in enumerate(order)}
    if len({literal >> 1 for literal in order}) != len(order):
        raise InternalError(_FAILED)
    for generator in generators:
        ordered = sorted(generator.keys() & rank.keys(), key=rank.__getitem__)
        # Of a swapped pair, the first has decided the comparison.
        needed = [x for x in ordered if not _follows_its_partner(x, generator, rank)]
        equal_so_far: list[int] = []
        for literal in needed[:_LONGEST_COMPARISON]:
            mine, other = _signed(literal), _signed(generator[literal])
            clauses.add([*equal_so_far, mine, -other])
            still_equal = clauses.variable_count + 1
            clauses.add([*equal_so_far, mine, still_equal])
            clauses.add([*equal_so_far, -other, still_equal])
            equal_so_far = [-still_equal]


def _follows_its_partner(literal: int, generator: dict[int, int], rank: dict[int, int]) -> bool:
    partner = generator[literal]
    place = rank.get(partner, rank.get(partner ^ 1, len(rank)))
    return generator[partner] == literal and place < rank[literal]


def _signed(literal: int) -> int:
    return -(literal >> 1) if literal & 1 else literal >> 1
