"""The `simplify` command."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit, tell
from la_pregunta.cli.inputs import read_with_dont_care
from la_pregunta.errors import UsageError
from la_pregunta.problems.netlist import Netlist
from la_pregunta.questions.forms.simplify import minimize
from la_pregunta.report.json_text import object_json, reading_json
from la_pregunta.report.minimal_forms import minimal_form_content, minimal_form_lines


def simplify(arguments: Arguments) -> int:
    path, form = arguments.text("output"), arguments.text("form")
    is_pla_file = (path or "").lower().endswith(".pla")
    if is_pla_file and form in ("cnf", "pos"):
        raise UsageError("a PLA is a sum of products, so it cannot have the form cnf")
    subject, dont_care = read_with_dont_care(arguments)
    is_from_pla = isinstance(subject, Netlist) and subject._pla is not None
    as_pla = form == "pla" or is_pla_file or (is_from_pla and form is None)
    if as_pla and form in (None, "", "pla"):
        form = "dnf"
    result = minimize(subject, dont_care, form, arguments.deadline, arguments.warn)
    if arguments.has("json"):
        more = reading_json(arguments.subjects, arguments.warnings)
        emit([object_json(minimal_form_content(result, as_pla), more)], path)
        return status.YES
    emit([result.to_pla()] if as_pla else minimal_form_lines(result), path)
    tell(f"{result._remark()}\n")
    return status.YES
