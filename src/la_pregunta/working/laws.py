"""The laws of Boolean algebra. Each gives the node that it makes of a node, or None."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from itertools import combinations
from math import comb

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import to_source
from la_pregunta.expr.source import Source
from la_pregunta.problems.reading import parse
from la_pregunta.working.chains import (
    DOMINANT,
    DUAL,
    MOST_NODES,
    NEUTRAL,
    TooLongError,
    chain,
    combined,
    copied,
    members,
    negation,
    parts,
)

Law = Callable[[Dag, int], int | None]


def applied(law: Law, dag: Dag, node: int) -> int:
    """Applies the law at the outermost places where it fits."""
    if (result := law(dag, node)) is not None:
        return result
    before = parts(dag, node)
    after = [applied(law, dag, part) for part in before]
    if after == before:
        return node
    return combined(dag, dag.operator_of(node), after, dag.detail(node))


@cache
def parsed_definition(text: str) -> Source:
    return to_source(parse(text, notation="standard"))


def _definition(operator: int, dag: Dag, node: int) -> int | None:
    """Puts the operands for a, b and c into the definition that the table of operators gives."""
    if dag.operator_of(node) != operator:
        return None
    pattern = parsed_definition(op.OPERATORS[operator].definition)
    operands = dict(zip("abc", dag.operands(node), strict=False))
    return copied(dag, pattern.dag, pattern.root, lambda atom: operands[pattern.dag.detail(atom)])


def _counting(dag: Dag, node: int) -> int | None:
    """At most k are true if any k + 1 have a false one; at least k, if any n - k + 1 a true one."""

    def one_of_any(size: int, literals: list[int]) -> int:
        if comb(len(literals), size) * size > MOST_NODES:
            raise TooLongError
        return chain(dag, op.AND, (chain(dag, op.OR, x) for x in combinations(literals, size)))

    operator = dag.operator_of(node)
    if operator not in op.COUNTS:
        return None
    operands, bound = dag.operands(node), dag.detail(node)
    conditions = []
    if op.COUNT_COMPARISON[operator] != op.GREATER_OR_EQUAL:
        negations = [negation(dag, operand) for operand in operands]
        conditions.append(one_of_any(min(bound, len(operands)) + 1, negations))
    if op.COUNT_COMPARISON[operator] != op.LESS_OR_EQUAL:
        conditions.append(one_of_any(max(len(operands) - bound + 1, 0), operands))
    return chain(dag, op.AND, conditions)


def _under_negation(dag: Dag, node: int) -> int | None:
    return dag.operands(node)[0] if dag.operator_of(node) == op.NOT else None


def _double_negation(dag: Dag, node: int) -> int | None:
    inner = _under_negation(dag, node)
    return None if inner is None else _under_negation(dag, inner)


def _negated_constant(dag: Dag, node: int) -> int | None:
    inner = _under_negation(dag, node)
    return None if inner is None else {op.TRUE: op.FALSE, op.FALSE: op.TRUE}.get(inner)


def _de_morgan(dag: Dag, node: int) -> int | None:
    inner = _under_negation(dag, node)
    if inner is None or (operator := dag.operator_of(inner)) not in DUAL:
        return None
    return chain(dag, DUAL[operator], (negation(dag, x) for x in parts(dag, inner)))


def _shortening(keep: Callable[[Dag, int, list[int]], list[int]]) -> Law:
    """Makes a law of a function that gives what is left of the members of a chain."""

    def law(dag: Dag, node: int) -> int | None:
        operator = dag.operator_of(node)
        if operator not in DUAL:
            return None
        operands = parts(dag, node)
        kept = keep(dag, operator, operands)
        return chain(dag, operator, kept) if len(kept) < len(operands) else None

    return law


@_shortening
def _domination(dag: Dag, operator: int, operands: list[int]) -> list[int]:
    return [DOMINANT[operator]] if DOMINANT[operator] in operands else operands


@_shortening
def _identity(dag: Dag, operator: int, operands: list[int]) -> list[int]:
    return [operand for operand in operands if operand != NEUTRAL[operator]]


@_shortening
def _complement(dag: Dag, operator: int, operands: list[int]) -> list[int]:
    has_pair = any(_under_negation(dag, operand) in operands for operand in operands)
    return [DOMINANT[operator]] if has_pair else operands


@_shortening
def _idempotence(dag: Dag, operator: int, operands: list[int]) -> list[int]:
    return list(dict.fromkeys(operands))


@_shortening
def _absorption(dag: Dag, operator: int, operands: list[int]) -> list[int]:
    sets = [set(members(dag, DUAL[operator], operand)) for operand in operands]
    return [
        operand
        for place, (operand, own) in enumerate(zip(operands, sets, strict=True))
        if own not in sets[:place] and not any(other < own for other in sets)
    ]


def _distribution(outer: int, dag: Dag, node: int) -> int | None:
    """Works from the inside towards the form whose outermost operator is `outer`."""
    inner = DUAL[outer]
    if dag.operator_of(node) != inner:
        return None
    operands = parts(dag, node)
    if any(applied(partial(_distribution, outer), dag, x) != x for x in operands):
        return None
    for place, operand in enumerate(operands):
        if dag.operator_of(operand) == outer:
            before, after = operands[:place], operands[place + 1 :]
            products = (chain(dag, inner, [*before, x, *after]) for x in parts(dag, operand))
            return chain(dag, outer, products)
    return None


_SHORTENINGS = [
    ("domination", _domination),
    ("identity", _identity),
    ("complement", _complement),
    ("idempotence", _idempotence),
    ("absorption", _absorption),
]
# The named laws that lead to each normal form, in the order in which they are tried.
# Those of the CNF and the DNF start from a negation normal form.
LAWS_TOWARDS: dict[str, list[tuple[str, Law]]] = {
    "nnf": [
        ("definition of counting", _counting),
        *((x.law, partial(_definition, x.number)) for x in op.OPERATORS.values() if x.definition),
        ("double negation", _double_negation),
        ("negated constant", _negated_constant),
        ("De Morgan", _de_morgan),
    ],
    "cnf": [*_SHORTENINGS, ("distribution", partial(_distribution, op.AND))],
    "dnf": [*_SHORTENINGS, ("distribution", partial(_distribution, op.OR))],
}
