"""The nodes of a Dag as the laws see them: a chain of and, or of or, is one operation.

Every chain that is made here is grouped from the left. Two formulas that differ only in how
their chains are bracketed are therefore the same node, and compare as two numbers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag

NEUTRAL = {op.AND: op.TRUE, op.OR: op.FALSE}  # each constant is the node of its own number
DOMINANT = {op.AND: op.FALSE, op.OR: op.TRUE}
DUAL = {op.AND: op.OR, op.OR: op.AND}
MOST_NODES = 250


class TooLongError(Exception):
    """The formula has outgrown what a person would read."""


def parts(dag: Dag, node: int) -> list[int]:
    """Lists the operands, and of a chain all its members. The laws do not look into an atom."""
    operator = dag.operator_of(node)
    if operator in NEUTRAL:
        return members(dag, operator, node)
    return [] if operator in op.ATOMS else dag.operands(node)


def members(dag: Dag, operator: int, node: int) -> list[int]:
    """Lists the members of a chain of that operator. Any other node is its own only member."""
    found = []
    while dag.operator_of(node) == operator:
        node, last = dag.operands(node)
        found.append(last)
    return [node, *reversed(found)]


def chain(dag: Dag, operator: int, operands: Iterable[int]) -> int:
    flat = [member for operand in operands for member in members(dag, operator, operand)]
    return dag.apply(operator, flat) if flat else NEUTRAL[operator]


def negation(dag: Dag, node: int) -> int:
    return dag.apply(op.NOT, [node])


def combined(dag: Dag, operator: int, operands: list[int], detail: object) -> int:
    """Does what `Dag.apply` does, but merges chains."""
    if operator in NEUTRAL:
        return chain(dag, operator, operands)
    return dag.apply(operator, operands, detail)


def written_size(dag: Dag, node: int) -> int:
    """Counts the operations and atoms of the formula as it is written, without sharing."""
    return 1 + sum(written_size(dag, part) for part in parts(dag, node))


def copied(dag: Dag, origin: Dag, root: int, substitute: Callable[[int], int]) -> int:
    """Copies a short formula from `origin` into `dag`. `substitute` gives each atom's new node."""
    visits = 0

    def copy(node: int) -> int:
        nonlocal visits
        visits += 1
        if visits > MOST_NODES:
            raise TooLongError
        operator = origin.operator_of(node)
        if operator in op.ATOMS:
            return substitute(node)
        return combined(dag, operator, [*map(copy, origin.operands(node))], origin.detail(node))

    return copy(root)
