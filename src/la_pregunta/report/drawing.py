"""Lays a diagram out in layers, and draws it as SVG, or with Matplotlib as PNG or PDF."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from math import hypot
from statistics import fmean
from typing import NamedTuple

import networkx

from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_PICTURE_NODES
from la_pregunta.report.diagram import Diagram
from la_pregunta.report.pictures import literal, save

Point = tuple[float, float]
_HEIGHT, _LAYER, _GAP, _MARGIN, _LETTER = 26, 80, 36, 50, 8.5  # pixels
_MOST_PIXELS = 8000
_BOWS = (25, -25, 60, -60, 95, -95, 130, -130, 170, -170)
_SAMPLES = 24


class _Layout(NamedTuple):
    centres: list[Point]
    widths: list[float]
    size: Point
    layers: list[list[int]]


def _layers(diagram: Diagram) -> list[list[int]]:
    """Arcs point down, except those that close a cycle. Nodes stand near their predecessors."""
    graph = networkx.DiGraph([arc[:2] for arc in diagram.arcs])
    graph.add_nodes_from(range(len(diagram.labels)))
    order = list(networkx.dfs_postorder_nodes(graph))[::-1]
    depth: dict[int, int] = {}
    for node in order:
        depth[node] = 1 + max((depth.get(above, -1) for above in graph.pred[node]), default=-1)
    layers: list[list[int]] = [[] for _ in range(max(depth.values(), default=0) + 1)]
    for node in sorted(depth):
        layers[depth[node]].append(node)
    offset: dict[int, float] = {}
    for layer in layers:
        layer.sort(
            key=lambda node: fmean([offset[a] for a in graph.pred[node] if a in offset] or [0])
        )
        offset |= {node: place - (len(layer) - 1) / 2 for place, node in enumerate(layer)}
    return layers


def _lay_out(diagram: Diagram) -> _Layout:
    if len(diagram.labels) > MAX_PICTURE_NODES:
        raise LimitError(f"a picture is limited to {MAX_PICTURE_NODES} nodes; DOT has no limit")
    widths = [_LETTER * len(label) + 18 for label in diagram.labels]
    layers = _layers(diagram)
    spans = [sum(widths[node] + _GAP for node in layer) - _GAP for layer in layers]
    total = max(spans) + 2 * _MARGIN
    centres = [(0.0, 0.0)] * len(widths)
    for depth, (layer, span) in enumerate(zip(layers, spans, strict=True)):
        left = (total - span) / 2
        for node in layer:
            centres[node] = (left + widths[node] / 2, _MARGIN + depth * _LAYER)
            left += widths[node] + _GAP
    return _Layout(centres, widths, (total, 2 * _MARGIN + (len(layers) - 1) * _LAYER), layers)


def _curves(diagram: Diagram, layout: _Layout) -> Iterator[tuple[Point, Point, Point, str]]:
    """(start, control, end, label). An arc bows aside from its twins and from other nodes."""
    seen: dict[tuple[int, int], int] = {}
    for start, end, role in diagram.arcs:
        repeats = seen[start, end] = seen.get((start, end), -1) + 1
        is_next_layer = layout.centres[end][1] - layout.centres[start][1] == _LAYER
        bows = [24 * repeats] if is_next_layer else [bow + 24 * repeats for bow in _BOWS]
        control = min(
            (_control(layout, start, end, bow) for bow in bows),
            key=lambda control: _crossings(layout, start, control, end) if len(bows) > 1 else 0,
        )
        yield _border(layout, start, control), control, _border(layout, end, control), role


def _border(layout: _Layout, node: int, toward: Point) -> Point:
    x, y = layout.centres[node]
    dx, dy = toward[0] - x, toward[1] - y
    scale = 1 / max(abs(dx) / (layout.widths[node] / 2), abs(dy) / (_HEIGHT / 2), 1)
    return x + scale * dx, y + scale * dy


def _control(layout: _Layout, start: int, end: int, bow: float) -> Point:
    (x0, y0), (x1, y1) = layout.centres[start], layout.centres[end]
    length = hypot(x1 - x0, y1 - y0) or 1
    return (x0 + x1) / 2 + bow * (y1 - y0) / length, (y0 + y1) / 2 - bow * (x1 - x0) / length


def _crossings(layout: _Layout, start: int, control: Point, end: int) -> int:
    """How much of the arc lies on other nodes, or outside the picture."""
    ends = layout.centres[start], layout.centres[end]
    hits = 0
    for step in range(1, _SAMPLES):
        x, y = _along(ends[0], control, ends[1], step / _SAMPLES)
        depth = round((y - _MARGIN) / _LAYER)
        hits += not 0 < x < layout.size[0]
        for node in layout.layers[depth] if 0 <= depth < len(layout.layers) else ():
            dx, dy = abs(x - layout.centres[node][0]), abs(y - layout.centres[node][1])
            hits += node not in (start, end) and 2 * dx < layout.widths[node] + 8 and dy < 18
    return hits


def _along(start: Point, control: Point, end: Point, share: float) -> Point:
    a, b, c = (1 - share) ** 2, 2 * share * (1 - share), share**2
    return a * start[0] + b * control[0] + c * end[0], a * start[1] + b * control[1] + c * end[1]


def _label_place(start: Point, control: Point, end: Point) -> Point:
    return _along(
        start, control, end, min(0.5, 30 / (hypot(end[0] - start[0], end[1] - start[1]) or 1))
    )


def as_svg(diagram: Diagram) -> Iterator[str]:
    layout = _lay_out(diagram)
    width, height = map(round, layout.size)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="monospace" font-size="14" text-anchor="middle">\n'
        '<marker id="tip" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto">'
        '<path d="M0 0L9 4L0 8z" fill="#444"/></marker>\n'
        '<rect width="100%" height="100%" fill="white"/>\n'
    )
    for start, control, end, role in _curves(diagram, layout):
        path = "M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}".format(*start, *control, *end)
        yield f'<path d="{path}" fill="none" stroke="#444" marker-end="url(#tip)"/>\n'
        if role:
            x, y = _label_place(start, control, end)
            yield (
                f'<text x="{x:.1f}" y="{y:.1f}" font-size="10" stroke="white" stroke-width="4" '
                f'paint-order="stroke">{role}</text>\n'
            )
    for (x, y), box, label, colour in zip(*layout[:2], *diagram[:2], strict=True):
        yield (
            f'<rect x="{x - box / 2:.1f}" y="{y - _HEIGHT / 2}" width="{box}" height="{_HEIGHT}" '
            f'rx="6" fill="{colour}" stroke="#444"/>'
            f'<text x="{x:.1f}" y="{y + 5}">{escape(label)}</text>\n'
        )
    yield "</svg>\n"


def save_picture(diagram: Diagram, path: str) -> None:
    from matplotlib.figure import Figure
    from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
    from matplotlib.path import Path

    layout = _lay_out(diagram)
    width, height = layout.size
    zoom = min(1, _MOST_PIXELS / max(width, height))
    figure = Figure(figsize=(zoom * width / 72, zoom * height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    for start, control, end, role in _curves(diagram, layout):
        curve = Path([start, control, end], [Path.MOVETO, Path.CURVE3, Path.CURVE3])
        axes.add_patch(
            FancyArrowPatch(path=curve, arrowstyle="-|>", mutation_scale=14 * zoom, color="#444")
        )
        x, y = _label_place(start, control, end)
        if role:
            plate = {"facecolor": "white", "linewidth": 0, "pad": 1}
            axes.text(x, y, role, size=10 * zoom, ha="center", va="center", bbox=plate)
    for (x, y), box, label, colour in zip(*layout[:2], *diagram[:2], strict=True):
        corner = (x - box / 2, y - _HEIGHT / 2)
        shape = "round,pad=0,rounding_size=6"
        axes.add_patch(
            FancyBboxPatch(corner, box, _HEIGHT, shape, facecolor=colour, edgecolor="#444")
        )
        axes.text(
            x, y, literal(label), size=14 * zoom, family="monospace", ha="center", va="center"
        )
    save(figure, path)
