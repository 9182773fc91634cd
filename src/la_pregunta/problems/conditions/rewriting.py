"""Copies of a formula in which each condition is replaced by something else."""

from __future__ import annotations

from collections.abc import Callable

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import STATEMENT_FIELDS, Source, Statements
from la_pregunta.languages.meaning.condition import Condition
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node
from la_pregunta.native.memory import IntVector


def replaced(source: Source, node_for: Callable[[Condition, Dag], int]) -> Source:
    old, new = source.dag, Dag()
    reached, pending = {source.root}, [source.root]
    while pending:
        if not isinstance(old.detail(node := pending.pop()), Condition):
            operands = set(old.operands(node)) - reached
            pending += operands
            reached |= operands
    moved: dict[int, int] = {}
    for node in sorted(reached):
        if isinstance(detail := old.detail(node), Condition):
            moved[node] = node_for(detail, new)
        else:
            own = [moved[operand] for operand in old.operands(node)]
            moved[node] = new.apply(old.operator_of(node), own, detail)
    statements = source.statements
    if statements is not None:
        fields = statements.fields.to_list()
        fields[::STATEMENT_FIELDS] = [moved[root] for root in statements.roots()]
        statements = Statements(statements.text, IntVector(fields))
    copy = Source(new, moved[source.root], statements)
    copy.notation = source.notation
    return copy


def with_conjuncts(source: Source) -> Source:
    """Makes each operand of a condition's outermost and a condition, so that it can be quoted."""

    def conjunction(condition: Condition, dag: Dag) -> int:
        root = condition.tree
        parts = root.operands if root.kind == tree.AND and root.is_connective else [root]
        return dag.apply(op.AND, [Condition(condition.language, x).node_in(dag) for x in parts])

    return replaced(source, conjunction)


def with_nothing(node: Node) -> Node:
    """Lets each name that stands as a test be nothing too, as `x and x > 5` expects."""
    if node.kind == tree.UNKNOWN:
        return node.having(tree.NOTHING)
    return node.with_operands(with_nothing) if node.is_connective else node
