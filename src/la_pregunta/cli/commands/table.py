"""The `table` command."""

from __future__ import annotations

import sys

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import read_each, read_for_programs, tell_reading
from la_pregunta.displays.tables import TruthTable
from la_pregunta.expr.formula import Formula
from la_pregunta.problems.posing import lines_of, usual_question
from la_pregunta.problems.subject import formula_of
from la_pregunta.report.document import latex_file
from la_pregunta.report.json_text import object_json, reading_json


def table(arguments: Arguments) -> int:
    look = arguments.has("steps"), arguments.text("symbols") or "01", arguments.has("true-first")
    shown = TruthTable(_formulas(arguments), *look, arguments.deadline)
    path, form = arguments.text("output"), arguments.output_form("text")
    if arguments.has("json"):
        more = reading_json(arguments.subjects, arguments.warnings)
        emit([object_json(_content(shown), more)], path)
        return status.YES
    emit(latex_file(shown._lines(form), path) if form == "latex" else shown._lines(form), path)
    if form == "text" and path is None and sys.stdout.isatty():
        emit([shown.verdict, "\n"])
    return status.YES


def _formulas(arguments: Arguments) -> list[Formula]:
    if not arguments.has("each"):
        return [formula_of(read_for_programs(arguments))]
    formulas = [*map(formula_of, read_each(arguments))]
    tell_reading(arguments)
    is_one_text = len(formulas) == 1 and usual_question(formulas[0]) != "entails"
    return lines_of(formulas[0]) if is_one_text else formulas


def _content(shown: TruthTable) -> dict[str, object]:
    content: dict[str, object] = {"question": "table", "variables": shown.variables}
    is_argument = shown._sheet.counterexamples is not None
    if len(shown.columns) > 1 or is_argument:
        content |= {"columns": shown.columns, "verdict": shown.verdict}
    if is_argument:
        content["counterexamples"] = shown.counterexamples
    return content | {"rows": shown.rows}
