"""Answers for programs. The output is ASCII, so it is the same on every console."""

from __future__ import annotations

from _json import encode_basestring_ascii

from la_pregunta.expr.names import LANGUAGES
from la_pregunta.expr.source import Line
from la_pregunta.problems.subject import Subject, notation_of, notes_of, source_of
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.questions.answer import CLAIMS, Answer
from la_pregunta.report.assignments import spell_out
from la_pregunta.report.text import only_true

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

# The key of what a question gives beside its assignment, which is null if the answer is unknown.
_RESULT_KEYS = {"count": "count", "backbone": "backbone", "why": "conflict", "check": "right"}


def dumps(value: object, default: Callable[[Any], object] | None = None) -> str:
    """As json.dumps, whose import would be a quarter of a short run. A plain answer spares it."""
    if isinstance(value, str):
        return encode_basestring_ascii(value)
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    if type(value) is int or (type(value) is float and abs(value) < float("inf")):
        return repr(value)
    import json

    return json.dumps(value, default=default)


def assignment_json(
    vocabulary: Vocabulary | None, values: bytes | None, show: str | None = None
) -> str:
    return "".join(_assignment_pieces(vocabulary, values, show))


def _assignment_pieces(
    vocabulary: Vocabulary | None, values: bytes | None, show: str | None
) -> Iterator[str]:
    if vocabulary is None or values is None:
        yield "null"
        return
    if vocabulary.has_values:
        from la_pregunta.report.values import json_value, value_text

        pairs_of = vocabulary.assignment(values).items()
        shown = {name: json_value(x) for name, x in pairs_of if x is not False or show != "true"}
        yield dumps(shown, default=value_text)  # a string, for a number that no float is
        return
    values = only_true(values) if show == "true" else values
    pieces = spell_out(
        vocabulary, values, lambda name: dumps(name)[1:-1], ', "', '": false', '": true'
    )
    yield "{" + next(filter(None, pieces), "")[2:]
    yield from pieces
    yield "}"


def answer_json(
    answer: Answer,
    with_statistics: bool,
    more: dict[str, str] | None = None,
    show: str | None = None,
) -> Iterator[str]:
    """Writes the answer as one line. The values of the further keys in `more` are JSON already."""
    rest: dict[str, object] = {
        "cost": answer.cost,
        "solver": answer.solver,
        "reason": answer.reason,
        "seconds": round(answer.seconds, 6),
    }
    if answer.question in CLAIMS:
        rest["holds"] = answer.holds
    if answer.question == "optimize":
        rest["lower_bound"] = answer.lower_bound
        rest["given_up"] = [
            {"line": line, "label": label, "text": text, "weight": weight}
            for line, label, text, weight in answer.given_up
        ]
    if answer.objective is not None:
        rest["objective"] = answer.objective
    if answer.certified is not None:
        rest["certified"] = answer.certified
    if answer.sides:
        rest["sides"] = answer.sides
    if answer._is_about_steps:
        rest["line"] = answer.line
    if answer.output is not None:
        rest["output"] = answer.output
    if answer.matched_by:
        rest["matched_by"] = answer.matched_by
    if answer.opaque:
        rest["opaque"] = answer.opaque
    if show == "true":
        rest["show"] = show
    if with_statistics:
        rest["statistics"] = answer.statistics
    yield f'{{"question": "{answer.question}", "status": "{answer.status}", "assignment": '
    yield from _assignment_pieces(answer._vocabulary, answer._values, show)
    yield "".join([f', "{key}": {dumps(value)}' for key, value in rest.items()])
    if answer.status == "unknown" and answer.question in _RESULT_KEYS:
        yield f', "{_RESULT_KEYS[answer.question]}": null'
    for key, value in (more or {}).items():
        yield f', "{key}": {value}'
    yield "}\n"


def unique_json(answer: Answer, show: str | None) -> dict[str, str]:
    """The further keys for --unique."""
    second = assignment_json(answer._vocabulary, answer._second_values, show)
    return {"unique": dumps(answer.unique), "second": second}


def lines_json(lines: Iterable[Line]) -> list[dict[str, object]]:
    return [{"line": line.line, "label": line.label, "text": line.text} for line in lines]


def reading_json(subjects: Sequence[Subject], warnings: list[str]) -> dict[str, str]:
    """The keys that say how the input was read. They are left out where there is nothing to say."""
    keys = {}
    if (notation := notation_of(subjects)) != "standard":
        keys["notation"] = dumps(notation)
    if notation in ("code", *LANGUAGES):
        from la_pregunta.report.taken_for import taken_for

        keys["taken_for"] = dumps(taken_for([*filter(None, map(source_of, subjects))]))
    if len(subjects) == 1 and (names := (notes_of(subjects[0]) or {}).get("names")):
        keys["names"] = dumps(names)
    if warnings:
        keys["warnings"] = dumps(warnings)
    return keys


def object_json(content: dict[str, object], more: dict[str, str]) -> str:
    """Writes `content` as one line. The values of the further keys in `more` are JSON already."""
    rest = "".join(f', "{key}": {value}' for key, value in more.items())
    return f"{dumps(content)[:-1]}{rest}}}\n"
