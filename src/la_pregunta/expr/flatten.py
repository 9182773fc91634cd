"""Turns the objects that Python's operators build into nodes of a Dag."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from cython.cimports.la_pregunta.expr.dag import Dag


def flatten(dag: Dag, expressions: Sequence[Any]) -> list[int]:
    """Adds the Formulas and Terms to `dag`, left to right, and returns their nodes."""
    nodes: dict[int, int] = {}
    pending = list(reversed(expressions))
    while pending:
        part = pending[-1]
        linked = part._operands  # read once, since another thread may regroup a chain
        if id(part) in nodes:
            pending.pop()
        elif part._operator is None:
            nodes[id(part)] = dag.absorb(part._source.dag).data[part._source.root]
        elif missing := [operand for operand in linked if id(operand) not in nodes]:
            pending.extend(reversed(missing))
        else:
            operands = [nodes[id(operand)] for operand in linked]
            nodes[id(part)] = dag.apply(part._operator, operands, part._detail)
    return [nodes[id(expression)] for expression in expressions]
