"""The sum over all models of the product of their literals' weights."""

from __future__ import annotations

import sys
from fractions import Fraction
from math import prod

from la_pregunta.errors import UnknownError
from la_pregunta.problems.goal import Goal
from la_pregunta.questions.decide import some_model
from la_pregunta.questions.models import model_batches
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.external import ganak

FEW_VARIABLES = 12  # whose models are listed, which keeps the sum exact


def weigh_goal(
    request: Request, goal: Goal, projection: list[int], weights: dict[int, Fraction]
) -> tuple[Fraction | float, str, str]:
    """The sum, the method, and the reason for it. A float has been rounded."""
    problem = goal.encode(request.deadline, exact=True)
    occurring = {abs(literal) for clause in problem.clauses for literal in clause}
    used = [variable for variable in projection if variable in occurring]
    unused = [variable for variable in projection if variable not in occurring]
    factor = Fraction(prod(weights.get(v, 1) + weights.get(-v, 1) for v in unused))
    if len(used) <= FEW_VARIABLES or not ganak.is_available():
        rows = (row for rows in model_batches(request, goal, used, problem=problem) for row in rows)
        total = sum(prod(weights.get(v if row[v] else -v, 1) for v in used) for row in rows)
        return factor * total, "cdcl", "the models were listed"
    if some_model(request, goal, problem) is None:
        assert request.first_answer is not None
        return Fraction(0), request.first_answer.solver, request.first_answer.reason
    try:
        own = {x: float(weights.get(x, 1)) for v in used for x in (v, -v)}
        rounded = finish(ganak.weigh_models(problem.clauses, own), request.deadline)
        result = float(factor * Fraction(rounded))
    except OverflowError:
        raise UnknownError("the weighted count is too large for floating point") from None
    may_be_zero = any(weight <= 0 for weight in weights.values())
    if min(abs(rounded), abs(result)) < sys.float_info.min and not may_be_zero:
        raise UnknownError("the weighted count is too small for floating point")
    return result, "ganak", "there are too many assignments to try"
