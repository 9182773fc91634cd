"""Tells a solver which comparisons of sums cannot hold together.

Adding up inequalities is easy as algebra, and hopeless on the gates of 64-bit adders. So a solver
first chooses truth values for the comparisons alone, as in lazy SMT. Each choice that elimination
refutes gives a clause. The clauses follow from the gates, which still decide all the rest.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.languages.meaning.elimination import Row, refutation
from la_pregunta.languages.meaning.whole_numbers import FALSE, TRUE, Binary, WholeNumbers
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_MOST_ROUNDS = 400
_MOST_UNREFUTED = 3  # choices, after which the goal can most likely be met
_MOST_DISEQUALITIES = 30  # that are split in one group of facts
_WIDEST_BOUND = 40  # bits; a bound beyond is that of a name's type, and seldom the reason


def with_lemmas(numbers: WholeNumbers, goal: int, deadline: Deadline) -> int:
    """Returns a literal that equals the goal, and is easier to refute."""
    lemmas, is_refuted = lemmas_about(numbers, goal, deadline)
    return FALSE if is_refuted else numbers.circuit.both(goal, lemmas)


def lemmas_about(numbers: WholeNumbers, goal: int, deadline: Deadline) -> tuple[int, bool]:
    """Returns a literal that is always true, and whether it alone refutes the goal."""
    if goal <= TRUE or all(len(number.terms) < 2 for _, number in numbers.facts):
        return TRUE, False
    choices, algebra = _Choices(numbers, goal, deadline), _Algebra(numbers, deadline)
    lemmas, unrefuted = TRUE, 0
    for _ in range(_MOST_ROUNDS):
        if (true := choices.next()) is None:
            return lemmas, not unrefuted
        conflicts = algebra.conflicts(true)
        for causes in conflicts:
            lemmas = numbers.circuit.both(lemmas, numbers.all_of(sorted(causes)) ^ 1)
        for causes in conflicts or [true]:
            choices.rule_out(causes)
        unrefuted += not conflicts
        if unrefuted == _MOST_UNREFUTED:
            break
    return lemmas, False


class _Choices:
    """Solves the goal as if each comparison in it were a variable."""

    def __init__(self, numbers: WholeNumbers, goal: int, deadline: Deadline) -> None:
        self._deadline = deadline
        whole, comparisons = numbers.circuit, numbers.comparisons
        guards = {literal & ~1 for literal, _ in (*numbers.facts, *numbers.nonzero)} - {0}
        reached, pending = {0}, [goal >> 1, *(literal >> 1 for literal in guards)]
        leaves = []
        while pending:
            if (node := pending.pop()) not in reached:
                reached.add(node)
                if node <= whole.variable_count or node in comparisons:
                    leaves.append(node)
                else:
                    pending += [operand >> 1 for operand in whole.node(node)[1:]]
        circuit = Circuit(len(leaves))
        moved = {0: 0} | {node: 2 * place for place, node in enumerate(leaves, 1)}
        for node in sorted(reached - moved.keys()):
            operator, *operands = whole.node(node)
            gate = circuit.both if operator == op.AND else circuit.differ
            moved[node] = gate(*(moved[x >> 1] ^ (x & 1) for x in operands))
        root, own = moved[goal >> 1] ^ (goal & 1), {x: moved[x >> 1] for x in sorted(guards)}
        encoder = Encoder(circuit, [root, *own.values()], deadline)
        encoder.require(root)
        self._selectors = {x ^ sign: encoder.select(own[x] ^ sign) for x in own for sign in (0, 1)}
        self._solver = Cdcl(encoder.clauses.normalized(deadline), deadline)
        for guard in own:
            self._solver.add_clause([self._selectors[guard], self._selectors[guard ^ 1]])

    def next(self) -> frozenset[int] | None:
        """The guards of facts that are true in some solution."""
        if not finish(self._solver.solve(), self._deadline):
            return None
        values = self._solver.values()
        return frozenset(x for x, selector in self._selectors.items() if values[selector])

    def rule_out(self, literals: frozenset[int]) -> None:
        self._solver.add_clause([-self._selectors[literal] for literal in literals])


class _Fact(NamedTuple):
    """Where its guard is true, its row holds, or else the row's sum is not 0."""

    guard: int
    row: Row
    is_disequality: bool


class _Algebra:
    """The facts as rows, in groups that share no variable."""

    def __init__(self, numbers: WholeNumbers, deadline: Deadline) -> None:
        self._deadline = deadline
        variables: dict[Binary, int] = {}
        self._facts = []
        for own in (numbers.facts, numbers.nonzero):
            for guard, number in own:
                terms = [(variables.setdefault(x, len(variables)), n) for x, n in number.terms]
                row = Row(tuple(sorted(terms)), number.offset, frozenset({guard} - {TRUE}))
                self._facts.append(_Fact(guard, row, own is numbers.nonzero))
        self._bounds = [
            [
                Row(((variable, factor),), offset, frozenset())
                for factor, offset in [(1, -own.low), (-1, own.high)]
                if offset.bit_length() < _WIDEST_BOUND
            ]
            for own, variable in variables.items()
        ]
        self._unrefuted: set[tuple[_Fact, ...]] = set()

    def conflicts(self, true: frozenset[int]) -> list[frozenset[int]]:
        """Sets of these guards that cannot all be true, at most one from each group."""
        conflicts = []
        for group in _groups([x for x in self._facts if x.guard == TRUE or x.guard in true]):
            if group in self._unrefuted:
                continue
            if (causes := self._conflict(group)) is None:
                self._unrefuted.add(group)
            else:
                conflicts.append(causes)
        return conflicts

    def _conflict(self, group: tuple[_Fact, ...]) -> frozenset[int] | None:
        variables = {variable for fact in group for variable, _ in fact.row.factors}
        rows = [fact.row for fact in group if not fact.is_disequality]
        rows += [row for variable in sorted(variables) for row in self._bounds[variable]]
        if (causes := refutation(rows, self._deadline)) is not None:
            return causes
        for row in [fact.row for fact in group if fact.is_disequality][:_MOST_DISEQUALITIES]:
            opposite = tuple((variable, -factor) for variable, factor in row.factors)
            above = refutation([*rows, row._replace(offset=row.offset - 1)], self._deadline)
            if above is None:
                continue
            below = refutation([*rows, Row(opposite, -row.offset - 1, row.causes)], self._deadline)
            if below is not None:
                return above | below
        return None


def _groups(facts: list[_Fact]) -> Iterator[tuple[_Fact, ...]]:
    """The facts that are linked by their variables."""
    places_of: dict[int, list[int]] = {}
    for place, fact in enumerate(facts):
        for variable, _ in fact.row.factors:
            places_of.setdefault(variable, []).append(place)
    while places_of:
        places, pending = set(), places_of.popitem()[1]
        while pending:
            if (place := pending.pop()) not in places:
                places.add(place)
                for variable, _ in facts[place].row.factors:
                    pending += places_of.pop(variable, [])
        yield tuple(facts[place] for place in sorted(places))
