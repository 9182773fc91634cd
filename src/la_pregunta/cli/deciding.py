"""The commands that look for one assignment."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.answering import show
from la_pregunta.cli.inputs import read_each, read_one
from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import OUT_OF_MEMORY, UsageError
from la_pregunta.expr.formula import Formula
from la_pregunta.problems.optimization import Optimization
from la_pregunta.problems.reading import parse
from la_pregunta.questions.decide import entails, equivalent, falsify, satisfy, valid
from la_pregunta.questions.request import Request

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.cli.arguments import Arguments
    from la_pregunta.problems.reading import Subject
    from la_pregunta.questions.answer import Answer


def decide(arguments: Arguments) -> int:
    """Without a command, the input decides which question it is."""
    # Made first, so that a bad option is told before a long read.
    request = Request(arguments.name or "falsify", arguments.options())
    try:
        subjects = _subjects(arguments)
        if not arguments.name and isinstance(subjects[0], Optimization):
            from la_pregunta.cli.optimizing import optimize

            return optimize(arguments, subjects[0])
        if not arguments.name and not isinstance(subjects[0], Formula):
            request.question = "satisfy"
        answer = _ask(request.question, subjects, arguments)
    except TimeUpError:
        return show(arguments, request.unknown("time ran out while reading"))
    except MemoryError:
        subjects, answer = [], request.unknown(OUT_OF_MEMORY)
    except KeyboardInterrupt:
        show(arguments, request.unknown("interrupted"))
        return status.INTERRUPTED
    return show(arguments, answer, subjects)


def _subjects(arguments: Arguments) -> list[Subject]:
    if arguments.name not in ("equiv", "entails"):
        return [read_one(arguments)]
    subjects = read_each(arguments)
    if len(subjects) == 1 and isinstance(subjects[0], Formula):
        lines = subjects[0]._flat().statements
        assert lines is not None
        subjects = [parse(lines.quote(index).text) for index in range(len(lines))]
    if arguments.name == "equiv" and len(subjects) != 2:
        raise UsageError(f"equiv takes two formulas, each in quotes, not {len(subjects)}")
    if len(subjects) < 2:
        raise UsageError("entails takes premises and a conclusion; for one formula, use valid")
    return subjects


def _ask(question: str, subjects: list[Subject], arguments: Arguments) -> Answer:
    options = arguments.options()
    if question == "equiv":
        return equivalent(subjects[0], subjects[1], **options)
    if question == "entails":
        return entails(*subjects, **options)
    if question == "valid":
        return valid(subjects[0], **options)
    ask = falsify if question == "falsify" else satisfy
    return ask(subjects[0], minimal=arguments.has("minimal"), **options)
