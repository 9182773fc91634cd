"""The `check` command."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import GREEN, RED, YELLOW, emit, with_label_painted
from la_pregunta.cli.inputs import bytes_of, given_inputs, read_each
from la_pregunta.errors import ParseError, UnknownError, UsageError, printable
from la_pregunta.formats.answers import question_in
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.unpacking import unpack
from la_pregunta.questions.checking.cases import rulings_on
from la_pregunta.questions.checking.judging import Ruling
from la_pregunta.report.json_text import object_json, reading_json
from la_pregunta.report.rulings import ruling_content, ruling_sentence
from la_pregunta.report.text import readings

# Of several cases, the first outcome here that occurs gives the status.
_OUTCOMES = {False: (status.NO, RED), None: (status.UNKNOWN, YELLOW), True: (status.YES, GREEN)}


@contextmanager
def _errors_placed_in(path: str) -> Iterator[None]:
    try:
        yield
    except ParseError as error:
        error.add_note("the answer" if path == "-" else printable(path))
        raise


def check(arguments: Arguments) -> int:
    path, deadline = arguments.text("answer"), arguments.deadline
    if path is None:
        raise UsageError("check needs --answer FILE, or --answer - for standard input")
    if path == "-" and any(word == "-" for _, word in given_inputs(arguments)):
        raise UsageError("the input and the answer cannot both come from standard input")
    request = arguments.request()
    try:
        with _errors_placed_in(path):
            text = tidy(decode(unpack(bytes_of(path, deadline), deadline)))
        subjects = read_each(arguments, question_in(text))
        with _errors_placed_in(path):
            rulings = rulings_on(request, subjects, text)
    except UnknownError as error:
        rulings = [Ruling(None, str(error))]
    arguments.deadline.settle()
    emit(_json_lines(arguments, rulings) if arguments.has("json") else _text(arguments, rulings))
    verdicts = {ruling.is_right for ruling in rulings}
    return next(code for verdict, (code, _) in _OUTCOMES.items() if verdict in verdicts)


def _json_lines(arguments: Arguments, rulings: list[Ruling]) -> Iterator[str]:
    for number, ruling in enumerate(rulings, 1):
        place: dict[str, object] = {"case": number} if len(rulings) > 1 else {}
        more = reading_json(arguments.subjects, arguments.warnings) if number == 1 else {}
        yield object_json(place | ruling_content(ruling), more)


def _text(arguments: Arguments, rulings: list[Ruling]) -> Iterator[str]:
    for number, ruling in enumerate(rulings, 1):
        colour = _OUTCOMES[ruling.is_right][1]
        sentence = with_label_painted(ruling_sentence(ruling), colour, sys.stdout)
        yield f"Case {number}: {sentence}" if len(rulings) > 1 else sentence
    yield from readings(arguments.subjects, arguments.assumed(), arguments.reader)
