"""What all the assignments that give a formula a value agree on."""

from __future__ import annotations

from la_pregunta.problems.directives import projected_variables
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.vocabulary import LEFT_OUT
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import search_once
from la_pregunta.questions.request import Request
from la_pregunta.solvers.models.backbone import Backbone
from la_pregunta.solvers.sat.cdcl.incremental import Incremental


def find_backbone(request: Request, subject: Subject) -> Answer:
    """Answers `backbone`, with the first model that was found as the assignment."""
    goal = goal_of(subject, request.value, request.assume, request.deadline)
    shown = projected_variables(subject, request.over)
    projection = goal.vocabulary.projection(shown, request.deadline)
    problem = goal.encode(request.deadline)
    answer = search_once(request, goal, problem)._definite()
    if answer._values is None:
        return answer
    relaxed, lazy = problem.relaxation()
    search = Incremental(relaxed.clauses, request.deadline, lazy=lazy, start=answer._values)
    backbone = Backbone(search, projection, answer._values)
    for model in backbone.models(request.deadline):
        goal.checked(model, "cdcl")
    answer._backbone = backbone.values(LEFT_OUT)[: len(answer._values)]
    return answer
