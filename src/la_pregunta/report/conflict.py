"""The answer of `why`, as text."""

from __future__ import annotations

from collections.abc import Iterator

from la_pregunta.errors import printable
from la_pregunta.questions.solutions.why import Conflict
from la_pregunta.report.text import quoted_line


def conflict_text(conflict: Conflict) -> Iterator[str]:
    if not conflict:
        yield "Nothing to explain: everything can hold together.\n"
        return
    yield "These cannot hold together, and without any one of them the rest can:\n"
    for line in conflict:
        yield f"  {quoted_line(line.line, line.label, line.text)}\n"
    yield from (f"{sentence}\n" for sentence in conflict.argument)
    if conflict.chain:
        yield f"From {printable(conflict.chain[0].premise)} to its negation and back:\n"
    for premise, conclusion, line_number in conflict.chain:
        origin = "assumed" if line_number is None else f"line {line_number}"
        yield f"  {printable(premise)} -> {printable(conclusion)}  ({origin})\n"
