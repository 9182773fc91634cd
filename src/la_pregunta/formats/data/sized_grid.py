"""Reads a file of one grid, or of several below one another, which may open with their size."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import cast

from la_pregunta.errors import ParseError, UsageError
from la_pregunta.grammar.models.grids import Data, Row, read_grid

_SIZE = re.compile(r"\s*([1-9][0-9]{0,3})(?:(?:[ \t]*[,x][ \t]*|[ \t]+)([1-9][0-9]{0,3}))?[ \t]*\n")
_SHORT_NUMBERS = re.compile(r"\s*(?:[1-9][0-9]{1,2}(?:\s*\n|\s*\Z))+")


def read_grids(text: str, count: int, warn: Callable[[str], object]) -> list[Data]:
    """Returns `count` grids with equally many rows."""
    rows = _below_size(text, count, warn)
    has_size = rows is not None
    if rows is None:
        rows = _rows_of(text, 1)
        if len(rows) != len(rows[0]) and _SHORT_NUMBERS.fullmatch(text):
            warn("each digit is read as a cell; a list of numbers goes in a file named .csv")
    height, rest = divmod(len(rows), count)
    if rest:
        raise UsageError(f"{len(rows)} rows are not {count} grids of one size")
    grids = [rows[first : first + height] for first in range(0, len(rows), height)]
    return [[*grid] if has_size else as_pairs(grid) for grid in grids]


def as_pairs(rows: Sequence[Row]) -> list[Data]:
    """Makes rows of two cells plain lists, so that `for a, b in` may unpack them."""
    return [[*row] if len(row) == 2 else row for row in rows]


def _rows_of(text: str, first_line: int) -> list[Row]:
    return cast("list[Row]", read_grid(text, first_line))


def _below_size(text: str, count: int, warn: Callable[[str], object]) -> list[Row] | None:
    """Returns the rows below the first line if that is a size, and None if it is a row itself."""
    size = _SIZE.match(text)
    if not size or not text[size.end() :].strip():
        return None
    line = size[0].count("\n")
    height, width = int(size[1]), int(size[2] or size[1])
    rows = _rows_of(text[size.end() :], line + 1)
    found = len(rows), len(rows[0])
    could_be_row = "x" not in size[0] and found[1] == (2 if size[2] else len(size[1]))
    if found in ((count * height, width), (count * width, height)):
        if could_be_row:
            warn(f"line {line} is taken for the size of the grid, and not for its first row")
        return rows
    if could_be_row:
        return None
    message = f"this line gives the size {height} by {width}, and below are {found[0]} rows"
    message += f" of {found[1]} cells"
    if found[1] == width and found[0] % height == 0 and count == 1:
        message += f"; for {found[0] // height} grids, give as many names, as in a,b=FILE"
    elif found[1] == width and count == 1:  # published files do miscount their rows
        warn(f"line {line} promises {height} rows, and there are {found[0]}, which are used")
        return rows
    raise ParseError(message, line, 1)
