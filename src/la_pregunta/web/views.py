"""The answer to a query: each view puts an existing question and its report into plain data."""

from __future__ import annotations

from contextlib import suppress

from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import (
    OUT_OF_MEMORY,
    Error,
    InternalError,
    LimitError,
    ParseError,
    UnknownError,
    printable,
)
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.subject import Cases, flattened, has_conditions, notation_of
from la_pregunta.questions.ask import ask_each
from la_pregunta.questions.functions import count, why
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.models import models
from la_pregunta.report.conditions import source_texts
from la_pregunta.report.models import count_text
from la_pregunta.report.solutions import conflict_text
from la_pregunta.report.text import (
    caveats,
    is_good_news,
    readings,
    sides_sentence,
    verdict_sentence,
)
from la_pregunta.report.values import model_text
from la_pregunta.web.query import TIME_IS_UP, Query
from la_pregunta.web.reading import SEE_EACH_OUTPUT, Content, Reading, laid_out, remark
from la_pregunta.web.work_views import minimal_view, picture_view, steps_view, table_view

_MOST_SOLUTIONS = 16
_MOST_SHOWN_VALUES = 1_000_000  # of all cases together
_COUNTING_SECONDS = 3
_LONGEST_COUNT = 60  # digits


def content_for(query: Query) -> Content:
    warnings: list[str] = []
    try:
        content = _VIEWS[query.view](Reading(query, warnings))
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


def _verdict(reading: Reading) -> Content:
    subjects = reading.subjects
    if isinstance(reading.subject, Netlist) and not reading.query.question:
        return _about_outputs(reading.subject)
    if isinstance(reading.subject, Cases) and reading.question == "satisfy":
        return _about_cases(reading, reading.subject)
    answer = reading.answer(reading.question, subjects)
    is_code = notation_of(subjects) == "code"
    puzzle = None if is_code else reading.puzzle
    assignment = laid_out(answer.assignment or {}, puzzle, is_code)
    if any(map(has_conditions, subjects)):
        texts = source_texts(answer.assignment or {}, [*map(flattened, subjects)])
        assignment = laid_out({}) | {"values": [[printable(x), texts[x]] for x in texts]}
    return {
        "sentence": verdict_sentence(answer),
        "is_good": is_good_news(answer),
        "assignment": assignment,
        "remarks": "".join([*sides_sentence(answer), *caveats(answer)]).splitlines(),
        "readings": [x.rstrip().split(": ", 1) for x in readings(subjects, "", reading.reader)],
        "solver": f"{answer.solver} ({answer.reason})",
    }


def _about_outputs(netlist: Netlist) -> Content:
    """Several outputs have no one verdict."""
    return {
        "sentence": f"There are {len(netlist.outputs)} outputs. {SEE_EACH_OUTPUT}",
        "is_good": True,
        "assignment": laid_out({}),
        "remarks": [],
        "readings": [line.rstrip().split(": ", 1) for line in readings([netlist], "", None)],
        "solver": "none is needed",
    }


def _about_cases(reading: Reading, cases: Cases) -> Content:
    """A line for each case of a judge's file."""
    if sum(case.variable_count for case in cases) > _MOST_SHOWN_VALUES:
        raise LimitError(f"the page shows {_MOST_SHOWN_VALUES:,} values; the command shows all")
    answers = ask_each(Request("satisfy", {"jobs": 1}, reading.deadline, inputs=[cases]), ())
    lines = []
    for number, answer in enumerate(answers, 1):
        literals = [str(x if value else -x) for x, value in (answer.assignment or {}).items()]
        verdict = f"satisfiable, by {' '.join(literals)}" if answer else "unsatisfiable"
        lines.append(f"Case {number}: {verdict}")
    found = sum(map(bool, answers))
    return {
        "sentence": f"{found:,} of {len(cases):,} cases are satisfiable: each is solved alone.",
        "is_good": found == len(cases),
        "assignment": laid_out({}),
        "remarks": lines,
        "readings": [],
        "solver": ", ".join(dict.fromkeys(answer.solver for answer in answers)),
    }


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
    "verdict": _verdict,
    "table": table_view,
    "steps": steps_view,
    "minimal": minimal_view,
    "picture": picture_view,
    "solutions": _solutions,
}
