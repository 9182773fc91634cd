"""Equality and hashes, which depend on how a formula is built and not on how it is stored.

A flat formula and one that Python's operators linked get the same hash. A linked one keeps its own,
so hashing every part of a formula takes one step for each part.
"""

from __future__ import annotations

from cython import address, cast, cfunc, exceptval, int as i32, longlong as i64, ulonglong as u64
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_connective
from cython.cimports.la_pregunta.native.memory import Pool
from cython.cimports.la_pregunta.native.random import random_word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from la_pregunta.expr.source import Source


def is_same(first: Source, second: Source) -> bool:
    """Tells whether the two are built alike, over the same ranges. Unused names do not count."""
    both, roots, ranges = Dag(), set(), []
    for source in (first, second):
        dag, root = source.dag, source.root
        if dag.variables:
            dag, (root,) = dag.part([root])
        ranges.append({dag.payloads[node].fields() for node in dag.variables.values()})
        if ranges[0] != ranges[-1]:
            return False
        roots.add(both.absorb(dag)[root])
    return len(roots) == 1


def fingerprint(expression: Any) -> int:
    """Returns that of a Formula or a Term, and leaves that of each linked part in the part."""
    pending = [expression]
    while pending:
        part = pending[-1]
        operands = part._operands
        if part._fingerprint is not None:
            pending.pop()
        elif part._operator is None:
            part._fingerprint = _of_flat(part._source.dag, part._source.root)
        elif missing := [operand for operand in operands if operand._fingerprint is None]:
            pending += missing
        else:
            below = [operand._fingerprint for operand in operands]
            part._fingerprint = _of_node(part._operator, below, part._detail)
    return int(expression._fingerprint)


@cfunc
def _of_flat(dag: Dag, root: i32) -> i64:
    pool = Pool()
    of = pool.longs(root + 1)
    for number in range(root + 1):
        node = dag.nodes[number]
        if node.operator == op.NOT:
            of[number] = _mixed(op.NOT, of[node.left], of[node.left])
        elif is_connective(node.operator):
            of[number] = _mixed(node.operator, of[node.left], of[node.right])
        elif node.operator != op.PAIR:
            below = []
            for operand in dag.operands(number):
                below.append(of[operand])
            of[number] = _of_node(node.operator, below, dag.detail(number))
    return of[root]


@cfunc
def _of_node(operator: i32, below: list[int], detail: Any) -> i64:
    if operator == op.VARIABLE:
        return hash(detail)
    if operator == op.NOT:
        return _mixed(operator, below[0], below[0])
    if is_connective(operator):  # a chain to the left
        result: i64 = below[0]
        below = below[1:]
    else:
        # A range does not count, since a name without one gets it from another part.
        result = _mixed(operator, 0, hash(detail.name if operator == op.VALUE else detail))
    for other in below:
        result = _mixed(operator, result, other)
    return result


@cfunc
@exceptval(check=False)
def _mixed(operator: i32, first: i64, second: i64) -> i64:
    state: u64 = (cast(u64, first) * 31 + cast(u64, second)) * 41 + operator
    return cast(i64, random_word(address(state)) >> 4)
