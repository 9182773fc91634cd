"""Draws a diagram as SVG, or with Matplotlib as PNG or PDF."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from la_pregunta.report.diagram import Diagram
from la_pregunta.report.layout import ROLE_SIZE, arc_labels, box_texts, curves, lay_out
from la_pregunta.report.pictures import literal, save

_MOST_PIXELS = 8000


def as_svg(diagram: Diagram) -> Iterator[str]:
    layout = lay_out(diagram)
    width, height = map(round, layout.size)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="monospace" font-size="14" text-anchor="middle">\n'
        '<marker id="tip" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto">'
        '<path d="M0 0L9 4L0 8z" fill="#444"/></marker>\n'
        '<rect width="100%" height="100%" fill="white"/>\n'
    )
    for start, control, end, _ in curves(diagram, layout):
        path = "M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}".format(*start, *control, *end)
        yield f'<path d="{path}" fill="none" stroke="#444" marker-end="url(#tip)"/>\n'
    for x, y, role in arc_labels(diagram, layout):
        yield (
            f'<text x="{x:.1f}" y="{y + 3:.1f}" font-size="{ROLE_SIZE}" stroke="white" '
            f'stroke-width="4" paint-order="stroke">{role}</text>\n'
        )
    for node, ((x, y), box, tall) in enumerate(zip(*layout[:3], strict=True)):
        yield (
            f'<rect x="{x - box / 2:.1f}" y="{y - tall / 2}" width="{box:.1f}" height="{tall}" '
            f'rx="6" fill="{diagram.colours[node]}" stroke="#444"/>'
        )
        for middle, size, text in box_texts(diagram, layout, node):
            place = f'x="{x:.1f}" y="{middle + size / 3:.1f}"'
            yield f'<text {place} font-size="{size}">{escape(text)}</text>\n'
    yield "</svg>\n"


def save_picture(diagram: Diagram, path: str) -> None:
    from matplotlib.figure import Figure
    from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
    from matplotlib.path import Path

    layout = lay_out(diagram)
    width, height = layout.size
    zoom = min(1, _MOST_PIXELS / max(width, height))
    figure = Figure(figsize=(zoom * width / 72, zoom * height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    for start, control, end, _ in curves(diagram, layout):
        curve = Path([start, control, end], [Path.MOVETO, Path.CURVE3, Path.CURVE3])
        axes.add_patch(
            FancyArrowPatch(path=curve, arrowstyle="-|>", mutation_scale=14 * zoom, color="#444")
        )
    for x, y, role in arc_labels(diagram, layout):
        plate = {"facecolor": "white", "linewidth": 0, "pad": 1}
        axes.text(x, y, role, size=ROLE_SIZE * zoom, ha="center", va="center", bbox=plate)
    for node, ((x, y), box, tall) in enumerate(zip(*layout[:3], strict=True)):
        corner, shape = (x - box / 2, y - tall / 2), "round,pad=0,rounding_size=6"
        colour = diagram.colours[node]
        axes.add_patch(FancyBboxPatch(corner, box, tall, shape, facecolor=colour, edgecolor="#444"))
        for middle, size, text in box_texts(diagram, layout, node):
            axes.text(
                x,
                middle,
                literal(text),
                size=size * zoom,
                family="monospace",
                ha="center",
                va="center",
            )
    save(figure, path)
