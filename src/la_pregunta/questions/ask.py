"""The one way from a request to its answer, which every front door takes."""

from __future__ import annotations

from la_pregunta.deadline import TimeUpError, cause_of
from la_pregunta.problems.posing import decision_goal
from la_pregunta.problems.subject import Cases, Subject, formula_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import decide
from la_pregunta.questions.request import DECISIONS, Request


def ask(
    request: Request,
    caught: tuple[type[BaseException], ...] = (TimeUpError,),
    subjects: list[Subject] | None = None,
) -> Answer:
    """Reads the request's input, makes a goal of it, and answers the question about that.

    If one of the `caught` exceptions stops the work, the answer is unknown, or the best that
    `optimize` had found, and its `_cause` says why. Other exceptions go to the caller.
    `subjects` are the input, if it has been read.
    """
    optimizer = None
    try:
        subjects = subjects or request.read()
        if request.question == "equiv" and len(subjects) > 2:
            from la_pregunta.questions.deciding.derivation import check_derivation

            return check_derivation(request, [*map(formula_of, subjects)])
        if request.question in DECISIONS:
            return decide(
                request, decision_goal(request.question, subjects, request.assume, request.deadline)
            )
        if request.question != "optimize":
            return _about_all_solutions(request, subjects)
        from la_pregunta.problems.costs.objectives import cost_goal
        from la_pregunta.questions.deciding.optimize import Optimizer

        optimizer = Optimizer(request, cost_goal(subjects[0], request.assume))
        return optimizer.run()
    except caught as error:
        cause, reason = cause_of(error)
    # Only now has the traceback let go of the memory that the work held.
    return optimizer.stopped(cause, reason) if optimizer else request.unknown(cause, reason)


def ask_each(
    request: Request, caught: tuple[type[BaseException], ...] = (TimeUpError,)
) -> list[Answer]:
    """Like `ask`, for a front door that can show an answer for each case of a judge's file."""
    try:
        subjects = request.read()
    except caught as error:
        return [request.unknown(*cause_of(error))]
    if request.question == "satisfy" and isinstance(subjects[0], Cases):
        from la_pregunta.questions.deciding.cases import decide_cases

        return decide_cases(request, subjects[0], caught)
    return [ask(request, caught, subjects)]


def _about_all_solutions(request: Request, subjects: list[Subject]) -> Answer:
    if request.question == "count":
        from la_pregunta.questions.solutions.count import count_models

        return count_models(request, subjects[0])
    if request.question == "backbone":
        from la_pregunta.questions.solutions.backbone import find_backbone

        return find_backbone(request, subjects[0])
    from la_pregunta.questions.solutions.why import find_conflict

    return find_conflict(request, subjects)
