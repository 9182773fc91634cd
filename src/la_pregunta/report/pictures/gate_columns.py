"""Puts the gates of a circuit into columns, and gives each its height (Sugiyama's method).

A wire that passes a column has a place in it like a gate, so that it never runs through one. The
inputs and their inverters are upright rails before the first column, and can be met at any height.
"""

from __future__ import annotations

from bisect import bisect_right, insort
from collections.abc import Callable, Iterable
from itertools import pairwise
from math import floor
from statistics import fmean

from la_pregunta.errors import LimitError
from la_pregunta.report.pictures.gate_symbols import half_height, pin_offsets
from la_pregunta.working.gates import GateCircuit

GRID = 10  # all heights are multiples of it
_CLEARANCE = 20
_SWEEPS, _SETTLING_ROUNDS = 4, 3
_MOST_PLACES = 6000


class Item:
    """A gate, or a wire that passes, or with a `name` the end of an output."""

    def __init__(self, wire: int, kind: str, operands: Iterable[int], name: str = "") -> None:
        self.wire, self.kind, self.name = wire, kind, name
        self.operands = [*operands]  # from the top pin down
        self.sources: list[Item] = []  # of those, in the column before
        self.users: list[Item] = []
        self.half = -(-half_height(kind, len(self.operands)) // GRID) * GRID if kind else 0
        self.y = 0

    @property
    def pins(self) -> list[int]:
        return [self.y + offset for offset in pin_offsets(len(self.operands))]


def rail_inverters(circuit: GateCircuit) -> dict[int, int]:
    """For each input that is inverted, the wire of its inverter."""
    count = len(circuit.inputs)
    return {
        operands[0]: wire
        for wire, (kind, operands) in enumerate(circuit.gates, count)
        if kind in ("not", "nand", "nor") and len({*operands}) == 1 and operands[0] < count
        if wire not in circuit.outputs.values()
    }


def columns_of(circuit: GateCircuit, rails: list[int]) -> list[list[Item]]:
    """Gives the columns from the left, and each from the top. The last holds the outputs."""
    columns = _filled(circuit, rails)
    _order(columns)
    for item in columns[0]:
        item.operands.sort(key=rails.index)
    for column in columns:
        _settle(column, lambda item: _mean(x.y for x in item.sources))
    for _ in range(_SETTLING_ROUNDS):
        _sort_pins(columns)
        for column in reversed(columns[:-1]):
            _settle(column, lambda item: _mean(_pins_fed_by(item)))
        for column in columns[1:]:
            _settle(column, _level_with_sources)
    _sort_pins(columns)
    for column in reversed(columns[:-1]):
        _straighten(column)
    return columns


def _filled(circuit: GateCircuit, rails: list[int]) -> list[list[Item]]:
    gates = {x: own for x, own in enumerate(circuit.gates, len(circuit.inputs)) if x not in rails}
    depth = dict.fromkeys(rails, -1)
    for wire, gate in gates.items():
        depth[wire] = 1 + max(depth[operand] for operand in gate.operands)
    columns = [[Item(wire, "", [wire], name) for name, wire in circuit.outputs.items()]]
    for level in reversed(range(1 + max(depth.values()))):
        items: dict[int, Item] = {}
        for user in columns[0]:
            for wire in user.operands:
                if wire not in items and depth[wire] == level:
                    kind, operands = gates[wire]
                    is_tied = kind in ("nand", "nor") and len({*operands}) == 1
                    items[wire] = Item(wire, kind, operands[:1] if is_tied else operands)
                elif wire not in items:
                    items[wire] = Item(wire, "", [wire])
                user.sources.append(items[wire])
                items[wire].users.append(user)
        columns.insert(0, [*items.values()])
        if sum(map(len, columns)) > _MOST_PLACES:
            raise LimitError("this circuit has too many long wires for a diagram")
    return columns


def _order(columns: list[list[Item]]) -> None:
    """Sorts each column by the mean place of its neighbours, and keeps the best of some sweeps."""

    def arrange(column: list[Item], neighbours: Callable[[Item], list[Item]]) -> None:
        column.sort(key=lambda item: _mean(x.y for x in neighbours(item)))
        for place, item in enumerate(column):
            item.y = place

    for column in columns:
        arrange(column, lambda _: [])
    tried = [(_crossings(columns), [[*column] for column in columns])]
    for _ in range(_SWEEPS):
        for column in columns[1:]:
            arrange(column, lambda item: item.sources)
        tried.append((_crossings(columns), [[*column] for column in columns]))
        for column in reversed(columns[:-1]):
            arrange(column, lambda item: item.users)
        tried.append((_crossings(columns), [[*column] for column in columns]))
    columns[:] = min(tried, key=lambda own: own[0])[1]


def _crossings(columns: list[list[Item]]) -> int:
    count = 0
    for column in columns[1:]:
        above: list[int] = []
        for item in column:
            count += sum(len(above) - bisect_right(above, source.y) for source in item.sources)
            for source in item.sources:
                insort(above, source.y)
    return count


def _sort_pins(columns: list[list[Item]]) -> None:
    for item in (item for column in columns[1:] for item in column):
        item.sources.sort(key=lambda source: source.y)
        item.operands = [source.wire for source in item.sources]


def _pins_fed_by(item: Item) -> list[int]:
    pins = (zip(user.sources, user.pins, strict=True) for user in item.users)
    return [y for own in pins for source, y in own if source is item]


def _level_with_sources(item: Item) -> float:
    return _mean(source.y for source in item.sources)


def _settle(column: list[Item], wish: Callable[[Item], float]) -> None:
    """Moves the items as near to their wishes as their order allows (pool adjacent violators)."""
    offsets = [0]
    for above, item in pairwise(column):
        offsets.append(offsets[-1] + _distance(above, item))
    pools: list[list[float]] = []
    for item, offset in zip(column, offsets, strict=True):
        pools.append([wish(item) - offset])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    levels = [level for pool in pools for level in [floor(fmean(pool) / GRID + 0.5)] * len(pool)]
    for item, level, offset in zip(column, levels, offsets, strict=True):
        item.y = GRID * level + offset


def _straighten(column: list[Item]) -> None:
    """Moves an item level with a pin that it feeds, if there is room and no straight wire bends."""
    for place in [*range(len(column)), *reversed(range(len(column)))]:
        item, pins = column[place], _pins_fed_by(column[place])
        if item.y in pins or any(
            x.y == y and x.sources for x, y in zip(item.sources, item.pins, strict=False)
        ):
            continue
        for y in sorted(pins, key=lambda y: abs(y - item.y)):
            above, below = column[:place][-1:], column[place + 1 : place + 2]
            if all(y - x.y >= _distance(x, item) for x in above) and all(
                x.y - y >= _distance(item, x) for x in below
            ):
                item.y = y
                break


def _distance(above: Item, below: Item) -> int:
    return above.half + below.half + _CLEARANCE


def _mean(values: Iterable[float]) -> float:
    return fmean([*values] or [0])
