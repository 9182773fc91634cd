"""Makes the values that a solver has found for a program's names as plain as they can be."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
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
_SPARE_SLICES, _SLICES_FOR_A_WISH = 60, 15  # for the searches that are not done at once
_MOST_NAMES = 200  # whose numbers are made small
_COMMON_WIDTHS = (8, 16, 32)  # which are first wished for all numbers at once
_DIGIT_BITS = 3  # a number below 8 is as plain as another, unless it is negative


def plainest(goal: FormulaGoal, found: bytes, deadline: Deadline) -> bytes:
    """Values that meet the goal, if possible without an error in any of its conditions."""
    assert goal.layout is not None
    conditions = conditions_in([goal.source.dag])
    circuit, literals = goal.lowered(deadline)
    gates = goal.layout.gates
    raise_nothing = [gates.run(condition.tree).raises ^ 1 for condition in conditions]
    root = goal.with_assumed(circuit, literals[goal.source.root] ^ (not goal.wanted))
    return plainer(gates, root, found, raise_nothing)


def plainer(gates: Gates, root: int, found: bytes, first_wishes: Iterable[int] = ()) -> bytes:
    """Grants one wish after another, as far as the root and the earlier wishes allow."""
    deadline = gates.deadline
    wishes = [wish for wish in dict.fromkeys([*first_wishes, *_wishes(gates)]) if wish > 1]
    encoder = Encoder(gates.circuit, [root, *wishes], deadline)
    encoder.require(root)
    wishes = [-(x >> 1) if x & 1 else x >> 1 for x in map(encoder.equivalent, wishes)]
    solver = Cdcl(encoder.clauses.normalized(deadline), deadline)
    as_found = [bit if found[bit] else -bit for bit in range(1, len(found))]
    if not _solves(solver, as_found, _SLICES_FOR_A_WISH, deadline)[0]:
        return found
    best, searches, slices = solver.values(), 0, _SPARE_SLICES
    for wish in wishes:
        is_granted = bool(best[abs(wish)]) == (wish > 0)
        if not is_granted and searches < _MOST_SEARCHES and slices:
            is_granted, spent = _solves(solver, [wish], min(slices, _SLICES_FOR_A_WISH), deadline)
            searches, slices = searches + 1, slices - spent
            best = solver.values() if is_granted else best
        if is_granted:
            solver.add_clause([wish])
    return best


def _solves(
    solver: Cdcl, assumptions: list[int], most_slices: int, deadline: Deadline
) -> tuple[bool, int]:
    """Returns whether it found values, and how many slices it has used up."""
    search = solver.solve(assumptions)
    for spent in range(most_slices):
        deadline.check()
        try:
            next(search)
        except StopIteration as end:
            return bool(end.value), spent
    return False, most_slices


def _wishes(gates: Gates) -> Iterator[int]:
    """The most important come first."""
    cases_of = {name: gates.cases_of(name) for name in gates.fields}
    for field in [*gates.fields.values()][:1]:
        for first, second in field.domains.distinct_constants:
            same = tree.comparison("", "===", tree.name(first), tree.name(second))
            yield gates.truth(gates.compared(same, cases_of[first], cases_of[second]))[1]
    for name, cases in cases_of.items():
        kinds = gates.fields[name].domains.kinds.of[name]
        if tree.OWNER in kinds:
            yield gates.truth(cases)[0]
            yield gates.where(cases, lambda x: values.class_of(x) != values.TRUTH)
        yield gates.where(cases, lambda x: values.class_of(x) != values.NOTHING and x == x)
        yield from _ordinary(gates, cases, tree.CHARACTER in kinds)
    numbers = [x for cases in cases_of.values() for _, x in cases if isinstance(x, Sum)]
    yield from _small(gates, numbers[:_MOST_NAMES])


def _small(gates: Gates, numbers: list[Sum]) -> Iterator[int]:
    """A number is small if its high bits equal its sign."""
    patterns = [gates.numbers.bits(x, gates.numbers.width(x)) for x in numbers]
    columns = [
        [gates.circuit.differ(bits[place], bits[-1]) ^ 1 for bits in patterns if place < len(bits)]
        for place in range(max(map(len, patterns), default=0))
    ]
    for width in _COMMON_WIDTHS:
        yield gates.numbers.all_of(wish for column in columns[width:] for wish in column)
    yield from (wish for column in reversed(columns[_DIGIT_BITS:]) for wish in column)
    yield from (bits[-1] ^ 1 for bits in patterns)
    yield from (wish for column in reversed(columns[:_DIGIT_BITS]) for wish in column)


def _ordinary(gates: Gates, cases: Cases, is_character: bool) -> Iterator[int]:
    for _, value in cases:
        bounds: list[tuple[int, float]] = []
        if isinstance(value, Ranked) and isinstance(value.example, float):
            bounds = [(op.LESS, inf), (op.GREATER, -inf), (op.GREATER_OR_EQUAL, 0)]
        elif isinstance(value, Sum) and is_character:
            bounds = [(op.GREATER, ord(" ")), (op.LESS_OR_EQUAL, ord("~"))]
        yield from (gates.relation(operator, value, bound) for operator, bound in bounds)
