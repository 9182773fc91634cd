"""Linear constraints over literals, as clauses (by pindakaas) or as gates."""

from __future__ import annotations

from collections.abc import Iterable

from la_pregunta.cnf.cardinality import reaches, sum_bits
from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.tseitin import tseitin
from la_pregunta.deadline import NO_DEADLINE

Terms = list[tuple[int, int]]  # (coefficient, DIMACS literal)

_DIAGRAM_NODES = 50_000  # a decision diagram propagates fully, but can be large
_LIBRARY_SUM = 1 << 40  # it computes in 64 bits, unchecked


def lower_bounds(terms: Terms, relation: str, bound: int) -> Iterable[tuple[Terms, int]]:
    """The constraint as one or two of the form sum >= bound, each variable once, weights > 0."""
    for sign in {">=": [1], "<=": [-1], "=": [1, -1]}[relation]:
        needed = sign * bound
        weights: dict[int, int] = {}
        for coefficient, literal in terms:
            if literal < 0:  # c * ~x is c - c * x
                needed -= sign * coefficient
            change = sign * coefficient if literal > 0 else -sign * coefficient
            weights[abs(literal)] = weights.get(abs(literal), 0) + change
        needed -= sum(weight for weight in weights.values() if weight < 0)
        if needed > 0:
            signed = [(abs(w), v if w > 0 else -v) for v, w in weights.items() if w]
            yield [(min(weight, needed), literal) for weight, literal in signed], needed


def as_gate(circuit: Circuit, terms: Terms, bound: int) -> int:
    literals = [2 * abs(literal) + (literal < 0) for _, literal in terms]
    return reaches(circuit, sum_bits(circuit, literals, [weight for weight, _ in terms]), bound)


def add_at_least(clauses: ClauseSet, terms: Terms, bound: int) -> None:
    """Adds hard clauses, and helpers, for one of the constraints that `lower_bounds` gives."""
    total = sum(weight for weight, _ in terms)
    if total < bound:
        clauses.add([])
    elif all(weight == bound for weight, _ in terms):
        clauses.add([literal for _, literal in terms])
    else:
        weights = [weight for weight, _ in terms]
        encode = _by_library if total < _LIBRARY_SUM else _by_adders
        # Encoded over the variables 1 to n and helpers beyond, then renamed.
        helper_shift = clauses.variable_count - len(terms)
        for clause in encode(weights, bound):
            renamed = [
                terms[x - 1][1] if x <= len(terms) else x + helper_shift for x in map(abs, clause)
            ]
            clauses.add(
                [new if old > 0 else -new for old, new in zip(clause, renamed, strict=True)]
            )


def _by_adders(weights: list[int], bound: int) -> Iterable[list[int]]:
    circuit = Circuit(len(weights))
    terms = [(weight, variable) for variable, weight in enumerate(weights, 1)]
    return tseitin(circuit, as_gate(circuit, terms, bound), NO_DEADLINE)


def _by_library(weights: list[int], bound: int) -> Iterable[list[int]]:
    try:
        from pindakaas import CNF, Encoder
    except ImportError:  # it has no wheel for this platform
        return _by_adders(weights, bound)
    formula = CNF()
    variables = formula.new_vars(len(weights))
    sums = [weight * variable for weight, variable in zip(weights, variables, strict=True)]
    while len(sums) > 1:  # in pairs, since each addition copies its operands
        sums = [sum(sums[i + 1 : i + 2], sums[i]) for i in range(0, len(sums), 2)]
    width = min(bound, sum(weights) - bound + 1, 1 << min(len(weights) // 2, 60))
    small = len(weights) * width <= _DIAGRAM_NODES
    formula.add_encoding(sums[0] >= bound, Encoder.DECISION_DIAGRAM if small else Encoder.ADDER)
    return [[int(literal) for literal in clause] for clause in formula.clauses()]
