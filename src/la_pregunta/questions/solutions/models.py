"""All the assignments that give a formula a value."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import Any, Unpack

from la_pregunta.errors import UsageError
from la_pregunta.problems.directives import projected_variables
from la_pregunta.problems.goal import Goal
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.reading import Input
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.value_vocabulary import ValueVocabulary
from la_pregunta.problems.vocabulary import Variables
from la_pregunta.questions.deciding.decide import search_once
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.row_dicts import as_dicts
from la_pregunta.solvers.contract import SLICE, Problem
from la_pregunta.solvers.models.enumeration import Enumeration

_BATCH_BYTES = 1 << 17


def models(
    formula: Input,
    *,
    value: bool = True,
    over: Variables | None = None,
    limit: int | None = None,
    **options: Unpack[Options],
) -> Iterator[dict[Any, Any]]:
    """Each assignment that gives the formula `value`, once, as it is found.

    With `over`, each assignment of those variables that can be completed to one.
    The iterator raises UnknownError if the time runs out.
    """
    request = Request("models", options, inputs=[formula], value=value, over=over)
    goal, projection = projected_goal(request, request.read()[0])
    batches = model_batches(request, goal, projection, checked_limit(limit))
    if isinstance(goal.vocabulary, ValueVocabulary):
        return chain.from_iterable(value_batches(batches, goal.vocabulary, over))
    keys = [goal.vocabulary.key(variable) for variable in projection]
    return chain.from_iterable(as_dicts(rows, projection, keys) for rows in batches)


def projected_goal(request: Request, subject: Subject) -> tuple[Goal, list[int]]:
    """The goal whose models are listed or counted, and the variables that tell them apart."""
    goal = goal_of(subject, request.value, request.assume, request.deadline)
    goal.vocabulary.require_ranges(request.over)
    shown = projected_variables(subject, request.over)
    return goal, goal.vocabulary.projection(shown, request.deadline)


def value_batches(
    batches: Iterator[list[bytes]], vocabulary: ValueVocabulary, over: Variables | None
) -> Iterator[list[dict[Any, Any]]]:
    """Turns batches of models over bits into assignments of the user's own variables."""
    names = vocabulary.chosen_names(over)
    return ([vocabulary.assignment(row, names) for row in rows] for rows in batches)


def checked_limit(limit: int | None) -> int | None:
    if limit is not None and not (hasattr(limit, "__index__") and limit >= 0):
        raise UsageError(f"the limit is a whole number, 0 or more, not {limit!r}")
    return limit


def model_batches(
    request: Request,
    goal: Goal,
    projection: list[int],
    limit: int | None = None,
    problem: Problem | None = None,
) -> Iterator[list[bytes]]:
    """Yields checked models that differ on the projection, in batches that begin small."""
    problem = problem or goal.encode(request.deadline)
    first = None if limit == 0 else search_once(request, goal, problem)._definite()._values
    if first is None:
        return
    enumeration = Enumeration(problem, projection, first, request.deadline)
    size = 1
    while not enumeration.exhausted and limit != 0:
        request.deadline.check()
        rows = enumeration.next_rows(size if limit is None else min(size, limit), SLICE)
        if goal.assumed or not all(map(goal.is_met, rows)):
            rows = [goal.checked(row, "cdcl") for row in rows]
        if limit is not None:
            limit -= len(rows)
        size = min(2 * size, 1 + _BATCH_BYTES // len(first))
        if rows:
            yield rows
