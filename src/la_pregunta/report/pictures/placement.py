"""Places a diagram in layers: where its boxes, arrows and labels go."""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from math import hypot

from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_PICTURE_NODES
from la_pregunta.report.pictures.diagrams import Arc, Diagram, Vertex
from la_pregunta.report.pictures.scene import Arrow, Box, Label, Point, Scene, Shape, text_width

_HEIGHT, _NOTE_HEIGHT, _PADDING, _BETWEEN_LAYERS, _GAP, _MARGIN = 26, 14, 18, 54, 36, 50  # pixels
_NOTE_SIZE, _ROLE_SIZE = 11, 10
_LABEL_SHARES = (0.35, 0.5, 0.2, 0.65, 0.42, 0.28, 0.58, 0.75, 0.13, 0.85)  # of an arrow's length
_BENDS = (25, -25, 60, -60, 95, -95, 130, -130, 170, -170)  # pixels to the side, tried in turn
_BETWEEN_PARALLELS = 24  # pixels between arrows that join the same two boxes
_RIM = 12  # pixels between an arrow and the edge of the picture, at least
_SAMPLES = 24  # points along an arrow at which it is tested against the boxes


def diagram_scene(diagram: Diagram) -> Scene:
    placement = Placement(diagram)
    shapes: list[Shape] = [*placement.arrows, *placement.roles]
    for box, vertex in zip(placement.boxes, diagram.vertices, strict=True):
        y = box.y - (box.height - _HEIGHT) / 2
        shapes += [box, Label(box.x, y, vertex.label)]
        for line, note in enumerate(vertex.notes, 1):
            shapes.append(Label(box.x, y + 2 + line * _NOTE_HEIGHT, note, _NOTE_SIZE))
    return Scene(placement.width, placement.height, shapes)


class Placement:
    """A box for each vertex of a diagram, an arrow for each arc, and a label for each role."""

    def __init__(self, diagram: Diagram) -> None:
        if len(diagram.vertices) > MAX_PICTURE_NODES:
            raise LimitError(f"a picture is limited to {MAX_PICTURE_NODES} nodes; DOT has no limit")
        self.boxes = [*map(_box_around, diagram.vertices)]
        self._layers = _layers(diagram)
        self._depths = {index: depth for depth, own in enumerate(self._layers) for index in own}
        widths = [box.width for box in self.boxes]
        is_tree = _is_tree(diagram)
        xs = _across_tree(diagram, widths) if is_tree else _across_layers(self._layers, widths)
        top = _MARGIN - _HEIGHT / 2
        for layer in self._layers:
            height = max((self.boxes[index].height for index in layer), default=0)
            y = top + height / 2
            for index in layer:
                self.boxes[index] = self.boxes[index]._replace(x=_MARGIN + xs[index], y=y)
            top += height + _BETWEEN_LAYERS
        right = max((x + width / 2 for x, width in zip(xs, widths, strict=True)), default=0)
        self.width = right + 2 * _MARGIN
        self.height = top - _BETWEEN_LAYERS + _MARGIN - _HEIGHT / 2
        self.arrows = list(self._arrows(diagram.arcs))
        self._make_room_for_arrows()
        self.roles = list(self._roles(diagram.arcs))

    def _make_room_for_arrows(self) -> None:
        """An arrow that bends far aside may leave the picture, which then grows around it."""
        shares = [step / _SAMPLES for step in range(_SAMPLES + 1)]
        points = [_along(arrow, share) for arrow in self.arrows for share in shares]
        xs, ys = zip((_RIM, _RIM), (self.width - _RIM, self.height - _RIM), *points, strict=True)
        right, down = _RIM - min(xs), _RIM - min(ys)
        self.width, self.height = max(xs) + right + _RIM, max(ys) + down + _RIM
        self.boxes = [box._replace(x=box.x + right, y=box.y + down) for box in self.boxes]
        self.arrows = [Arrow(*((x + right, y + down) for x, y in arrow)) for arrow in self.arrows]

    def _arrows(self, arcs: list[Arc]) -> Iterator[Arrow]:
        """An arrow bends aside from its parallels, and from the boxes of the layers it passes."""
        parallels: Counter[tuple[int, int]] = Counter()
        for start, end, _ in arcs:
            first, last = self.boxes[start], self.boxes[end]
            aside = _BETWEEN_PARALLELS * parallels[start, end]
            parallels[start, end] += 1
            if self._depths[end] == self._depths[start] + 1:
                control = _control_point(first, last, aside)
            else:
                controls = [_control_point(first, last, aside + bend) for bend in _BENDS]
                control = min(controls, key=lambda point: self._crossings(start, point, end))
            yield Arrow(_border(first, control), control, _border(last, control))

    def _crossings(self, start: int, control: Point, end: int) -> int:
        """Counts the points of an arrow that lie on other boxes, or outside the picture."""
        arrow = Arrow(self.boxes[start][:2], control, self.boxes[end][:2])
        hits = 0
        for step in range(1, _SAMPLES):
            x, y = _along(arrow, step / _SAMPLES)
            hits += not 0 < x < self.width
            depth = bisect(self._layers, y, key=lambda layer: self.boxes[layer[0]].y)
            clearance = Box(x, y, 8, 10)
            for index in chain(*self._layers[max(0, depth - 1) : depth + 1]):
                hits += index not in (start, end) and _overlap(clearance, self.boxes[index])
        return hits

    def _roles(self, arcs: list[Arc]) -> Iterator[Label]:
        """A role goes to the first place along its arrow where it covers no box and no label."""
        taken = self.boxes.copy()
        for arc, arrow in zip(arcs, self.arrows, strict=True):
            if arc.role:
                size = text_width(arc.role, _ROLE_SIZE) + 6, _ROLE_SIZE + 3
                places = [Box(*_along(arrow, share), *size) for share in _LABEL_SHARES]
                best = min(places, key=lambda place: sum(_overlap(place, box) for box in taken))
                taken.append(best)
                yield Label(best.x, best.y, arc.role, _ROLE_SIZE, hides_lines=True)


