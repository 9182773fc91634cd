"""The answers of models, count, backbone, why and table, as text."""

from __future__ import annotations

import decimal
import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product
from typing import TYPE_CHECKING

from la_pregunta.errors import printable
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.report.rows import write_rows
from la_pregunta.report.tables import csv_line, markdown_line
from la_pregunta.report.text import quoted_line, shown

if TYPE_CHECKING:
    from la_pregunta.questions.why import Conflict

_ROWS_PER_PIECE = 4096


def model_lines(
    batches: Iterable[list[bytes]], vocabulary: Vocabulary, projection: list[int], as_json: bool
) -> Iterator[str]:
    """A line per model: a JSON object, a conjunction of literals, or DIMACS literals."""
    pieces = []
    for place, key in enumerate(map(vocabulary.key, projection)):
        if as_json:
            pair = [f"{json.dumps(str(key))}: {value}" for value in ("false", "true")]
        else:
            pair = (
                [f"-{key}", f"{key}"] if vocabulary.numeric_keys else [f"~{shown(key)}", shown(key)]
            )
        between = ", " if as_json else " " if vocabulary.numeric_keys else " & "
        pieces += [(between if place else "") + piece for piece in pair]
    opening, closing = ("{", "}\n") if as_json else ("" if projection else "true", "\n")
    return (write_rows(rows, projection, pieces, opening, closing) for rows in batches)


def digits(number: int) -> str:
    """Python's own conversion is quadratic, and refuses long numbers."""
    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
    data = number.to_bytes(number.bit_length() // 8 + 1, "little")
    parts = [
        decimal.Decimal(int.from_bytes(data[start : start + 256], "little"))
        for start in range(0, len(data), 256)
    ]
    base = exact.power(2, 8 * 256)
    while len(parts) > 1:
        parts += [decimal.Decimal(0)] * (len(parts) % 2)
        parts = [
            exact.fma(high, base, low) for low, high in zip(parts[::2], parts[1::2], strict=True)
        ]
        base = exact.multiply(base, base)
    return f"{parts[0]:f}"


def conflict_text(conflict: Conflict) -> Iterator[str]:
    if not conflict:
        yield "Nothing to explain: everything can hold together.\n"
        return
    yield "These cannot hold together, and without any one of them the rest can:\n"
    for line in conflict:
        yield f"  {quoted_line(line.line, line.label, line.text)}\n"
    if conflict.chain:
        yield f"From {printable(conflict.chain[0].premise)} to its negation and back:\n"
    for premise, conclusion, line_number in conflict.chain:
        origin = "assumed" if line_number is None else f"line {line_number}"
        yield f"  {printable(premise)} -> {printable(conclusion)}  ({origin})\n"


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
