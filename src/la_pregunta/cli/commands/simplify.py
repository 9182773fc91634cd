"""The `simplify` command."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit, tell
from la_pregunta.cli.inputs import read_with_dont_care
from la_pregunta.errors import UsageError, printable
from la_pregunta.problems.netlist import Netlist
from la_pregunta.report.json_text import object_json, reading_json
from la_pregunta.report.working.minimal_form import worked


def simplify(arguments: Arguments) -> int:
    path, form = arguments.text("output"), arguments.text("form")
    written, every, steps = arguments.output_form("text"), *map(arguments.has, ("all", "steps"))
    is_plain = written == "text" and not every and not steps
    as_pla = form == "pla" or (path or "").lower().endswith(".pla")
    if as_pla and form not in (None, "", "pla", "dnf", "sop"):
        raise UsageError(
            f"a PLA is a sum of products, so it cannot have the form {printable(form)}"
        )
    if as_pla and not is_plain:
        raise UsageError("a PLA does not go with --all, --steps, --markdown or --latex")
    subject, dont_care = read_with_dont_care(arguments)
    is_from_pla = isinstance(subject, Netlist) and subject._pla is not None
    if as_pla := as_pla or (is_from_pla and form is None and is_plain):
        form = "dnf"
    result = worked(subject, dont_care, form, arguments.deadline, arguments.warn, every, steps)
    if arguments.has("json"):
        content = result.to_dict() | ({"pla": result.to_pla()} if as_pla else {})
        emit([object_json(content, reading_json(arguments.subjects, arguments.warnings))], path)
        return status.YES
    text = [result.to_pla() if as_pla else result._written_as(written)]
    if written == "latex":
        from la_pregunta.report.document import latex_file

        text = [*latex_file(text, path)]
    emit(text, path)
    if written == "text" and not steps:  # a document has the remark in it
        tell(f"{result._remark()}\n")
    return status.YES
