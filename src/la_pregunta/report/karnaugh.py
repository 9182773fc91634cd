"""Where the cells and the rings of a Karnaugh map lie, and the map as text.

Five and six variables give two and four panels of four by four, one for each value of the first
variables, so that a group is a rectangle in each panel. It may wrap around the edges.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from la_pregunta.errors import display_width, printable

_GRAY = {1: ["0", "1"], 2: ["00", "01", "11", "10"]}
_CELL_WIDTH, _CELL_HEIGHT = 6, 3  # characters, with room for a ring
_PANELS_ABREAST = 2


class Span(NamedTuple):
    """Neighbouring rows or columns. An open end goes on at the opposite edge."""

    first: int
    last: int
    is_open_before: bool = False
    is_open_after: bool = False


class Group(NamedTuple):
    label: str
    term: str
    pattern: str  # 0, 1 or - for each variable
    layer: int  # the groups of one layer share no cell


class Grid:
    def __init__(self, names: Sequence[str], values: bytes, terms: list[tuple[str, str]]) -> None:
        """`values` are in the order of a truth table, and `terms` are (text, pattern)."""
        self.names, self.values = [*map(printable, names)], values
        self.outer = max(0, len(names) - 4)
        self.inner = self.outer + (len(names) - self.outer) // 2  # where the columns' names begin
        self.panels = ["".join(bits) for bits in product("01", repeat=self.outer)]
        self.rows, self.columns = _GRAY[self.inner - self.outer], _GRAY[len(names) - self.inner]
        confusable = {*"loIOX", *map(str.lower, names), *map(str.upper, names)}
        labels = [x for x in ascii_lowercase + ascii_uppercase if x not in confusable]
        self.groups: list[Group] = []
        for label, (term, pattern) in zip(labels, terms, strict=False):
            taken = {other.layer for other in self.groups if matches(other.pattern, pattern)}
            layer = min(set(range(len(terms))) - taken)
            self.groups.append(Group(label, printable(term), pattern, layer))
        self.layers = 1 + max((group.layer for group in self.groups), default=0)

    @property
    def row_title(self) -> str:
        return " ".join(self.names[self.outer : self.inner])

    @property
    def column_title(self) -> str:
        return " ".join(self.names[self.inner :])

    def panel_title(self, panel: str) -> str:
        return ", ".join(f"{name} = {bit}" for name, bit in zip(self.names, panel, strict=False))

    def sign(self, cell: str) -> str:
        return "01X"[self.values[int(cell, 2)]]

    def rings(self, group: Group, panel: str) -> list[tuple[Span, Span]]:
        """The rows and the columns of each piece."""
        if not matches(group.pattern[: self.outer], panel):
            return []
        rows = _spans(self.rows, group.pattern[self.outer : self.inner])
        return [*product(rows, _spans(self.columns, group.pattern[self.inner :]))]


def matches(first: str, second: str) -> bool:
    return all(a == b or "-" in (a, b) for a, b in zip(first, second, strict=True))


def _spans(codes: list[str], pattern: str) -> list[Span]:
    inside = [place for place, code in enumerate(codes) if matches(code, pattern)]
    if inside == [0, 3]:
        return [Span(0, 0, is_open_before=True), Span(3, 3, is_open_after=True)]
    return [Span(inside[0], inside[-1])]


def map_text(grid: Grid) -> Iterator[str]:
    """Rings cannot cross in text, so the map is repeated for the groups that overlap."""
    for layer in range(grid.layers):
        groups = [group for group in grid.groups if group.layer == layer]
        for first in range(0, len(grid.panels), _PANELS_ABREAST):
            panels = [
                _panel_lines(grid, x, groups) for x in grid.panels[first : first + _PANELS_ABREAST]
            ]
            width = max(display_width(line) for line in panels[0]) + 3
            for lines in zip(*panels, strict=True):
                yield "".join(x + " " * (width - display_width(x)) for x in lines).rstrip() + "\n"
        yield from (f"  {group.label}: {group.term}\n" for group in groups)
        yield "\n"


def _panel_lines(grid: Grid, panel: str, groups: list[Group]) -> list[str]:
    canvas = [
        [" "] * (_CELL_WIDTH * len(grid.columns)) for _ in range(_CELL_HEIGHT * len(grid.rows))
    ]
    for (y, row), (x, column) in product(enumerate(grid.rows), enumerate(grid.columns)):
        canvas[_CELL_HEIGHT * y + 1][_CELL_WIDTH * x + 2] = grid.sign(panel + row + column)
    for group in groups:
        for rows, columns in grid.rings(group, panel):
            _draw_ring(canvas, rows, columns, group.label)
    margin = max(display_width(grid.row_title), 2) + 2
    lines = [grid.panel_title(panel)] if panel else []
    lines.append(" " * (margin + 2) + grid.column_title)
    codes = "".join(code.ljust(_CELL_WIDTH) for code in grid.columns)
    lines.append(grid.row_title + " " * (margin + 2 - display_width(grid.row_title)) + codes)
    for y, characters in enumerate(canvas):
        code = grid.rows[y // _CELL_HEIGHT] if y % _CELL_HEIGHT == 1 else ""
        lines.append(code.ljust(margin) + "".join(characters))
    return lines


def _draw_ring(canvas: list[list[str]], rows: Span, columns: Span, label: str) -> None:
    top, bottom = _CELL_HEIGHT * rows.first, _CELL_HEIGHT * rows.last + 2
    left, right = _CELL_WIDTH * columns.first, _CELL_WIDTH * columns.last + 4
    closed_rows = [top] * (not rows.is_open_before) + [bottom] * (not rows.is_open_after)
    closed_columns = [left] * (not columns.is_open_before) + [right] * (not columns.is_open_after)
    for y in closed_rows:
        canvas[y][left : right + 1] = "─" * (right + 1 - left)
    for x, y in product(closed_columns, range(top, bottom + 1)):
        canvas[y][x] = "╭╮╰╯"[2 * (y == bottom) + (x == right)] if y in closed_rows else "│"
    canvas[closed_rows[0]][left + 2] = label
