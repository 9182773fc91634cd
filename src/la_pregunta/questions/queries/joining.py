"""A Solver's rules and assumptions as one formula, for the questions that need it whole."""

from __future__ import annotations

from bisect import bisect
from itertools import accumulate

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, short_text, to_source
from la_pregunta.expr.source import Line, Source
from la_pregunta.problems.named_numbers import renamed
from la_pregunta.problems.parts import Parts, parts_of
from la_pregunta.questions.queries.encoding import Encoding
from la_pregunta.questions.queries.rule import Reading


def unquoted(reading: Reading) -> Parts:
    """The reading as a single part."""
    source = to_source(reading.formula)
    return Parts(source, [source.root], lambda _: Line(0, "assumed", quotation(reading)))


def quotation(reading: Reading) -> str:
    return reading.quoted if isinstance(reading.quoted, str) else short_text(reading.formula, None)


def quoted(reading: Reading, number: int) -> Parts:
    """The parts of a solver's rule of that number, which is their line if it has only one."""
    if isinstance(reading.quoted, str):
        return unquoted(reading)._replace(quote=lambda _: Line(number, None, quotation(reading)))
    parts = parts_of(reading.quoted)
    statements = parts.whole.statements
    if statements is None:
        is_one_line = isinstance(reading.quoted, Formula)
    else:
        is_one_line = "\n" not in statements.text.rstrip()

    def quote(index: int) -> Line:
        line = parts.quote(index)
        return Line(number, line.label, line.text)

    return parts._replace(quote=quote) if is_one_line else parts


def joined(members: list[Parts], encoding: Encoding) -> Parts:
    """The parts of all the members, in which each variable of the search has just one name."""
    dag = Dag()
    nodes: list[int] = []
    for parts in members:
        moved = dag.absorb(parts.whole.dag)
        nodes += map(moved.__getitem__, parts.nodes)
    whole = Source(dag, dag.apply(op.AND, [op.TRUE, *nodes]))
    if encoding.labels or dag.opaque:
        whole, nodes = _with_one_name_each(whole, len(nodes), encoding)
    starts = [0, *accumulate(len(parts.nodes) for parts in members)]

    def quote(index: int) -> Line:
        member = bisect(starts, index) - 1
        return members[member].quote(index - starts[member])

    return Parts(whole, nodes, quote)


def _with_one_name_each(whole: Source, count: int, encoding: Encoding) -> tuple[Source, list[int]]:
    first: dict[int, str] = {}
    names = {
        name: first.setdefault(encoding.numbers[name], encoding.labels.get(name, name))
        for name in whole.dag.names
    }
    source = to_source(renamed(whole, names))
    for name in source.dag.opaque.keys() - source.dag.names:
        del source.dag.opaque[name]
    nodes, rest = [], source.root
    for _ in range(count):
        _, rest, last = source.dag.node(rest)
        nodes.append(last)
    return source, nodes[::-1]
