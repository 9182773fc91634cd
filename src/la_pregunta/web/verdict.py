"""The verdict on a query, and the logician's word for its formula, as plain data."""

from __future__ import annotations

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, printable
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.subject import Cases, Subject, flattened, has_conditions, notation_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask, ask_each
from la_pregunta.questions.request import Request
from la_pregunta.report.conditions import source_texts
from la_pregunta.report.text import (
    caveats,
    is_good_news,
    readings,
    sides_sentence,
    verdict_sentence,
)
from la_pregunta.web.obstacles import obstacles
from la_pregunta.web.reading import SEE_EACH_OUTPUT, Content, Reading, laid_out

_MOST_SHOWN_VALUES = 1_000_000  # of all cases together
_SECONDS_FOR_THE_KIND = 0.25  # that the verdict may wait for a second question


def verdict_view(reading: Reading) -> Content:
    return _verdict(reading) | {"question": reading.question, "obstacles": obstacles(reading)}


def _verdict(reading: Reading) -> Content:
    subjects = reading.subjects
    if isinstance(reading.subject, Netlist) and not reading.query.question:
        return _about_outputs(reading, reading.subject)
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
        "kind": _kind(reading, answer),
        "wrong_line": answer.line,
        "is_good": is_good_news(answer),
        "assignment": assignment,
        "remarks": "".join([*sides_sentence(answer), *caveats(answer)]).splitlines(),
        "readings": _readings(reading, subjects),
        "solver": f"{answer.solver} ({answer.reason})",
    }


def _kind(reading: Reading, answer: Answer) -> Content | None:
    """Whether an argument is valid, or a formula is a tautology, a contradiction or contingent."""
    subject, question = reading.subject, reading.question
    if not isinstance(subject, Formula) or reading.is_puzzle or reading.clauses is not None:
        return None
    source, is_found = to_source(subject), answer.status == "found"
    if question == "entails" or (source.is_argument and question == "falsify"):
        return {"word": "invalid" if is_found else "valid"}
    if question == "equiv" or source.is_argument or source.dont_care is not None:
        return None
    constant, opposite = ("tautology", "contradiction")[:: 1 if question == "falsify" else -1]
    if not is_found:
        return {"word": constant}
    other, value = ("satisfy", "true") if question == "falsify" else ("falsify", "false")
    second = ask(Request(other, {"jobs": 1}, Deadline(_SECONDS_FOR_THE_KIND), inputs=[subject]))
    if second.status == "none":
        return {"word": opposite, "meaning": f"No assignment makes it {value}."}
    if second.status == "found" and not (answer.opaque or second.opaque):
        return {"word": "contingent", "meaning": f"Another assignment makes it {value}."}
    return None


def _readings(reading: Reading, subjects: list[Subject]) -> list[list[str]]:
    """Each is a title and a text."""
    therefore = next((sign for sign in "∴⊢⊨" if sign in reading.query.text), "|-")
    lines = readings(subjects, "", reading.reader, reading.style)
    return [line.rstrip().replace(" |- ", f" {therefore} ").split(": ", 1) for line in lines]


def _about_outputs(reading: Reading, netlist: Netlist) -> Content:
    """Several outputs have no one verdict."""
    return {
        "sentence": f"There are {len(netlist.outputs)} outputs: {SEE_EACH_OUTPUT}",
        "is_good": True,
        "assignment": laid_out({}),
        "remarks": [],
        "readings": _readings(reading, [netlist]),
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
