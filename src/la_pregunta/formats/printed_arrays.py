"""Reads back the rows and grids in which an answer shows its arrays."""

from __future__ import annotations

import re
from itertools import takewhile

from la_pregunta.errors import ParseError
from la_pregunta.expr.value_variable import size_of

_RANGE = r"(-?[0-9]{1,4000})\.\.(-?[0-9]{1,4000})"
_ROW = re.compile(rf"\s*(.+?)\[{_RANGE}\] = (.+)")
_GRID = re.compile(rf"(\s*)(.+?)(?:\[{_RANGE}, {_RANGE}\])? =\s*")
_CELL = re.compile(r'"(?:[^"]|"")*"|\S+')
_MISSING, _FALSE = "-", "."


def array_at(lines: list[str], first: int) -> tuple[list[tuple[str, str]], int] | None:
    """The entries of the array that begins at this index, as words, and the index after it."""
    if (row := _ROW.fullmatch(lines[first])) and row[1][0] != '"':
        return _entries(
            row[1], "", _labels(row[2], row[3]), _CELL.findall(row[4]), first
        ), first + 1
    grid = _GRID.fullmatch(lines[first])
    if not grid:
        return None
    name, margin = grid[2], f"{grid[1]} "
    below = (lines[index] for index in range(first + 1, len(lines)))
    rows = [_CELL.findall(line) for line in takewhile(lambda x: x.startswith(margin), below)]
    end = first + 1 + len(rows)
    columns: range | tuple[str, ...]
    if grid[3]:
        labels, columns = _labels(grid[3], grid[4]), _labels(grid[5], grid[6])
        if len(rows) != size_of(labels):
            raise ParseError(f"expected {size_of(labels)} rows below this line", first + 1, 1)
        starts = [f"{label}," for label in labels]
    elif len(rows) < 2 or not all(rows):
        return None
    else:
        columns = tuple(rows.pop(0))
        is_one_row = len(rows) == 1 and len(rows[0]) == len(columns)
        starts = [""] if is_one_row else [f"{cells.pop(0)}," for cells in rows]
    entries = []
    for index, (start, cells) in enumerate(zip(starts, rows, strict=True), end - len(rows)):
        entries += _entries(name, start, columns, cells, index)
    return entries, end


def _labels(low: str, high: str) -> range:
    return range(int(low), int(high) + 1)


def _entries(
    name: str, start: str, columns: range | tuple[str, ...], cells: list[str], index: int
) -> list[tuple[str, str]]:
    if len(cells) != size_of(columns):
        raise ParseError(f"expected {size_of(columns)} values, not {len(cells)}", index + 1, 1)
    return [
        (f"{name}[{start}{column}]", "false" if cell == _FALSE else cell)
        for column, cell in zip(columns, cells, strict=True)
        if cell != _MISSING
    ]
