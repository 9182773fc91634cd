"""What all the assignments that give a formula a value agree on."""

from __future__ import annotations

from la_pregunta.problems.directives import projected_variables
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.vocabulary import LEFT_OUT
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import search_once
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import SLICE
from la_pregunta.solvers.models.backbone import Backbone


def find_backbone(request: Request, subject: Subject) -> Answer:
    """Answers `backbone`, with the first model that was found as the assignment."""
    goal = goal_of(subject, request.value, request.assume)
    projection = goal.vocabulary.projection(projected_variables(subject, request.over))
    problem = goal.encode(request.deadline)
    answer = search_once(request, goal, problem)._definite()
    if answer._values is None:
        return answer
    search = Backbone(problem, projection, answer._values, request.deadline)
    while not search.finished:
        request.deadline.check()
        if model := search.next_model(SLICE):
            goal.checked(model, "cdcl")
    values = bytearray([LEFT_OUT]) * len(answer._values)
    for literal in search.literals():
        values[abs(literal)] = literal > 0
    answer._backbone = bytes(values)
    return answer
