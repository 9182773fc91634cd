"""The tab with the minimal form and the other forms of a function, as plain data."""

from __future__ import annotations

from contextlib import suppress
from itertools import takewhile

from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import LimitError, UnknownError, UsageError
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.reading import Warn
from la_pregunta.problems.subject import has_conditions
from la_pregunta.report.document import Block, Paragraph
from la_pregunta.report.pictures.karnaugh import map_scene
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.working.forms import form_document
from la_pregunta.report.working.minimal_form import MinimalForm, worked
from la_pregunta.web.documents import COPIED_FORMS, drawn, page_blocks
from la_pregunta.web.reading import Content, Reading
from la_pregunta.working.karnaugh import KarnaughGrid

_TWO_LEVEL = ("dnf", "cnf")
_WITH_STEPS = ("minterms", "maxterms", "primes")
_MOST_WORKED_VARIABLES = 6  # for which all minimal forms, or the steps, are few enough to read
_SECONDS = 5  # a form that takes longer is too long to read
_TOO_SLOW = f"this form was not found in {_SECONDS} seconds; la-pregunta simplify takes more time"


def minimal_view(reading: Reading) -> Content:
    """A condition from a program is by default only shortened, so that it can be pasted back."""
    form = reading.query.form or ("shortest" if has_conditions(reading.function) else "dnf")
    cautions: list[str] = []
    try:
        result = _worked(reading, None if form == "shortest" else form, cautions.append)
    except (TimeUpError, UnknownError):
        raise LimitError(_TOO_SLOW) from None
    blocks = form_document(result, result._style)
    results = [*takewhile(_is_formula, blocks)]
    work = result._document()[: -len(blocks) - 1]  # which ends in the heading of the result
    count = 1 if result.alternatives else len(results)
    content = {
        "chosen": {"form": form},
        "results": page_blocks(results[:count], result._style),
        "alternatives": page_blocks(results[count:], result._style),
        "notes": page_blocks(blocks[len(results) :], result._style),
        "cautions": [*dict.fromkeys(cautions)],
        "work": page_blocks(work, result._style),
        "is_derivable": form in (*_TWO_LEVEL, "shortest")
        and len(result.formulas) == 1
        and not reading.is_claim,
        "copies": {own: result._written_as(own) for own in COPIED_FORMS},
    }
    return content | _map(reading, result) if form in _TWO_LEVEL else content


def _worked(reading: Reading, form: str | None, warn: Warn) -> MinimalForm:
    """With all its alternatives or with its steps, where those can be had."""
    subject, deadline = reading.function, Deadline(min(_SECONDS, reading.deadline.remaining))
    inputs = subject.inputs if isinstance(subject, Netlist) else subject.variables
    if len(inputs) <= _MOST_WORKED_VARIABLES:
        every = form in _TWO_LEVEL and not isinstance(subject, Netlist)
        with suppress(UsageError, LimitError):
            return worked(subject, None, form, deadline, warn, every, form in _WITH_STEPS)
    return worked(subject, None, form, deadline, warn)


def _is_formula(block: Block) -> bool:
    return isinstance(block, Paragraph) and not any(isinstance(x, str) for x in block.words)


def _map(reading: Reading, result: MinimalForm) -> Content:
    subject = reading.function
    if isinstance(subject, Netlist):
        return {"no_picture": "a Karnaugh map shows one output"}
    if has_conditions(subject):
        return {"no_picture": "a Karnaugh map knows nothing of the order in which tests are made"}
    try:
        grid = KarnaughGrid(subject, None, result.form, reading.deadline, reading.style, result)
    except UsageError as refusal:
        return {"no_picture": str(refusal)}
    picture = drawn(map_scene(grid), "karnaugh-map", "The Karnaugh map, with a ring for each term")
    if len(grid.panels) > 1:
        picture["narrow"] = svg_of(map_scene(grid, 1))
    return {"picture": picture}
