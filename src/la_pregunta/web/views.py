"""The answer to a query: each view puts an existing question and its report into plain data."""

from __future__ import annotations

from contextlib import suppress

from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import (
    OUT_OF_MEMORY,
    Error,
    InternalError,
    ParseError,
    UnknownError,
    UsageError,
)
from la_pregunta.questions.functions import count, why
from la_pregunta.questions.solutions.models import models
from la_pregunta.report.models import count_text
from la_pregunta.report.solutions import conflict_text
from la_pregunta.report.values import model_text
from la_pregunta.web.minimal_view import minimal_view
from la_pregunta.web.obstacles import obstacles
from la_pregunta.web.picture_view import picture_view
from la_pregunta.web.query import TIME_IS_UP, Query
from la_pregunta.web.reading import Content, Reading, laid_out, remark
from la_pregunta.web.steps_view import steps_view
from la_pregunta.web.table_view import table_view
from la_pregunta.web.verdict import verdict_view

_MOST_SOLUTIONS = 16
_COUNTING_SECONDS = 3
_LONGEST_COUNT = 60  # digits


def content_for(query: Query) -> Content:
    warnings: list[str] = []
    try:
        reading = Reading(query, warnings)
        if obstacle := obstacles(reading).get(query.view):
            raise UsageError(obstacle)
        content = _VIEWS[query.view](reading)
    except ParseError as error:
        content = {"error": remark(error.message) | {"line": error.line, "column": error.column}}
    except InternalError as error:
        content = {"error": remark(f"internal fault: {error}")}
    except TimeUpError:
        content = {"error": remark(TIME_IS_UP)}
    except Error as error:
        content = {"error": remark(str(error))}
    except MemoryError:
        content = {"error": remark(OUT_OF_MEMORY)}
    return content | {"warnings": [*map(remark, warnings)]}


def _solutions(reading: Reading) -> Content:
    """The first solutions and their number, or why there is none. A claim has counterexamples."""
    formula, value, deadline = reading.formula, not reading.is_claim, reading.deadline
    found = list(
        models(formula, value=value, limit=_MOST_SOLUTIONS + 1, timeout=deadline.remaining, jobs=1)
    )
    if not found and value:
        text = "".join(conflict_text(why(formula, timeout=deadline.remaining, jobs=1)))
        return {"conflict": text.splitlines(), "copies": {"text": text}}
    total = str(len(found))
    if len(found) > _MOST_SOLUTIONS:
        total = f"More than {_MOST_SOLUTIONS}"
        with suppress(UnknownError):
            seconds = min(_COUNTING_SECONDS, deadline.remaining)
            total = count_text(count(formula, value=value, timeout=seconds, jobs=1))[0]
    shown, puzzle = found[:_MOST_SOLUTIONS], reading.puzzle
    return {
        "count": total if len(total) <= _LONGEST_COUNT else f"Over 10^{len(total) - 1}",
        "noun": "solution" if value else "counterexample",
        "solutions": [laid_out(assignment, puzzle, earlier=shown[0]) for assignment in shown],
        "copies": {"text": "".join(map(model_text, shown))} if shown else {},
    }


_VIEWS = {
    "verdict": verdict_view,
    "table": table_view,
    "steps": steps_view,
    "minimal": minimal_view,
    "picture": picture_view,
    "solutions": _solutions,
}
