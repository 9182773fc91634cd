"""A solver that keeps what it has learned from one query to the next.

Every `push` has a selector variable, which the clauses added under it depend on and which `pop`
makes false for good. A query's assumptions are a scope of their own, so they leave nothing behind.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE, Deadline, TimeUpError
from la_pregunta.errors import InternalError, UsageError
from la_pregunta.expr.builders import variable
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.formula import Formula, name_of
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.literals import formula_or_clause
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.questions.answer import Answer
from la_pregunta.solvers.contract import FOUND, NONE, UNKNOWN, finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_SPARE_VARIABLES = 256


class _Rule:
    """One formula and its clauses. `numeric`: it came as DIMACS, and its keys are numbers."""

    def __init__(self, given: Any, reader: Reader) -> None:
        formula, self.numeric = formula_or_clause(given, reader)
        self.source = formula._flat()
        self.clauses = FormulaGoal(self.source, True, None).encode(NO_DEADLINE).clauses
        self.is_literal = (
            self.clauses.count == self.clauses.longest == self.clauses.variable_count == 1
        )
        self.node = 0  # in the solver's Dag


class Solver:
    """Add formulas, solve under assumptions, push and pop. For use by one thread at a time."""

    def __init__(self, formula: Input | None = None, *, notation: str = "auto") -> None:
        self._reader = Reader(notation=notation)
        self._scopes: list[list[_Rule]] = [[]]
        self._failed: list[Any] = []
        self._rebuild(0)
        if formula is not None:
            self.add(formula)

    def add(self, formula: Input | list[int]) -> None:
        """A formula that must hold until its scope is popped. A list of integers is a clause."""
        rule = _Rule(formula, self._reader)
        self._make_room(rule.clauses.variable_count)
        self._load(rule, self._selectors[-1])
        self._scopes[-1].append(rule)

    def push(self) -> None:
        self._make_room(1)
        self._scopes.append([])
        self._selectors.append(self._new_variable())

    def pop(self) -> None:
        """Takes back all that was added since the matching `push`."""
        if len(self._scopes) == 1:
            raise UsageError("pop() has no push() to go back to")
        self._scopes.pop()
        self._cdcl.add_clause([-self._selectors.pop()])

    @property
    def failed_assumptions(self) -> list[Any]:
        """After "none": assumptions that together are to blame; empty if the rules alone are."""
        return list(self._failed)

    def solve(
        self, assume: Mapping[Any, bool] | Iterable[Any] = (), *, timeout: float | None = None
    ) -> Answer:
        """Assumptions are formulas, text or DIMACS literals, and hold for this call alone."""
        deadline = Deadline(timeout)
        items = _assumptions(assume)
        assumed = [_Rule(item, self._reader) for item in items]
        self._failed = []
        self._make_room(sum(rule.clauses.variable_count + 1 for rule in assumed))
        literals = [self._literal_for(rule) for rule in assumed]
        try:
            found = finish(self._cdcl.solve([*self._selectors[1:], *literals]), deadline)
            answer = Answer("satisfy", FOUND if found else NONE, "cdcl", "it is incremental")
            if found:
                answer._assignment = self._checked_assignment(assumed)
            else:
                failed = set(self._cdcl.failed())
                self._failed = [
                    item for item, x in zip(items, literals, strict=True) if x in failed
                ]
        except TimeUpError as error:
            answer = Answer("satisfy", UNKNOWN, "cdcl", str(error))
        finally:
            for rule, selector in zip(assumed, literals, strict=True):
                if not rule.is_literal:
                    self._cdcl.add_clause([-selector])
        answer.seconds = deadline.elapsed
        return answer

    def _rebuild(self, needed: int) -> None:
        """Starts afresh with the rules that stand, which also drops all that was popped."""
        live = sum(rule.clauses.variable_count for scope in self._scopes for rule in scope)
        names = {name for scope in self._scopes for rule in scope for name in rule.source.dag.names}
        helpers = live - sum(len(rule.source.dag.names) for scope in self._scopes for rule in scope)
        capacity = 2 * (len(names) + helpers + len(self._scopes) + needed) + _SPARE_VARIABLES
        self._cdcl = Cdcl(ClauseSet(), NO_DEADLINE, capacity=capacity)
        self._dag = Dag()
        self._numbers: dict[str, int] = {}  # in the order of the Dag's names
        self._selectors = [0, *(self._new_variable() for _ in self._scopes[1:])]
        for scope, selector in zip(self._scopes, self._selectors, strict=True):
            for rule in scope:
                self._load(rule, selector)

    def _make_room(self, needed: int) -> None:
        if self._cdcl.variable_count + needed > self._cdcl.capacity:
            self._rebuild(needed)

    def _new_variable(self) -> int:
        self._cdcl.use_variables(self._cdcl.variable_count + 1)
        return self._cdcl.variable_count

    def _register(self, rule: _Rule) -> list[int]:
        """The solver's variable for each of the rule's own, after one unused entry."""
        names = rule.source.dag.names
        rule.node = self._dag.absorb(rule.source.dag)[rule.source.root]
        for name in names:
            if name not in self._numbers:
                self._numbers[name] = self._new_variable()
        helpers = (self._new_variable() for _ in range(rule.clauses.variable_count - len(names)))
        return [0, *(self._numbers[name] for name in names), *helpers]

    def _load(self, rule: _Rule, selector: int) -> None:
        numbers = self._register(rule)
        guard = [-selector] if selector else []
        for clause in rule.clauses:
            self._cdcl.add_clause([numbers[x] if x > 0 else -numbers[-x] for x in clause] + guard)

    def _literal_for(self, rule: _Rule) -> int:
        """The assumed literal itself, or else a selector for the assumed formula."""
        if rule.is_literal:
            return self._register(rule)[1] * rule.clauses.clause(0)[0]
        selector = self._new_variable()
        self._load(rule, selector)
        return selector

    def _checked_assignment(self, assumed: list[_Rule]) -> dict[Any, bool]:
        model = self._cdcl.values()
        value = evaluate_nodes(self._dag, bytes([0, *(model[v] for v in self._numbers.values())]))
        numeric: dict[str, bool] = {}
        for rules in (assumed, *reversed(self._scopes)):
            for rule in rules:
                if not value[rule.node]:
                    raise InternalError(
                        "the assignment from cdcl failed its check against the input"
                    )
                numeric.update(dict.fromkeys(rule.source.dag.names, rule.numeric))
        names = list(numeric)
        return {
            int(name) if numeric[name] else name: model[self._numbers[name]] == 1
            for name in map(names.__getitem__, natural_order(names).to_list())
        }


def _assumptions(assume: Mapping[Any, bool] | Iterable[Any]) -> list[Any]:
    if isinstance(assume, str | Formula):
        return [assume]
    if not isinstance(assume, Mapping):
        return list(assume)
    literals: list[Any] = []
    for key, value in assume.items():
        if isinstance(key, int):
            literals.append(key if value else -key)
        else:
            literals.append(variable(name_of(key)) if value else ~variable(name_of(key)))
    return literals
