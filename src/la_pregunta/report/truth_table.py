"""A truth table as text, CSV or Markdown."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from la_pregunta.errors import printable
from la_pregunta.report.tables import csv_line, markdown_line
from la_pregunta.report.text import shown

_ROWS_PER_PIECE = 4096


def table_lines(names: Sequence[str], title: str, column: bytes, form: str) -> Iterator[str]:
    """`form` is "text", "csv" or "markdown"."""
    headings = [*names, title]
    opening, between, closing = "", ",", "\n"
    widths = [1] * len(headings)
    if form == "csv":
        yield csv_line(headings)
    elif form == "markdown":
        yield markdown_line(headings) + "|---" * len(headings) + "|\n"
        opening, between, closing = "| ", " | ", " |\n"
    else:
        headings = [*map(shown, names), printable(title)]
        yield "  ".join(headings) + "\n"
        between, widths = "  ", [*map(len, headings[:-1]), 1]
    cells = [[f"{value:<{width}}{between}" for value in "01"] for width in widths[:-1]]
    lines = (
        f"{opening}{''.join(row)}{value}{closing}"
        for row, value in zip(product(*cells), column, strict=True)
    )
    while piece := "".join(islice(lines, _ROWS_PER_PIECE)):
        yield piece
