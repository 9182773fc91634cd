"""What all the assignments that give a formula a value agree on."""

from __future__ import annotations

from typing import Any, Unpack

from la_pregunta.problems.directives import variables_of
from la_pregunta.problems.goal import Goal
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.reading import Input
from la_pregunta.problems.vocabulary import Variables
from la_pregunta.questions.deciding.decide import some_model
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import SLICE
from la_pregunta.solvers.models.backbone import Backbone


def backbone(
    formula: Input, *, value: bool = True, over: Variables | None = None, **options: Unpack[Options]
) -> dict[Any, Any] | None:
    """The variables that are the same in all `models`, with their values; None without a model.

    Raises UnknownError if the time runs out.
    """
    request = Request("backbone", options)
    subject = request.reader.subject(formula)
    goal = goal_of(subject, value, request.assume)
    values = forced_values(request, goal, goal.vocabulary.projection(variables_of(subject, over)))
    return None if values is None else goal.vocabulary.assignment(values)


def forced_values(request: Request, goal: Goal, projection: list[int]) -> bytes | None:
    """The value 2 stands for a variable that is not forced."""
    problem = goal.encode(request.deadline)
    first = some_model(request, goal, problem)
    if first is None:
        return None
    search = Backbone(problem.clauses, projection, first, request.deadline)
    while not search.finished:
        request.deadline.check()
        if model := search.next_model(SLICE):
            goal.checked(model, "cdcl")
    values = bytearray([2]) * len(first)
    for literal in search.literals():
        values[abs(literal)] = literal > 0
    return bytes(values)
