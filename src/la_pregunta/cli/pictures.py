"""Draws an answer into the file of --output."""

from __future__ import annotations

from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit, tell
from la_pregunta.errors import LimitError
from la_pregunta.questions.answer import Answer
from la_pregunta.report.boards.board import Puzzle
from la_pregunta.report.boards.scenes import answer_scene
from la_pregunta.report.pictures.renderer import picture_format, save_scene, svg_of

_MOST_DRAWN = 250_000  # variables


def check_picture_path(path: str) -> None:
    """Refuses a name that no picture can have, before the long work."""
    if not _is_svg(path):
        picture_format(path)


def draw_answer(arguments: Arguments, answer: Answer, path: str) -> None:
    if answer.assignment is None:
        tell("No picture was written, since there is no assignment.\n")
        return
    if len(answer.assignment) > _MOST_DRAWN:
        raise LimitError(f"a picture is limited to {_MOST_DRAWN:,} variables")
    puzzle = Puzzle(arguments.subjects, arguments.reader)
    scene = answer_scene(puzzle, answer.assignment, answer.second)
    if _is_svg(path):
        emit([svg_of(scene)], path)
    else:
        save_scene(scene, path)


def _is_svg(path: str) -> bool:
    return path.lower().endswith(".svg")
