"""The output and the exit statuses of the competitions, and of programming judges."""

from __future__ import annotations

from la_pregunta.errors import printable
from la_pregunta.problems.subject import Optimization, Subject, notes_of
from la_pregunta.questions.answer import Answer
from la_pregunta.report.assignments import signed_literals
from la_pregunta.report.text import certified_line, notation_line

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

_LITERALS_PER_LINE = 20
# How the values false, true and left out are written.
_BITS, _SIGNS = bytes.maketrans(b"\0\1\2", b"010"), bytes.maketrans(b"\0\1\2", b"-+-")
_OUTCOMES = {
    "found": ("SATISFIABLE", 10),
    "optimal": ("OPTIMUM FOUND", 30),
    "none": ("UNSATISFIABLE", 20),
    "unknown": ("UNKNOWN", 0),
}


def _convention_of(subjects: Sequence[Subject], question: str) -> str:
    """Whose form of answer suits the input: "opb", a judge, or "dimacs"."""
    if len(subjects) == 1 and isinstance(subjects[0], Optimization) and subjects[0]._linear:
        return "opb"
    notes = notes_of(subjects[0]) if len(subjects) == 1 and question == "satisfy" else None
    return (notes or {}).get("judge", "dimacs")


def competition_status(answer: Answer, subjects: Sequence[Subject]) -> int:
    """The exit status. For a judge it is 0, since a judge takes any other for a crash."""
    convention = _convention_of(subjects, answer.question)
    if convention not in ("dimacs", "opb") and answer.status != "unknown":
        return 0
    return _outcome(answer, convention)[1]


def _outcome(answer: Answer, convention: str) -> tuple[str, int]:
    is_decision = convention == "opb" and answer.objective is None
    return _OUTCOMES["found" if is_decision and answer.status == "optimal" else answer.status]


def cost_line(answer: Answer, subjects: Sequence[Subject]) -> str:
    """The `o` line that announces a better assignment."""
    if _convention_of(subjects, answer.question) == "opb":
        return "" if answer.objective is None else f"o {answer.objective}\n"
    remark = "" if answer.objective is None else f"c objective {answer.objective}\n"
    return f"{remark}o {answer.cost}\n"


def competition_lines(answer: Answer, subjects: Sequence[Subject]) -> Iterator[str]:
    yield from (f"c {line}" for line in notation_line(subjects))
    convention = _convention_of(subjects, answer.question)
    vocabulary, values = answer._vocabulary, answer._values
    if convention not in ("dimacs", "opb") and answer.status != "unknown":
        yield for_a_judge(values, convention)
        return
    yield f"c {answer.question} by {answer.solver}: {printable(answer.reason)}\n"
    yield from (f"c {line}" for line in certified_line(answer))
    if vocabulary and values is not None and not vocabulary.numeric_keys and convention != "opb":
        for number, name in enumerate(vocabulary.names or (), 1):
            yield f"c {number} {printable(name)}\n"
    yield f"s {_outcome(answer, convention)[0]}\n"
    if values is None:
        return
    if convention == "opb":
        pairs = answer.assignment.items()
        yield from _value_lines([f"{'-' * (not value)}{printable(name)}" for name, value in pairs])
    elif answer.question == "optimize":
        yield f"v {_signs(values, _BITS)}\n"
    else:
        yield f"v {signed_literals(values, _LITERALS_PER_LINE)}\n"


def _value_lines(words: list[str]) -> Iterator[str]:
    for first in range(0, len(words), _LITERALS_PER_LINE):
        yield f"v {' '.join(words[first : first + _LITERALS_PER_LINE])}\n"


def _signs(values: bytes, signs: bytes) -> str:
    return values[1:].translate(signs).decode()


def for_a_judge(values: bytes | None, judge: str) -> str:
    if judge == "library-checker":
        found = f"s SATISFIABLE\nv {signed_literals(values or b'')}\n"
        return "s UNSATISFIABLE\n" if values is None else found
    if judge == "cses":
        return "IMPOSSIBLE\n" if values is None else f"{' '.join(_signs(values, _SIGNS))}\n"
    if values is None or judge == "stanford":
        return "0\n" if values is None else "1\n"
    return f"1\n{' '.join(_signs(values, _BITS))}\n"
