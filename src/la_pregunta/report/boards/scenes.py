"""Draws the parts of an answer as a picture."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from la_pregunta.errors import printable
from la_pregunta.problems.arrangement import Grid
from la_pregunta.report.boards.board import (
    Clues,
    Lines,
    Part,
    Puzzle,
    Shading,
    changed_cells,
    changed_names,
)
from la_pregunta.report.pictures.scene import (
    FONT_SIZE,
    Box,
    Label,
    Polyline,
    Scene,
    Shape,
    Tile,
    text_width,
)
from la_pregunta.report.values import value_text

_CELL = 28  # pixels
_MARGIN = 16
_TITLE = 24  # the height of a line of text
_STROKE = 4  # the width of a drawn edge
_INK, _RULING, _GIVEN, _LINE = "#222", "#bbb", "#e6e6e6", "#1f5fbf"
_SHADE, _CHANGED, _CHANGED_WASH = "#3a3f4a", "#c2410c", "#fed7aa"


def answer_scene(
    puzzle: Puzzle, first: Mapping[Any, Any], second: Mapping[Any, Any] | None
) -> Scene:
    """Draws the assignment, and beside it a second one, in which the differences are orange."""
    if second is None:
        return _column(puzzle, first, set(), [])
    left = _column(puzzle, first, set(), ["One solution"])
    right = _column(puzzle, second, changed_names(first, second), ["Another, changes in orange"])
    shapes = left.shapes + _moved(right.shapes, left.width, 0)
    return Scene(left.width + right.width, max(left.height, right.height), shapes)


def part_scene(puzzle: Puzzle, part: Part, changed: set[str]) -> Scene:
    """Draws one part below its name."""
    if isinstance(part, Lines):
        title = f"{part.horizontal.name}, {part.vertical.name}"
        return _titled(title, _lines(part, changed))
    if isinstance(part, Shading):
        return _titled(part.grid.name, _cells(part.grid, part.clues, changed))
    if isinstance(part, Grid):
        clues = puzzle.clues(len(part.rows), len(part.columns))
        return _titled(part.name, _cells(part, clues, changed))
    colour = _CHANGED if part[0] in changed else _INK
    return _text(f"{printable(part[0])} = {value_text(part[1])}", colour)


def _column(
    puzzle: Puzzle, assignment: Mapping[Any, Any], changed: set[str], headings: list[str]
) -> Scene:
    scenes = [*map(_text, headings)]
    scenes += [part_scene(puzzle, part, changed) for part in puzzle.parts(assignment)]
    shapes: list[Shape] = []
    top = _MARGIN / 2
    for scene in scenes:
        shapes += _moved(scene.shapes, 0, top)
        top += scene.height
    return Scene(max((scene.width for scene in scenes), default=_MARGIN), top, shapes)


def _text(text: str, colour: str = _INK) -> Scene:
    label = Label(_MARGIN, _TITLE / 2, text, colour=colour, from_left=True)
    return Scene(text_width(text) + 2 * _MARGIN, _TITLE, [label])


def _titled(name: str, scene: Scene) -> Scene:
    title = _text(printable(name))
    shapes = title.shapes + _moved(scene.shapes, _MARGIN, _TITLE)
    width = max(title.width, scene.width + 2 * _MARGIN)
    return Scene(width, _TITLE + scene.height + _MARGIN, shapes)


def _moved(shapes: list[Shape], right: float, down: float) -> list[Shape]:
    moved: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Polyline):
            moved.append(shape._replace(points=[(x + right, y + down) for x, y in shape.points]))
        elif isinstance(shape, Tile | Box | Label):
            moved.append(shape._replace(x=shape.x + right, y=shape.y + down))
    return moved


def _cells(grid: Grid, clues: Clues, changed: set[str]) -> Scene:
    """Truth values are shaded, and other values written. Indices stand beside them if need be."""
    texts = [[_written(value) for value in row] for row in grid.cells]
    has_labels = not (grid.column_range and (grid.row_range or not grid.rows))
    columns = [*map(printable, grid.columns)] * has_labels
    rows = [*map(printable, grid.rows)] * has_labels
    width = max(_CELL, *(text_width(f"{text} ") for row in [*texts, columns] for text in row))
    left, top = max((text_width(f"{row} ") for row in rows), default=0), _CELL * has_labels
    marked = changed_cells(grid, changed)
    shapes: list[Shape] = [
        *(Label(left + (j + 0.5) * width, top / 2, text) for j, text in enumerate(columns)),
        *(Label(0, top + (i + 0.5) * _CELL, text, from_left=True) for i, text in enumerate(rows)),
    ]
    for i, j in product(range(len(texts)), range(len(grid.columns))):
        value, clue, text = grid.cells[i][j], clues.get((i, j)), texts[i][j]
        x, y = left + (j + 0.5) * width, top + (i + 0.5) * _CELL
        fill, ink = "white", _INK
        if isinstance(value, bool):
            fill, ink = (_SHADE, "white") if value else (fill, ink)
            text = "" if clue is None else printable(str(clue))
        elif value is None or value == clue:
            fill = _GIVEN
        if (i, j) in marked:
            fill = _CHANGED if value is True else _CHANGED_WASH
        shapes.append(Tile(x, y, width, _CELL, fill, _RULING))
        if text:
            shapes.append(Label(x, y, text, _size_for(text, width), ink))
    return Scene(left + width * len(grid.columns), top + _CELL * len(texts), shapes)


def _written(value: object) -> str:
    return "" if value is None or isinstance(value, bool) else value_text(value)


def _size_for(text: str, room: float) -> float:
    return round(FONT_SIZE * min(1, 0.9 * room / text_width(text)), 1)


def _lines(lines: Lines, changed: set[str]) -> Scene:
    """With clues on the points, those are the centres of cells. Otherwise they are dots."""
    rows, columns = len(lines.horizontal.rows), len(lines.vertical.columns)
    inset = _CELL / 2 if lines.on_points else _STROKE
    shapes: list[Shape] = []
    for i, j in product(range(rows), range(columns)):
        size, fill = (_CELL, "white") if lines.on_points else (_STROKE / 2, _RULING)
        shapes.append(Tile(j * _CELL, i * _CELL, size, size, fill, _RULING))
    shapes += _edges(lines.horizontal, changed, 1, 0)
    shapes += _edges(lines.vertical, changed, 0, 1)
    for (i, j), clue in lines.in_cells.items():
        text = printable(str(clue))
        shapes.append(Label((j + 0.5) * _CELL, (i + 0.5) * _CELL, text, _size_for(text, _CELL)))
    for (i, j), clue in lines.on_points.items():
        text, size = printable(str(clue)), _CELL * 2 / 3
        shapes.append(Box(j * _CELL, i * _CELL, size, size))
        shapes.append(Label(j * _CELL, i * _CELL, text, _size_for(text, size)))
    width, height = ((count - 1) * _CELL + 2 * inset for count in (columns, rows))
    return Scene(width, height, _moved(shapes, inset, inset))


def _edges(grid: Grid, changed: set[str], right: int, down: int) -> Iterator[Shape]:
    """A true edge is a bar. One that only the first solution has is a dashed line."""
    marked = changed_cells(grid, changed)
    for i, j in product(range(len(grid.rows)), range(len(grid.columns))):
        x, y = j * _CELL, i * _CELL
        if grid.cells[i][j]:
            colour = _CHANGED if (i, j) in marked else _LINE
            length, height = right * _CELL + _STROKE, down * _CELL + _STROKE
            yield Tile(x + right * _CELL / 2, y + down * _CELL / 2, length, height, colour, "none")
        elif (i, j) in marked:
            yield Polyline([(x, y), (x + right * _CELL, y + down * _CELL)], _CHANGED, 1.5, (3, 3))
