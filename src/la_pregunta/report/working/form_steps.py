"""The work behind a form, as a document and as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from la_pregunta.report.document import Block, Heading, Paragraph
from la_pregunta.report.working.derivation import derivation_content, derivation_document
from la_pregunta.report.working.forms import coefficients_document, rows_document
from la_pregunta.report.working.function_words import name_word
from la_pregunta.report.working.quine_mccluskey import (
    quine_mccluskey_content,
    quine_mccluskey_document,
)
from la_pregunta.working.derivations.derive import Rewriting
from la_pregunta.working.form_steps import Work
from la_pregunta.working.quine_mccluskey import Tabulation


def with_work(result: list[Block], works: Sequence[Work]) -> list[Block]:
    """Puts the work for each output before the blocks of the result."""
    blocks: list[Block] = []
    for function, is_sum, steps in works:
        blocks += [Paragraph(["For the output ", name_word(function.name), ":"])] * (len(works) > 1)
        if isinstance(steps, Tabulation):
            blocks += quine_mccluskey_document(steps, function, is_sum)
        elif isinstance(steps, Rewriting):
            blocks += derivation_document(steps)
        else:
            blocks += (coefficients_document if steps.form == "anf" else rows_document)(steps)
    return [*blocks, Heading("Result"), *result]


def work_content(work: Work) -> dict[str, Any]:
    if isinstance(work.steps, Tabulation):
        return {"variables": work.function.inputs, **quine_mccluskey_content(work.steps)}
    return derivation_content(work.steps) if isinstance(work.steps, Rewriting) else {}
