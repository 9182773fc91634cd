"""Looks for an assignment that meets a goal, and checks it."""

from __future__ import annotations

from la_pregunta.problems.goal import FormulaGoal, Goal
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, NONE, Problem, finish


def decide(request: Request, goal: Goal) -> Answer:
    """Answers `falsify`, `satisfy` or a claim, with the `unique` and `minimal` of the request."""
    problem = goal.encode(request.deadline)
    answer = search_once(request, goal, problem)
    if request.unique and answer._values is not None:
        from la_pregunta.questions.deciding.unique import look_for_second

        look_for_second(request, goal, problem, answer)
    if request.minimal and answer._values is not None:
        from la_pregunta.questions.deciding.minimal import needed_part

        answer._values = needed_part(goal, answer._values, request.deadline)
        answer.seconds = request.deadline.elapsed
    return answer


def search_once(request: Request, goal: Goal, problem: Problem | None = None) -> Answer:
    """Runs one search for the goal. `problem` is the goal's encoding, if that is at hand."""
    problem = problem or goal.encode(request.deadline)
    search, checked = request.deciding(problem), None
    try:
        if request.proof_path is None:
            verdict = finish(search, request.deadline)
        else:
            from la_pregunta.questions.deciding.proof import finish_with_proof

            names = () if goal.vocabulary.numeric_keys else goal.vocabulary.names or ()
            verdict, checked = finish_with_proof(search, request, problem, names)
    finally:
        request.measure(problem.as_solved(), goal.vocabulary.count)
    if request.certify and verdict.status == NONE and not checked:
        from la_pregunta.questions.deciding.certifying import certify

        checked = certify(request, problem, verdict.solver, as_asked=True)
    values = goal.checked(verdict.values, verdict.solver) if verdict.status == FOUND else None
    caveats = goal.warnings
    if isinstance(goal, FormulaGoal) and goal.source.dag.conditions():
        from la_pregunta.questions.deciding.conditions import qualified

        values, caveats = qualified(goal, verdict, values, request)
    answer = request.answer(verdict)
    answer._vocabulary, answer._values = goal.vocabulary, values
    if checked:
        answer._note_check(checked)
    answer._labels = goal.vocabulary.labels
    answer.matched_by = goal.matched_by
    for warning in caveats:
        request.warn(warning)
    if values is not None and isinstance(goal, FormulaGoal):
        answer.opaque, answer._is_model = goal.source.dag.opaque_names(), goal.source.is_model
        if request.question == "equiv":
            answer.output, answer.sides = goal.difference(values)
    return answer
