"""Lets choosing/ compare the readings of some texts, which takes a question and a solver."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from la_pregunta.choosing.readings import Reading, Readings
from la_pregunta.choosing.texts import Text
from la_pregunta.deadline import Deadline
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.value_variable import Variable
from la_pregunta.grammar.models.grids import Data
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.posing import claim_of, lines_of
from la_pregunta.solvers.contract import NONE, Run, finish
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.wrappers import limited

_COMPARING_SLICES = 30


def readings_of(
    texts: list[Text],
    declared: Sequence[Variable],
    question: str | None,
    deadline: Deadline,
    data: Mapping[str, Data] | None = None,
) -> Readings:
    def claim_of_reading(reading: Reading) -> Formula:
        formulas = [from_source(script.rules) for script in reading]
        if len(formulas) == 1 and question in ("equiv", "entails"):
            formulas = lines_of(formulas[0])
        return claim_of(question, formulas)

    def can_be(formula: Formula, value: bool) -> bool:
        problem = FormulaGoal(to_source(formula), value, None).encode(deadline)
        search = SOLVERS["cdcl"].deciding(problem, Run(deadline), "", components=False)
        return finish(limited(search, _COMPARING_SLICES), deadline).status != NONE

    return Readings(texts, declared, data or {}, question, deadline, claim_of_reading, can_be)
