"""A formula with values as a Boolean one, in which each comparison is a name."""

from __future__ import annotations

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.source import Source


def abstracted(source: Source) -> tuple[Formula, dict[str, Formula]]:
    """Returns the Boolean formula, and what its names stand for. They sort as in the text."""
    old, new = source.dag, Dag()
    reached, pending = {source.root}, [source.root]
    while pending:
        if old.operator_of(node := pending.pop()) not in op.ATOMS:
            operands = set(old.operands(node)) - reached
            pending += operands
            reached |= operands
    meanings: dict[str, Formula] = {}
    moved: dict[int, int] = {}
    for node in sorted(reached):
        if (operator := old.operator_of(node)) in op.ATOMS:
            name = f"atom{len(meanings)}"
            meanings[name] = from_source(source.line(node))
            moved[node] = new.variable(name)
        else:
            moved[node] = new.apply(
                operator, [moved[x] for x in old.operands(node)], old.detail(node)
            )
    return from_source(Source(new, moved[source.root])), meanings
