"""The `draw` command."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import read_for_programs, read_with_dont_care
from la_pregunta.errors import UsageError
from la_pregunta.expr.formula import to_source
from la_pregunta.problems.subject import formula_of
from la_pregunta.questions.forms.implication_graph import implication_graph
from la_pregunta.report.pictures.diagrams import (
    Diagram,
    dot_of,
    formula_diagram,
    implication_diagram,
)
from la_pregunta.report.pictures.placement import diagram_scene
from la_pregunta.report.pictures.renderer import picture_format, save_scene, svg_of
from la_pregunta.report.pictures.scene import Scene


def draw(arguments: Arguments) -> int:
    if arguments.has("gates"):
        return _draw_gates(arguments)
    if arguments.has("karnaugh"):
        return _draw_map(arguments)
    for option in filter(arguments.has, ("form", "dont-care")):
        raise UsageError(f"--{option} goes with --karnaugh or --gates")
    form = checked_form(arguments, "dot")
    subject = read_for_programs(arguments)
    if arguments.has("implications"):
        diagram = implication_diagram(implication_graph(subject, value=not arguments.has("false")))
    else:
        formula = formula_of(subject)
        diagram, _ = formula_diagram(to_source(~formula if arguments.has("false") else formula))
    emit_diagram(diagram, form, arguments.text("output"))
    return status.YES


def checked_form(arguments: Arguments, default: str) -> str:
    """Gives the form of the output, and refuses a PNG or PDF that has no file to go to."""
    path, form = arguments.text("output"), arguments.output_form(default)
    if form in ("png", "pdf") and picture_format(path or "standard output") != form:
        raise UsageError(f"a {form} picture goes to a file whose name ends in .{form}")
    return form


def emit_diagram(diagram: Diagram, form: str, path: str | None) -> None:
    if form == "dot":
        emit([dot_of(diagram)], path)
    else:
        emit_scene(diagram_scene(diagram), form, path)


def emit_scene(scene: Scene, form: str, path: str | None) -> None:
    if form == "svg" or path is None:
        emit([svg_of(scene)], path)
    else:
        save_scene(scene, path)


def _draw_map(arguments: Arguments) -> int:
    # These load the minimizer, which would slow the start of every other picture.
    from la_pregunta.report.pictures.karnaugh import map_scene
    from la_pregunta.report.working.karnaugh_map import map_text
    from la_pregunta.working.karnaugh import KarnaughGrid

    path, form = arguments.text("output"), checked_form(arguments, "text")
    if arguments.has("implications") or arguments.has("false") or form == "dot":
        raise UsageError("a Karnaugh map is text, SVG, PNG or PDF; --form cnf rings its zeros")
    subject, dont_care = read_with_dont_care(arguments)
    normal_form = arguments.text("form") or "dnf"
    grid = KarnaughGrid(formula_of(subject), dont_care, normal_form, arguments.deadline)
    if form == "text":
        emit(map_text(grid), path)
    else:
        emit_scene(map_scene(grid), form, path)
    return status.YES


def _draw_gates(arguments: Arguments) -> int:
    from la_pregunta.report.working.gate_diagram import circuit_scene

    form = checked_form(arguments, "svg")
    for option in filter(arguments.has, ("karnaugh", "implications", "false")):
        raise UsageError(f"--gates does not go with --{option}")
    if form == "dot":
        raise UsageError("a circuit diagram is SVG, PNG or PDF")
    asked = *read_with_dont_care(arguments), arguments.text("form")
    scene = circuit_scene(*asked, arguments.deadline, arguments.warn)
    emit_scene(scene, form, arguments.text("output"))
    return status.YES
