"""From one input to its row. This runs wherever the work is done, and reads no file."""

from __future__ import annotations

import json
from collections.abc import Callable
from time import monotonic
from typing import Any, NamedTuple

from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import OUT_OF_MEMORY, Error, UnknownError
from la_pregunta.problems.costs.objectives import cost_goal
from la_pregunta.problems.posing import decision_goal, usual_question
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import decide
from la_pregunta.questions.deciding.optimize import Optimizer
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.report.json_text import answer_json, reading_json

QUESTIONS = ("falsify", "satisfy", "valid", "optimize")


class Item(NamedTuple):
    """`content` is a file's bytes, a formula's text, a subject, or the error of reading it."""

    number: int
    name: str
    content: Any


class Order(NamedTuple):
    """What to ask about every input."""

    question: str | None
    format: str | None
    options: Options


def answer_items(
    items: list[Item],
    order: Order,
    seconds: float,
    new_deadline: Callable[[float | None], Deadline] = Deadline,
) -> tuple[list[str], float]:
    """The rows of the first items, as many as are begun within `seconds`; and the time taken."""
    start = monotonic()
    rows: list[str] = []
    for item in items:
        if not rows or monotonic() - start < seconds:
            rows.append(_row(item, order, new_deadline(order.options.get("timeout"))))
    return rows, monotonic() - start


def error_row(item: Item, message: str) -> str:
    row = {"index": item.number, "input": item.name, "status": "error", "assignment": None}
    return json.dumps(row | {"error": message}) + "\n"


def _row(item: Item, order: Order, deadline: Deadline) -> str:
    request = Request(order.question or "falsify", order.options)
    request.deadline = request.run.deadline = deadline
    warnings: list[str] = []
    subjects: list[Subject] = []
    try:
        answer = _answer(item, order, request, warnings, subjects)
    except (UnknownError, MemoryError) as error:
        answer = request.unknown(str(error) if isinstance(error, TimeUpError) else OUT_OF_MEMORY)
    except Error as error:
        return error_row(item, str(error))
    except Exception as error:
        return error_row(item, f"internal fault: {type(error).__name__}: {error}")
    more = reading_json(subjects, warnings)
    heading = json.dumps({"index": item.number, "input": item.name})
    return f"{heading[:-1]}, {''.join(answer_json(answer, False, more))[1:]}"


def _answer(
    item: Item, order: Order, request: Request, warnings: list[str], subjects: list[Subject]
) -> Answer:
    subject = item.content
    if isinstance(subject, Error):
        raise subject
    reader = Reader(
        request.deadline,
        format=order.format,
        question=order.question,
        notation=request.notation,
        warn=warnings.append,
    )
    if isinstance(subject, str):
        subject = reader.from_bytes(subject.encode(errors="surrogateescape"), None)
    elif isinstance(subject, bytes):
        subject = reader.from_bytes(subject, item.name)
    subject = reader.subject(subject)
    subjects.append(subject)
    request.question = order.question or usual_question(subject)
    if request.question == "optimize":
        return Optimizer(request, cost_goal(subject, request.assume)).run()
    return decide(request, decision_goal(request.question, [subject], request.assume))
