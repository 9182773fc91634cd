"""Goals whose assignments have a cost. The cost is worked out here, from the user's own input."""

from __future__ import annotations

from functools import partial
from itertools import compress, repeat
from typing import NamedTuple

from la_pregunta.cnf.checking import broken_clauses, broken_weights
from la_pregunta.cnf.clauses import HARD_WEIGHT, ClauseSet
from la_pregunta.cnf.lowering import lower
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError
from la_pregunta.expr import operators as op
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Source, Statements
from la_pregunta.formats.dimacs_writer import chosen_clause_lines
from la_pregunta.limits import MAX_OBJECTIVE_DIGITS, MAX_TOTAL_WEIGHT
from la_pregunta.native.memory import IntVector
from la_pregunta.problems.costs.bounded import bounded_decision, can_be_bounded
from la_pregunta.problems.goal import ClauseGoal, FormulaGoal, Goal
from la_pregunta.problems.vocabulary import Assumptions
from la_pregunta.solvers.contract import INFINITE, Gates, Problem, Relaxation
from la_pregunta.solvers.maxsat.next_bound import Decision, PosedProblem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.cnf.circuit import Circuit
    from la_pregunta.cnf.values.encoder import TermEncoder
    from la_pregunta.expr.source import Notes

MOST_STATED_GATES = 200_000  # of lazy constraints
_TOO_LARGE = 10**MAX_OBJECTIVE_DIGITS


class Wish(NamedTuple):
    """A soft formula or clause. `line` is its line in a text, or its place in a list, from 1."""

    line: int
    label: str | None
    text: str
    weight: int


class CostGoal(Goal):
    """A goal with a hard part that must be met, and a cost that is to be least."""

    def cost_of(self, values: bytes) -> tuple[int, int | None]:
        """The cost, and the value of the linear objective if there is one."""
        raise NotImplementedError

    def given_up(self, values: bytes, most: int | None = None) -> tuple[list[Wish], int]:
        """The first broken wishes, and how many are broken in all."""
        return [], 0


def _roots(gates: Gates) -> list[int]:
    return [gates.goal, *(literal for literal, _ in gates.wishes)]


def weighted_problem(gates: Gates, deadline: Deadline, encoder: Encoder | None = None) -> Problem:
    """Writes the goal of the gates as hard clauses, and their wishes as soft ones."""
    encoder = encoder or Encoder(gates.circuit, _roots(gates), deadline, weighted=True)
    encoder.require(gates.goal)
    for literal, weight in deadline.polled(gates.wishes):
        encoder.wish(literal, weight)
    return Problem(encoder.clauses.normalized(deadline), gates)


