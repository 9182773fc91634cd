"""A solver that keeps what it has learned from one query to the next.

Every `push` has a selector variable, which the clauses added under it depend on and which `pop`
makes false for good. A query's assumptions are a scope of their own, so they leave nothing behind.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.values.opaque import Comparisons
from la_pregunta.deadline import NO_DEADLINE, TIME, Deadline, TimeUpError
from la_pregunta.errors import InternalError, UsageError, checked_flag, warn_in_python
from la_pregunta.expr.builders import choice, variable
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.formula import Formula, Term, name_of, to_source
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.value_variable import Variable
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.literals import formula_or_clause
from la_pregunta.problems.named_numbers import MATCHED_BY_NAME, agree, names_of_numbers, renamed
from la_pregunta.problems.reading import Input, Reader, declared_in
from la_pregunta.questions.answer import Answer
from la_pregunta.solvers.contract import FOUND, NONE, UNKNOWN, finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_SPARE_VARIABLES = 256
_SPACE_OR_STRING = re.compile(r"""("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\s+""")


class _Assertion:
    """One added or assumed formula, with its clauses. If it came as DIMACS, it is `numeric`."""

    def __init__(self, formula: Formula, numeric: bool) -> None:
        self.numeric = numeric
        self.goal = FormulaGoal(to_source(formula), True, None, by_range=True)
        self.goal.vocabulary.require_ranges(None)
        self.variables = declared_in(formula)
        self.names = self.goal.vocabulary.names or []  # a value's bits have names too
        relaxed, self.lazy = self.goal.encode(NO_DEADLINE).relaxation()
        self.clauses = relaxed.clauses
        self.is_literal = not self.lazy and (
            self.clauses.count == self.clauses.longest == self.clauses.variable_count == 1
        )
        self.node = 0  # in the solver's Dag, if it has no values


