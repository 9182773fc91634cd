"""The `draw` command."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import read_for_programs, read_with_dont_care
from la_pregunta.errors import UsageError
from la_pregunta.problems.subject import formula_of
from la_pregunta.questions.forms.implication_graph import implication_graph
from la_pregunta.report.diagram import Diagram, as_dot, formula_diagram, implication_diagram
from la_pregunta.report.pictures import picture_kind


def draw(arguments: Arguments) -> int:
    if arguments.has("karnaugh"):
        return _draw_map(arguments)
    for option in filter(arguments.has, ("form", "dont-care")):
        raise UsageError(f"--{option} goes with --karnaugh")
    form = checked_form(arguments, "dot")
    subject = read_for_programs(arguments)
    if arguments.has("implications"):
        diagram = implication_diagram(implication_graph(subject, value=not arguments.has("false")))
    else:
        formula = formula_of(subject)
        diagram = formula_diagram(~formula if arguments.has("false") else formula)
    emit_diagram(diagram, form, arguments.text("output"))
    return status.YES


def checked_form(arguments: Arguments, default: str) -> str:
    path, form = arguments.text("output"), arguments.output_form(default)
    if form in ("png", "pdf") and picture_kind(path or "standard output") != form:
        raise UsageError(f"a {form} picture goes to a file whose name ends in .{form}")
    return form


def emit_diagram(diagram: Diagram, form: str, path: str | None) -> None:
    if form == "dot":
        emit([as_dot(diagram)], path)
        return
    from la_pregunta.report.drawing import as_svg, save_picture

    if form == "svg" or path is None:
        emit(list(as_svg(diagram)), path)
    else:
        save_picture(diagram, path)


def _draw_map(arguments: Arguments) -> int:
    from la_pregunta.displays.karnaugh import KarnaughMap
    from la_pregunta.report.scene import save_scene

    path, form = arguments.text("output"), checked_form(arguments, "text")
    if arguments.has("implications") or arguments.has("false") or form == "dot":
        raise UsageError("a Karnaugh map is text, SVG, PNG or PDF; --form cnf rings its zeros")
    subject, dont_care = read_with_dont_care(arguments)
    shown = KarnaughMap(
        formula_of(subject), dont_care, arguments.text("form") or "dnf", arguments.deadline
    )
    if form in ("png", "pdf") and path:
        save_scene(shown._scene(), path)
    else:
        emit([shown.to_svg() if form == "svg" else f"{shown}\n"], path)
    return status.YES
