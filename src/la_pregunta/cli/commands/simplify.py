"""The `simplify` command."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit, tell
from la_pregunta.cli.inputs import read_with_dont_care
from la_pregunta.errors import UsageError, printable
from la_pregunta.problems.netlist import Netlist
from la_pregunta.questions.forms.minimal_form import MinimalForm
from la_pregunta.questions.forms.simplify import minimize


def simplify(arguments: Arguments) -> int:
    path, form = arguments.text("output"), arguments.text("form")
    is_pla_file = (path or "").lower().endswith(".pla")
    if is_pla_file and form in ("cnf", "pos"):
        raise UsageError("a PLA is a sum of products, so it cannot have the form cnf")
    subject, dont_care = read_with_dont_care(arguments)
    is_from_pla = isinstance(subject, Netlist) and subject._pla is not None
    as_pla = form == "pla" or is_pla_file or (is_from_pla and form is None)
    result = minimize(
        subject,
        dont_care,
        "dnf" if form == "pla" or (as_pla and not form) else form,
        arguments.deadline,
    )
    if arguments.has("json"):
        from la_pregunta.report.json_text import object_json, reading_json

        more = reading_json(arguments.subjects, arguments.warnings)
        emit([object_json(_content(result, as_pla), more)], path)
        return status.YES
    lines = [f"{printable(line)}\n" for line in _lines(result)] if not as_pla else [result.to_pla()]
    emit(lines, path)
    tell(f"{result._remark()}\n")
    return status.YES


def _lines(result: MinimalForm) -> list[str]:
    return str(result).split("\n") if len(result._outputs) > 1 else [str(result)]


def _content(result: MinimalForm, as_pla: bool) -> dict[str, object]:
    content: dict[str, object] = {"question": "simplify"}
    if len(result._outputs) == 1:
        content["formula"] = result.formula.to_text()
    else:
        content["formulas"] = {name: own.to_text() for name, own in result.formulas.items()}
    content |= {"form": result.form, "minimal": result.is_minimal, "literals": result.literals}
    if result.form != "input":
        content |= {"terms": result.terms, "fewest_terms": result.fewest_terms}
    return content | {"pla": result.to_pla()} if as_pla else content
