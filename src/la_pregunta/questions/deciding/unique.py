"""Whether an assignment is the only one."""

from __future__ import annotations

from la_pregunta.errors import InternalError, UnknownError
from la_pregunta.problems.goal import Goal
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, NONE, Problem, finish


def look_for_second(request: Request, goal: Goal, problem: Problem, answer: Answer) -> None:
    """Sets the answer's `unique`. It stays None if time runs out or the solver gives up."""
    first = answer._values
    assert first is not None
    compared = (
        range(1, len(first)) if request.over is None else goal.vocabulary.projection(request.over)
    )
    request.run.proof = None
    try:
        differs = [-v if first[v] else v for v in request.deadline.polled(compared)]
        narrower = problem.with_clause(differs)
        # The new clause is a long one, which a solver for one structure might refuse.
        search = request.deciding(narrower, needs_general=True)
        verdict = finish(search, request.deadline)
        if request.certify and verdict.status == NONE:
            from la_pregunta.questions.deciding.certifying import certify

            answer._note_check(certify(request, narrower, verdict.solver))
    except UnknownError:
        return
    finally:
        answer.seconds = request.deadline.elapsed
    if verdict.status == FOUND:
        answer._second_values = goal.checked(verdict.values, verdict.solver)
        if answer._second_values == first:
            raise InternalError(f"{verdict.solver} gave the same assignment again")
    answer.unique = {FOUND: False, NONE: True}.get(verdict.status)
