"""Formulas as nested tuples, which are equal if they differ only in order and grouping."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.printer import to_text

Tree = tuple[Any, ...]  # an operator, its detail as text, and its operands, sorted in a chain
Bag = Counter[Tree]

FALSE: Tree = (op.FALSE, "")
TRUE: Tree = (op.TRUE, "")
OTHER = {op.AND: op.OR, op.OR: op.AND}
UNIT = {op.AND: TRUE, op.OR: FALSE}


def tree_of(dag: Dag, node: int) -> Tree:
    operator = dag.operator_of(node)
    if operator in op.ATOMS:
        return op.VARIABLE, to_text(dag, node)
    operands = [tree_of(dag, operand) for operand in dag.operands(node)]
    if operator in OTHER:
        return chain(operator, operands)
    return operator, str(dag.detail(node)) if operator in op.COUNTS else "", *operands


def members_of(operator: int, tree: Tree) -> Sequence[Tree]:
    return tree[2:] if tree[0] == operator else (tree,)


def chain(operator: int, trees: Iterable[Tree]) -> Tree:
    members = sorted(member for tree in trees for member in members_of(operator, tree))
    return (operator, "", *members) if len(members) > 1 else [*members, UNIT[operator]][0]


def negation(tree: Tree) -> Tree:
    return op.NOT, "", tree


def all_of(*trees: Tree) -> Tree:
    return chain(op.AND, trees)


def any_of(*trees: Tree) -> Tree:
    return chain(op.OR, trees)


def implication(condition: Tree, result: Tree) -> Tree:
    return op.IMPLIES, "", condition, result
