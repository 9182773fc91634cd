"""From subjects to the goal that a question is about."""

from __future__ import annotations

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import Formula, conjunction, from_source, known_source, to_source
from la_pregunta.expr.source import Source
from la_pregunta.problems.goal import ClauseGoal, FormulaGoal, Goal
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.subject import (
    Cases,
    Optimization,
    Subject,
    flattened,
    formula_of,
    joint_notes,
    notes_of,
    source_of,
)
from la_pregunta.problems.vocabulary import Assumptions


def usual_question(subject: Subject) -> str:
    """What is asked about an input that comes without a question."""
    if isinstance(subject, Optimization):
        return "optimize"
    if isinstance(subject, Cnf | Netlist | Cases) or notes_of(subject) is not None:
        return "satisfy"
    return "entails" if to_source(subject).is_argument else "falsify"


def lines_of(formula: Formula) -> list[Formula]:
    """The statements of a text, each as a formula."""
    source = to_source(formula)
    if source.statements is None or source.notes is not None:
        return [formula]
    lines = [source.line(root) for root in source.statements.line_roots()]
    for index, line in enumerate([] if source.statements.repeats else lines):
        line.statements = source.statements.one(index, line.root)
    return [*map(from_source, lines)]


def sides_of_claim(question: str, subjects: list[Subject]) -> list[Subject]:
    """The formulas that equiv or entails is about. Those of a lone text are its lines."""
    is_argument = usual_question(subjects[-1]) == "entails"
    if question == "equiv" and is_argument:
        raise UsageError("this is an argument, which is for entails")
    if len(subjects) == 1 and isinstance(subjects[0], Formula) and not is_argument:
        subjects = [*lines_of(subjects[0])]
    if question == "equiv" and len(subjects) == 1 and isinstance(subjects[0], Formula):
        subjects = [*_sides_of_equation(subjects[0])]
    if question == "equiv" and len(subjects) < 2:
        raise UsageError(
            f"equiv takes two formulas, each in quotes or on a line of its own, not {len(subjects)}"
        )
    if len(subjects) < 2 and not is_argument:
        raise UsageError("entails takes premises and a conclusion; for one formula, use valid")
    return subjects


def _sides_of_equation(formula: Formula) -> list[Formula]:
    """Exercises are stated in one line, as `A + A'B = A + B`."""
    source = to_source(formula)
    if source.dag.operator_of(source.root) != op.IFF:
        return [formula]
    sides = [source.line(node) for node in source.dag.operands(source.root)]
    for side in sides:
        side.statements = source.statements and source.statements.one(0, side.root)
    return [*map(from_source, sides)]


def conjunction_of(formulas: list[Formula]) -> Formula:
    """Joins the formulas. If the last is an argument, the others become further premises."""
    last = known_source(formulas[-1]) if formulas else None
    if last is None or not last.is_argument or len(formulas) == 1:
        return conjunction(formulas)
    *premises, conclusion = lines_of(formulas[-1])
    return conjunction(formulas[:-1] + premises).implies(conclusion)


def claim_of(question: str | None, formulas: list[Formula]) -> Formula:
    """The one formula that says what the question claims about its inputs."""
    if question == "entails" and formulas:
        return conjunction(formulas[:-1]).implies(formulas[-1])
    if question != "equiv" or len(formulas) < 2:
        return conjunction_of(formulas)
    if len(formulas) > 2:
        steps = range(len(formulas) - 1)
        return conjunction(claim_of(question, formulas[step : step + 2]) for step in steps)
    claim = formulas[0].iff(formulas[1])
    for source in map(known_source, formulas):
        if source is not None and source.dont_care is not None:
            claim |= from_source(Source(source.dag, source.dont_care))
    return claim


def goal_of(
    subject: Subject, wanted: bool, assume: Assumptions | None, deadline: Deadline = NO_DEADLINE
) -> Goal:
    """The goal of giving the subject the value `wanted`."""
    if isinstance(subject, Cnf) and wanted:
        return ClauseGoal(subject._clauses, assume, subject._notes)
    if isinstance(subject, Optimization) and wanted and subject._refusal is None:
        return subject._goal(assume)
    return FormulaGoal(flattened(subject, deadline), wanted, assume)


def decision_goal(
    question: str,
    subjects: list[Subject],
    assume: Assumptions | None,
    deadline: Deadline = NO_DEADLINE,
) -> Goal:
    """The goal of falsify, satisfy or a claim. For a claim, the goal is a counterexample."""
    if question not in ("equiv", "entails"):
        (subject,) = subjects
        return goal_of(subject, question == "satisfy", assume, deadline)
    circuits = [subject for subject in subjects if isinstance(subject, Netlist)]
    if question == "equiv" and len(circuits) == 2:
        from la_pregunta.problems.circuits.miter import MiterGoal

        return MiterGoal(circuits[0], circuits[1], assume)
    formulas = [formula_of(subject, deadline) for subject in subjects]
    claim = to_source(claim_of(question, formulas))
    numeric_keys = all(notes_of(subject) is not None for subject in subjects)
    if numeric_keys:
        claim.notes = joint_notes(subjects)
    claim.is_model = any(source and source.is_model for source in map(source_of, subjects))
    return FormulaGoal(claim, False, assume, numeric_keys)