def _box_around(vertex: Vertex) -> Box:
    widths = [text_width(vertex.label), *(text_width(note, _NOTE_SIZE) for note in vertex.notes)]
    height = float(_HEIGHT + _NOTE_HEIGHT * len(vertex.notes))
    return Box(0, 0, _PADDING + max(widths), height, vertex.colour)


def _layers(diagram: Diagram) -> list[list[int]]:
    """Arcs point down, except those that close a cycle. A vertex stands near its predecessors."""
    import networkx

    graph = networkx.DiGraph([(arc.start, arc.end) for arc in diagram.arcs])
    graph.add_nodes_from(range(len(diagram.vertices)))
    depth: dict[int, int] = {}
    for index in reversed(list(networkx.dfs_postorder_nodes(graph))):
        depth[index] = 1 + max((depth.get(above, -1) for above in graph.pred[index]), default=-1)
    layers: list[list[int]] = [[] for _ in range(max(depth.values(), default=0) + 1)]
    for index in sorted(depth):
        layers[depth[index]].append(index)
    offset: dict[int, float] = {}

    def barycentre(index: int) -> float:
        above = [offset[other] for other in graph.pred[index] if other in offset]
        return sum(above) / len(above) if above else 0

    for layer in layers:
        layer.sort(key=barycentre)
        offset |= {index: place - (len(layer) - 1) / 2 for place, index in enumerate(layer)}
    return layers


def _across_layers(layers: list[list[int]], widths: list[float]) -> list[float]:
    """Gives the x of each vertex, with every layer centred."""
    spans = [sum(widths[index] + _GAP for index in layer) - _GAP for layer in layers]
    xs = [0.0] * len(widths)
    for layer, span in zip(layers, spans, strict=True):
        left = (max(spans) - span) / 2
        for index in layer:
            xs[index] = left + widths[index] / 2
            left += widths[index] + _GAP
    return xs


def _is_tree(diagram: Diagram) -> bool:
    """Tells whether it is a tree with the root first, and each vertex after its parent."""
    ends = sorted(end for start, end, _ in diagram.arcs if start < end)
    return len(diagram.arcs) == len(ends) > 0 and ends == [*range(1, len(diagram.vertices))]


def _across_tree(diagram: Diagram, widths: list[float]) -> list[float]:
    """Gives the x of each vertex. Each subtree has a strip of its own, so that no arcs cross."""
    children: list[list[int]] = [[] for _ in widths]
    for start, end, _ in diagram.arcs:
        children[start].append(end)
    strips, below = widths.copy(), [0.0] * len(widths)
    for index in reversed(range(len(widths))):
        below[index] = sum(strips[child] + _GAP for child in children[index]) - _GAP
        strips[index] = max(widths[index], below[index])
    xs = [strips[0] / 2] * len(widths)
    for index, own in enumerate(children):
        left = xs[index] - below[index] / 2
        for child in own:
            xs[child] = left + strips[child] / 2
            left += strips[child] + _GAP
    return xs


def _border(box: Box, toward: Point) -> Point:
    dx, dy = toward[0] - box.x, toward[1] - box.y
    scale = 1 / max(abs(dx) / (box.width / 2), abs(dy) / (box.height / 2), 1)
    return box.x + scale * dx, box.y + scale * dy


def _control_point(start: Box, end: Box, bend: float) -> Point:
    dx, dy = end.x - start.x, end.y - start.y
    length = hypot(dx, dy) or 1
    return (start.x + end.x) / 2 + bend * dy / length, (start.y + end.y) / 2 - bend * dx / length


def _along(arrow: Arrow, share: float) -> Point:
    start, control, end = arrow
    a, b, c = (1 - share) ** 2, 2 * share * (1 - share), share**2
    return a * start[0] + b * control[0] + c * end[0], a * start[1] + b * control[1] + c * end[1]


def _overlap(a: Box, b: Box) -> bool:
    return 2 * abs(a.x - b.x) < a.width + b.width and 2 * abs(a.y - b.y) < a.height + b.height
