"""The distinctive shapes of logic gates (ANSI/IEEE 91).

A symbol is made with its inputs at x = 0 and its output at x = LENGTH and y = 0, and then placed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import cos, pi, sin

from la_pregunta.report.pictures.scene import Disc, Point, Polyline, Shape

LENGTH, PIN_PITCH = 80, 20
INK, WIRE_WIDTH = "#222", 1.3
_OUTLINE_WIDTH = 1.8
_BACK, _FRONT = 18, 64  # of the body
_BUBBLE = 4  # its radius
_HOLLOW, _XOR_GAP = 9, 7  # the depth of the back of an or, and how far the second curve is from it
_TRIANGLE_BACK, _TRIANGLE_HALF = 36, 15
_FORK, _FORK_HALF = 7, 10  # where one wire parts for both inputs, and how far
_CURVE_POINTS = 16


def half_height(kind: str, pin_count: int) -> int:
    return _TRIANGLE_HALF if kind == "not" else max(pin_count, 2) * PIN_PITCH // 2


def pin_offsets(count: int) -> list[int]:
    return [PIN_PITCH * place - PIN_PITCH * (count - 1) // 2 for place in range(count)]


def gate_symbol(
    kind: str, pin_count: int, place: Callable[[float, float], Point], zoom: float = 1
) -> list[Shape]:
    """Gives the symbol with its leads. Any gate but not has two inputs tied to a lone pin."""
    half, is_curved = half_height(kind, pin_count), kind.endswith("or")
    leads: list[list[Point]] = []
    pins, dots = pin_offsets(pin_count), []
    start = 0
    if pin_count == 1 and kind != "not":
        pins, start, dots = [-_FORK_HALF, _FORK_HALF], _FORK, [place(_FORK, 0)]
        leads += [[(0.0, 0.0), (_FORK, 0)], [(_FORK, -_FORK_HALF), (_FORK, _FORK_HALF)]]

    def back(y: float) -> float:
        if kind == "not":
            return _TRIANGLE_BACK
        return _BACK + is_curved * _HOLLOW * (1 - (y / half) ** 2)

    heights = [half * (2 * step / _CURVE_POINTS - 1) for step in range(_CURVE_POINTS + 1)]
    rear = [(back(y), y) for y in (heights if is_curved else (-half, half))]
    side = _side(kind, half)
    outlines = [[*rear, *side, *((x, -y) for x, y in reversed(side)), *rear[:2]]]
    gap = _XOR_GAP * kind.startswith("x")
    if gap:
        outlines.append([(x - gap, y) for x, y in rear])
    leads += [[(start, y), (back(y) - gap, y)] for y in pins]
    leads.append([(_FRONT, 0), (LENGTH, 0)])

    def line(points: Sequence[Point], width: float) -> Shape:
        return Polyline([place(x, y) for x, y in points], INK, width)

    shapes = [line(own, WIRE_WIDTH) for own in leads] + [line(x, _OUTLINE_WIDTH) for x in outlines]
    shapes += [junction(*dot, zoom) for dot in dots]
    if kind in ("not", "nand", "nor", "xnor"):
        shapes.append(Disc(*place(_FRONT + _BUBBLE + 1, 0), _BUBBLE * zoom**0.5, "white", INK))
    return shapes


def _side(kind: str, half: float) -> list[Point]:
    """The lower edge, from behind the back to the tip."""
    shares = [step / _CURVE_POINTS for step in range(1, _CURVE_POINTS + 1)]
    if kind == "not":
        return [(_FRONT, 0)]
    if kind.endswith("and"):
        reach = min(half, (_FRONT - _BACK) * 0.6)
        arc = [(sin(x * pi / 2) - 1, cos(x * pi / 2)) for x in (0, *shares)]
        return [(_FRONT + reach * x, half * y) for x, y in arc]
    control = _BACK + 0.7 * (_FRONT - _BACK)  # of a quadratic Bézier curve
    return [
        ((1 - t) ** 2 * _BACK + 2 * t * (1 - t) * control + t * t * _FRONT, half * (1 - t * t))
        for t in shares
    ]


def junction(x: float, y: float, zoom: float = 1) -> Shape:
    return Disc(x, y, 2.4 * zoom, INK, INK)
