"""Tells a solver which comparisons of sums cannot hold together.

Adding up inequalities is easy as algebra, and hopeless on the gates of 64-bit adders. So a solver
first chooses truth values for the comparisons alone, as in lazy SMT. Each choice that elimination
refutes gives a clause. The clauses follow from the gates, which still decide all the rest.
"""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.languages.meaning.elimination import Row, refutation
from la_pregunta.languages.meaning.whole_numbers import TRUE, Binary, Sum, WholeNumbers
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_MOST_ROUNDS = 400
_MOST_UNREFUTED = 3  # choices, after which the goal can most likely be met
_MOST_DISEQUALITIES = 30  # that are split in one choice
_WIDEST_BOUND = 40  # bits; a bound beyond is that of a name's type, and seldom the reason


def with_lemmas(numbers: WholeNumbers, goal: int, deadline: Deadline) -> int:
    """Returns a literal that equals the goal, and is easier to refute."""
    if goal <= TRUE or all(len(number.terms) < 2 for _, number in numbers.facts):
        return goal
    circuit, choices = numbers.circuit, _Choices(numbers, goal, deadline)
    unrefuted = 0
    for _ in range(_MOST_ROUNDS):
        if unrefuted == _MOST_UNREFUTED or (true := choices.next()) is None:
            break
        if (causes := _refuted(numbers, true, deadline)) is None:
            causes, unrefuted = true, unrefuted + 1
        else:
            goal = circuit.both(goal, numbers.all_of(sorted(causes)) ^ 1)
        choices.rule_out(causes)
    return goal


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


def _refuted(
    numbers: WholeNumbers, true: frozenset[int], deadline: Deadline
) -> frozenset[int] | None:
    variables: dict[Binary, int] = {}

    def row(literal: int, number: Sum) -> Row:
        terms = [
            (variables.setdefault(own, len(variables)), factor) for own, factor in number.terms
        ]
        return Row(tuple(sorted(terms)), number.offset, frozenset({literal} - {TRUE}))

    rows = [row(*fact) for fact in numbers.facts if fact[0] == TRUE or fact[0] in true]
    for own, variable in variables.items():
        bounds = [(1, -own.low), (-1, own.high)]
        rows += [
            Row(((variable, x),), y, frozenset())
            for x, y in bounds
            if y.bit_length() < _WIDEST_BOUND
        ]
    if (causes := refutation(rows, deadline)) is not None:
        return causes
    for literal, number in [fact for fact in numbers.nonzero if fact[0] in true][
        :_MOST_DISEQUALITIES
    ]:
        above = refutation([*rows, row(literal, number.plus(-1))], deadline)
        below = above and refutation([*rows, row(literal, number.times(-1).plus(-1))], deadline)
        if above and below:
            return above | below
    return None
