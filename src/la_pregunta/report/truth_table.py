"""A truth table as text, CSV or Markdown."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from la_pregunta.errors import printable
from la_pregunta.report.tables import csv_line, markdown_line
from la_pregunta.report.text import shown

_ROWS_PER_PIECE = 4096


def table_lines(
    names: Sequence[str], axes: Sequence[Sequence[object]], title: str, column: bytes, form: str
) -> Iterator[str]:
    """`form` is "text", "csv" or "markdown"."""
    headings = [*names, title]
    labels = [["01"[x] if isinstance(x, bool) else _cell(x, form) for x in axis] for axis in axes]
    opening, between, closing = "", ",", "\n"
    widths = [1] * len(headings)
    if form == "csv":
        yield csv_line(headings)
    elif form == "markdown":
        yield markdown_line(headings) + "|---" * len(headings) + "|\n"
        opening, between, closing = "| ", " | ", " |\n"
    else:
        headings = [*map(shown, names), printable(title)]
        widths = [max(map(len, [x, *own])) for x, own in zip(headings, labels, strict=False)] + [1]
        yield "  ".join(map(str.ljust, headings, widths)) + "\n"
        between = "  "
    cells = [
        [f"{value:<{width}}{between}" for value in own]
        for own, width in zip(labels, widths, strict=False)
    ]
    lines = (
        f"{opening}{''.join(row)}{value}{closing}"
        for row, value in zip(product(*cells), column, strict=True)
    )
    while piece := "".join(islice(lines, _ROWS_PER_PIECE)):
        yield piece


def _cell(value: object, form: str) -> str:
    if form == "csv":
        return csv_line([value])[:-1]
    return markdown_line([str(value)])[2:-3] if form == "markdown" else printable(str(value))
