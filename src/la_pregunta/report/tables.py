"""Rows as aligned text, CSV or Markdown. A cell stays text in all of them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from la_pregunta.errors import display_width, printable


def padded(text: str, width: int) -> str:
    """Does what `str.ljust` does, for characters that may be two columns wide."""
    return text + " " * (width - display_width(text))


def aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Aligns the first column to the left, and the others to the right."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for first, *rest in cells:
        others = [cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True)]
        yield "  ".join([first.ljust(widths[0]), *others]).rstrip() + "\n"


def csv_line(row: Iterable[object]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(_inert, row))
    return line.getvalue()


def _inert(cell: object) -> object:
    """Quotes text that begins like a formula, which a spreadsheet would run."""
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def markdown_line(row: Iterable[str]) -> str:
    return f"| {' | '.join(map(markdown_text, row))} |\n"


def markdown_text(text: str) -> str:
    """Escapes whatever Markdown would read as markup."""
    return re.sub(r"([\\`*_\[\]<>|&~$!#:@])", r"\\\1", printable(text))