class WishGoal(FormulaGoal, CostGoal):
    """A formula that must hold, with soft formulas and perhaps a linear objective.

    `wishes` and `terms` are (weight, node) and (coefficient, node) in the Dag of `rules`.
    """

    def __init__(
        self,
        rules: Source,
        wishes: list[tuple[int, int]],
        quotes: Statements | None,
        sense: str | None,
        terms: list[tuple[int, int]],
        assume: Assumptions | None,
        numeric_keys: bool = False,
    ) -> None:
        super().__init__(rules, True, assume, numeric_keys)
        self.wishes = wishes
        self.quotes = quotes
        self.sense = sense
        self.terms = terms
        is_term = [rules.dag.operator_of(node) in op.TERMS for _, node in terms]
        of_formulas = [term for term, own in zip(terms, is_term, strict=True) if not own]
        variable_terms = [term for term in of_formulas if term[1] not in (op.FALSE, op.TRUE)]
        # Each is (node, the value that is wished for it, weight).
        self.all_wishes = [(node, True, weight) for weight, node in wishes]
        self.all_wishes += [
            (n, (c > 0) == (sense == "maximize"), abs(c)) for c, n in variable_terms
        ]
        # The terms that are numbers, as a sum that is to be as great as it can.
        self.gains: dict[int, int] = {}
        for coefficient, node in compress(terms, is_term):
            gain = coefficient if sense == "maximize" else -coefficient
            self.gains[node] = self.gains.get(node, 0) + gain
        self.greatest_gain = 0  # which `encode` works out

    def lazy_nodes(self) -> list[int]:
        """Only those that always hold, since a wish may want any other one to be false.

        While their gates are few, none: local search and cores then do better than cuts.
        """
        dag, nodes = self.source.dag, super().lazy_nodes()
        gates = sum(dag.payloads[node].gate_estimate(len(dag.operands(node))) for node in nodes)
        if gates <= MOST_STATED_GATES:
            return []
        from la_pregunta.cnf.values.narrowing import conjuncts

        return sorted(set(nodes).intersection(conjuncts(dag, self.source.root)))

    def _whole(self, deadline: Deadline, exact: bool) -> Problem:
        terms = self.term_encoder(deadline)
        gates, is_lexicographic = self._gates(*lower(self.source.dag, deadline, terms), terms)
        problem = weighted_problem(gates, deadline)
        if (self.layout or gates.circuit.counts) and can_be_bounded(self):
            problem = PosedProblem(problem.clauses, gates)
            problem.costing_at_most = partial(self._costing_at_most, deadline)
        problem.is_lexicographic = is_lexicographic
        return problem

    def _costing_at_most(self, deadline: Deadline, cost: int) -> Decision:
        gains, least = dict(self.gains), self.greatest_gain - cost
        for node, wanted, weight in self.all_wishes:
            gains[node] = gains.get(node, 0) + (weight if wanted else -weight)
            least += weight * wanted
        limit = least if cost < INFINITE else None
        posed, translated, breaks_symmetry = bounded_decision(self, gains, limit)

        def priced(found: bytes) -> tuple[bytes, int]:
            values = self.checked(translated(found), "auto")
            return values, self.cost_of(values)[0]

        return Decision(
            partial(posed.encode, deadline), priced, posed.source.dag.size, breaks_symmetry
        )

    def _relaxation(self, deadline: Deadline) -> Relaxation:
        relaxed = self.relaxed(deadline)
        gates, is_lexicographic = self._gates(relaxed.circuit, relaxed.literals, relaxed.terms)
        encoder, lazy = relaxed.encoder(_roots(gates), weighted=True)
        problem = weighted_problem(gates, deadline, encoder)
        problem.is_lexicographic = is_lexicographic
        return problem, lazy

    def _gates(
        self, circuit: Circuit, literals: IntVector, terms: TermEncoder | None
    ) -> tuple[Gates, bool]:
        """The goal with its wishes, and whether those are lexicographic."""
        wishes = [(literals[node] ^ (not wanted), w) for node, wanted, w in self.all_wishes if w]
        is_lexicographic, goal = False, literals[self.source.root]
        if terms is not None:
            for_gains, self.greatest_gain, is_one_number = terms.wishes_for_most(self.gains)
            is_lexicographic = is_one_number and not wishes
            wishes += for_gains
            goal = circuit.both(goal, terms.have_values(list(self.gains)))
            if sum(weight for _, weight in wishes) > MAX_TOTAL_WEIGHT:
                raise LimitError("the objective must span less than 2^63")
        return Gates(circuit, self.with_assumed(circuit, goal), wishes), is_lexicographic

    def is_met(self, values: bytes) -> bool:
        """An assignment under which the objective has no value is no solution."""
        value, terms = self.evaluate(values)
        return bool(value[self.source.root]) and all(
            terms[n] is not None for n in self.gains if n in terms
        )

    def cost_of(self, values: bytes) -> tuple[int, int | None]:
        value, terms = self.evaluate(values)
        cost = sum(weight for node, wanted, weight in self.all_wishes if value[node] != wanted)
        terms = self.source.dag.payloads | terms if self.gains else terms
        if self.layout:
            cost += self.greatest_gain - sum(gain * terms[n] for n, gain in self.gains.items())
        objective = sum(c * (terms[n] if n in self.gains else value[n]) for c, n in self.terms)
        if abs(objective) >= _TOO_LARGE:
            raise LimitError(f"an objective is limited to {MAX_OBJECTIVE_DIGITS:,} digits")
        return cost, objective if self.sense else None

    def given_up(self, values: bytes, most: int | None = None) -> tuple[list[Wish], int]:
        value = self.evaluate(values)[0]
        broken = [index for index, (_, node) in enumerate(self.wishes) if not value[node]]
        return [self._wish_at(index) for index in broken[:most]], len(broken)

    def _wish_at(self, index: int) -> Wish:
        weight, node = self.wishes[index]
        if not self.quotes:
            return Wish(index + 1, None, to_text(self.source.dag, node, 1000), weight)
        quote = self.quotes.quote(index)
        return Wish(quote.line, quote.label, quote.text, weight)


class WeightedGoal(ClauseGoal, CostGoal):
    """Hard and soft clauses, as in WCNF. `lines` says where each stood in its file."""

    def __init__(
        self,
        clauses: ClauseSet,
        lines: IntVector | None,
        assume: Assumptions | None,
        notes: Notes | None = None,
    ) -> None:
        super().__init__(clauses, assume, notes)
        self.lines = lines

    def hard_lines(self) -> IntVector | None:
        if not self.lines:
            return None
        is_hard = map(HARD_WEIGHT.__eq__, self.clauses.weights.to_list())
        return IntVector(compress(self.lines.to_list(), is_hard)) or None

    def is_met(self, values: bytes) -> bool:
        return HARD_WEIGHT not in broken_weights(self.clauses, values)

    def cost_of(self, values: bytes) -> tuple[int, int | None]:
        return sum(broken_weights(self.clauses, values)), None

    def given_up(self, values: bytes, most: int | None = None) -> tuple[list[Wish], int]:
        all_broken = broken_clauses(self.clauses, values).to_list()
        broken = all_broken[:most]
        texts = chosen_clause_lines(self.clauses, broken).splitlines()
        lines = map(self.lines.__getitem__, broken) if self.lines else (x + 1 for x in broken)
        weights = map(self.clauses.weights.__getitem__, broken)
        return [*map(Wish._make, zip(lines, repeat(None), texts, weights))], len(all_broken)
