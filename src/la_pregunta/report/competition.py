"""The output and the exit statuses of the SAT Competition and the MaxSAT Evaluation."""

from __future__ import annotations

from collections.abc import Iterator

from la_pregunta.errors import printable
from la_pregunta.questions.answer import Answer

_LITERALS_PER_LINE = 20
_OUTCOMES = {
    "found": ("SATISFIABLE", 10),
    "optimal": ("OPTIMUM FOUND", 30),
    "none": ("UNSATISFIABLE", 20),
    "unknown": ("UNKNOWN", 0),
}


def competition_status(answer: Answer) -> int:
    return _OUTCOMES[answer.status][1]


def cost_line(answer: Answer) -> str:
    remark = "" if answer.objective is None else f"c objective {answer.objective}\n"
    return f"{remark}o {answer.cost}\n"


def competition_lines(answer: Answer) -> Iterator[str]:
    vocabulary, values = answer._vocabulary, answer._values
    yield f"c {answer.question} by {answer.solver}: {printable(answer.reason)}\n"
    if vocabulary and values is not None and not vocabulary.numeric_keys:
        for number, name in enumerate(vocabulary.names or (), 1):
            yield f"c {number} {printable(name)}\n"
    yield f"s {_OUTCOMES[answer.status][0]}\n"
    if values is not None and answer.question == "optimize":
        digits = values[1:].translate(bytes.maketrans(b"\0\1", b"01"))
        yield f"v {digits.decode()}\n"
    elif values is not None:
        literals = [str(v if values[v] else -v) for v in range(1, len(values)) if values[v] != 2]
        literals.append("0")
        for first in range(0, len(literals), _LITERALS_PER_LINE):
            yield f"v {' '.join(literals[first : first + _LITERALS_PER_LINE])}\n"
