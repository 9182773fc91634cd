"""A formula with values as a Boolean one, in which each comparison is a name."""

from __future__ import annotations

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.source import Source


def abstracted(source: Source) -> tuple[Formula, dict[str, Formula]]:
    """Also what each of the names stands for. They sort in the order of the text."""
    dag = Dag()
    meanings: dict[str, Formula] = {}
    reached, pending = {source.root}, [source.root]
    while pending:
        operator, left, right = source.dag.node(pending.pop())
        if op.NOT <= operator < op.VALUE:
            pending += {left, right} - reached
            reached.update((left, right))
    moved: dict[int, int] = {}
    for node in sorted(reached):
        operator, left, right = source.dag.node(node)
        if operator == op.VARIABLE or operator >= op.EQUAL:
            name = f"atom{len(meanings)}"
            meanings[name] = from_source(source.line(node))
            moved[node] = dag.variable(name)
        elif operator == op.NUMBER:
            moved[node] = dag.make(operator, left, 0)
        else:
            moved[node] = (
                dag.make(operator, moved[left], moved[right]) if operator >= op.NOT else node
            )
    return from_source(Source(dag, moved[source.root])), meanings
