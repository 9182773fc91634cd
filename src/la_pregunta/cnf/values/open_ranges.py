"""Finds finite ranges for names without one, which are compared with names and constants only.

Such comparisons see nothing but the order of the values. So it is enough to have, in each gap
between the constants and beyond them, a value for each name, and one more to tell a solution from a
second.
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from itertools import count, islice
from math import ceil, floor, lcm
from sys import float_info
from typing import Any, NamedTuple

from la_pregunta.cnf.values.decimals import spread
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.value_variable import STRING, WHOLE, is_open

_MOST_SPREAD = 30  # names in a group; more would need too many bits for listed values


class OpenRange(NamedTuple):
    """The values that are tried for a name. Those of a number are to be divided by `scale`."""

    values: range | tuple[Any, ...]
    scale: int
    is_alone: bool  # it is compared with constants only


def open_ranges(dag: Dag, assumed: Mapping[str, Any]) -> dict[int, OpenRange]:
    """Returns a range for the node of each Variable that has none, with its `assumed` value."""
    group_of = {n: [n] for n in dag.variables.values() if is_open(dag.payloads[n])}
    constants_of: dict[int, list[Any]] = {node: [] for node in group_of}
    for name, value in assumed.items():
        if (node := dag.variables[name]) in group_of:
            constants_of[node].append(value)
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
        by_kind = {kind: _range(kind, kinds, constants) for kind in set(kinds)}
        ranges |= {node: by_kind[kind] for node, kind in zip(group, kinds, strict=True)}
    return ranges


def _range(kind: str, kinds: list[str], constants: list[Any]) -> OpenRange:
    spare, is_alone = len(kinds) + 1, len(kinds) == 1
    if kind == STRING:
        others = (f"other{number if number > 1 else ''}" for number in count(1))
        fresh = islice((word for word in others if word not in constants), spare)
        return OpenRange((*dict.fromkeys(constants), *fresh), 1, is_alone)
    points = sorted(set(constants)) or [0]
    finest = _decimal_scale(points) * 10 ** len(str(spare)) if set(kinds) != {WHOLE} else 1
    fits_floats = (max(-points[0], points[-1]) + spare + 1) * finest <= 10**float_info.dig
    if not fits_floats and len(kinds) <= _MOST_SPREAD:
        values = [*map(Fraction, points)]
        wholes = spread(values, spare, are_whole=True) if WHOLE in kinds else []
        values = wholes if kind == WHOLE else spread(values + wholes, spare, are_whole=False)
        scale = _decimal_scale(values)
        return OpenRange(tuple(int(value * scale) for value in values), scale, is_alone)
    scale = 1 if kind == WHOLE else finest
    if not is_alone:
        low, high = floor(points[0]) - spare, ceil(points[-1]) + spare
        return OpenRange(range(low * scale, high * scale + 1), scale, False)
    # Values beside a constant make the most telling counterexamples.
    near = {floor(point * scale) + step for point in points for step in range(-spare, spare + 1)}
    return OpenRange(tuple(sorted(near)), scale, True)


def _decimal_scale(numbers: list[Any]) -> int:
    """The least power of ten that makes them all whole, so that each value can be printed."""
    scale, denominator = 1, lcm(*(number.denominator for number in numbers))
    for _ in range(denominator.bit_length()):
        if scale % denominator == 0:
            return scale
        scale *= 10
    raise UsageError("a real number is given with decimals that come to an end, such as 0.25")
