"""Makes the values that a solver has found for a program's names as plain as they can be."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf

from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.languages.meaning import values
from la_pregunta.languages.meaning.condition import conditions_in
from la_pregunta.languages.meaning.gates import Cases, Gates, Ranked
from la_pregunta.languages.meaning.whole_numbers import Sum
from la_pregunta.languages.terms import tree
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_MOST_SEARCHES = 300
_MOST_NAMES = 200  # whose numbers are made small


def plainest(goal: FormulaGoal, found: bytes, deadline: Deadline) -> bytes:
    """Grants one wish after another, as far as the goal and the earlier wishes allow."""
    assert goal.layout is not None
    conditions = conditions_in([goal.source.dag])
    circuit, literals = goal.lowered(deadline)
    gates = goal.layout.gates
    wishes = [gates.run(condition.tree).raises ^ 1 for condition in conditions]
    wishes = [wish for wish in dict.fromkeys([*wishes, *_wishes(gates)]) if wish > 1]
    root = goal.with_assumed(circuit, literals[goal.source.root] ^ (not goal.wanted))
    encoder = Encoder(circuit, [root, *wishes], deadline)
    encoder.require(root)
    wishes = [-(x >> 1) if x & 1 else x >> 1 for x in map(encoder.equivalent, wishes)]
    solver = Cdcl(encoder.clauses.normalized(deadline), deadline)
    if not _solves(solver, [bit if found[bit] else -bit for bit in range(1, len(found))]):
        return found
    best, searches = solver.values(), 0
    for wish in wishes:
        deadline.check()
        is_granted = bool(best[abs(wish)]) == (wish > 0)
        if not is_granted and searches < _MOST_SEARCHES:
            searches += 1
            if is_granted := _solves(solver, [wish]):
                best = solver.values()
        if is_granted:
            solver.add_clause([wish])
    return best


def _solves(solver: Cdcl, assumptions: list[int]) -> bool:
    """Searches for one slice."""
    search = solver.solve(assumptions)
    try:
        next(search)
    except StopIteration as end:
        return bool(end.value)
    return False


def _wishes(gates: Gates) -> Iterator[int]:
    """The most important come first."""
    cases_of = {name: gates.cases_of(name) for name in gates.fields}
    for field in [*gates.fields.values()][:1]:
        for first, second in field.domains.distinct_constants:
            same = tree.comparison("", "===", tree.name(first), tree.name(second))
            yield gates.truth(gates.compared(same, cases_of[first], cases_of[second]))[1]
    for name, cases in cases_of.items():
        yield gates.where(cases, lambda x: values.class_of(x) != values.NOTHING and x == x)
        yield from _ordinary(
            gates, cases, tree.CHARACTER in gates.fields[name].domains.kinds.of[name]
        )
    numbers = [x for cases in cases_of.values() for _, x in cases if isinstance(x, Sum)]
    patterns = [gates.numbers.bits(x, gates.numbers.width(x)) for x in numbers[:_MOST_NAMES]]
    for place in reversed(range(max(map(len, patterns), default=0))):
        for bits in (bits for bits in patterns if place < len(bits)):
            yield gates.circuit.differ(bits[place], bits[-1]) ^ 1
    yield from (bits[-1] ^ 1 for bits in patterns)


def _ordinary(gates: Gates, cases: Cases, is_character: bool) -> Iterator[int]:
    for _, value in cases:
        bounds: list[tuple[int, float]] = []
        if isinstance(value, Ranked) and isinstance(value.example, float):
            bounds = [(op.LESS, inf), (op.GREATER, -inf), (op.GREATER_OR_EQUAL, 0)]
        elif isinstance(value, Sum) and is_character:
            bounds = [(op.GREATER, ord(" ")), (op.LESS_OR_EQUAL, ord("~"))]
        yield from (gates.relation(operator, value, bound) for operator, bound in bounds)
