"""Lays a diagram out in layers: where its boxes, arcs and labels go."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator
from itertools import chain
from math import hypot
from statistics import fmean
from typing import NamedTuple

import networkx

from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_PICTURE_NODES
from la_pregunta.report.diagram import Diagram
from la_pregunta.report.scene import Point, width_of

_HEIGHT, _NOTE_HEIGHT, _BETWEEN_LAYERS, _GAP, _MARGIN = 26, 14, 54, 36, 50  # pixels
_NOTE_SIZE, ROLE_SIZE = 11, 10
_LABEL_SHARES = (0.35, 0.5, 0.2, 0.65, 0.42, 0.28, 0.58, 0.75, 0.13, 0.85)  # of an arc
_BOWS = (25, -25, 60, -60, 95, -95, 130, -130, 170, -170)
_SAMPLES = 24


class Layout(NamedTuple):
    centres: list[Point]
    widths: list[float]
    heights: list[float]
    size: Point
    layers: list[list[int]]
    depths: list[int]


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


def lay_out(diagram: Diagram) -> Layout:
    if len(diagram.labels) > MAX_PICTURE_NODES:
        raise LimitError(f"a picture is limited to {MAX_PICTURE_NODES} nodes; DOT has no limit")
    notes = [diagram.notes.get(node, []) for node in range(len(diagram.labels))]
    widths = [
        18 + max([width_of(label), *(width_of(note, _NOTE_SIZE) for note in own)])
        for label, own in zip(diagram.labels, notes, strict=True)
    ]
    heights = [float(_HEIGHT + _NOTE_HEIGHT * len(own)) for own in notes]
    layers = _layers(diagram)
    xs = _across_tree(diagram, widths) if _is_tree(diagram) else _across_layers(layers, widths)
    centres, depths = [(0.0, 0.0)] * len(widths), [0] * len(widths)
    top = _MARGIN - _HEIGHT / 2
    for depth, layer in enumerate(layers):
        height = max((heights[node] for node in layer), default=0)
        for node in layer:
            centres[node], depths[node] = (_MARGIN + xs[node], top + height / 2), depth
        top += height + _BETWEEN_LAYERS
    total = max((x + width / 2 for x, width in zip(xs, widths, strict=True)), default=0)
    size = total + 2 * _MARGIN, top - _BETWEEN_LAYERS + _MARGIN - _HEIGHT / 2
    return Layout(centres, widths, heights, size, layers, depths)


def _across_layers(layers: list[list[int]], widths: list[float]) -> list[float]:
    spans = [sum(widths[node] + _GAP for node in layer) - _GAP for layer in layers]
    xs = [0.0] * len(widths)
    for layer, span in zip(layers, spans, strict=True):
        left = (max(spans) - span) / 2
        for node in layer:
            xs[node] = left + widths[node] / 2
            left += widths[node] + _GAP
    return xs


def _is_tree(diagram: Diagram) -> bool:
    """With the root first, and each node after its parent."""
    ends = sorted(end for start, end, _ in diagram.arcs if start < end)
    return len(diagram.arcs) == len(ends) > 0 and ends == [*range(1, len(diagram.labels))]


def _across_tree(diagram: Diagram, widths: list[float]) -> list[float]:
    """Each subtree has a strip of its own, so that no arcs cross."""
    children: list[list[int]] = [[] for _ in widths]
    for start, end, _ in diagram.arcs:
        children[start].append(end)
    strips, below = widths.copy(), [0.0] * len(widths)
    for node in reversed(range(len(widths))):
        below[node] = sum(strips[child] + _GAP for child in children[node]) - _GAP
        strips[node] = max(widths[node], below[node])
    xs = [strips[0] / 2] * len(widths)
    for node, own in enumerate(children):
        left = xs[node] - below[node] / 2
        for child in own:
            xs[child] = left + strips[child] / 2
            left += strips[child] + _GAP
    return xs


def curves(diagram: Diagram, layout: Layout) -> Iterator[tuple[Point, Point, Point, str]]:
    """(start, control, end, label). An arc bows aside from its twins and from other nodes."""
    seen: dict[tuple[int, int], int] = {}
    for start, end, role in diagram.arcs:
        repeats = seen[start, end] = seen.get((start, end), -1) + 1
        is_next_layer = layout.depths[end] == layout.depths[start] + 1
        bows = [24 * repeats] if is_next_layer else [bow + 24 * repeats for bow in _BOWS]
        control = min(
            (_control(layout, start, end, bow) for bow in bows),
            key=lambda control: _crossings(layout, start, control, end) if len(bows) > 1 else 0,
        )
        yield _border(layout, start, control), control, _border(layout, end, control), role


def _border(layout: Layout, node: int, toward: Point) -> Point:
    x, y = layout.centres[node]
    dx, dy = toward[0] - x, toward[1] - y
    scale = 1 / max(abs(dx) / (layout.widths[node] / 2), abs(dy) / (layout.heights[node] / 2), 1)
    return x + scale * dx, y + scale * dy


def _control(layout: Layout, start: int, end: int, bow: float) -> Point:
    (x0, y0), (x1, y1) = layout.centres[start], layout.centres[end]
    length = hypot(x1 - x0, y1 - y0) or 1
    return (x0 + x1) / 2 + bow * (y1 - y0) / length, (y0 + y1) / 2 - bow * (x1 - x0) / length


def _crossings(layout: Layout, start: int, control: Point, end: int) -> int:
    """How much of the arc lies on other nodes, or outside the picture."""
    ends = layout.centres[start], layout.centres[end]
    hits = 0
    for step in range(1, _SAMPLES):
        x, y = _along(ends[0], control, ends[1], step / _SAMPLES)
        hits += not 0 < x < layout.size[0]
        depth = bisect(layout.layers, y, key=lambda layer: layout.centres[layer[0]][1])
        for node in chain(*layout.layers[max(0, depth - 1) : depth + 1]):
            dx, dy = abs(x - layout.centres[node][0]), abs(y - layout.centres[node][1])
            is_inside = 2 * dx < layout.widths[node] + 8 and 2 * dy < layout.heights[node] + 10
            hits += is_inside and node not in (start, end)
    return hits


def _along(start: Point, control: Point, end: Point, share: float) -> Point:
    a, b, c = (1 - share) ** 2, 2 * share * (1 - share), share**2
    return a * start[0] + b * control[0] + c * end[0], a * start[1] + b * control[1] + c * end[1]


def arc_labels(diagram: Diagram, layout: Layout) -> Iterator[tuple[float, float, str]]:
    """Each at the first place along its arc where it covers no node and no other label."""
    boxes = [(x, y, w, h) for (x, y), w, h in zip(*layout[:3], strict=True)]

    def overlaps(box: tuple[float, float, float, float]) -> int:
        return sum(
            2 * abs(box[0] - x) < box[2] + width and 2 * abs(box[1] - y) < box[3] + height
            for x, y, width, height in boxes
        )

    for start, control, end, role in curves(diagram, layout):
        if role:
            size = width_of(role, ROLE_SIZE) + 6, ROLE_SIZE + 3
            places = [(*_along(start, control, end, share), *size) for share in _LABEL_SHARES]
            boxes.append(min(places, key=overlaps))
            yield boxes[-1][0], boxes[-1][1], role


def box_texts(diagram: Diagram, layout: Layout, node: int) -> Iterator[tuple[float, int, str]]:
    """The middle, the size and the text of each line in a box."""
    y = layout.centres[node][1] - (layout.heights[node] - _HEIGHT) / 2
    yield y, 14, diagram.labels[node]
    for line, note in enumerate(diagram.notes.get(node, ()), 1):
        yield y + 2 + line * _NOTE_HEIGHT, _NOTE_SIZE, note
