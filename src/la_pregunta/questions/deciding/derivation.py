"""Finds the first line of a derivation that is not equivalent to the one before."""

from __future__ import annotations

from itertools import pairwise

from la_pregunta.errors import UsageError
from la_pregunta.expr.formula import Formula, conjunction, to_source
from la_pregunta.expr.source import Source
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.posing import claim_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import decide
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import NONE


def check_derivation(request: Request, lines: list[Formula]) -> Answer:
    if request.proof_path is not None:
        raise UsageError("a proof is about two formulas, and not about a whole derivation")
    for number, pair in zip(_numbers_of(lines)[1:], pairwise(lines), strict=True):
        # With all the lines beside it, a name has the same values and is known in every step.
        both = to_source(claim_of("equiv", [*pair]) & conjunction(lines))
        claim = Source(both.dag, both.dag.operands(both.root)[0])
        answer = decide(request, FormulaGoal(claim, False, request.assume))
        answer._is_about_steps = True
        if answer.status != NONE:
            answer.line = number if answer.assignment is not None else None
            break
    return answer


def _numbers_of(lines: list[Formula]) -> list[int]:
    """Their lines in the text if they all come from one, and otherwise their places."""
    statements = [own for line in lines if (own := to_source(line).statements)]
    if len(statements) == len(lines) and all(own.text is statements[0].text for own in statements):
        return [own.quote(0).line for own in statements]
    return [*range(1, len(lines) + 1)]
