"""Lets choosing/ compare the readings of some texts, which takes a question and a solver."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from la_pregunta.choosing.notation_reader import Reading
from la_pregunta.choosing.readings import Readings
from la_pregunta.choosing.texts import Text
from la_pregunta.deadline import Deadline
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.value_variable import Variable
from la_pregunta.grammar.models.grids import Data
from la_pregunta.problems.goal import FormulaGoal, short_search
from la_pregunta.problems.missing_values import with_missing
from la_pregunta.problems.posing import claim_of, lines_of
from la_pregunta.solvers.contract import NONE


def readings_of(
    texts: list[Text],
    declared: Sequence[Variable],
    question: str | None,
    deadline: Deadline,
    data: Mapping[str, Data] | None = None,
) -> Readings:
    def claim_of_reading(reading: Reading, missing: str | None = None) -> Formula:
        formulas = [from_source(script.rules) for script in reading]
        if len(formulas) == 1 and question in ("equiv", "entails"):
            formulas = lines_of(formulas[0])
        if missing:
            formulas = [with_missing(formula, missing) for formula in formulas]
        return claim_of(question, formulas)

    def can_be(formula: Formula, value: bool) -> bool:
        problem = FormulaGoal(to_source(formula), value, None).encode(deadline)
        return short_search(problem, deadline).status != NONE

    return Readings(texts, declared, data or {}, question, deadline, claim_of_reading, can_be)
