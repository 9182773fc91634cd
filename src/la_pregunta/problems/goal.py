"""What is to be made true: how it becomes clauses, and how an assignment is checked against it."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.lowering import lower
from la_pregunta.cnf.tseitin import tseitin
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.source import Source
from la_pregunta.problems.vocabulary import Assumptions, Vocabulary
from la_pregunta.solvers.contract import Gates, Problem


class Goal:
    def __init__(self, vocabulary: Vocabulary, assume: Assumptions | None) -> None:
        self.vocabulary = vocabulary
        self.assumed = vocabulary.literals(assume)

    def encode(self, deadline: Deadline, exact: bool = False) -> Problem:
        """Variables 1 to n are the user's. With `exact`, they determine all the helpers."""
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
        for literal in self.assumed:
            goal = circuit.both(goal, 2 * abs(literal) + (literal < 0))
        return goal


class FormulaGoal(Goal):
    def __init__(
        self, source: Source, wanted: bool, assume: Assumptions | None, numeric_keys: bool = False
    ) -> None:
        super().__init__(Vocabulary(source.dag, numeric_keys=numeric_keys), assume)
        self.source = source
        self.wanted = wanted

    def encode(self, deadline: Deadline, exact: bool = False) -> Problem:
        circuit, literals = lower(self.source.dag, deadline)
        goal = self.with_assumed(circuit, literals[self.source.root] ^ (not self.wanted))
        return Problem(lambda: tseitin(circuit, goal, deadline, exact), Gates(circuit, goal, []))

    def is_met(self, values: bytes) -> bool:
        return evaluate_nodes(self.source.dag, values)[self.source.root] == self.wanted


class ClauseGoal(Goal):
    def __init__(self, clauses: ClauseSet, assume: Assumptions | None) -> None:
        super().__init__(Vocabulary(None, clauses.variable_count), assume)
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
