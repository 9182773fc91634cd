"""The public Karnaugh map, and the map as text."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from la_pregunta.deadline import Deadline
from la_pregunta.errors import display_width
from la_pregunta.expr.formula import Formula, short_text
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.subject import formula_of
from la_pregunta.report.pictures.karnaugh import PANELS_ABREAST, map_scene
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.tables import padded
from la_pregunta.report.working.minimal_form import public_form
from la_pregunta.working.karnaugh import Group, KarnaughGrid, Span

_CELL_WIDTH, _CELL_HEIGHT = 6, 3  # characters, with room for a ring


def karnaugh_map(
    formula: Input, *, form: str = "dnf", dont_care: Input | None = None, notation: str = "auto"
) -> KarnaughMap:
    """Draws the map of two to six variables. The form "dnf" rings the ones, "cnf" the zeros."""
    given = [formula] if dont_care is None else [formula, dont_care]
    function, *free = map(formula_of, Reader(question="draw", notation=notation).subjects(given))
    return KarnaughMap(function, free[0] if free else None, form, Deadline())


class KarnaughMap:
    """What `karnaugh_map` returns. It prints as text, and shows as a picture in a notebook."""

    def __init__(
        self, formula: Formula, dont_care: Formula | None, form: str, deadline: Deadline
    ) -> None:
        self._grid = KarnaughGrid(formula, dont_care, form, deadline)
        self.minimal_form = public_form(self._grid.minimal_form)

    def to_svg(self) -> str:
        return svg_of(map_scene(self._grid))

    def __str__(self) -> str:
        return "".join(map_text(self._grid)).removesuffix("\n")

    def __repr__(self) -> str:
        return f"<KarnaughMap of {short_text(self.minimal_form.formula, 200)}>"

    _repr_svg_ = to_svg


def map_text(grid: KarnaughGrid) -> Iterator[str]:
    """Rings cannot cross in text, so the map is repeated for the groups that overlap."""
    for layer in range(grid.layers):
        groups = [group for group in grid.groups if group.layer == layer]
        for first in range(0, len(grid.panels), PANELS_ABREAST):
            panels = [
                _panel_lines(grid, x, groups) for x in grid.panels[first : first + PANELS_ABREAST]
            ]
            width = max(display_width(line) for line in panels[0]) + 3
            for lines in zip(*panels, strict=True):
                yield "".join(padded(x, width) for x in lines).rstrip() + "\n"
        yield from (f"  {group.label}: {group.term}\n" for group in groups)
        yield "\n"
    yield f"{grid.caption}\n"


def _panel_lines(grid: KarnaughGrid, panel: str, groups: list[Group]) -> list[str]:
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
    lines.append(padded(grid.row_title, margin + 2) + codes)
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
