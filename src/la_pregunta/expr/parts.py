"""Turns the nodes of a Dag into linked objects, which undoes `flatten`, and walks over them.

Each object holds its operands in `_shared`: there, equal parts are one object.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag

from la_pregunta.expr.source import Source


def linked_parts(source: Source, link: Callable[..., Any], wrap: Callable[[Source], Any]) -> Any:
    """Returns the object of the root. `link` makes one of what `Dag.apply` takes."""
    dag: Dag = source.dag
    is_reached = dag.reached([source.root])
    parts: list[Any] = [None] * dag.size
    for number in range(dag.size):
        operator = dag.nodes[number].operator
        if is_reached[number] and operator not in (op.EMPTY, op.NUMBER, op.PAIR):
            operands = tuple([parts[operand] for operand in dag.operands(number)])
            if operator == op.VARIABLE and dag.detail(number) in dag.opaque:
                parts[number] = wrap(source.line(number))  # only a Dag knows what it compares
            else:
                parts[number] = link(operator, operands, dag.detail(number))
            parts[number]._shared = operands
    return parts[source.root]


def in_order(whole: Any) -> Iterator[Any]:
    """Gives each part once, after its operands, from left to right."""
    seen: set[int] = set()
    path, places = [whole], [0]
    while path:
        operands, place = path[-1]._shared, places[-1]
        if place == len(operands):
            places.pop()
            yield path.pop()
            continue
        places[-1] = place + 1
        if id(operands[place]) not in seen:
            seen.add(id(operands[place]))
            path.append(operands[place])
            places.append(0)
