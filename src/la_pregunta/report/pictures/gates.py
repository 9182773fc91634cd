"""A circuit diagram: rails for the inputs, columns of gates, and the wires between them."""

from __future__ import annotations

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from la_pregunta.errors import printable
from la_pregunta.report.pictures.gate_columns import GRID, Item, columns_of, rail_inverters
from la_pregunta.report.pictures.gate_symbols import (
    INK,
    LENGTH,
    WIRE_WIDTH,
    gate_symbol,
    junction,
)
from la_pregunta.report.pictures.scene import Label, Point, Polyline, Scene, Shape, text_width
from la_pregunta.working.gates import GateCircuit

_MARGIN = 20
_NAME_SIZE = 16
_RAIL_TOP, _BRANCH = 36, 48  # the heights at which a rail starts, and at which its inverter does
_INVERTER_ZOOM = 0.75
_RAIL_PITCH, _INVERTER_PITCH, _TRACK_PITCH = 28, 26, 14


class _Net(NamedTuple):
    """A wire between two columns. It comes in at one height, and leaves at those of some pins."""

    start: int
    ends: list[int]

    @property
    def span(self) -> tuple[int, int]:
        return min(self.start, *self.ends), max(self.start, *self.ends)

    def spans(self, y: int) -> bool:
        return self.span[0] <= y <= self.span[1]