class Solver:
    """An incremental solver, to which formulas are added between calls. It is not thread-safe."""

    def __init__(self, formula: Input | None = None, *, notation: str = "auto") -> None:
        self._reader = Reader(notation=notation)
        self._scopes: list[list[_Assertion]] = [[]]
        self._failed: list[Any] = []
        self._declared: dict[str, Variable] = {}
        self._labels: dict[str, str] = {}  # the names that DIMACS files have given to numbers
        self._rebuild(0)
        if formula is not None:
            self.add(formula)

    def add(self, formula: Input | list[int]) -> None:
        """Adds a formula that holds until its scope is popped. A list of integers is a clause."""
        rule = self._rule(formula)
        self._make_room(rule.clauses.variable_count)
        self._load(rule, self._selectors[-1])
        self._scopes[-1].append(rule)
        self._declare(rule)

    def push(self) -> None:
        self._make_room(1)
        self._scopes.append([])
        self._selectors.append(self._new_variable())

    def pop(self) -> None:
        """Takes back all that was added since the matching `push`."""
        if len(self._scopes) == 1:
            raise UsageError("pop() has no push() to go back to")
        if any(rule.variables for rule in self._scopes.pop()):
            self._declared.clear()
            for rule in (rule for scope in self._scopes for rule in scope):
                self._declare(rule)
        self._cdcl.add_clause([-self._selectors.pop()])

    @property
    def failed_assumptions(self) -> list[Any]:
        """The assumptions that caused the last "none". It is empty if the rules alone did."""
        return list(self._failed)

    def solve(
        self, assume: Mapping[Any, Any] | Iterable[Any] = (), *, timeout: float | None = None
    ) -> Answer:
        """Solves under assumptions (formulas, text or DIMACS literals) for this call alone."""
        deadline = Deadline(timeout)
        items = _assumptions(assume, self._declared)
        assumed = [self._rule(item) for item in items]
        self._failed = []
        self._make_room(sum(rule.clauses.variable_count + 1 for rule in assumed))
        literals = [self._literal_for(rule) for rule in assumed]
        try:
            found = finish(self._cdcl.solve([*self._selectors[1:], *literals]), deadline)
            answer = Answer("satisfy", FOUND if found else NONE, "cdcl", "it is incremental")
            if found:
                answer._assignment = self._checked_assignment(assumed)
                answer._labels = {int(number): name for number, name in self._labels.items()}
            else:
                failed = set(self._cdcl.failed())
                self._failed = [
                    item for item, x in zip(items, literals, strict=True) if x in failed
                ]
        except TimeUpError as error:
            answer = Answer("satisfy", UNKNOWN, "cdcl", str(error))
            answer._cause = TIME
        finally:
            for rule, selector in zip(assumed, literals, strict=True):
                if not rule.is_literal:
                    self._cdcl.add_clause([-selector])
        answer.seconds = deadline.elapsed
        return answer

    def _rule(self, given: Any) -> _Assertion:
        self._reader.declared = [] if isinstance(given, Formula) else [*self._declared.values()]
        formula, numeric = formula_or_clause(given, self._reader)
        if labels := names_of_numbers(formula):
            if not agree(self._labels, labels):
                warn_in_python(MATCHED_BY_NAME)
                formula, numeric = renamed(to_source(formula), labels), False
            elif not labels.items() <= self._labels.items():
                self._labels |= labels
                self._rebuild(0)
        rule = _Assertion(formula, numeric)
        for own in rule.variables:
            self._declared.get(own.name, own).merged(own)
        return rule

    def _declare(self, rule: _Assertion) -> None:
        self._declared.update((variable.name, variable) for variable in rule.variables)

    def _rebuild(self, needed: int) -> None:
        """Starts afresh with the rules that stand, which also drops all that was popped."""
        live = sum(rule.clauses.variable_count for scope in self._scopes for rule in scope)
        names = {name for scope in self._scopes for rule in scope for name in rule.names}
        helpers = live - sum(len(rule.names) for scope in self._scopes for rule in scope)
        capacity = 2 * (len(names) + helpers + len(self._scopes) + needed) + _SPARE_VARIABLES
        self._cdcl = Cdcl(ClauseSet(), NO_DEADLINE, capacity=capacity)
        self._dag = Dag()
        self._numbers: dict[str, int] = {}
        self._comparisons = Comparisons()
        self._related: set[int] = set()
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

    def _register(self, rule: _Assertion) -> list[int]:
        """Gives the solver's variable for each of the rule's own, which count from 1."""
        names, source = rule.names, rule.goal.source
        if rule.goal.layout is None:
            rule.node = self._dag.absorb(source.dag)[source.root]
        for name in names:
            label = _bare(name) if name in source.dag.opaque else self._labels.get(name, name)
            if label not in self._numbers:
                self._numbers[label] = self._new_variable()
            self._numbers[name] = self._numbers[label]
        for name, comparison in source.dag.opaque.items():
            if comparison and self._numbers[name] not in self._related:
                self._related.add(self._numbers[name])
                for clause in self._comparisons.add(self._numbers[name], comparison):
                    self._cdcl.add_clause(clause)
        helpers = (self._new_variable() for _ in range(rule.clauses.variable_count - len(names)))
        return [0, *(self._numbers[name] for name in names), *helpers]

    def _load(self, rule: _Assertion, selector: int) -> None:
        numbers = self._register(rule)
        guard = [-selector] if selector else []
        for clause in rule.clauses:
            self._cdcl.add_clause([numbers[x] if x > 0 else -numbers[-x] for x in clause] + guard)
        self._cdcl.add_lazy([constraint.renumbered(numbers) for constraint in rule.lazy])

    def _literal_for(self, rule: _Assertion) -> int:
        """The assumed literal itself, or else a selector for the assumed formula."""
        if rule.is_literal:
            return self._register(rule)[1] * rule.clauses.clause(0)[0]
        selector = self._new_variable()
        self._load(rule, selector)
        return selector

    def _checked_assignment(self, assumed: list[_Assertion]) -> dict[Any, Any]:
        model = self._cdcl.values()

        def values_of(names: list[str]) -> bytes:
            return bytes([0, *(model[self._numbers[name]] for name in names)])

        value = evaluate_nodes(self._dag, values_of(self._dag.names))
        numeric: dict[str, bool] = {}
        decoded: dict[str, Any] = {}
        for rules in (assumed, *reversed(self._scopes)):
            for rule in rules:
                if rule.goal.layout is not None:
                    own = rule.goal.vocabulary.assignment(
                        rule.goal.checked(values_of(rule.names), "cdcl")
                    )
                    decoded |= own
                    numeric.update(dict.fromkeys(own, False))
                elif value[rule.node]:
                    numeric.update(dict.fromkeys(rule.names, rule.numeric))
                else:
                    raise InternalError(
                        "the assignment from cdcl failed its check against the input"
                    )
        names = list(numeric)
        return {
            int(name) if numeric[name] else name: decoded[name]
            if name in decoded
            else model[self._numbers[name]] == 1
            for name in map(names.__getitem__, natural_order(names).to_list())
        }


def _bare(condition: str) -> str:
    """A condition from code without its spaces, since `f(a, b)` is `f(a,b)`."""
    return _SPACE_OR_STRING.sub(lambda found: found[1] or "", condition)


def _assumptions(
    assume: Mapping[Any, Any] | Iterable[Any], declared: dict[str, Variable]
) -> list[Any]:
    if isinstance(assume, str | Formula):
        return [assume]
    if not isinstance(assume, Mapping):
        return list(assume)
    literals: list[Any] = []
    for key, value in assume.items():
        if isinstance(key, int):
            literals.append(key if checked_flag(f"variable {key}", value) else -key)
        elif isinstance(key, Term):
            literals.append(key == value)
        elif key in declared:
            literals.append(choice(key, declared[key].values or ()) == value)
        else:
            own = variable(name_of(key))
            literals.append(own if checked_flag(name_of(key), value) else ~own)
    return literals
