"""What a formula about ordinary values would say if its names could also be NULL or NaN."""

from __future__ import annotations

from itertools import product

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.source import Source
from la_pregunta.expr.value_variable import REAL

NULL, NAN = "NULL", "NaN"


def with_missing(formula: Formula, missing: str) -> Formula:
    """Gives each name a second one that says whether it is missing, and holds where it is true.

    A comparison with NULL is neither true nor false, and the connectives follow Kleene's logic.
    One with NaN is false, unless it asks for inequality.
    """
    source, dag = to_source(formula), Dag()
    moved = dag.absorb(source.dag).to_list()

    def negated(node: int) -> int:
        return dag.make(op.NOT, node, node)

    def is_missing(nodes: list[int]) -> int:
        details = [dag.detail(x) for x in nodes if dag.operator_of(x) in (op.VARIABLE, op.VALUE)]
        own = [x for x in details if missing == NULL or getattr(x, "kind", None) == REAL]
        flags = [dag.variable(f"{getattr(x, 'name', x)} is {missing}\0") for x in own]
        return dag.apply(op.OR, [op.FALSE, *flags])

    known: dict[int, tuple[int, int]] = {}  # the nodes that it is false, and that it is true
    for node in sorted(set(moved)):
        operator, operands = dag.operator_of(node), dag.operands(node)
        if operator in op.CONNECTIVES:
            left, right = known[operands[0]], known[operands[-1]]
            rows = zip(product((0, 1), repeat=2), op.OPERATORS[operator].truth, strict=True)
            ends = [op.TRUE, op.TRUE]
            for (
                first,
                second,
            ), value in rows:  # a value is certain if no row with the other can be
                is_excluded = dag.make(op.OR, left[1 - first], right[1 - second])
                ends[value == "0"] = dag.make(op.AND, ends[value == "0"], is_excluded)
            known[node] = ends[0], ends[1]
        elif operator not in op.TERMS:
            flag = is_missing(operands if operator in op.COMPARISONS else [node])
            false, true = (dag.make(op.AND, x, negated(flag)) for x in (negated(node), node))
            if missing == NAN:
                true = negated(false) if operator == op.UNEQUAL else true
            known[node] = negated(true) if missing == NAN else false, true
    return from_source(Source(dag, known[moved[source.root]][1]))
