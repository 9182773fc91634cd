"""An input as the parts that its author would recognise: lines, conjuncts, members or clauses."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from la_pregunta.choosing.texts import Text
from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.flatten import flatten
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Line, Source
from la_pregunta.grammar.tree import SyntaxTree
from la_pregunta.problems.subject import Subject, formula_of
from la_pregunta.problems.vocabulary import Vocabulary

_QUOTE_WIDTH = 1000


class Parts(NamedTuple):
    whole: Source
    nodes: list[int]
    quote: Callable[[int], Line]


def parts_of(subject: Subject | list[Formula], deadline: Deadline = NO_DEADLINE) -> Parts:
    if isinstance(subject, list):
        return _members(subject)
    if isinstance(subject, Cnf):
        return _clauses(subject, deadline)
    source = to_source(formula_of(subject, deadline))
    statements = None if source.is_argument else source.statements
    if statements is not None and (len(statements) > 1 or statements.repeats):
        return Parts(source, statements.roots(), statements.quote)
    whole = statements.quote(0) if statements else None
    if whole and source.dag.operator_of(source.root) != op.AND:
        return Parts(source, [source.root], lambda _: whole)
    if whole and source.notes is None and (spans := _conjunct_spans(source, whole.text, deadline)):
        lines = [Line(whole.line + n, whole.label, whole.text[a:b]) for n, a, b in spans]
        return Parts(source, _left_chain(source, len(spans), deadline), lines.__getitem__)
    nodes = _conjuncts(source, deadline)

    def quote(index: int) -> Line:
        text = to_text(source.dag, nodes[index], _QUOTE_WIDTH)
        return Line(index + 1, None, text) if whole is None else Line(whole.line, whole.label, text)

    return Parts(source, nodes, quote)


def _conjunct_spans(source: Source, text: str, deadline: Deadline) -> list[tuple[int, int, int]]:
    """For each operand of the text's outermost ands: the lines before it, its start and its end.

    There are none unless the text by itself is plainly this formula.
    """
    own = Text(text)
    script, tree = own.basic_script(deadline), own.standard_tree(deadline)
    if not script or not isinstance(tree, SyntaxTree):
        return []
    if from_source(script.rules) != from_source(source):
        return []
    rest, operands = tree.items()[0], []
    while rest.action in ("and", "c_and"):
        deadline.check()
        rest, last = rest.parts
        operands.append(last)
    spans, line, position = [], 0, 0
    for operand in [rest, *reversed(operands)] if operands else ():
        line, position = line + text.count("\n", position, operand.start), operand.start
        spans.append((line, operand.start, operand.end))
    return spans


def _members(members: list[Formula]) -> Parts:
    dag = Dag()
    nodes = flatten(dag, members)
    root = op.TRUE
    for node in nodes:
        root = dag.make(op.AND, root, node)

    def quote(index: int) -> Line:
        source = to_source(members[index])
        statements = None if source.is_argument else source.statements
        if statements is not None and len(statements) == 1:
            return Line(index + 1, statements.quote(0).label, statements.quote(0).text)
        return Line(index + 1, None, to_text(dag, nodes[index], _QUOTE_WIDTH))

    return Parts(Source(dag, root), nodes, quote)


def _clauses(cnf: Cnf, deadline: Deadline) -> Parts:
    source = to_source(formula_of(cnf, deadline))
    return Parts(source, _left_chain(source, len(cnf), deadline), partial(quoted_clause, cnf))


def quoted_clause(cnf: Cnf, index: int) -> Line:
    clause = cnf._clauses.clause(index)
    text = " ".join(map(str, [*clause, 0]))
    vocabulary = Vocabulary(None, cnf.variable_count, notes=cnf._notes)
    if any(abs(literal) in vocabulary.labels for literal in clause):
        text += f" ({' | '.join(map(vocabulary.literal_text, clause))})"
    return Line(cnf._lines[index] if cnf._lines else index + 1, None, text)


def _left_chain(source: Source, count: int, deadline: Deadline) -> list[int]:
    """The `count` operands of ((a & b) & c) & ..."""
    nodes = [source.root] if count else []
    for _ in deadline.polled(range(count - 1)):
        _, left, right = source.dag.node(nodes.pop())
        nodes += [right, left]
    return nodes[::-1]


def _conjuncts(source: Source, deadline: Deadline) -> list[int]:
    nodes, seen, pending = [], set(), [source.root]
    while pending:
        deadline.check()
        node = pending.pop()
        if node not in seen:
            seen.add(node)
            operator, left, right = source.dag.node(node)
            if operator == op.AND:
                pending += [right, left]
            else:
                nodes.append(node)
    return nodes
