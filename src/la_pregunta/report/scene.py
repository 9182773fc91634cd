"""A picture of lines and labels, as SVG, or with Matplotlib as PNG or PDF."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from la_pregunta.errors import display_width
from la_pregunta.report.pictures import literal, save

Point = tuple[float, float]
LETTER_WIDTH = 0.61  # of a monospaced font, as a share of its size


class Stroke(NamedTuple):
    points: list[Point]
    colour: str
    width: float = 1
    dashes: tuple[float, ...] = ()


class Label(NamedTuple):
    """`x` is its middle, or with `from_left` its start; `y` is its middle."""

    x: float
    y: float
    text: str
    size: float = 14
    colour: str = "#222"
    from_left: bool = False


class Scene(NamedTuple):
    width: float
    height: float
    strokes: list[Stroke]
    labels: list[Label]


def width_of(text: str, size: float = 14) -> float:
    return LETTER_WIDTH * size * display_width(text)


def scene_svg(scene: Scene) -> Iterator[str]:
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{scene.width:.0f}" '
        f'height="{scene.height:.0f}" font-family="monospace" text-anchor="middle">\n'
        '<rect width="100%" height="100%" fill="white"/>\n'
    )
    for points, colour, width, dashes in scene.strokes:
        listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        pattern = f' stroke-dasharray="{" ".join(map(str, dashes))}"' if dashes else ""
        look = f'fill="none" stroke="{colour}" stroke-width="{width}"{pattern}'
        yield f'<polyline points="{listed}" {look}/>\n'
    for x, y, text, size, colour, from_left in scene.labels:
        look = f'font-size="{size}" fill="{colour}"' + ' text-anchor="start"' * from_left
        yield f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" {look}>{escape(text)}</text>\n'
    yield "</svg>\n"


def save_scene(scene: Scene, path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(scene.width / 72, scene.height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
    axes.set_axis_off()
    for points, colour, width, dashes in scene.strokes:
        style = (0, [dash / width for dash in dashes]) if dashes else "solid"
        axes.plot(*zip(*points, strict=True), color=colour, linewidth=width, linestyle=style)
    for x, y, text, size, colour, from_left in scene.labels:
        side = "left" if from_left else "center"
        axes.text(
            x, y, literal(text), size=size, color=colour, family="monospace", ha=side, va="center"
        )
    save(figure, path)
