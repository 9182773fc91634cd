"""Reads CSV as data, with or without headings."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable

from la_pregunta.errors import ParseError, UsageError, printable
from la_pregunta.formats.data.sized_grid import as_pairs, read_grids
from la_pregunta.grammar.models.grids import Data, Row, cell_of


def read_csv(text: str, names: list[str], warn: Callable[[str], object]) -> list[Data]:
    """Returns the columns with these headings, or else the rows. A lone row or column is a list."""
    rows = _rows_of(text)
    if len(rows) > 1 and len(rows[0]) < len(rows[1]) and all(type(x) is int for x in rows[0]):
        return read_grids(text, len(names), warn)  # which may open with its sizes
    widths = [len(row) for row in rows]
    usual = max(dict.fromkeys(widths), key=widths.count)
    for row in rows:
        if len(row) != usual:
            message = f"this row has {len(row)} cells, and the others have {usual}"
            raise ParseError(message, row.line, 1)
    first, below = rows[0], rows[1:]
    headings = [str(cell).lower() for cell in first]
    if below and all(name.lower() in headings for name in names) and _may_be_headings(rows):
        return [[row[headings.index(name.lower())] for row in below] for name in names]
    if len(names) > 1:
        listed = printable(", ".join(map(str, first))[:200])
        raise UsageError(f"several names take the columns with those headings; here are {listed}")
    has_numbers = (all(type(x) is int for x in column) for column in zip(*below, strict=True))
    if _may_be_headings(rows) and any(has_numbers):
        if all(len(heading) == 1 for heading in headings):
            warn(f"line {first.line} is taken for headings, and is left out")
        return [[row[0] for row in below] if usual == 1 else as_pairs(below)]
    if below and _may_be_headings(rows):
        warn(f"line {first.line} is taken for data; if it holds headings, give those as the names")
    return [[cell for row in rows for cell in row] if 1 in (usual, len(rows)) else as_pairs(rows)]


def _may_be_headings(rows: list[Row]) -> bool:
    """Whether the first row has only words, of which none comes again."""
    words = {cell for cell in rows[0] if isinstance(cell, str) and any(map(str.isalpha, cell))}
    return len(words) == len(rows[0]) and not any(x in words for row in rows[1:] for x in row)


def _rows_of(text: str) -> list[Row]:
    opening = text.lstrip("\n").partition("\n")[0]
    reader = csv.reader(
        io.StringIO(text),
        delimiter=next((sign for sign in "\t;" if sign in opening), ","),
        skipinitialspace=True,
        strict=True,
    )
    rows = []
    try:
        for cells in reader:
            if len(cells) > 1 or "".join(cells).strip():
                rows.append(Row(cell_of(cell.strip()) for cell in cells))
                rows[-1].line = reader.line_num
    except csv.Error as error:
        raise ParseError(f"this is not CSV: {error}", reader.line_num, 1) from None
    if not rows:
        raise ParseError("the table has no rows", 1, 1)
    return rows
