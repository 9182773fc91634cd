"""The answers of `count`, `backbone` and `why`, for people and as keys of the JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from json import dumps

from la_pregunta.errors import printable
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.solutions.conflict import Conflict
from la_pregunta.report.json_text import assignment_json, lines_json
from la_pregunta.report.models import count_text
from la_pregunta.report.text import assignment_text, no_model_sentence, quoted_line
from la_pregunta.solvers.external.counting_jobs import CONFIDENCE, TOLERANCE


def count_json(answer: Answer, approximate: bool) -> dict[str, str]:
    text, is_exact = count_text(answer._count)
    is_estimate = answer.solver == "approxmc"
    keys = {"count": text}
    if approximate or not isinstance(answer._count, int):
        keys["exact"] = dumps(is_exact and not is_estimate)
    if approximate:
        keys["tolerance"] = str(TOLERANCE if is_estimate else 0)
        keys["confidence"] = str(CONFIDENCE if is_estimate else 1)
    return keys


def count_remark(answer: Answer, is_exact: bool, approximate: bool) -> str:
    """A sentence on how far the count can be trusted, or nothing for a plain exact count."""
    if answer.solver == "approxmc":
        factor = 1 + TOLERANCE
        return (
            f"This is an estimate: within a factor of {factor}, with {CONFIDENCE:.0%} confidence.\n"
        )
    if approximate:
        return "This count is exact, since that was as quick.\n"
    return "" if is_exact else "This weighted count is rounded.\n"


def backbone_text(answer: Answer, subjects: Sequence[Subject], value: bool) -> str:
    if answer._vocabulary is None or answer._backbone is None:
        return no_model_sentence(value)
    listed = assignment_text(answer._backbone, answer._vocabulary, subjects)
    return f"Every solution has:\n{listed}" if listed else "No variable is forced.\n"


def backbone_json(answer: Answer) -> dict[str, str]:
    return {"backbone": assignment_json(answer._vocabulary, answer._backbone)}


def conflict_json(conflict: Conflict) -> dict[str, str]:
    chain = [step._asdict() for step in conflict.chain]
    keys = {"conflict": dumps(lines_json(conflict)), "chain": dumps(chain)}
    if conflict.argument:
        keys["argument"] = dumps(conflict.argument)
    return keys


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
