"""Reads a grid of cells, as puzzles are published, and finds the grids in a formula text."""

from __future__ import annotations

import re
from collections import Counter
from typing import TypeAlias

from la_pregunta.errors import ParseError, printable
from la_pregunta.limits import MAX_DIGITS

Cell: TypeAlias = int | str | None  # None is blank
Data: TypeAlias = "Cell | list[Data]"

BLANKS = (".", "-", "_", "?", "")
_HEADING = re.compile(r"^([ \t]*)([^\W\d]\w*)[ \t]*=[ \t]*grid[ \t]*:[ \t]*(?:#.*)?$", re.MULTILINE)
_RULED_LINE = re.compile(r"[-=+| \t]*[-=]\+[-=+| \t]*|[-=+| \t]*\+[-=][-=+| \t]*")
_NUMBER = re.compile(rf"-?[0-9]{{1,{MAX_DIGITS}}}")


class Row(list[Data]):
    """A row of a grid, which knows the line that it stood on."""

    line: int
    is_of_named_grid = False  # which the text calls a grid, so that it is no list of pairs


def read_grid(text: str, first_line: int = 1) -> list[Data]:
    """The rows of the text. Cells are parted by spaces or commas, or else are one character each.

    Empty lines are passed over, and so are the bars and ruled lines between a sudoku's boxes.
    """
    return [*_rows_of(text, first_line)]


def _rows_of(text: str, first_line: int) -> list[Row]:
    lines = {
        number: line.strip()
        for number, line in enumerate(text.split("\n"), first_line)
        if line.strip() and not _RULED_LINE.fullmatch(line)
    }
    if not lines:
        raise ParseError("the grid has no rows", first_line, 1)
    rows: list[Row] = []
    for number, words in zip(lines, _cells_of([*lines.values()]), strict=True):
        rows.append(Row(map(cell_of, words)))
        rows[-1].line = number
    widths = [len(row) for row in rows]
    usual = Counter(widths).most_common(1)[0][0]
    for row in rows:
        if len(row) != usual:
            message = f"this row of the grid has {len(row)} cells, and the others have {usual}"
            raise ParseError(message, row.line, 1, f"  {printable(lines[row.line][:100])}")
    return rows


def _cells_of(lines: list[str]) -> list[list[str]]:
    # In `1, 2, 3` the commas part the cells, and in `- 11, 4,7` they belong to them.
    with_commas = [[cell.strip() for cell in line.split(",")] for line in lines]
    if all(len(row) > 1 and all(len(cell.split()) < 2 for cell in row) for row in with_commas):
        return with_commas
    if any(len(line.replace("|", "").split()) > 1 for line in lines):
        return [line.replace("|", " ").split() for line in lines]
    return [[*line.replace("|", "")] for line in lines]


def cell_of(word: str) -> Cell:
    return None if word in BLANKS else int(word) if _NUMBER.fullmatch(word) else word


def take_grids(text: str) -> tuple[str, dict[str, Data]]:
    """The text with spaces in place of each `name = grid:` and its indented rows, and the grids."""
    grids: dict[str, Data] = {}
    for heading in [*_HEADING.finditer(text)] if "grid" in text else ():
        indentation, name = heading[1], heading[2]
        indented = re.compile(rf"(?:\n(?:{indentation}[ \t].*|[ \t]*$))*", re.MULTILINE)
        body = indented.match(text, heading.end())
        assert body is not None
        if name in grids:
            raise ParseError.at(text, heading.start(2), f"{name} is declared already")
        if not body[0].strip():
            message = "the rows of a grid follow on lines that are indented further"
            raise ParseError.at(text, heading.start(2), message)
        rows = _rows_of(body[0], text.count("\n", 0, heading.end()) + 1)
        grids[name] = [*rows]
        rows[0].is_of_named_grid = True
        spaces = re.sub(r"[^\n]", " ", text[heading.start() : body.end()])
        text = text[: heading.start()] + spaces + text[body.end() :]
    return text, grids
