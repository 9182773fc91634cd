"""The `steps` command."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.commands.draw import checked_form, emit_diagram
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import read_for_programs
from la_pregunta.report.document import WRITERS, latex_file
from la_pregunta.report.json_text import object_json, reading_json
from la_pregunta.report.pictures.search import search_diagram
from la_pregunta.report.working.steps import steps_content
from la_pregunta.report.working.steps_prose import steps_document
from la_pregunta.working.steps import Work


def steps(arguments: Arguments) -> int:
    path, form = arguments.text("output"), checked_form(arguments, "text")
    asked = arguments.text("question"), arguments.text("solver")
    work = Work(read_for_programs(arguments), *asked, arguments.deadline)
    if arguments.has("json"):
        more = reading_json(arguments.subjects, arguments.warnings)
        emit([object_json(steps_content(work), more)], path)
    elif form in WRITERS:
        text = [WRITERS[form](work.notation).write(steps_document(work))]
        emit(latex_file(text, path) if form == "latex" else text, path)
    else:
        emit_diagram(search_diagram(work), form, path)
    return status.YES
