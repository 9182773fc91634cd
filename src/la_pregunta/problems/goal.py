"""What is to be made true: how it becomes clauses, and how an assignment is checked against it."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.lowering import lower
from la_pregunta.cnf.tseitin import tseitin
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.source import Source
from la_pregunta.native.memory import IntVector
from la_pregunta.problems.vocabulary import Assumptions, Vocabulary
from la_pregunta.solvers.contract import Gates, Problem, Run, Verdict, finish

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from la_pregunta.cnf.values.encoder import TermEncoder
    from la_pregunta.cnf.values.layout import Layout
    from la_pregunta.expr.source import Notes
    from la_pregunta.problems.relaxation import RelaxedGates
    from la_pregunta.solvers.contract import Relaxation

_SHORT_SEARCH_SLICES = 30


def problem_of(circuit: Circuit, goal: int, deadline: Deadline, exact: bool = False) -> Problem:
    """The problem of making a literal of the circuit true. Its clauses are written on demand."""
    return Problem(lambda: tseitin(circuit, goal, deadline, exact), Gates(circuit, goal, []))


def short_search(problem: Problem, deadline: Deadline) -> Verdict:
    """For a side question, which is not worth more than a moment."""
    from la_pregunta.solvers.registry import SOLVERS
    from la_pregunta.solvers.wrappers import limited

    search = SOLVERS["cdcl"].deciding(problem, Run(deadline), "", components=False)
    return finish(limited(search, _SHORT_SEARCH_SLICES), deadline)


class Goal:
    """What an assignment must meet, with the user's variables and the literals that are assumed."""

    matched_by: dict[str, str] | None = None  # for the ports of two circuits
    warnings: tuple[str, ...] = ()  # about how its inputs were put together

    def __init__(self, vocabulary: Vocabulary, assume: Assumptions | None) -> None:
        self.vocabulary = vocabulary
        self.assumed = vocabulary.literals(assume)

    def encode(self, deadline: Deadline, exact: bool = False) -> Problem:
        """Makes the problem for the solvers, in which variables 1 to n are the user's.

        With `exact`, those determine all the helpers, so that models can be counted.
        """
        raise NotImplementedError

    def is_met(self, values: bytes) -> bool:
        raise NotImplementedError

    def checked(self, values: bytes | None, solver: str) -> bytes:
        """The user's part of a solver's assignment, once the user's own input has accepted it."""
        if (
            values is None
            or len(values) <= self.vocabulary.count
            or any(bool(values[abs(literal)]) != (literal > 0) for literal in self.assumed)
            or not self.is_met(values)
        ):
            raise InternalError(f"the assignment from {solver} failed its check against the input")
        return values[: self.vocabulary.count + 1]

    def with_assumed(self, circuit: Circuit, goal: int) -> int:
        """The literal for `goal` together with the assumptions and the variables' ranges."""
        goal = circuit.both(goal, circuit.ranges)
        for literal in self.assumed:
            goal = circuit.both(goal, 2 * abs(literal) + (literal < 0))
        return goal


