"""The `table` command."""

from __future__ import annotations

import sys

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import read_each, read_for_programs, tell_reading
from la_pregunta.expr.formula import Formula
from la_pregunta.problems.posing import lines_of, usual_question
from la_pregunta.problems.subject import Subject
from la_pregunta.report.document import latex_file
from la_pregunta.report.json_text import object_json, reading_json
from la_pregunta.report.working.table_forms import table_lines
from la_pregunta.report.working.truth_table import table_content, table_verdict
from la_pregunta.working.truth_table import tabulate


def table(arguments: Arguments) -> int:
    look = arguments.has("steps"), arguments.text("symbols") or "01", arguments.has("true-first")
    shown = tabulate(_formulas(arguments), *look, arguments.deadline)
    path, form = arguments.text("output"), arguments.output_form("text")
    if arguments.has("json"):
        more = reading_json(arguments.subjects, arguments.warnings)
        emit([object_json(table_content(shown), more)], path)
        return status.YES
    lines = table_lines(shown, form)
    emit(latex_file(lines, path) if form == "latex" else lines, path)
    if form == "text" and path is None and sys.stdout.isatty():
        emit([table_verdict(shown), "\n"])
    return status.YES


def _formulas(arguments: Arguments) -> list[Subject]:
    if not arguments.has("each"):
        return [read_for_programs(arguments)]
    subjects = read_each(arguments)
    tell_reading(arguments)
    first = subjects[0]
    if len(subjects) == 1 and isinstance(first, Formula) and usual_question(first) != "entails":
        return [*lines_of(first)]
    return subjects
