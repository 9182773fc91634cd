"""The result of `simplify`, as text and as JSON."""

from __future__ import annotations

from la_pregunta.errors import printable
from la_pregunta.questions.forms.minimal_form import MinimalForm


def minimal_form_lines(result: MinimalForm) -> list[str]:
    lines = str(result).split("\n") if len(result._outputs) > 1 else [str(result)]
    return [f"{printable(line)}\n" for line in lines]


def minimal_form_content(result: MinimalForm, as_pla: bool) -> dict[str, object]:
    content: dict[str, object] = {"question": "simplify"}
    if len(result._outputs) == 1:
        content["formula"] = result.formula.to_text()
    else:
        content["formulas"] = {name: own.to_text() for name, own in result.formulas.items()}
    content |= {"form": result.form, "minimal": result.is_minimal, "literals": result.literals}
    if result.form in ("dnf", "cnf"):
        content |= {"terms": result.terms, "fewest_terms": result.fewest_terms}
    return content | {"pla": result.to_pla()} if as_pla else content
