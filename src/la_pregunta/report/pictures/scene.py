"""The shapes that every picture is made of. Lengths are in pixels, and y grows downwards."""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.errors import display_width

Point = tuple[float, float]
FONT_SIZE = 14
_LETTER_WIDTH = 0.61  # of a monospaced font, as a share of its size


class Polyline(NamedTuple):
    """Straight lines through the points. `dashes` gives the lengths of dashes and gaps in turn."""

    points: list[Point]
    colour: str
    width: float = 1
    dashes: tuple[float, ...] = ()


class Arrow(NamedTuple):
    """A quadratic Bézier curve with a head at its end."""

    start: Point
    control: Point
    end: Point


class Box(NamedTuple):
    """A filled rectangle with round corners, whose centre is at `x` and `y`."""

    x: float
    y: float
    width: float
    height: float
    colour: str = "white"


class Tile(NamedTuple):
    """A filled rectangle with sharp corners, whose centre is at `x` and `y`."""

    x: float
    y: float
    width: float
    height: float
    colour: str
    outline: str


class Disc(NamedTuple):
    """A filled circle, whose centre is at `x` and `y`."""

    x: float
    y: float
    radius: float
    colour: str
    outline: str


class Label(NamedTuple):
    """A line of text, whose centre is at `x` and `y`; with `from_left`, it starts at `x`."""

    x: float
    y: float
    text: str
    size: float = FONT_SIZE
    colour: str = "#222"
    from_left: bool = False
    hides_lines: bool = False  # a white rim keeps it legible on top of them


Shape = Polyline | Arrow | Box | Tile | Disc | Label


class Scene(NamedTuple):
    """A whole picture. Later shapes cover earlier ones."""

    width: float
    height: float
    shapes: list[Shape]


def text_width(text: str, size: float = FONT_SIZE) -> float:
    return _LETTER_WIDTH * size * display_width(text)
