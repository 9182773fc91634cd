"""From one input to its row. This runs wherever the work is done, and reads no file."""

from __future__ import annotations

import json
from collections.abc import Callable
from time import monotonic
from typing import Any, NamedTuple

from la_pregunta.deadline import Deadline, TimeUpError, cause_of
from la_pregunta.errors import Error, UnknownError
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.ask import ask_each
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.report.cases import cases_json
from la_pregunta.report.json_text import answer_json, object_json, reading_json

QUESTIONS = ("falsify", "satisfy", "valid", "optimize")


class Item(NamedTuple):
    """One input. `content` is a file's bytes, formula text, a subject, or an error of reading."""

    number: int
    name: str
    content: Any


class BatchRequest(NamedTuple):
    """What to ask about every input."""

    question: str | None
    format: str | None
    options: Options


def answer_items(
    items: list[Item],
    shared: BatchRequest,
    seconds: float,
    new_deadline: Callable[[float | None], Deadline] = Deadline,
) -> tuple[list[str], float]:
    """Answers the items that are begun within `seconds`, and gives their rows and the time."""
    start = monotonic()
    rows: list[str] = []
    for item in items:
        if not rows or monotonic() - start < seconds:
            rows.append(_row(item, shared, new_deadline(shared.options.get("timeout"))))
    return rows, monotonic() - start


def error_row(item: Item, message: str) -> str:
    row = {"index": item.number, "input": item.name, "status": "error", "assignment": None}
    return json.dumps(row | {"error": message}) + "\n"


def _row(item: Item, shared: BatchRequest, deadline: Deadline) -> str:
    warnings: list[str] = []
    subjects: list[Subject] = []

    def read(request: Request) -> list[Subject]:
        reader = Reader(
            deadline,
            format=shared.format,
            question=shared.question,
            notation=request.notation,
            warn=warnings.append,
            data=request.data,
        )
        subjects.append(_subject_of(item, reader))
        return subjects

    request = Request(shared.question, shared.options, deadline, read=read)
    try:
        answers = deadline.enforce(lambda: ask_each(request, caught=(UnknownError, MemoryError)))
    except TimeUpError as error:
        answers = [request.unknown(*cause_of(error))]
    except Error as error:
        return error_row(item, str(error))
    except Exception as error:
        return error_row(item, f"internal fault: {type(error).__name__}: {error}")
    more = reading_json(subjects, warnings)
    heading = json.dumps({"index": item.number, "input": item.name})
    if len(answers) > 1:
        cases = ", ".join(map(str.rstrip, cases_json(answers, {}, False, None)))
        about = {"question": "satisfy", "status": "cases", "assignment": None}
        return object_json(json.loads(heading) | about, {"cases": f"[{cases}]"} | more)
    return f"{heading[:-1]}, {''.join(answer_json(answers[0], False, more))[1:]}"


def _subject_of(item: Item, reader: Reader) -> Subject:
    content = item.content
    if isinstance(content, Error):
        raise content
    if isinstance(content, str):
        content = reader.from_bytes(content.encode(errors="surrogateescape"), None)
    elif isinstance(content, bytes):
        content = reader.from_bytes(content, item.name)
    return reader.subject(content)
