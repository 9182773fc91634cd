"""Answers for programs. The output is ASCII, so it is the same on every console."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from json import dumps

from la_pregunta.problems.subject import Subject, notation_of
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.questions.answer import CLAIMS, Answer
from la_pregunta.report.assignments import spell_out


def assignment_json(vocabulary: Vocabulary | None, values: bytes | None) -> str:
    if vocabulary is None or values is None:
        return "null"
    pairs = spell_out(
        vocabulary, values, lambda name: dumps(name)[1:-1], ', "', '": false', '": true'
    )
    return f"{{{pairs[2:]}}}"


def answer_json(
    answer: Answer, with_statistics: bool, more: dict[str, str] | None = None
) -> Iterator[str]:
    """One object on one line. The values in `more` are JSON already."""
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
        rest["given_up"] = [wish._asdict() for wish in answer.given_up]
    if answer.objective is not None:
        rest["objective"] = answer.objective
    if with_statistics:
        rest["statistics"] = answer.statistics
    yield f'{{"question": "{answer.question}", "status": "{answer.status}", "assignment": '
    yield assignment_json(answer._vocabulary, answer._values)
    yield f", {dumps(rest)[1:-1]}"
    for key, value in (more or {}).items():
        yield f', "{key}": {value}'
    yield "}\n"


def reading_json(subjects: Sequence[Subject], warnings: list[str]) -> dict[str, str]:
    """The keys that say how the input was read. They are left out where there is nothing to say."""
    keys = {}
    if (notation := notation_of(subjects)) != "standard":
        keys["notation"] = dumps(notation)
    if warnings:
        keys["warnings"] = dumps(warnings)
    return keys


def object_json(content: dict[str, object], more: dict[str, str]) -> str:
    """One object on one line. The values in `more` are JSON already."""
    rest = "".join(f', "{key}": {value}' for key, value in more.items())
    return f"{dumps(content)[:-1]}{rest}}}\n"
