"""A formula as clauses, for other programs."""

from __future__ import annotations

from la_pregunta.cnf.clause_list import Cnf, from_clauses
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import checked_flag
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.vocabulary import Assumptions


def to_cnf(
    formula: Input,
    *,
    negate: bool = False,
    assume: Assumptions | None = None,
    notation: str = "auto",
) -> tuple[Cnf, tuple[str, ...]]:
    """Clauses that can hold just when the formula (or its negation) can, and its names.

    Variable 1 is the first name, and so on; further variables are helpers. Each model of the
    formula extends to exactly one model of the clauses.
    """
    wanted = not checked_flag("negate", negate)
    goal = goal_of(Reader(notation=notation).subject(formula), wanted, assume)
    names = () if goal.vocabulary.numeric_keys else goal.vocabulary.names or ()
    return from_clauses(goal.encode(NO_DEADLINE, exact=True).clauses), tuple(names)
