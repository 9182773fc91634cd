"""Prints an answer in the form that was asked for, and gives its exit status."""

from __future__ import annotations

import sys

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.colour import GREEN, RED, YELLOW, with_label_painted
from la_pregunta.cli.console import emit, tell
from la_pregunta.errors import printable
from la_pregunta.questions.answer import Answer
from la_pregunta.report.text import answer_text, is_good_news, notation_line, statistics_text


def show(arguments: Arguments, answer: Answer) -> int:
    arguments.settle()
    answer.seconds = arguments.deadline.elapsed
    proof = arguments.text("proof")
    if proof and answer.status == "none":
        tell(f"The proof is in {printable(proof)}, and its clauses in {printable(proof)}.cnf.\n")
    elif proof:
        tell("No proof was written, since nothing was refuted.\n")
    if arguments.has("json"):
        from la_pregunta.report.json_text import answer_json, assignment_json, reading_json

        more = reading_json(arguments.subjects, arguments.warnings)
        if arguments.has("unique"):
            second = assignment_json(answer._vocabulary, answer._second_values, arguments.shown())
            more = {
                "unique": {None: "null", True: "true", False: "false"}[answer.unique],
                "second": second,
            } | more
        emit(answer_json(answer, arguments.has("stats"), more, arguments.shown()))
        return _status_of(answer)
    if arguments.has("stats"):
        tell("".join(statistics_text(answer.statistics, answer.seconds)))
    if arguments.has("competition"):
        from la_pregunta.report.competition import (
            competition_lines,
            competition_status,
            convention_of,
        )

        emit(f"c {line}" for line in notation_line(arguments.subjects))
        convention = convention_of(arguments.subjects, answer.question)
        emit(competition_lines(answer, convention))
        return competition_status(answer, convention)
    assumed = arguments.joined("assume") or ""
    lines = answer_text(
        answer, arguments.subjects, assumed, arguments.has("minimal"), arguments.shown()
    )
    colour = YELLOW if answer.status == "unknown" else GREEN if is_good_news(answer) else RED
    emit([with_label_painted(next(lines), colour, sys.stdout)])
    emit(lines)
    if arguments.has("unique") and answer.status == "found" and answer.unique is None:
        emit(["Whether it is the only one is unknown, since time ran out.\n"])
    return _status_of(answer)


def _status_of(answer: Answer) -> int:
    if answer.status == "unknown":
        return status.UNKNOWN
    return status.YES if answer else status.NO
