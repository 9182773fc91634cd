"""A truth table as text, CSV, Markdown, LaTeX or HTML."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import islice, product
from typing import NamedTuple

from la_pregunta.errors import display_width, printable
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.latex import latex_of, latex_word
from la_pregunta.report.tables import csv_line, markdown_line
from la_pregunta.report.text import shown

SYMBOLS = {"01": "01X", "TF": "FTX", "VF": "FVX"}  # for false, true and a don't-care
_ROWS_PER_PIECE = 4096
_ROWS_PER_TABULAR = 32  # since LaTeX breaks no page within one


class Column(NamedTuple):
    title: str
    formula: Formula | None  # if it is short enough to be the title
    values: bytes
    role: str  # "step", "formula", "premise" or "conclusion"


class Sheet(NamedTuple):
    names: Sequence[str]
    axes: Sequence[Sequence[object]]
    columns: list[Column]
    counterexamples: bytes | None  # of an argument: whether each row is one
    symbols: str


def table_lines(sheet: Sheet, form: str) -> Iterator[str]:
    lines = _FORMS[form](sheet)
    while piece := "".join(islice(lines, _ROWS_PER_PIECE)):
        yield piece


def _rows(
    sheet: Sheet,
    cell: Callable[[str], str],
    widths: Sequence[int],
    between: str,
    marks: Sequence[str],
) -> Iterator[str]:
    """`marks` are the ends of an ordinary row and of a counterexample."""
    signs = SYMBOLS[sheet.symbols]
    labels = [_labels(axis, signs, cell) for axis in sheet.axes] + [list(signs)] * len(
        sheet.columns
    )
    cells = [
        [between * (place > 0) + _padded(label, width) for label in own]
        for place, (own, width) in enumerate(zip(labels, widths, strict=True))
    ]
    values = [
        map(own.__getitem__, column.values)
        for own, column in zip(cells[len(sheet.axes) :], sheet.columns, strict=True)
    ]
    if sheet.counterexamples is not None:
        values.append(map(marks.__getitem__, sheet.counterexamples))
    lefts = map("".join, product(*cells[: len(sheet.axes)]))
    return map("".join, zip(lefts, *values, strict=True))


def _labels(axis: Sequence[object], signs: str, cell: Callable[[str], str]) -> list[str]:
    return [signs[x] if isinstance(x, bool) else cell(str(x)) for x in axis]


def _padded(text: str, width: int) -> str:
    return text + " " * (width - display_width(text)) if width else text


def _titles(sheet: Sheet) -> list[str]:
    return [f"∴ {x.title}" if x.role == "conclusion" else x.title for x in sheet.columns]


def _headings(sheet: Sheet) -> list[str]:
    return [
        *sheet.names,
        *_titles(sheet),
        *["counterexample"] * (sheet.counterexamples is not None),
    ]


def _unpadded(sheet: Sheet) -> list[int]:
    return [0] * (len(sheet.axes) + len(sheet.columns))


def _as_text(sheet: Sheet) -> Iterator[str]:
    headings = [*map(shown, sheet.names), *map(printable, _titles(sheet))]
    widths = [*map(display_width, headings)]
    for place, axis in enumerate(sheet.axes):
        widths[place] = max(widths[place], *map(display_width, _labels(axis, "01", printable)))
    mark = " " * (widths[-1] - 1) + "  <- counterexample"
    widths[-1] = 0
    yield "  ".join(map(_padded, headings, widths)) + "\n"
    yield from (f"{row}\n" for row in _rows(sheet, printable, widths, "  ", ("", mark)))


def _as_csv(sheet: Sheet) -> Iterator[str]:
    def cell(text: str) -> str:
        return text if text.lstrip("-").isdigit() else csv_line([text])[:-1]

    yield csv_line(_headings(sheet))
    yield from (f"{row}\n" for row in _rows(sheet, cell, _unpadded(sheet), ",", (",no", ",yes")))


def _as_markdown(sheet: Sheet) -> Iterator[str]:
    def cell(text: str) -> str:
        return markdown_line([text])[2:-3]

    yield markdown_line(_headings(sheet)) + "|---" * len(_headings(sheet)) + "|\n"
    rows = _rows(sheet, cell, _unpadded(sheet), " | ", (" |", " | yes"))
    yield from (f"| {row} |\n" for row in rows)


def _as_latex(sheet: Sheet) -> Iterator[str]:
    headings = [f"${latex_word(name)}$" for name in sheet.names]
    layout = "c" * len(headings)
    for before, column in zip([None, *sheet.columns], sheet.columns, strict=False):
        layout += "c" if before and before.role == column.role else "|c"
        title = (
            f"${latex_of(column.formula._flat(), True)}$"
            if column.formula is not None
            else column.title
        )
        headings.append(rf"$\vdash$ {title}" if column.role == "conclusion" else title)
    layout += "l" * (sheet.counterexamples is not None)
    marks = ("", r" & $\leftarrow$ counterexample")
    rows = _rows(sheet, lambda text: f"${latex_word(text)}$", _unpadded(sheet), " & ", marks)
    between = ""
    while some := list(islice(rows, _ROWS_PER_TABULAR)):
        yield f"{between}\\begin{{tabular}}{{{layout}}}\n{' & '.join(headings)} \\\\\n\\hline\n"
        yield from (f"{row} \\\\\n" for row in some)
        yield "\\end{tabular}\n"
        between = "\n\\medskip\n"


def _as_html(sheet: Sheet) -> Iterator[str]:
    def cell(text: str) -> str:
        return escape(printable(text))

    yield f"<table>\n<tr><th>{'</th><th>'.join(map(cell, _headings(sheet)))}</th></tr>\n"
    rows = _rows(sheet, cell, _unpadded(sheet), "</td><td>", ("</td><td>", "</td><td>yes"))
    yield from (f"<tr><td>{row}</td></tr>\n" for row in rows)
    yield "</table>\n"


_FORMS = {
    "text": _as_text,
    "csv": _as_csv,
    "markdown": _as_markdown,
    "latex": _as_latex,
    "html": _as_html,
}
