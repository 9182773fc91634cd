"""Builds the gates of linear constraints over the literals of a circuit."""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd

from la_pregunta.cnf.cardinality import reaches, stated_at_least, sum_bits
from la_pregunta.cnf.circuit import Circuit
from la_pregunta.deadline import Deadline
from la_pregunta.native.memory import IntVector

Terms = list[tuple[int, int]]  # (coefficient, literal)

_FALSE, _TRUE = 0, 1
_DIAGRAM_NODES = 50_000  # a decision diagram propagates fully, but can be large


def linear_gate(
    circuit: Circuit, terms: Terms, relation: str, bound: int, deadline: Deadline
) -> int:
    holds = _TRUE
    for own, needed in _lower_bounds(terms, relation, bound):
        holds = circuit.both(holds, _at_least(circuit, own, needed, deadline))
    return holds


def _lower_bounds(terms: Terms, relation: str, bound: int) -> Iterator[tuple[Terms, int]]:
    """Rewrites a constraint as one or two of the form sum >= bound, with positive weights."""
    for sign in {">=": [1], "<=": [-1], "=": [1, -1]}[relation]:
        needed = sign * bound
        weights: dict[int, int] = {}
        for coefficient, literal in terms:
            if literal & 1:  # c * ~x is c - c * x
                needed -= sign * coefficient
            change = -sign * coefficient if literal & 1 else sign * coefficient
            weights[literal & ~1] = weights.get(literal & ~1, 0) + change
        weights.pop(_FALSE, None)
        needed -= sum(weight for weight in weights.values() if weight < 0)
        if needed > 0:
            yield [(min(abs(w), needed), x ^ (w < 0)) for x, w in weights.items() if w], needed


def _at_least(circuit: Circuit, terms: Terms, bound: int, deadline: Deadline) -> int:
    weights, literals = [weight for weight, _ in terms], [literal for _, literal in terms]
    if sum(weights) < bound:
        return _FALSE
    divisor = gcd(*weights)
    weights, bound = [weight // divisor for weight in weights], -(-bound // divisor)
    if bound == 1:
        some = _FALSE
        for literal in literals:
            some = circuit.either(some, literal)
        return some
    if max(weights) == 1:
        return stated_at_least(circuit, IntVector(literals), bound)
    width = min(bound, sum(weights) - bound + 1, 1 << min(len(weights), 60))
    if len(weights) * width <= _DIAGRAM_NODES:
        return _diagram(circuit, sorted(zip(weights, literals, strict=True), reverse=True), bound)
    return reaches(circuit, sum_bits(circuit, literals, weights, deadline), bound)


def _diagram(circuit: Circuit, terms: Terms, bound: int) -> int:
    """Builds sum >= bound as a decision diagram (Eén and Sörensson, 2006)."""
    rest = sum(weight for weight, _ in terms)
    levels = [{bound}]  # the amounts that are still open at each place
    for weight, _ in terms[:-1]:
        rest -= weight
        amounts = (amount - taken for amount in levels[-1] for taken in (0, weight))
        levels.append({amount for amount in amounts if 0 < amount <= rest})
    below: dict[int, int] = {}
    for (weight, literal), level in zip(reversed(terms), reversed(levels), strict=True):
        nodes = {}
        for amount in sorted(level):
            if_true = _TRUE if amount <= weight else below.get(amount - weight, _FALSE)
            if_false = below.get(amount, _FALSE)
            is_moot = if_true == if_false
            nodes[amount] = (
                if_true if is_moot else circuit.both(if_true, circuit.either(literal, if_false))
            )
        below = nodes
    return below[bound]