class FormulaGoal(Goal):
    """The goal of giving a formula the value `wanted`.

    With `by_range`, a number or a word gets the bits that it would get in any other formula.
    """

    def __init__(
        self,
        source: Source,
        wanted: bool,
        assume: Assumptions | None,
        numeric_keys: bool = False,
        by_range: bool = False,
    ) -> None:
        self.layout: Layout | None = None
        if source.dag.has_values():
            from la_pregunta.problems.value_vocabulary import ValueVocabulary

            if hasattr(assume, "__next__"):  # it is read twice
                assume = [*assume]  # type: ignore[misc]
            of_values = ValueVocabulary(source.dag, by_range, assume)
            self.layout = of_values.layout
            super().__init__(of_values, assume)
        else:
            is_numbered = numeric_keys or source.notes is not None
            super().__init__(Vocabulary(source.dag, 0, is_numbered, source.notes), assume)
        self.source = source
        self.wanted = wanted

    def term_encoder(self, deadline: Deadline, is_required: bool = False) -> TermEncoder | None:
        if self.layout is None:
            return None
        from la_pregunta.cnf.values.encoder import TermEncoder

        dag, root = self.source.dag, self.source.root
        return TermEncoder(dag, self.layout, root, self.wanted, deadline, is_required=is_required)

    def lowered(self, deadline: Deadline) -> tuple[Circuit, IntVector]:
        return lower(self.source.dag, deadline, self.term_encoder(deadline))

    def lazy_nodes(self) -> list[int]:
        """The constraints that a search may check as it goes, and need not have stated."""
        payloads = self.source.dag.payloads.values() if self.layout else ()
        if not any(hasattr(payload, "relax") for payload in payloads):
            return []
        from la_pregunta.problems.relaxation import lazy_nodes

        return lazy_nodes(self.source, self.wanted)

    def relaxed(self, deadline: Deadline, is_required: bool = False) -> RelaxedGates:
        from la_pregunta.problems.relaxation import RelaxedGates

        assert self.layout is not None
        return RelaxedGates(
            self.source, self.layout, self.wanted, self.lazy_nodes(), deadline, is_required
        )

    def encode(self, deadline: Deadline, exact: bool = False) -> Problem:
        if exact or not self.lazy_nodes():
            return self._whole(deadline, exact)
        from la_pregunta.solvers.lazy.problem import LazyProblem

        return LazyProblem(lambda: self._whole(deadline, False), lambda: self._relaxation(deadline))

    def _relaxation(self, deadline: Deadline) -> Relaxation:
        gates = self.relaxed(deadline, True)
        goal = self._goal_in(gates.circuit, gates.literals)
        encoder, lazy = gates.encoder([goal])
        encoder.require(goal)
        return Problem(encoder.clauses.normalized(deadline), Gates(gates.circuit, goal, [])), lazy

    def _whole(self, deadline: Deadline, exact: bool) -> Problem:
        circuit, literals = lower(self.source.dag, deadline, self.term_encoder(deadline, True))
        goal = self._goal_in(circuit, literals)
        if self.layout and self.layout.gates:
            from la_pregunta.problems.conditions.lemmas import with_lemmas

            goal = with_lemmas(self.layout.gates.numbers, goal, deadline)
        return problem_of(circuit, goal, deadline, exact)

    def _goal_in(self, circuit: Circuit, literals: IntVector) -> int:
        return self.with_assumed(circuit, literals[self.source.root] ^ (not self.wanted))

    def evaluate(self, values: bytes) -> tuple[IntVector, dict[int, Any]]:
        """The value of each formula, and of each term, from the user's own input."""
        terms = self.layout.values_in(values) if self.layout else None
        return evaluate_nodes(self.source.dag, values, terms), terms or {}

    def is_met(self, values: bytes) -> bool:
        return self.evaluate(values)[0][self.source.root] == self.wanted

    def difference(self, values: bytes) -> tuple[str | None, tuple[bool, bool]]:
        """For the claim of `equiv`: which output differs, if there are any, and the two values."""
        operator, left, right = self.source.dag.node(self.source.root)
        while operator == op.OR:  # which adds the don't-cares
            operator, left, right = self.source.dag.node(left)
        value = self.evaluate(values)[0]
        return None, (bool(value[left]), bool(value[right]))


class ClauseGoal(Goal):
    """The goal of satisfying a set of clauses."""

    def __init__(
        self, clauses: ClauseSet, assume: Assumptions | None, notes: Notes | None = None
    ) -> None:
        super().__init__(Vocabulary(None, clauses.variable_count, notes=notes), assume)
        self.clauses = clauses

    def encode(self, deadline: Deadline, exact: bool = False) -> Problem:
        clauses = self.clauses.normalized(deadline)
        if self.assumed and clauses is self.clauses:
            clauses = clauses.copy()
        for literal in self.assumed:
            clauses.add([literal])
        return Problem(clauses)

    def is_met(self, values: bytes) -> bool:
        return not broken_clauses(self.clauses, values)
