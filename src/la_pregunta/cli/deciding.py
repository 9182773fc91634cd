"""The commands that look for one assignment."""

from __future__ import annotations

from la_pregunta.cli import status
from la_pregunta.cli.answering import show
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.inputs import read_each, read_one
from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import OUT_OF_MEMORY
from la_pregunta.problems.posing import decision_goal, sides_of_claim, usual_question
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.deciding.decide import decide


def answer_question(arguments: Arguments) -> int:
    """Without a command, the input decides which question it is."""
    # Made first, so that a bad option is told before a long read.
    request = arguments.request(arguments.name or "falsify")
    try:
        subjects = _subjects(arguments)
        request.question = arguments.name or usual_question(subjects[0])
        if request.question == "optimize":
            from la_pregunta.cli.optimizing import optimize

            return optimize(arguments, subjects[0])
        goal = decision_goal(request.question, subjects, request.assume)
        answer = decide(request, goal, arguments.has("minimal"), arguments.has("unique"))
    except TimeUpError:
        return show(arguments, request.unknown("time ran out while reading"))
    except MemoryError:
        subjects = arguments.subjects = []
        answer = request.unknown(OUT_OF_MEMORY)
    except KeyboardInterrupt:
        show(arguments, request.unknown("interrupted"))
        return status.INTERRUPTED
    return show(arguments, answer)


def _subjects(arguments: Arguments) -> list[Subject]:
    if arguments.name not in ("equiv", "entails"):
        return [read_one(arguments)]
    subjects = arguments.subjects = sides_of_claim(arguments.name, read_each(arguments))
    return subjects
