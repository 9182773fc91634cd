"""A truth tree as a picture."""

from __future__ import annotations

from la_pregunta.report.pictures.scene import FONT_SIZE, Label, Polyline, Scene, Shape, text_width
from la_pregunta.report.working.tree_layout import Placed, placed
from la_pregunta.working.truth_tree import OPEN, Tableau

_COLUMN, _ROW, _FORK, _MARGIN = text_width("x"), 1.5 * FONT_SIZE, 2.4 * FONT_SIZE, 20  # pixels
_INK, _FAINT, _CLOSED, _OPEN = "#222", "#6b7280", "#b42318", "#067647"


def tree_scene(tree: Tableau) -> Scene:
    root, columns = placed(tree, "×")
    shapes: list[Shape] = []
    bottom = _draw(root, _MARGIN, shapes)
    return Scene(2 * _MARGIN + _COLUMN * columns, bottom + _MARGIN, shapes)


def _draw(part: Placed, top: float, shapes: list[Shape]) -> float:
    """Adds the shapes of a part and of all below it, and returns how far down they reach."""
    left, centre = _MARGIN + _COLUMN * part.left, _MARGIN + _COLUMN * part.centre
    for row, line in enumerate(part.lines):
        y = top + _ROW * (row + 0.5)
        formula, _, reason = line.rpartition("  [")
        indent = text_width(formula) - text_width(formula.lstrip())
        shapes.append(Label(left + indent, y, formula.strip(), from_left=True))
        start = left + text_width(f"{formula}  ")
        shapes.append(Label(start, y, f"[{reason}", FONT_SIZE - 2, _FAINT, from_left=True))
    bottom = top + _ROW * len(part.lines)
    if not part.children:
        colour = (
            _CLOSED if part.ending.startswith("×") else _OPEN if part.ending == OPEN else _FAINT
        )
        shapes.append(Label(centre, bottom + _ROW / 2, part.ending, colour=colour))
        return bottom + _ROW
    for child in part.children:
        end = _MARGIN + _COLUMN * child.centre, bottom + _FORK - 2
        shapes.append(Polyline([(centre, bottom + 2), end], _INK))
    return max([_draw(child, bottom + _FORK, shapes) for child in part.children])
