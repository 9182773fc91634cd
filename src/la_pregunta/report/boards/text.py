"""Draws shaded cells and lines for a terminal. formats/printed_arrays.py reads them back."""

from __future__ import annotations

from collections.abc import Iterator

from la_pregunta.errors import printable
from la_pregunta.problems.arrangement import Grid
from la_pregunta.report.boards.board import Clues, Lines, Shading, changed_cells

MARK = "*"  # of what a second solution has changed
_JUNCTIONS = "·╶╴─╷┌┐┬╵└┘┴│├┤┼"  # by the edges at a point: 1 right, 2 left, 4 down and 8 up
_WIDEST_CLUE = 3  # characters


def shading_lines(shading: Shading, changed: set[str]) -> Iterator[str]:
    grid, clues = shading.grid, _fitting(shading.clues, _WIDEST_CLUE)
    width = 1 + max(map(len, clues.values()), default=1)
    marked = changed_cells(grid, changed)
    yield f"  {_heading(grid)}, shaded where true:\n"
    for i, row in enumerate(grid.cells):
        cells = [
            "█" * width if value else clues.get((i, j), "·").rjust(width)
            for j, value in enumerate(row)
        ]
        for j in range(len(row)):
            if (i, j) in marked:
                cells[j] = "▒" * width if row[j] else MARK + cells[j][1:]
        yield f"    {''.join(cells)}\n"


def edge_lines(lines: Lines, changed: set[str]) -> Iterator[str]:
    across, down = lines.horizontal.cells, lines.vertical.cells
    rows, columns = len(across), len(down[0])
    new_across, new_down = (changed_cells(grid, changed) for grid in lines[:2])
    on_points, in_cells = _fitting(lines.on_points, 2), _fitting(lines.in_cells, _WIDEST_CLUE)

    def point(i: int, j: int) -> str:
        right, left = j < columns - 1 and across[i][j], j > 0 and across[i][j - 1]
        below, above = i < rows - 1 and down[i][j], i > 0 and down[i - 1][j]
        return on_points.get((i, j)) or _JUNCTIONS[right + 2 * left + 4 * below + 8 * above]

    def to_the_right(i: int, j: int) -> str:
        looks = (f" {MARK} ", "═══") if (i, j) in new_across else ("   ", "───")
        return looks[bool(across[i][j])] if j < columns - 1 else ""

    def from_point(i: int, j: int) -> str:
        sign = point(i, j)
        return sign + to_the_right(i, j)[len(sign) - 1 :]

    def downwards(i: int, j: int) -> str:
        looks = (MARK, "║") if (i, j) in new_down else (" ", "│")
        return looks[bool(down[i][j])] + in_cells.get((i, j), "").center(_WIDEST_CLUE)

    yield f"  {_heading(lines.horizontal)} and {_heading(lines.vertical)}, drawn where true:\n"
    for i in range(rows):
        yield f"    {''.join(from_point(i, j) for j in range(columns))}\n"
        if i < rows - 1:
            yield f"    {''.join(downwards(i, j) for j in range(columns))}".rstrip() + "\n"


def _heading(grid: Grid) -> str:
    return f"{printable(grid.name)}[{grid.row_range}, {grid.column_range}]"


def _fitting(clues: Clues, most: int) -> dict[tuple[int, int], str]:
    """Returns the clues as text. One that would break the columns is shown as a question mark."""
    texts = {place: printable(str(clue)) for place, clue in clues.items()}
    return {
        place: x if len(x) <= most and x.isascii() and x == x.strip() else "?"
        for place, x in texts.items()
    }
