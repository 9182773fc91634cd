"""Turns the objects that Python's operators build into nodes of a Dag."""

from __future__ import annotations

from cython import cfunc, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag

from la_pregunta.expr.linked import Linked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def flatten(dag: Dag, formulas: Sequence[Linked]) -> list[int]:
    """Adds the formulas to `dag`, left to right, and returns their nodes."""
    nodes: dict[int, int] = {}
    pending = list(reversed(formulas))
    while pending:
        formula = pending[-1]
        if id(formula) in nodes:
            pending.pop()
        elif formula._operator is None:
            source = formula._source
            assert source is not None
            nodes[id(formula)] = dag.absorb(source.dag).data[source.root]
        elif formula._operator == op.VARIABLE:
            nodes[id(formula)] = dag.variable(str(formula._detail))
        elif formula._operator == op.VALUE:
            nodes[id(formula)] = dag.value(formula._detail)
        elif formula._operator == op.CONSTANT:
            nodes[id(formula)] = dag.constant(formula._detail)
        else:
            missing = [operand for operand in formula._operands if id(operand) not in nodes]
            if missing:
                pending.extend(reversed(missing))
            else:
                operands = [nodes[id(operand)] for operand in formula._operands]
                nodes[id(formula)] = _combine(dag, formula._operator, operands, formula._detail)
    return [nodes[id(formula)] for formula in formulas]


@cfunc
def _combine(dag: Dag, operator: i32, operands: list[int], bound: object) -> i32:
    if operator in (op.FALSE, op.TRUE):
        return operator
    if operator in (op.NOT, op.ABSOLUTE):
        return dag.make(operator, operands[0], operands[0])
    if operator == op.ITE:
        return dag.make(op.ITE, operands[0], dag.make(op.PAIR, operands[1], operands[2]))
    if op.AT_MOST <= operator <= op.EXACTLY or operator == op.ALL_DIFFERENT:
        members: i32 = op.EMPTY
        for operand in operands:
            members = dag.make(op.PAIR, members, operand)
        if operator == op.ALL_DIFFERENT:
            return dag.make(operator, members, members)
        assert isinstance(bound, int)
        return dag.make(operator, members, dag.make(op.NUMBER, bound, 0))
    chain: i32 = operands[0]
    for operand in operands[1:]:
        chain = dag.make(operator, chain, operand)
    return chain
