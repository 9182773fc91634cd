"""Short formulas as trees that laws can rewrite. Chains of and, and of or, are kept flat."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source, linked
from la_pregunta.expr.source import Source

MOST_NODES = 250


class TooLongError(Exception):
    """The formula has outgrown what a person would read."""


class Tree(NamedTuple):
    """A name or a comparison is a VARIABLE, with its node as `detail`; a count has its bound."""

    operator: int
    operands: tuple[Tree, ...] = ()
    detail: int = 0


TRUE, FALSE = Tree(op.TRUE), Tree(op.FALSE)


def negation(tree: Tree) -> Tree:
    return Tree(op.NOT, (tree,))


def chain(operator: int, operands: Iterable[Tree]) -> Tree:
    flat = [
        x for part in operands for x in (part.operands if part.operator == operator else [part])
    ]
    if len(flat) < 2:
        return flat[0] if flat else TRUE if operator == op.AND else FALSE
    return Tree(operator, tuple(flat))


def with_operands(tree: Tree, operands: Iterable[Tree]) -> Tree:
    if tree.operator in (op.AND, op.OR):
        return chain(tree.operator, operands)
    return tree._replace(operands=tuple(operands))


def size_of(tree: Tree) -> int:
    return 1 + sum(map(size_of, tree.operands))


def tree_of(dag: Dag, root: int) -> Tree:
    left_to_build = MOST_NODES

    def build(node: int) -> Tree:
        nonlocal left_to_build
        left_to_build -= 1
        if left_to_build < 0:
            raise TooLongError
        operator, left, right = dag.node(node)
        if operator in (op.FALSE, op.TRUE):
            return Tree(operator)
        if operator == op.VARIABLE or operator >= op.VALUE:
            return Tree(op.VARIABLE, (), node)
        if operator >= op.AT_MOST:
            members = []
            while left != op.EMPTY:
                _, left, member = dag.node(left)
                members.append(build(member))
            return Tree(operator, tuple(reversed(members)), dag.node(right)[1])
        operands = [left, *dag.node(right)[1:]] if operator == op.ITE else [left, right]
        return with_operands(
            Tree(operator), [*map(build, operands[: 1 if operator == op.NOT else 3])]
        )

    return build(root)


def formula_of_tree(tree: Tree, source: Source) -> Formula:
    if tree.operator == op.VARIABLE:
        return from_source(source.line(tree.detail))
    operands = tuple(formula_of_tree(operand, source) for operand in tree.operands)
    return linked(tree.operator, operands, tree.detail)
