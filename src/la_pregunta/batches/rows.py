"""From one input to its row. This runs wherever the work is done, and reads no file."""

from __future__ import annotations

import json
from time import monotonic
from typing import TYPE_CHECKING, Any, NamedTuple

from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import OUT_OF_MEMORY, Error, UnknownError
from la_pregunta.expr.formula import Formula
from la_pregunta.problems.optimization import Optimization
from la_pregunta.problems.reading import from_bytes
from la_pregunta.questions.decide import give_value
from la_pregunta.questions.request import Request
from la_pregunta.report.json_text import answer_json

if TYPE_CHECKING:
    from collections.abc import Callable

    from la_pregunta.questions.answer import Answer
    from la_pregunta.questions.request import Options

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
    try:
        answer = _answer(item, order, request, warnings)
    except (UnknownError, MemoryError) as error:
        answer = request.unknown(str(error) if isinstance(error, TimeUpError) else OUT_OF_MEMORY)
    except Error as error:
        return error_row(item, str(error))
    except Exception as error:
        return error_row(item, f"internal fault: {type(error).__name__}: {error}")
    more = {"warnings": json.dumps(warnings)} if warnings else None
    heading = json.dumps({"index": item.number, "input": item.name})
    return f"{heading[:-1]}, {''.join(answer_json(answer, False, more))[1:]}"


def _answer(item: Item, order: Order, request: Request, warnings: list[str]) -> Answer:
    subject = item.content
    if isinstance(subject, Error):
        raise subject
    if isinstance(subject, str | bytes):
        format = order.format or ("formula" if isinstance(subject, str) else None)
        data = subject.encode(errors="surrogateescape") if isinstance(subject, str) else subject
        bare_rows = {None: None, "optimize": "wcnf"}.get(order.question, "cnf")
        subject = from_bytes(data, item.name, format, bare_rows, warnings.append, request.deadline)
    if order.question is None and not isinstance(subject, Formula):
        request.question = "optimize" if isinstance(subject, Optimization) else "satisfy"
    if request.question != "optimize":
        return give_value(request, subject, request.question == "satisfy")
    from la_pregunta.questions.optimize import Optimizer, cost_goal

    return Optimizer(request, cost_goal(subject, request.assume, request.deadline)).run()
