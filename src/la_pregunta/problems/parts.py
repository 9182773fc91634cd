"""An input as the parts that its author would recognise: lines, conjuncts, members or clauses."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.flatten import flatten
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Line, Source
from la_pregunta.grammar.conjuncts import conjunct_spans
from la_pregunta.problems.subject import Subject, formula_of
from la_pregunta.problems.texts import Text

_QUOTE_WIDTH = 1000


class Parts(NamedTuple):
    whole: Source
    nodes: list[int]
    quote: Callable[[int], Line]


def parts_of(subject: Subject | list[Formula]) -> Parts:
    if isinstance(subject, list):
        return _members(subject)
    if isinstance(subject, Cnf):
        return _clauses(subject)
    source = formula_of(subject)._flat()
    statements = None if source.is_argument else source.statements
    if statements is not None and (len(statements) > 1 or statements.repeats):
        return Parts(source, statements.roots(), statements.quote)
    whole = statements.quote(0) if statements else None
    if whole and source.dag.operator_of(source.root) != op.AND:
        return Parts(source, [source.root], lambda _: whole)
    if whole and source.notes is None and _is_of_the_core(source, whole.text):
        spans = conjunct_spans(whole.text)
        if len(spans) > 1 or source.dag.node(source.root)[0] != op.AND:
            lines = [Line(whole.line + n - 1, whole.label, whole.text[a:b]) for n, a, b in spans]
            return Parts(source, _left_chain(source, len(spans)), lines.__getitem__)
    nodes = _conjuncts(source)

    def quote(index: int) -> Line:
        text = to_text(source.dag, nodes[index], _QUOTE_WIDTH)
        return Line(index + 1, None, text) if whole is None else Line(whole.line, whole.label, text)

    return Parts(source, nodes, quote)


def _is_of_the_core(source: Source, text: str) -> bool:
    """Only there does the text show which of its ands are outermost."""
    script = Text(text).core_script(NO_DEADLINE)
    return script is not None and from_source(script.rules) == from_source(source)


def _members(members: list[Formula]) -> Parts:
    dag = Dag()
    nodes = flatten(dag, members)
    root = op.TRUE
    for node in nodes:
        root = dag.make(op.AND, root, node)

    def quote(index: int) -> Line:
        source = members[index]._flat()
        statements = None if source.is_argument else source.statements
        if statements is not None and len(statements) == 1:
            return Line(index + 1, statements.quote(0).label, statements.quote(0).text)
        return Line(index + 1, None, to_text(dag, nodes[index], _QUOTE_WIDTH))

    return Parts(Source(dag, root), nodes, quote)


def _clauses(cnf: Cnf) -> Parts:
    source = formula_of(cnf)._flat()
    return Parts(source, _left_chain(source, len(cnf)), partial(quoted_clause, cnf))


def quoted_clause(cnf: Cnf, index: int) -> Line:
    text = " ".join(map(str, [*cnf._clauses.clause(index), 0]))
    return Line(cnf._lines[index] if cnf._lines else index + 1, None, text)


def _left_chain(source: Source, count: int) -> list[int]:
    """The `count` operands of ((a & b) & c) & ..."""
    nodes = [source.root] if count else []
    while len(nodes) < count:
        _, left, right = source.dag.node(nodes.pop())
        nodes += [right, left]
    return nodes[::-1]


def _conjuncts(source: Source) -> list[int]:
    nodes, seen, pending = [], set(), [source.root]
    while pending:
        node = pending.pop()
        if node not in seen:
            seen.add(node)
            operator, left, right = source.dag.node(node)
            if operator == op.AND:
                pending += [right, left]
            else:
                nodes.append(node)
    return nodes
