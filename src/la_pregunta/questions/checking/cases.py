"""Judges the output for a judge's file, case by case."""

from __future__ import annotations

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.errors import ParseError, UnknownError
from la_pregunta.formats.case_answers import Part, has_heading, parts_of_output
from la_pregunta.problems.subject import Cases, Subject
from la_pregunta.questions.checking.judging import Judge, Ruling
from la_pregunta.questions.request import Request


def rulings_on(request: Request, subjects: list[Subject], text: str) -> list[Ruling]:
    """The one ruling on an answer, or one for each case if the input holds several."""
    subject = subjects[0] if len(subjects) == 1 else None
    if isinstance(subject, Cases):
        return _rule_on_cases(request, [*subject], text)
    if isinstance(subject, Cnf) and "judge" in subject._notes and has_heading(text):
        return _rule_on_cases(request, [subject], text)
    return [Judge(request, subjects, text).rule()]


def _rule_on_cases(request: Request, cases: list[Cnf], text: str) -> list[Ruling]:
    """From where time runs out, the rulings are unsettled."""
    parts = parts_of_output(text, [case.variable_count for case in cases])
    rulings: list[Ruling] = []
    try:
        for case, part in zip(cases, parts, strict=False):
            rulings.append(_rule(request, case, part, len(rulings) + 1))
    except UnknownError as error:
        rulings += [Ruling(None, str(error))] * (min(len(cases), len(parts)) - len(rulings))
    rulings += [Ruling(False, "the output ends before this case")] * (len(cases) - len(rulings))
    if len(parts) > len(cases) and rulings[-1].is_right is not False:
        line = parts[len(cases)].line
        rulings[-1] = Ruling(False, f"the output goes on after the last case, at line {line}")
    return rulings


def _rule(request: Request, case: Cnf, part: Part, number: int) -> Ruling:
    try:
        return Judge(request, [case], part.text).rule()
    except ParseError as error:
        line = part.line + error.line - 1
        raise ParseError(f"in case {number:,}, {error.message}", line, error.column) from None
