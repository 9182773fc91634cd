"""Assignments with numbers, words and arrays, as text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from math import isfinite, isnan
from typing import Any

from la_pregunta.cnf.values.decimals import decimal_text
from la_pregunta.errors import printable
from la_pregunta.expr.names import quoted, written
from la_pregunta.problems.arrangement import Grid
from la_pregunta.report.boards.board import Lines, Part, Shading, changed_cells
from la_pregunta.report.boards.text import MARK, edge_lines, shading_lines


def value_text(value: object, is_code: bool = False) -> str:
    if isinstance(value, str):
        return printable(
            quoted(value)
            if is_code or (written(value) != value and not value.isdecimal())
            else value
        )
    return decimal_text(value) if isinstance(value, Fraction) else str(value).lower()


def json_value(value: object) -> object:
    """JSON has no NaN and no infinity, so they become strings."""
    if isinstance(value, float) and not isfinite(value):
        return "NaN" if isnan(value) else "Infinity" if value > 0 else "-Infinity"
    return value


def assignment_lines(parts: Iterable[Part], is_code: bool, changed: set[str]) -> Iterator[str]:
    """Writes the parts of an assignment. In arrays, the entries that have `changed` are marked."""
    for item in parts:
        if isinstance(item, Shading):
            yield from shading_lines(item, changed)
        elif isinstance(item, Lines):
            yield from edge_lines(item, changed)
        elif isinstance(item, Grid):
            yield from _grid_lines(item, changed_cells(item, changed))
        else:
            yield f"  {printable(written(item[0]))} = {value_text(item[1], is_code)}\n"


def _grid_lines(grid: Grid, marked: set[tuple[int, int]]) -> Iterator[str]:
    name, rows, columns = printable(grid.name), grid.row_range, grid.column_range
    is_one_line = not grid.rows and columns
    text_of = value_text if is_one_line else _cell_text
    cells = [
        [MARK * ((i, j) in marked) + text_of(cell) for j, cell in enumerate(row)]
        for i, row in enumerate(grid.cells)
    ]
    if is_one_line:
        yield f"  {name}[{columns}] = {' '.join(cells[0])}\n"
        return
    if rows and columns:
        yield f"  {name}[{rows}, {columns}] =\n"
    else:  # the indices cannot be counted off, so they stand beside the cells
        yield f"  {name} =\n"
        cells.insert(0, [*map(printable, grid.columns)])
        for row, label in zip(cells, ["", *grid.rows], strict=False) if grid.rows else ():
            row.insert(0, printable(label))
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    widths = [max(widths)] * len(widths) if rows and columns else widths
    between = " " if rows and columns else "  "
    for row in cells:
        yield f"    {between.join(map(str.rjust, row, widths))}\n"


def _cell_text(value: object) -> str:
    return "-" if value is None else ".1"[value] if isinstance(value, bool) else value_text(value)


def model_text(assignment: Mapping[str, Any]) -> str:
    """Writes an assignment as one line, which reads back as a formula beside the declarations."""
    parts = [
        "~" * (not value) + printable(written(name))
        if isinstance(value, bool)
        else f"{printable(written(name))} = {value_text(value)}"
        for name, value in assignment.items()
    ]
    return f"{' & '.join(parts) or 'true'}\n"
