"""The commands that write something out."""

from __future__ import annotations

import json
from itertools import product

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import read_for_programs
from la_pregunta.errors import UsageError, printable
from la_pregunta.formats.dimacs_writer import dimacs_pieces
from la_pregunta.problems.subject import formula_of
from la_pregunta.questions.implication_graph import implication_graph
from la_pregunta.questions.list_solvers import list_solvers
from la_pregunta.questions.simplify import simplify as simplified
from la_pregunta.questions.table import axes_of, truth_column
from la_pregunta.questions.to_cnf import to_cnf
from la_pregunta.report.diagram import as_dot, formula_diagram, implication_diagram
from la_pregunta.report.json_text import object_json, reading_json
from la_pregunta.report.pictures import picture_kind
from la_pregunta.report.text import solvers_text
from la_pregunta.report.truth_table import table_lines

_TITLE_WIDTH = 60  # of a formula that heads its column


def cnf(arguments: Arguments) -> int:
    clauses, names = to_cnf(
        read_for_programs(arguments),
        negate=arguments.has("negate"),
        assume=arguments.joined("assume"),
    )
    emit(dimacs_pieces(clauses._clauses, names), arguments.text("output"))
    return status.YES


def solvers(arguments: Arguments) -> int:
    if arguments.has("json"):
        emit([json.dumps({"solvers": list_solvers()}), "\n"])
    else:
        emit(solvers_text(list_solvers()))
    return status.YES


def table(arguments: Arguments) -> int:
    formula = formula_of(read_for_programs(arguments))
    column = truth_column(formula, arguments.deadline)
    text = formula._text(_TITLE_WIDTH)
    title = text if len(text) <= _TITLE_WIDTH else "formula"
    if arguments.has("json"):
        rows = product(*axes_of(formula))
        listed = [[*row, bool(value)] for row, value in zip(rows, column, strict=True)]
        answer: dict[str, object] = {
            "question": "table",
            "variables": formula.variables,
            "rows": listed,
        }
        emit([_json(arguments, answer)], arguments.text("output"))
    else:
        form = arguments.output_form("text")
        emit(
            table_lines(formula.variables, axes_of(formula), title, column, form),
            arguments.text("output"),
        )
    return status.YES


def simplify(arguments: Arguments) -> int:
    formula = read_for_programs(arguments)
    result = simplified(formula, form=arguments.text("form"), timeout=arguments.deadline.remaining)
    text = f"{printable(result.to_text())}\n"
    if arguments.has("json"):
        text = _json(arguments, {"question": "simplify", "formula": result.to_text()})
    emit([text], arguments.text("output"))
    return status.YES


def draw(arguments: Arguments) -> int:
    path, form = arguments.text("output"), arguments.output_form("dot")
    if form not in ("dot", "svg") and picture_kind(path or "standard output") != form:
        raise UsageError(f"a {form} picture goes to a file whose name ends in .{form}")
    subject = read_for_programs(arguments)
    if arguments.has("implications"):
        diagram = implication_diagram(implication_graph(subject, value=not arguments.has("false")))
    else:
        formula = formula_of(subject)
        diagram = formula_diagram(~formula if arguments.has("false") else formula)
    if form == "dot":
        emit([as_dot(diagram)], path)
        return status.YES
    from la_pregunta.report.drawing import as_svg, save_picture

    if form == "svg" or path is None:
        emit(list(as_svg(diagram)), path)
    else:
        save_picture(diagram, path)
    return status.YES


def _json(arguments: Arguments, content: dict[str, object]) -> str:
    return object_json(content, reading_json(arguments.subjects, arguments.warnings))
