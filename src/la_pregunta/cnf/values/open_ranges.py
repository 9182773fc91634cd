"""Finds finite ranges for names without one, which are compared with names and constants only.

Such comparisons see nothing but the order of the values. So it is enough to have, in each gap
between the constants and beyond them, a value for each name, and one more to tell a solution from a
second.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import count, islice
from math import ceil, floor, lcm
from typing import Any, NamedTuple

from la_pregunta.errors import UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.value_variable import STRING, WHOLE


class OpenRange(NamedTuple):
    """The values that are tried for a name. Those of a number are to be divided by `scale`."""

    values: range | tuple[Any, ...]
    scale: int
    is_alone: bool  # it is compared with constants only


def open_ranges(dag: Dag) -> dict[int, OpenRange]:
    """Returns a range for the node of each Variable that has none."""
    group_of = {n: [n] for n in dag.variables.values() if dag.payloads[n].values is None}
    constants_of: dict[int, list[Any]] = {node: [] for node in group_of}
    for operator, left, right in map(dag.node, range(dag.size)):
        for node, other in ((left, right), (right, left)) if operator not in op.LEAVES else ():
            if node not in group_of:
                continue
            is_plain = other in group_of or dag.operator_of(other) == op.CONSTANT
            if not (is_plain and operator in op.COMPARISONS):
                name = printable(dag.payloads[node].name)
                raise UsageError(f"{name} needs a range here, such as {name} in 0..99")
            if other not in group_of:
                constants_of[node].append(dag.payloads[other])
            elif group_of[node] is not group_of[other]:
                smaller, larger = sorted((group_of[node], group_of[other]), key=len)
                larger += smaller
                group_of |= dict.fromkeys(smaller, larger)
    ranges: dict[int, OpenRange] = {}
    for group in {id(group): group for group in group_of.values()}.values():
        constants = [constant for node in group for constant in constants_of[node]]
        kinds = [dag.payloads[node].kind for node in group]
        by_kind = {kind: _range(kind, len(group), constants) for kind in set(kinds)}
        ranges |= {node: by_kind[kind] for node, kind in zip(group, kinds, strict=True)}
    return ranges


def _range(kind: str, name_count: int, constants: list[Any]) -> OpenRange:
    spare, is_alone = name_count + 1, name_count == 1
    if kind == STRING:
        others = (f"other{number if number > 1 else ''}" for number in count(1))
        fresh = islice((word for word in others if word not in constants), spare)
        return OpenRange((*dict.fromkeys(constants), *fresh), 1, is_alone)
    points = sorted(set(constants)) or [0]
    scale = 1
    if kind != WHOLE:  # decimals, so that a value can be printed
        while scale % lcm(*(Fraction(point).denominator for point in points)):
            scale *= 10
        scale *= 10 ** len(str(spare))
    if not is_alone:
        low, high = floor(points[0]) - spare, ceil(points[-1]) + spare
        return OpenRange(range(low * scale, high * scale + 1), scale, False)
    # Values beside a constant make the most telling counterexamples.
    near = {floor(point * scale) + step for point in points for step in range(-spare, spare + 1)}
    return OpenRange(tuple(sorted(near)), scale, True)
