"""A truth table as text, CSV, Markdown, LaTeX or HTML."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import islice, product

from la_pregunta.errors import display_width, printable
from la_pregunta.expr.latex import latex_word
from la_pregunta.report.document import formula_latex
from la_pregunta.report.tables import csv_line, markdown_line, markdown_text, padded
from la_pregunta.report.text import shown
from la_pregunta.working.truth_table import SYMBOLS, Table

_ROWS_PER_PIECE = 4096
_ROWS_PER_TABULAR = 32  # since LaTeX breaks no page within one


def table_lines(table: Table, form: str) -> Iterator[str]:
    """Writes the table in that form, in pieces of many rows."""
    lines = _FORMS[form](table)
    while piece := "".join(islice(lines, _ROWS_PER_PIECE)):
        yield piece


def _rows(
    table: Table,
    cell: Callable[[str], str],
    between: str,
    marks: tuple[str, str],
    widths: Sequence[int] | None = None,
    gap: str = "",
) -> Iterator[str]:
    """Joins each row from cells that are written once.

    `cell` escapes a value, and `marks` end an ordinary row and a counterexample of an argument.
    `gap` stands before the named outputs of a circuit.
    """
    signs = SYMBOLS[table.symbols]
    labels = [_labels(axis, signs, cell) for axis in table.axes]
    labels += [list(signs)] * len(table.columns)
    cells = [
        [between * (place > 0) + padded(label, width) for label in own]
        for place, (own, width) in enumerate(zip(labels, widths or [0] * len(labels), strict=True))
    ]
    if _has_outputs(table):
        cells[len(table.axes)] = [gap + label for label in cells[len(table.axes)]]
    values = [
        map(own.__getitem__, column.values)
        for own, column in zip(cells[len(table.axes) :], table.columns, strict=True)
    ]
    if table.refutes is not None:
        values.append(map(marks.__getitem__, table.refutes))
    lefts = map("".join, product(*cells[: len(table.axes)]))
    return map("".join, zip(lefts, *values, strict=True))


def _labels(axis: Sequence[object], signs: str, cell: Callable[[str], str]) -> list[str]:
    return [signs[x] if isinstance(x, bool) else cell(str(x)) for x in axis]


def _titles(table: Table) -> list[str]:
    return [f"∴ {x.title}" if x.role == "conclusion" else x.title for x in table.columns]


def _has_outputs(table: Table) -> bool:
    """Whether columns have names, so that only a gap can tell them from those of the variables."""
    return bool(table.names) and any(column.role == "output" for column in table.columns)


def _headings(table: Table) -> list[str]:
    headings = [*table.names, *[""] * _has_outputs(table), *_titles(table)]
    return headings if table.refutes is None else [*headings, "counterexample"]


def _as_text(table: Table) -> Iterator[str]:
    headings = [*map(shown, table.names), *map(printable, _titles(table))]
    widths = [*map(display_width, headings)]
    for place, axis in enumerate(table.axes):
        widths[place] = max(widths[place], *map(display_width, _labels(axis, "01", printable)))
    mark = " " * (widths[-1] - 1) + "  <- counterexample"
    widths[-1] = 0
    cells = [*map(padded, headings, widths)]
    cells[len(table.axes) : len(table.axes)] = ["|"] * _has_outputs(table)
    yield "  ".join(cells) + "\n"
    yield from (f"{row}\n" for row in _rows(table, printable, "  ", ("", mark), widths, "  |"))


def _as_csv(table: Table) -> Iterator[str]:
    def cell(text: str) -> str:
        return text if text.lstrip("-").isdigit() else csv_line([text])[:-1]

    yield csv_line(_headings(table))
    yield from (f"{row}\n" for row in _rows(table, cell, ",", (",no", ",yes"), gap=","))


def _as_markdown(table: Table) -> Iterator[str]:
    yield markdown_line(_headings(table)) + "|---" * len(_headings(table)) + "|\n"
    rows = _rows(table, markdown_text, " | ", (" |", " | yes"), gap=" | ")
    yield from (f"| {row} |\n" for row in rows)


def _as_latex(table: Table) -> Iterator[str]:
    headings = [f"${latex_word(name)}$" for name in table.names]
    alignment = "c" * len(headings)
    for before, column in zip([None, *table.columns], table.columns, strict=False):
        alignment += "c" if before and before.role == column.role else "|c"
        formula, notation = column.formula, table.style or "standard"
        title = column.title if formula is None else formula_latex(formula, notation)
        title = f"${latex_word(title)}$" if column.role == "output" else title
        headings.append(rf"$\vdash$ {title}" if column.role == "conclusion" else title)
    alignment += "l" * (table.refutes is not None)
    marks = ("", r" & $\leftarrow$ counterexample")
    rows = _rows(table, lambda text: f"${latex_word(text)}$", " & ", marks)
    between = ""
    while some := list(islice(rows, _ROWS_PER_TABULAR)):
        yield f"{between}\\begin{{tabular}}{{{alignment}}}\n{' & '.join(headings)} \\\\\n\\hline\n"
        yield from (f"{row} \\\\\n" for row in some)
        yield "\\end{tabular}\n"
        between = "\n\\medskip\n"


def _as_html(table: Table) -> Iterator[str]:
    def cell(text: str) -> str:
        return escape(printable(text))

    yield f"<table>\n<tr><th>{'</th><th>'.join(map(cell, _headings(table)))}</th></tr>\n"
    rows = _rows(table, cell, "</td><td>", ("</td><td>", "</td><td>yes"), gap="</td><td>")
    yield from (f"<tr><td>{row}</td></tr>\n" for row in rows)
    yield "</table>\n"


_FORMS = {
    "text": _as_text,
    "csv": _as_csv,
    "markdown": _as_markdown,
    "latex": _as_latex,
    "html": _as_html,
}
