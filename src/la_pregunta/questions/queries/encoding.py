"""The rules of a Solver as the clauses of one search, which has room for only so many variables.

Every `push` has a selector variable, which the clauses added under it depend on and which `pop`
makes false for good. An assumed rule has one too, for as long as query after query assumes it.
"""

from __future__ import annotations

import re
from array import array
from typing import Any, NamedTuple

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.values.layout import Field
from la_pregunta.cnf.values.opaque import Comparisons
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.expr import operators as op
from la_pregunta.native.memory import IntVector
from la_pregunta.questions.queries.assumptions import Assumption, Known
from la_pregunta.questions.queries.rule import Choice, Loaded, Places, Rule, literals_for
from la_pregunta.questions.queries.standing import Ledger, Standing
from la_pregunta.solvers.sat.cdcl.incremental import Incremental

_SPARE_VARIABLES = 256
_KNOWN_PER_VARIABLE = 8  # assumptions: two signs, each in a few spellings
_SPACE_OR_STRING = re.compile(r"""("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\s+""")


class _Mark(NamedTuple):
    """How things stood at a `push`."""

    standing: Standing
    name_count: int
    declared_count: int


class Encoding:
    """A search with the rules of these scopes, and with room for `needed` more variables."""

    def __init__(self, scopes: list[list[Rule]], labels: dict[str, str], needed: int) -> None:
        capacity = 2 * (_variable_count(scopes) + needed) + _SPARE_VARIABLES
        self.search = Incremental(ClauseSet(), NO_DEADLINE, capacity=capacity)
        self.selectors: list[int] = []
        self.standing = Standing(Ledger(labels))
        self.names: dict[str, None] = {}  # the truth values of the rules that stand, oldest first
        self.declared: dict[str, Field] = {}  # and their numbers and words
        self.numbers: dict[str, int] = {}  # of all the names so far
        self.known = Known()
        self.selected: dict[Assumption, Any] = {}  # those that have a selector, with their keys
        self.labels = labels
        self._marks: list[_Mark] = []
        self._fields: dict[tuple[Any, ...], Field] = {}
        self._comparisons = Comparisons()
        self._related: set[int] = set()
        for depth, scope in enumerate(scopes):
            if depth:
                self.push()
            for rule in scope:
                self.add(rule)

    def has_room(self, needed: int) -> bool:
        return self.search.variable_count + needed <= self.search.capacity

    def push(self) -> None:
        self._marks.append(_Mark(self.standing, len(self.names), len(self.declared)))
        self.selectors.append(self._new_variables(1))

    def pop(self) -> None:
        self.search.add_clause([-self.selectors.pop()])
        self.standing, name_count, declared_count = self._marks.pop()
        while len(self.names) > name_count:
            self.names.popitem()
        while len(self.declared) > declared_count:
            self.declared.popitem()
            self.known.clear()

    def add(self, rule: Rule) -> None:
        loaded = self._load(rule, self.selectors[-1] if self.selectors else 0)
        names = [name for name in rule.names if name not in self.names]
        fields = [own for own in rule.fields if own.variable.name not in self.declared]
        ledger, root, with_values, named = self.standing
        self.standing = Standing(
            ledger,
            ledger.dag.make(op.AND, root, loaded.node),
            (loaded, with_values) if rule.goal.layout else with_values,
            (self._places(rule.reading.numeric, names, fields), named)
            if names or fields
            else named,
        )
        self.names.update(dict.fromkeys(names))
        self.declared.update((own.variable.name, self._field(own)) for own in fields)
        if fields:  # what a text or a pair says depends on the declarations
            self.known.clear()

    def assumption(self, key: Any, meaning: Choice | Rule, numeric: bool) -> Assumption:
        """Makes its literals, and remembers them under `key`, unless that is None."""
        if isinstance(meaning, Rule):
            selector = self._new_variables(1)
            loaded = self._load(meaning, selector)
            places = self._places(numeric, meaning.names, meaning.fields)
            assumption = Assumption(loaded, places, [selector])
            self.selected[assumption] = key
        else:
            if field := self.declared.get(meaning.name):
                places, literals = {meaning.name: field}, literals_for(field, meaning.value)
            else:
                literals = [self.numbers.get(meaning.name) or self._number(meaning.name)]
                places = {int(meaning.name) if numeric else meaning.name: literals[0]}
            signed = literals if meaning.is_equal else [-literals[0]]
            assumption = Assumption(meaning, places, signed)
        if len(self.known) > _KNOWN_PER_VARIABLE * self.search.capacity:
            self.known.clear()
        self.known.put(key, assumption)
        return assumption

    def drop_selected(self, kept: list[Assumption]) -> None:
        """Switches off the other assumed rules, which a search might otherwise try to meet."""
        for assumption in sorted(self.selected.keys() - kept, key=lambda own: own.literals[0]):
            self.known.discard(self.selected.pop(assumption))
            self.search.add_clause([-assumption.literals[0]])

    def _places(self, numeric: bool, names: list[str], fields: list[Field]) -> Places:
        places: Places = {int(x) if numeric else x: self.numbers[x] for x in names}
        return places | {own.variable.name: self._field(own) for own in fields}

    def _load(self, rule: Rule, selector: int) -> Loaded:
        source, ledger = rule.source, self.standing.ledger
        numbers = [0, *(self._number(name, name in source.dag.opaque) for name in rule.names)]
        for field in rule.fields:
            numbers += self._field(field).bits
        first_helper = self._new_variables(rule.helper_count)
        own = IntVector([*numbers, *range(first_helper, first_helper + rule.helper_count)])
        for name, comparison in source.dag.opaque.items():
            if comparison and self.numbers[name] not in self._related:
                self._related.add(self.numbers[name])
                for clause in self._comparisons.add(self.numbers[name], comparison):
                    self.search.add_clause(clause)
        self.search.add_clauses(rule.clauses, own, selector)
        self.search.add_lazy([constraint.renumbered(own.to_list()) for constraint in rule.lazy])
        if rule.goal.layout:
            return Loaded(rule, array("i", numbers), op.TRUE)
        return Loaded(rule, array("i"), ledger.enter(source, self.numbers))

    def _number(self, name: str, is_condition: bool = False) -> int:
        label = _bare(name) if is_condition else self.labels.get(name, name)
        if label not in self.numbers:
            self.numbers[label] = self.numbers.get(name) or self._new_variables(1)
        if self.numbers.get(name, self.numbers[label]) != self.numbers[label]:
            self.known.clear()  # it was assumed before it was known for a condition
        self.numbers[name] = self.numbers[label]
        return self.numbers[name]

    def _field(self, own: Field) -> Field:
        """A rule's field, with the bits that it has in the search."""
        key = own.variable.fields()
        if key not in self._fields:
            first = self._new_variables(own.width)
            self._fields[key] = Field(own.variable, own.values, own.encoding, first)
        return self._fields[key]

    def _new_variables(self, count: int) -> int:
        """Returns the first."""
        first = self.search.variable_count + 1
        self.search.use_variables(first + count - 1)
        return first


def _variable_count(scopes: list[list[Rule]]) -> int:
    rules = [rule for scope in scopes for rule in scope]
    names = {name for rule in rules for name in rule.names}
    widths = {field.variable.name: field.width for rule in rules for field in rule.fields}
    return len(names) + sum(widths.values()) + sum(x.helper_count for x in rules) + len(scopes)


def _bare(condition: str) -> str:
    """A condition from code without its spaces, since `f(a, b)` is `f(a,b)`."""
    return _SPACE_OR_STRING.sub(lambda found: found[1] or "", condition)
