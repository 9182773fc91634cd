"""What the goal of a circuit requires, for certificates about what the input states."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.expr import operators as op


def required_literals(circuit: Circuit, goal: int, wanted: set[int]) -> set[int]:
    """Returns those of `wanted` that the goal is a conjunction of."""
    found: set[int] = set()
    seen, pending = {goal}, [goal]
    while pending and len(found) < len(wanted):
        literal = pending.pop()
        found.update({literal} & wanted)
        operator, left, right = circuit.node(literal >> 1)
        if operator == op.AND and not literal & 1:
            pending += {left, right} - seen
            seen.update((left, right))
    return found
