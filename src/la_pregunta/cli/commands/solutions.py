"""The commands about all solutions: `models`, `count`, `backbone` and `why`."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from la_pregunta.cli import status
from la_pregunta.cli.answering import exit_status, settle, tell_statistics
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit, tell
from la_pregunta.cli.inputs import read_for_programs, read_one
from la_pregunta.deadline import EVERY_STOP, cause_of
from la_pregunta.problems.directives import projected_variables
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.value_vocabulary import ValueVocabulary
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask
from la_pregunta.questions.solutions.models import (
    checked_limit,
    model_batches,
    projected_goal,
    value_batches,
)
from la_pregunta.report.json_text import answer_json, reading_json
from la_pregunta.report.models import count_text, counting_lines, model_lines, value_model_lines
from la_pregunta.report.solutions import (
    backbone_json,
    backbone_text,
    conflict_json,
    conflict_text,
    count_json,
    count_remark,
)
from la_pregunta.report.text import no_model_sentence, readings, statistics_text, unknown_text


def models(arguments: Arguments) -> int:
    request = arguments.request()
    limit = checked_limit(arguments.integer("limit"))
    goal, projection = projected_goal(request, read_for_programs(arguments))
    batches = model_batches(request, goal, projection, limit)
    found = False
    if isinstance(goal.vocabulary, ValueVocabulary):
        assignments = value_batches(batches, goal.vocabulary, request.over)
        pieces = value_model_lines(assignments, arguments.has("json"))
    else:
        pieces = model_lines(batches, goal.vocabulary, projection, arguments.has("json"))
    for lines in pieces:
        emit([lines])
        found = True
    if arguments.has("stats"):
        tell("".join(statistics_text(request.run.statistics, arguments.deadline.elapsed)))
    if found or limit == 0:
        return status.YES
    tell(no_model_sentence(request.value))
    return status.NO


def count(arguments: Arguments) -> int:
    approximate = arguments.has("approximate")

    def text_of(answer: Answer) -> Iterable[str]:
        if arguments.has("competition"):
            shown = projected_variables(arguments.subjects[0], arguments.joined("over"))
            return counting_lines(answer, shown is not None)
        text, is_exact = count_text(answer._count)
        tell(count_remark(answer, is_exact, approximate))
        return [text, "\n"]

    return _run(arguments, read_for_programs, text_of, lambda x: count_json(x, approximate))


def backbone(arguments: Arguments) -> int:
    def text_of(answer: Answer) -> Iterable[str]:
        return [backbone_text(answer, arguments.subjects, not arguments.has("false"))]

    return _run(arguments, read_one, text_of, backbone_json)


def why(arguments: Arguments) -> int:
    return _run(
        arguments,
        read_one,
        lambda answer: conflict_text(answer._conflict),
        lambda answer: conflict_json(answer._conflict),
    )


def _run(
    arguments: Arguments,
    read: Callable[[Arguments], Subject],
    text_of: Callable[[Answer], Iterable[str]],
    json_of: Callable[[Answer], dict[str, str]],
) -> int:
    """Asks the command's question, and prints the answer as text or with further JSON keys."""
    request = arguments.request(lambda _: [read(arguments)])
    is_json, is_competition = arguments.has("json"), arguments.has("competition")
    try:
        answer = ask(request, caught=())
        # The limit covers this too, since a count may have millions of digits to write out.
        text, keys = ([], json_of(answer)) if is_json else (text_of(answer), {})
    except EVERY_STOP as error:
        answer = request.unknown(*cause_of(error))
        text, keys = [unknown_text(answer, is_competition)], {}
    settle(arguments, answer)
    tell_statistics(arguments, answer)
    if is_json:
        keys |= reading_json(arguments.subjects, arguments.warnings)
        text = answer_json(answer, arguments.has("stats"), keys)
    elif arguments.name != "count":
        text = [*text, *readings(arguments.subjects, arguments.assumed(), arguments.reader)]
    emit(text)
    return status.YES if is_competition else exit_status(answer)
