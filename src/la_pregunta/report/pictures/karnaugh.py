"""A Karnaugh map as a picture. A group has a letter and a kind of line, besides its colour."""

from __future__ import annotations

from itertools import product
from math import cos, pi, sin
from textwrap import wrap

from la_pregunta.report.pictures.scene import Label, Point, Polyline, Scene, text_width
from la_pregunta.working.karnaugh import Group, KarnaughGrid, Span, overlap

_COLOURS = ("#0072b2", "#d55e00", "#00875f", "#a23b8f", "#8a6d00", "#444444", "#c1121f")
_GRID_COLOUR, _CODE_COLOUR = "#bbb", "#555"
_DASHES = ((), (7, 3), (2, 2), (9, 3, 2, 3))
_MARGIN, _LINE, _RADIUS, _INSET, _OVERHANG, _GAP = 16, 22, 9, 4, 7, 28  # pixels
_RING_WIDTH, _TAG_SIZE, _CODE_SIZE, _VALUE_SIZE = 2, 11, 12, 18
_LEAST_WIDTH = 300
PANELS_ABREAST = 2


def map_scene(grid: KarnaughGrid, most_abreast: int = PANELS_ABREAST) -> Scene:
    """Draws the panels, a legend of the groups, and below them the minimal form."""
    panels = _Panels(grid)
    abreast = min(len(grid.panels), most_abreast)
    for index, panel in enumerate(grid.panels):
        down, across = divmod(index, abreast)
        panels.add_panel(
            panel, _MARGIN + across * panels.panel_width, _MARGIN + down * panels.panel_height
        )
    width = max(abreast * panels.panel_width, _LEAST_WIDTH)
    y = _MARGIN + len(grid.panels) // abreast * panels.panel_height
    entries = [f"{group.label}: {group.term}" for group in grid.groups]
    entry_width = 56 + max(map(text_width, entries), default=0)
    width = max(width, entry_width)
    per_line = int(width // entry_width)
    for index, entry in enumerate(entries):
        x, line = _MARGIN + index % per_line * entry_width, y + index // per_line * _LINE
        panels.lines.append(_group_line([(x, line), (x + 32, line)], index))
        panels.labels.append(Label(x + 40, line, entry, from_left=True))
    y += -(-len(entries) // per_line) * _LINE + 6
    for text in wrap(grid.caption, int(width // text_width("x"))):
        panels.labels.append(Label(_MARGIN, y, text, from_left=True))
        width, y = max(width, text_width(text)), y + _LINE
    return Scene(width + 2 * _MARGIN, y, [*panels.lines, *panels.labels])


def _group_line(points: list[Point], index: int) -> Polyline:
    return Polyline(
        points, _COLOURS[index % len(_COLOURS)], _RING_WIDTH, _DASHES[index % len(_DASHES)]
    )


class _Panels:
    """Collects the lines and labels of a map's panels, which all have the same size."""

    def __init__(self, grid: KarnaughGrid) -> None:
        self.grid = grid
        self.lines: list[Polyline] = []
        self.labels: list[Label] = []
        self.cell = 2 * _INSET * grid.layers + max(46, 14 + 8 * grid.layers)
        self.left = text_width(grid.row_title) + 50  # of the cells, within a panel
        self.top = _LINE * (2 + bool(grid.outer)) + 4
        titles = text_width(grid.column_title), text_width(grid.panel_title(grid.panels[0]))
        self.inner_width = max(self.cell * len(grid.columns), *titles)
        self.panel_width = self.left + self.inner_width + _GAP
        self.panel_height = self.top + self.cell * len(grid.rows) + _GAP

    def add_panel(self, panel: str, x: float, y: float) -> None:
        grid, cell = self.grid, self.cell
        left, top = x + self.left, y + self.top
        right, bottom = left + cell * len(grid.columns), top + cell * len(grid.rows)
        middle = left + self.inner_width / 2
        if panel:
            self.labels.append(Label(middle, y + 8, grid.panel_title(panel)))
        self.labels.append(Label(middle, top - 40, grid.column_title))
        self.labels.append(Label(x, (top + bottom) / 2, grid.row_title, from_left=True))
        for at in (left + place * cell for place in range(len(grid.columns) + 1)):
            self.lines.append(Polyline([(at, top), (at, bottom)], _GRID_COLOUR))
        for at in (top + place * cell for place in range(len(grid.rows) + 1)):
            self.lines.append(Polyline([(left, at), (right, at)], _GRID_COLOUR))
        xs = [left + (place + 0.5) * cell for place in range(len(grid.columns))]
        ys = [top + (place + 0.5) * cell for place in range(len(grid.rows))]
        columns, rows = [*zip(xs, grid.columns, strict=True)], [*zip(ys, grid.rows, strict=True)]
        self.labels += [Label(at, top - 18, code, _CODE_SIZE, _CODE_COLOUR) for at, code in columns]
        self.labels += [Label(left - 22, at, code, _CODE_SIZE, _CODE_COLOUR) for at, code in rows]
        for (cell_y, row), (cell_x, column) in product(rows, columns):
            self._add_cell(panel + row + column, cell_x, cell_y)
        for index, group in enumerate(grid.groups):
            for spans in grid.rings(group, panel):
                self.lines.append(_group_line(self._ring(group, *spans, left, top), index))

    def _add_cell(self, cell: str, x: float, y: float) -> None:
        self.labels.append(Label(x, y - 4, self.grid.sign(cell), _VALUE_SIZE))
        own = [(i, g.label) for i, g in enumerate(self.grid.groups) if overlap(g.pattern, cell)]
        for place, (index, label) in enumerate(own):
            shift = 8 * (place - (len(own) - 1) / 2)
            self.labels.append(
                Label(x + shift, y + 12, label, _TAG_SIZE, _COLOURS[index % len(_COLOURS)])
            )

    def _ring(self, group: Group, rows: Span, columns: Span, x: float, y: float) -> list[Point]:
        """Goes round clockwise, with round corners. An open side runs out over the edge."""
        inset = _INSET * (group.layer + 1)
        left, right = self._ends(columns, x, inset)
        top, bottom = self._ends(rows, y, inset)
        corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
        # The side that leads to each corner.
        is_open = [
            columns.is_open_before,
            rows.is_open_before,
            columns.is_open_after,
            rows.is_open_after,
        ]
        start = next((k for k in range(4) if is_open[k] and not is_open[(k + 1) % 4]), 0)
        points = []
        for k in [(start + step) % 4 for step in range(4)]:
            if not (is_open[k] or is_open[(k + 1) % 4]):
                points += _arc(corners[k], k)
            elif not (is_open[k] and is_open[(k + 1) % 4]):
                points.append(corners[k])
        return points if any(is_open) else [*points, points[0]]

    def _ends(self, span: Span, origin: float, inset: float) -> tuple[float, float]:
        first = origin + span.first * self.cell + (-_OVERHANG if span.is_open_before else inset)
        last = origin + (span.last + 1) * self.cell + (_OVERHANG if span.is_open_after else -inset)
        return first, last


def _arc(corner: Point, quarter: int) -> list[Point]:
    """Rounds a ring's corner. The quarters count clockwise from the top left."""
    x = corner[0] + (_RADIUS if quarter in (0, 3) else -_RADIUS)
    y = corner[1] + (_RADIUS if quarter in (0, 1) else -_RADIUS)
    angles = [pi * (1 + quarter / 2 + step / 10) for step in range(6)]
    return [(x + _RADIUS * cos(angle), y + _RADIUS * sin(angle)) for angle in angles]
