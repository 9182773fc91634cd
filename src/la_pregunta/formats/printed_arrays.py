"""Reads back the rows and grids in which an answer shows its arrays."""

from __future__ import annotations

import re
from itertools import takewhile

from la_pregunta.errors import ParseError
from la_pregunta.expr.value_variable import size_of

_RANGE = r"(-?[0-9]{1,4000})\.\.(-?[0-9]{1,4000})"
_ROW = re.compile(rf"\s*(.+?)\[{_RANGE}\] = (.+)")
_GRID = re.compile(rf"(\s*)(.+?)(?:\[{_RANGE}, {_RANGE}\])? =\s*")
_AREA = rf"(.+?)\[{_RANGE}, {_RANGE}\]"
_SHADED = re.compile(rf"(\s*){_AREA}, shaded where true:\s*")
_DRAWN = re.compile(rf"(\s*){_AREA} and {_AREA}, drawn where true:\s*")
_PITCH = 4  # characters from one point of a drawing to the next
_CELL = re.compile(r'"(?:[^"]|"")*"|\S+')
_MISSING, _FALSE = "-", "."


def array_at(lines: list[str], first: int) -> tuple[list[tuple[str, str]], int] | None:
    """The entries of the array that begins at this index, as words, and the index after it."""
    if drawing := _SHADED.fullmatch(lines[first]):
        return _shaded(drawing, lines, first)
    if drawing := _DRAWN.fullmatch(lines[first]):
        return _drawn(drawing, lines, first)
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


def _shaded(
    heading: re.Match[str], lines: list[str], first: int
) -> tuple[list[tuple[str, str]], int]:
    name, rows, columns = _area(*heading.groups()[1:])
    entries = []
    below = _below(heading, lines, first, size_of(rows))
    for index, (row, line) in enumerate(zip(rows, below, strict=True), first + 1):
        width, rest = divmod(len(line), size_of(columns) or 1)
        if rest or width < 2 or len(line) != len(below[0]):
            raise ParseError(f"expected {size_of(columns)} cells of one width", index + 1, 1)
        cells = [str(sign in "█▒").lower() for sign in line[::width]]
        entries += _entries(name, f"{row},", columns, cells, index)
    return entries, first + 1 + len(below)


def _drawn(
    heading: re.Match[str], lines: list[str], first: int
) -> tuple[list[tuple[str, str]], int]:
    """Lines of points with their horizontal edges take turns with lines of vertical edges."""
    across, down = _area(*heading.groups()[1:6]), _area(*heading.groups()[6:])
    below = _below(heading, lines, first, size_of(across[1]) + size_of(down[1]))
    width = _PITCH * size_of(across[2]) + 1
    is_fit = size_of(across[1]) - size_of(down[1]) == 1 == size_of(down[2]) - size_of(across[2])
    if not is_fit or width < _PITCH or any(not 0 <= len(x) - width <= 1 for x in below[::2]):
        raise ParseError("the drawing below does not have these sizes", first + 1, 1)
    entries = []
    for turn, (name, rows, columns) in enumerate((across, down)):
        for row, line in zip(rows, below[turn::2], strict=True):
            signs = line.ljust(width)[0 if turn else _PITCH // 2 : width : _PITCH]
            cells = [str(sign in "─═│║").lower() for sign in signs]
            entries += _entries(name, f"{row},", columns, cells, first)
    return entries, first + 1 + len(below)


def _area(name: str, *bounds: str) -> tuple[str, range, range]:
    return name, _labels(*bounds[:2]), _labels(*bounds[2:])


def _below(heading: re.Match[str], lines: list[str], first: int, count: int) -> list[str]:
    """Returns the lines of a drawing without their margin, which is 2 more than the heading's."""
    if not 0 < count < len(lines) - first:
        raise ParseError(f"expected {count} rows below this line", first + 1, 1)
    return [line[len(heading[1]) + 2 :].rstrip() for line in lines[first + 1 : first + 1 + count]]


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
