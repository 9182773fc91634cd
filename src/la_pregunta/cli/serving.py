"""Prints the result of count, backbone or why, or that it is unknown."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit, tell
from la_pregunta.errors import OUT_OF_MEMORY, UnknownError
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.report.json_text import answer_json, reading_json
from la_pregunta.report.text import readings, statistics_text

# The answer, the JSON of its further keys, and its text.
Result = tuple[Answer, dict[str, str], Iterable[str]]


def serve(arguments: Arguments, ask: Callable[[Request], Result], key: str, success: str) -> int:
    """`key` is null in the JSON of an unknown answer, and the status `success` exits with 0."""
    request = arguments.request(arguments.name)
    try:
        answer, keys, text = ask(request)
        code = status.YES if answer.status == success else status.NO
    except (UnknownError, MemoryError, KeyboardInterrupt) as error:
        reason = OUT_OF_MEMORY if isinstance(error, MemoryError) else str(error) or "interrupted"
        answer, keys = request.unknown(reason), {key: "null"}
        text = [f"Unknown: {answer.reason}.\n"]
        code = status.INTERRUPTED if isinstance(error, KeyboardInterrupt) else status.UNKNOWN
    arguments.settle()
    answer.seconds, answer.statistics = arguments.deadline.elapsed, request.run.statistics
    if arguments.has("stats") and not arguments.has("json"):
        tell("".join(statistics_text(answer.statistics, answer.seconds)))
    if arguments.has("competition"):
        emit(text if answer.status != "unknown" else [f"c {answer.reason}\ns UNKNOWN\n"])
        return status.YES
    if arguments.has("json"):
        keys |= reading_json(arguments.subjects, arguments.warnings)
        text = answer_json(answer, arguments.has("stats"), keys)
    elif arguments.name != "count":
        text = [*text, *readings(arguments.subjects, arguments.joined("assume") or "")]
    emit(text)
    return code
