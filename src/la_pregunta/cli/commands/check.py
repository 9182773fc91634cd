"""The `check` command."""

from __future__ import annotations

import sys

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import GREEN, RED, YELLOW, emit, with_label_painted
from la_pregunta.cli.inputs import bytes_of, given_inputs, read_each
from la_pregunta.errors import ParseError, UnknownError, UsageError, printable
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.unpacking import unpack
from la_pregunta.questions.checking.judging import Ruling, judge
from la_pregunta.report.json_text import lines_json, object_json, reading_json
from la_pregunta.report.text import readings


def check(arguments: Arguments) -> int:
    path, deadline = arguments.text("answer"), arguments.deadline
    if path is None:
        raise UsageError("check needs --answer FILE, or --answer - for standard input")
    if path == "-" and any(word == "-" for _, word in given_inputs(arguments)):
        raise UsageError("the input and the answer cannot both come from standard input")
    request = arguments.request()
    ruling, verdict, code = Ruling(), "Unknown", status.UNKNOWN
    try:
        subjects = read_each(arguments)
        try:
            text = tidy(decode(unpack(bytes_of(path, deadline), deadline)))
            ruling = judge(request, subjects, text, request.value)
        except ParseError as error:
            error.add_note("the answer" if path == "-" else printable(path))
            raise
        verdict, code = ("Right", status.YES) if ruling.is_right else ("Wrong", status.NO)
    except UnknownError as error:
        ruling.reason = str(error)
    if arguments.has("json"):
        content = {
            "question": "check",
            "right": None if code == status.UNKNOWN else ruling.is_right,
            "reason": ruling.reason,
            "broken": lines_json(ruling.broken),
            "cost": ruling.cost,
            "objective": ruling.objective,
        }
        emit([object_json(dict(content), reading_json(arguments.subjects, arguments.warnings))])
    else:
        colour = {status.YES: GREEN, status.NO: RED}.get(code, YELLOW)
        sentence = with_label_painted(f"{verdict}: {ruling.reason}.\n", colour, sys.stdout)
        emit([sentence, *readings(arguments.subjects, "")])
    return code
