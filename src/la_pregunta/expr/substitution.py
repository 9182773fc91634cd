"""Replaces nodes of a flat formula, and folds away what the constants among the new ones settle."""

from __future__ import annotations

from typing import Any

from cython import bint, cfunc, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_connective, is_count, is_term, truth_of

from la_pregunta.expr.flatten import flatten
from la_pregunta.expr.partial_evaluation import ANYTHING, EITHER, known_values
from la_pregunta.expr.source import Source


def substituted(source: Source, replacements: dict[int, Any]) -> Source:
    """Puts a Formula or a Term in the place of each of these nodes.

    A variable that is folded away stays among the names, so the solutions of the result are just
    the ways to complete an assignment. Only one that was replaced, or lay in such a part, goes.
    """
    old: Dag = source.dag
    roots = [source.root] if source.dont_care is None else [source.root, source.dont_care]
    is_needed = _needed(old, roots, replacements)
    dag: Dag = Dag()
    nodes = [node for node in replacements if is_needed[node]]
    moved = dict(zip(nodes, flatten(dag, [replacements[node] for node in nodes]), strict=True))
    constants = {node for node in nodes if _is_constant(dag, moved[node])}
    known = (
        known_values(old, {node: _given(dag, moved[node]) for node in nodes}) if constants else []
    )
    is_touched = bytearray(old.size)  # a constant was put at or below the node
    for number in range(old.size):
        operator = old.nodes[number].operator
        if number in moved:
            is_touched[number] = number in constants
        elif not is_needed[number] or operator in (op.EMPTY, op.PAIR, op.NUMBER):
            continue
        elif operands := old.operands(number):
            is_touched[number] = any([is_touched[operand] for operand in operands])  # noqa: C419
            own = [moved[operand] for operand in operands]
            if is_touched[number]:
                moved[number] = _folded(dag, operator, own, old.detail(number), known[number])
            else:
                moved[number] = dag.apply(operator, own, old.detail(number))
        elif operator in (op.VARIABLE, op.VALUE, op.CONSTANT, op.FALSE, op.TRUE):
            moved[number] = dag.copy_leaf(old, number)
        else:
            moved[number] = dag.apply(operator, [], old.detail(number))
    return _without_waste(source, dag, [moved[root] for root in roots])


def nodes_of(dag: Dag, expressions: list[Any]) -> list[int | None]:
    """Returns the node of each Formula or Term, or None for one that is not in the Dag."""
    if not expressions:
        return []
    joint = Dag()
    node_of = {moved: node for node, moved in enumerate(joint.absorb(dag).to_list())}
    return [node_of.get(moved) for moved in flatten(joint, expressions)]


def _needed(dag: Dag, roots: list[int], replacements: dict[int, Any]) -> bytearray:
    """Marks the nodes that are copied or replaced, and the variables that are only declared."""
    is_needed, is_used = dag.reached(roots, replacements), dag.reached(roots)
    for node in dag.variable_nodes():
        is_needed[node] |= not is_used[node] and node not in replacements
    return is_needed


@cfunc
def _is_constant(dag: Dag, node: i32) -> bint:
    return node <= op.TRUE or dag.nodes[node].operator == op.CONSTANT


@cfunc
def _given(dag: Dag, node: i32) -> Any:
    if _is_constant(dag, node):
        return node if node <= op.TRUE else dag.payloads[node]
    return ANYTHING if is_term(dag.nodes[node].operator) else EITHER


@cfunc
def _folded(dag: Dag, operator: i32, operands: list[int], detail: Any, known: Any) -> i32:
    if known is not None and not isinstance(known, tuple):
        return dag.constant(known) if is_term(operator) else known
    if is_connective(operator):
        return _connective(dag, operator, operands[0], operands[-1])
    if is_count(operator):
        members = [operand for operand in operands if operand > op.TRUE]
        return _count(dag, operator, members, detail - operands.count(op.TRUE))
    if operator in (op.EQUAL, op.UNEQUAL) and _is_foreign(dag, min(operands), max(operands)):
        return op.FALSE if operator == op.EQUAL else op.TRUE
    place: i32 = 0
    if operator in (op.ITE, op.TERM_CHOICE) and operands[0] <= op.TRUE:
        place = 1 if operands[0] == op.TRUE else 2
    elif operator == op.ELEMENT and dag.operator_of(operands[0]) == op.CONSTANT:
        index = dag.detail(operands[0])
        place = index if index in range(1, len(operands)) else 0
    # A term must stay a term, although its branch may be a formula.
    if place and is_term(operator) == is_term(dag.operator_of(operands[place])):
        return operands[place]
    return dag.apply(operator, operands, detail)


@cfunc
def _connective(dag: Dag, operator: i32, left: i32, right: i32) -> i32:
    if left > op.TRUE and right > op.TRUE:
        return dag.make(operator, left, right)
    if left <= op.TRUE and right <= op.TRUE:
        return truth_of(operator, left, right)
    # What the connective makes of the other operand, where that is false and where it is true.
    of_false: i32 = truth_of(operator, left, 0) if left <= op.TRUE else truth_of(operator, 0, right)
    of_true: i32 = truth_of(operator, left, 1) if left <= op.TRUE else truth_of(operator, 1, right)
    other: i32 = max(left, right)
    if of_false == of_true:
        return of_true
    return other if of_true else dag.make(op.NOT, other, other)


@cfunc
def _count(dag: Dag, operator: i32, members: list[int], bound: i32) -> i32:
    if members and bound >= 0:
        return dag.apply(operator, members, bound)
    if operator == op.AT_LEAST:
        return op.TRUE if bound <= 0 else op.FALSE
    return op.TRUE if bound == 0 or (bound > 0 and operator == op.AT_MOST) else op.FALSE


def _is_foreign(dag: Dag, first: i32, second: i32) -> bool:
    """Tells whether they are a variable and a constant that is not among its values."""
    for variable, constant in ((first, second), (second, first)):
        if dag.operator_of(variable) == op.VALUE and dag.operator_of(constant) == op.CONSTANT:
            values = dag.detail(variable).values
            return isinstance(values, tuple) and dag.detail(constant) not in values
    return False


def _without_waste(old: Source, dag: Dag, roots: list[int]) -> Source:
    """Leaves behind the nodes that folding has made needless."""
    part, nodes = dag.part([*roots, *dag.variable_nodes()])
    source = Source(part, nodes[0])
    source.notation = old.notation
    source.dont_care = None if old.dont_care is None else nodes[1] or None
    source.is_model = old.is_model or bool(part.unused_names(nodes[: len(roots)]))
    return source
