"""From subjects to the goal that a question is about."""

from __future__ import annotations

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.expr.builders import all_of
from la_pregunta.problems.goal import ClauseGoal, FormulaGoal, Goal
from la_pregunta.problems.subject import Optimization, Subject, formula_of
from la_pregunta.problems.vocabulary import Assumptions


def usual_question(subject: Subject) -> str:
    """What is asked about an input that comes without a question."""
    if isinstance(subject, Optimization):
        return "optimize"
    return "satisfy" if isinstance(subject, Cnf) else "falsify"


def goal_of(subject: Subject, wanted: bool, assume: Assumptions | None) -> Goal:
    """The goal of giving the subject the value `wanted`."""
    if isinstance(subject, Cnf) and wanted:
        return ClauseGoal(subject._clauses, assume)
    if isinstance(subject, Optimization) and wanted and subject._refusal is None:
        return subject._goal(assume)
    return FormulaGoal(formula_of(subject)._flat(), wanted, assume, isinstance(subject, Cnf))


def decision_goal(question: str, subjects: list[Subject], assume: Assumptions | None) -> Goal:
    """For a claim, the goal is a counterexample."""
    if question not in ("equiv", "entails"):
        (subject,) = subjects
        return goal_of(subject, question == "satisfy", assume)
    *before, last = map(formula_of, subjects)
    claim = before[0].iff(last) if question == "equiv" else all_of(before).implies(last)
    numeric_keys = all(isinstance(subject, Cnf) for subject in subjects)
    return FormulaGoal(claim._flat(), False, assume, numeric_keys)
