"""Writes a scene as SVG, which needs no library, or through Matplotlib as PNG or PDF."""

from __future__ import annotations

import os
from html import escape
from importlib.util import find_spec
from typing import TYPE_CHECKING

from la_pregunta.errors import UsageError, printable
from la_pregunta.formats.files import whole_file
from la_pregunta.report.pictures.scene import Arrow, Box, Disc, Label, Polyline, Scene, Shape, Tile

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_OUTLINE = "#444"  # the colour of arrows, and of the edges of boxes
_CORNER_RADIUS = 6
_DISC_OUTLINE = 1.5
_ARROWHEAD_SCALE = 14
_BASELINE = 0.35  # how far it lies below the middle of a line, as a share of the font's size
_LONGEST_SIDE = 8000  # pixels; Matplotlib gets a larger scene scaled down
_POINTS_PER_INCH, _DOTS_PER_INCH = 72, 120


def svg_of(scene: Scene) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{scene.width:.0f}" '
        f'height="{scene.height:.0f}" font-family="monospace" text-anchor="middle">\n'
        '<marker id="tip" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto">'
        f'<path d="M0 0L9 4L0 8z" fill="{_OUTLINE}"/></marker>\n'
        '<rect width="100%" height="100%" fill="white"/>\n'
        + "".join(f"{_svg_element(shape)}\n" for shape in scene.shapes)
        + "</svg>\n"
    )


def _svg_element(shape: Shape) -> str:
    match shape:
        case Polyline(points, colour, width, dashes):
            listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
            look = f'fill="none" stroke="{colour}" stroke-width="{width}"'
            if dashes:
                look += f' stroke-dasharray="{" ".join(map(str, dashes))}"'
            return f'<polyline points="{listed}" {look}/>'
        case Arrow(start, control, end):
            path = "M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}".format(*start, *control, *end)
            return f'<path d="{path}" fill="none" stroke="{_OUTLINE}" marker-end="url(#tip)"/>'
        case Box(x, y, width, height, colour):
            return (
                f'<rect x="{x - width / 2:.1f}" y="{y - height / 2:.1f}" width="{width:.1f}" '
                f'height="{height:.1f}" rx="{_CORNER_RADIUS}" fill="{colour}" stroke="{_OUTLINE}"/>'
            )
        case Tile(x, y, width, height, colour, outline):
            return (
                f'<rect x="{x - width / 2:.1f}" y="{y - height / 2:.1f}" width="{width:.1f}" '
                f'height="{height:.1f}" fill="{colour}" stroke="{outline}"/>'
            )
        case Disc(x, y, radius, colour, outline):
            look = f'fill="{colour}" stroke="{outline}" stroke-width="{_DISC_OUTLINE}"'
            return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {look}/>'
        case Label(x, y, text, size, colour, from_left, hides_lines):
            look = f'font-size="{size}" fill="{colour}"'
            if from_left:
                look += ' text-anchor="start"'
            if hides_lines:
                look += ' stroke="white" stroke-width="4" paint-order="stroke"'
            return f'<text x="{x:.1f}" y="{y + _BASELINE * size:.1f}" {look}>{escape(text)}</text>'


def save_scene(scene: Scene, path: str) -> None:
    """Writes the scene with Matplotlib, in the format that the file's name ends in."""
    from matplotlib.figure import Figure

    zoom = min(1, _LONGEST_SIDE / max(scene.width, scene.height))
    inches = zoom / _POINTS_PER_INCH
    figure = Figure(figsize=(inches * scene.width, inches * scene.height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
    axes.set_axis_off()
    for shape in scene.shapes:
        _add_shape(axes, shape, zoom)
    save_figure(figure, path)


def _add_shape(axes: Axes, shape: Shape, zoom: float) -> None:
    from matplotlib.patches import Circle, FancyArrowPatch, FancyBboxPatch, Rectangle
    from matplotlib.path import Path

    match shape:
        case Polyline(points, colour, width, dashes):
            style = (0, [dash / width for dash in dashes]) if dashes else "solid"
            xs, ys = zip(*points, strict=True)
            axes.plot(xs, ys, color=colour, linewidth=width * zoom, linestyle=style)
        case Arrow():
            curve = Path(shape, [Path.MOVETO, Path.CURVE3, Path.CURVE3])
            head = _ARROWHEAD_SCALE * zoom
            axes.add_patch(
                FancyArrowPatch(path=curve, arrowstyle="-|>", mutation_scale=head, color=_OUTLINE)
            )
        case Box(x, y, width, height, colour):
            corner = x - width / 2, y - height / 2
            rounded = f"round,pad=0,rounding_size={_CORNER_RADIUS}"
            axes.add_patch(FancyBboxPatch(corner, width, height, rounded, fc=colour, ec=_OUTLINE))
        case Tile(x, y, width, height, colour, outline):
            corner = x - width / 2, y - height / 2
            axes.add_artist(Rectangle(corner, width, height, fc=colour, ec=outline, lw=zoom))
        case Disc(x, y, radius, colour, outline):
            width = _DISC_OUTLINE * zoom
            axes.add_artist(Circle((x, y), radius, fc=colour, ec=outline, lw=width, zorder=2))
        case Label(x, y, text, size, colour, from_left, hides_lines):
            label = axes.text(x, y, without_mathtext(text), size=size * zoom, color=colour)
            label.set(family="monospace", ha="left" if from_left else "center", va="center")
            if hides_lines:
                label.set_bbox({"facecolor": "white", "linewidth": 0, "pad": 1})


def picture_format(path: str) -> str:
    """The format that a file's name asks of Matplotlib.

    Call it before long work, since it also makes sure that Matplotlib is there.
    """
    extension = os.path.splitext(path)[1][1:].lower()
    if extension not in ("png", "svg", "pdf"):
        raise UsageError(f"a picture's name ends in .png, .svg or .pdf, unlike {printable(path)}")
    if find_spec("matplotlib") is None:
        raise UsageError('this picture needs Matplotlib: pip install "la-pregunta[plot]"')
    return extension


def without_mathtext(text: str) -> str:
    """Escapes the dollar signs, which Matplotlib would read as mathematics."""
    return printable(text).replace("$", r"\$")


def save_figure(figure: Figure, path: str) -> None:
    extension = picture_format(path)
    with whole_file(path) as stream:
        figure.savefig(stream, format=extension, dpi=_DOTS_PER_INCH)