def gates_scene(circuit: GateCircuit) -> Scene:
    inverters = rail_inverters(circuit)
    rails, x = _rail_places(circuit, inverters)
    columns = columns_of(circuit, [*rails])
    for place in range(1, len(columns)):
        if _has_exchange(_nets(*columns[place - 1 : place + 1])):
            _shift(columns[place:], GRID // 2)
    items = [item for column in columns for item in column]
    top = _BRANCH + GRID + round(_INVERTER_ZOOM * LENGTH) * bool(inverters)
    _shift(columns, top - min(item.y - item.half for item in items))
    shapes = [*_rails(circuit, inverters, rails, columns[0], x)]
    for column, following in pairwise(columns):
        for item in column:
            shapes += _symbol(item, x)
        wires, x = _channel(_nets(column, following), x + LENGTH)
        shapes += wires
    names = [printable(item.name) for item in columns[-1]]
    for item, name in zip(columns[-1], names, strict=True):
        shapes.append(Label(x + _MARGIN / 2, item.y, name, _NAME_SIZE, from_left=True))
    width = x + max(text_width(name, _NAME_SIZE) for name in names) + 1.5 * _MARGIN
    return Scene(width, max(item.y + item.half for item in items) + _MARGIN, shapes)


def _shift(columns: list[list[Item]], distance: int) -> None:
    for item in (item for column in columns for item in column):
        item.y += distance


def _rail_places(circuit: GateCircuit, inverters: dict[int, int]) -> tuple[dict[int, float], float]:
    """Gives where each rail stands, and where the first column begins."""
    rails: dict[int, float] = {}
    x = end_of_name = _MARGIN / 2
    used = {*circuit.outputs.values()}
    for wire, gate in enumerate(circuit.gates, len(circuit.inputs)):
        used.update(() if wire in inverters.values() else gate.operands)
    for wire, name in enumerate(circuit.inputs):
        half = text_width(printable(name), _NAME_SIZE) / 2
        pitch = _RAIL_PITCH + _MARGIN / 2 * (wire in inverters and wire not in used)
        rails[wire] = x = max(x + pitch * (wire > 0), end_of_name + _MARGIN / 2 + half)
        end_of_name = x + half
        if wire in inverters:
            rails[inverters[wire]] = x = x + _INVERTER_PITCH * (wire in used)
    return rails, x + _RAIL_PITCH


def _rails(
    circuit: GateCircuit,
    inverters: dict[int, int],
    rails: dict[int, float],
    column: list[Item],
    end: float,
) -> Iterator[Shape]:
    taps: dict[int, list[float]] = {wire: [] for wire in rails}
    for item in column:
        for wire, y in zip(item.operands, item.pins, strict=True):
            taps[wire].append(y)
            yield _wire((rails[wire], y), (end, y))
    for wire, inverter in inverters.items():
        taps[wire].append(_BRANCH)
        yield _wire((rails[wire], _BRANCH), (rails[inverter], _BRANCH))
        yield from _inverter(circuit.gates[inverter - len(circuit.inputs)].kind, rails[inverter])
    for wire, x in rails.items():
        is_input = wire < len(circuit.inputs)
        if is_input:
            yield Label(x, _RAIL_TOP - _NAME_SIZE, printable(circuit.inputs[wire]), _NAME_SIZE)
        start = _RAIL_TOP if is_input else _BRANCH + _INVERTER_ZOOM * LENGTH
        *branches, last = sorted(taps[wire])
        yield _wire((x, start), (x, last))
        yield from (junction(x, y) for y in branches)


def _inverter(kind: str, x: float) -> list[Shape]:
    """It points down, along its rail."""
    zoom = _INVERTER_ZOOM
    return gate_symbol(
        kind, 1, lambda along, across: (x + zoom * across, _BRANCH + zoom * along), zoom
    )


def _symbol(item: Item, x: float) -> list[Shape]:
    if not item.kind:
        return [_wire((x, item.y), (x + LENGTH, item.y))]
    return gate_symbol(item.kind, len(item.operands), lambda dx, dy: (x + dx, item.y + dy))


def _nets(column: list[Item], following: list[Item]) -> list[_Net]:
    nets = {item.wire: _Net(item.y, []) for item in column}
    for item in following:
        for wire, y in zip(item.operands, item.pins, strict=True):
            nets[wire].ends.append(y)
    return [*nets.values()]


def _must_precede(nets: list[_Net]) -> dict[int, list[int]]:
    """A wire has to turn off before another one takes its height, or the two would run together."""
    starting = {net.start: place for place, net in enumerate(nets)}
    return {
        place: [starting[y] for y in net.ends if y in starting and y != net.start]
        for place, net in enumerate(nets)
    }


def _has_exchange(nets: list[_Net]) -> bool:
    try:
        TopologicalSorter(_must_precede(nets)).prepare()
    except CycleError:
        return True
    return False


def _tracks(nets: list[_Net]) -> dict[int, int]:
    """Gives each wire that bends an upright track, counted from the left, with few crossings."""

    def crossings(left: _Net, right: _Net) -> int:
        return left.spans(right.start) + sum(map(right.spans, left.ends))

    bent = [place for place, net in enumerate(nets) if net.ends != [net.start]]
    spans, earlier = [net.span for net in nets], _must_precede(nets)
    near = {
        a: [
            b
            for b in bent
            if a != b and spans[a][0] <= spans[b][1] + GRID and spans[b][0] <= spans[a][1] + GRID
        ]
        for a in bent
    }
    loss = {
        a: {b: crossings(nets[a], nets[b]) - crossings(nets[b], nets[a]) for b in near[a]}
        for a in bent
    }
    totals = {a: sum(max(0, x) for x in loss[a].values()) for a in bent}
    tracks: dict[int, int] = {}
    while totals:
        ready = (a for a in totals if not any(b in totals for b in earlier[a]))
        del totals[chosen := min(ready, key=totals.__getitem__)]
        tracks[chosen] = 1 + max((tracks.get(b, -1) for b in near[chosen]), default=-1)
        for other in totals.keys() & near[chosen]:
            totals[other] -= max(0, loss[other][chosen])
    return tracks


def _channel(nets: list[_Net], left: float) -> tuple[list[Shape], float]:
    """Gives the wires between two columns, and where the second column begins."""
    tracks = _tracks(nets)
    right = left + _TRACK_PITCH * (2 + max(tracks.values(), default=-1))
    shapes: list[Shape] = []
    for place, net in enumerate(nets):
        if place not in tracks:
            shapes.append(_wire((left, net.start), (right, net.start)))
            continue
        x, (top, bottom) = left + _TRACK_PITCH * (tracks[place] + 0.5), net.span
        shapes += [_wire((left, net.start), (x, net.start)), _wire((x, top), (x, bottom))]
        shapes += [_wire((x, y), (right, y)) for y in net.ends]
        meeting = [net.start, *net.ends]
        shapes += [
            junction(x, y) for y in sorted({*meeting}) if top < y < bottom or meeting.count(y) > 1
        ]
    return shapes, right


def _wire(start: Point, end: Point) -> Shape:
    return Polyline([start, end], INK, WIRE_WIDTH)
