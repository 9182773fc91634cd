"""A solver that keeps what it has learned from one query to the next."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from la_pregunta.cnf.values.layout import Field
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import UsageError, checked_flag, counted, printable, warn_in_python
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import choice, variable
from la_pregunta.expr.formula import Formula, Term, from_source, name_of, to_source
from la_pregunta.expr.value_variable import Variable
from la_pregunta.problems.literals import formula_or_clause, is_clause
from la_pregunta.problems.named_numbers import MATCHED_BY_NAME, agree, names_of_numbers, renamed
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.subject import has_conditions, notes_of
from la_pregunta.problems.vocabulary import LEFT_OUT
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask
from la_pregunta.questions.queries.assumptions import key_of
from la_pregunta.questions.queries.decoding import decoded, variables_at
from la_pregunta.questions.queries.encoding import Encoding
from la_pregunta.questions.queries.joining import joined, quoted, unquoted
from la_pregunta.questions.queries.query import Query
from la_pregunta.questions.queries.rule import Choice, Reading, Rule, choice_in
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.conflict import Conflict
from la_pregunta.solvers.models.backbone import Backbone

Assumed: TypeAlias = "Mapping[Any, Any] | Iterable[Any] | Formula"


class Solver:
    """An incremental solver, to which formulas are added between calls. It is not thread-safe.

    A query may `assume` a mapping from names to values, or a list of formulas, texts and DIMACS
    literals. They hold for that call alone.
    """

    def __init__(self, formula: Input | None = None, *, notation: str = "auto") -> None:
        self._reader = Reader(notation=notation)
        self._scopes: list[list[Rule]] = [[]]
        self._encoding = Encoding(self._scopes, {}, 0)
        self._last: Query | None = None
        if formula is not None:
            self.add(formula)

    def add(self, formula: Input | list[int]) -> None:
        """Adds a formula that holds until its scope is popped. A list of integers is a clause."""
        self._add(self._read(formula))

    def push(self) -> None:
        """Opens a scope, which `pop` closes."""
        self._make_room(1)
        self._scopes.append([])
        self._encoding.push()

    def pop(self) -> None:
        """Takes back all that was added since the matching `push`."""
        if len(self._scopes) == 1:
            raise UsageError("pop() has no push() to go back to")
        self._scopes.pop()
        self._encoding.pop()

    @property
    def failed_assumptions(self) -> list[Any]:
        """The assumptions that caused the last "none". It is empty if the rules alone did."""
        query = self._last
        if query is None:
            return []
        if not query.is_mapping:
            return [*map(query.items().__getitem__, query.failed())]
        return [*map(query.said, query.failed())]

    def solve(self, assume: Assumed = (), *, timeout: float | None = None) -> Answer:
        """Looks for an assignment. It is made, and checked, when it is first looked at."""
        deadline = NO_DEADLINE if timeout is None else Deadline(timeout)
        query = Query(assume, self._encoding)
        if not query.is_ready:
            self._encode_assumptions(query)
        self._last = query
        return query.answer(self._encoding, deadline)

    def backbone(
        self, assume: Assumed = (), *, timeout: float | None = None
    ) -> dict[Any, Any] | None:
        """The names that are the same in all solutions, with their values; None without a solution.

        Raises UnknownError if the time runs out.
        """
        deadline = Deadline(timeout)
        query = self._query(assume, deadline)
        if not query.model:
            return None
        standing, assumptions = self._encoding.standing, query.assumptions
        standing.check(query.model, assumptions)
        places = standing.places(assumptions)
        backbone = Backbone(self._encoding.search, variables_at(places), query.model)
        for model in backbone.models(deadline):
            standing.check(model, assumptions)
        return self._without_synonyms(decoded(backbone.values(LEFT_OUT), places))

    def count(self, assume: Assumed = (), *, timeout: float | None = None) -> int:
        """The number of solutions, over the names in the rules and in the assumptions.

        Raises UnknownError if the time runs out.
        """
        deadline = Deadline(timeout)
        query = self._query(assume, deadline)
        if not query.model:
            return 0
        readings = [rule.reading for rule in self._rules()]
        if any((notes_of(own.formula) or {}).get("directives") for own in readings):
            warn_in_python("a Solver counts over all variables, and leaves out a file's weights")
        readings += [self._read(query.said(index)) for index in range(len(query.assumptions))]
        whole = from_source(joined([*map(unquoted, readings)], self._encoding).whole)
        return int(ask(Request("count", {}, deadline, inputs=[whole]), caught=())._count)

    def why(self, assume: Assumed = (), *, timeout: float | None = None) -> Conflict:
        """The parts of the rules that rule the assumptions out; none if there is a solution.

        Each is needed, and so is each of the `failed_assumptions` afterwards. Assumptions that
        conflict without any rule are listed themselves. Raises UnknownError if the time runs out.
        """
        from la_pregunta.questions.solutions.why import conflict_among

        deadline = Deadline(timeout)
        query = self._query(assume, deadline)
        if query.model:
            return Conflict()
        encoding = self._encoding
        needed = query.shrink(encoding, deadline)
        members = [quoted(rule.reading, number) for number, rule in enumerate(self._rules(), 1)]
        members += [unquoted(self._read(query.said(index))) for index in needed]
        return conflict_among(Request("why", {}, deadline), joined(members, encoding), len(needed))

    def __repr__(self) -> str:
        encoding = self._encoding
        names = {encoding.numbers[name] for name in encoding.names}
        rules = counted(sum(map(len, self._scopes)), "formula")
        scopes = f", {counted(len(self._scopes) - 1, 'open scope')}" * (len(self._scopes) > 1)
        size = counted(len(names) + len(encoding.declared), "name")
        return f"<Solver of {rules} over {size}{scopes}>"

    def __reduce__(self) -> tuple[object, ...]:
        """Stores the rules and the scopes, and not what has been learned."""
        scopes = [[tuple(rule.reading) for rule in scope] for scope in self._scopes]
        return Solver, (), (self._reader.notation, self._encoding.labels, scopes)

    def __setstate__(self, state: tuple[str, dict[str, str], list[list[Any]]]) -> None:
        notation, labels, scopes = state
        self._reader, self._encoding = Reader(notation=notation), Encoding([[]], labels, 0)
        for depth, scope in enumerate(scopes):
            if depth:
                self.push()
            for fields in scope:
                self._add(Reading(*fields))

    def _rules(self) -> Iterator[Rule]:
        return (rule for scope in self._scopes for rule in scope)

    def _add(self, reading: Reading) -> None:
        rule = Rule(reading, self._encoding.declared)
        self._make_room(rule.clauses.variable_count)
        self._encoding.add(rule)
        self._scopes[-1].append(rule)

    def _make_room(self, needed: int) -> None:
        """A new encoding also drops all that was popped."""
        if not self._encoding.has_room(needed):
            self._encoding = Encoding(self._scopes, self._encoding.labels, needed)

    def _query(self, assume: Assumed, deadline: Deadline) -> Query:
        query = Query(assume, self._encoding)
        if not query.is_ready:
            self._encode_assumptions(query)
        self._last = query
        query.run(self._encoding, deadline)
        return query

    def _encode_assumptions(self, query: Query) -> None:
        encoding, items = None, query.items()
        while encoding is not self._encoding:  # a new one knows none of them
            encoding = self._encoding
            query.recall(encoding)
            new = {
                index: self._read_assumption(item, query.is_mapping)
                for index, item in enumerate(items)
                if query.assumptions[index] is None
            }
            rules = [meaning for meaning, _ in new.values() if isinstance(meaning, Rule)]
            self._make_room(len(new) + sum(rule.clauses.variable_count for rule in rules))
        for index, (meaning, numeric) in new.items():
            key = key_of(items[index], query.is_mapping)
            query.assumptions[index] = encoding.assumption(key, meaning, numeric)
        if encoding.selected:
            encoding.drop_selected(query.assumptions)
            _require_one_range_each(query)

    def _read_assumption(self, item: Any, is_pair: bool) -> tuple[Choice | Rule, bool]:
        reading = self._read(_said_by(item, self._encoding.declared) if is_pair else item)
        declared = self._encoding.declared
        return choice_in(reading.formula, declared) or Rule(reading, declared), reading.numeric

    def _read(self, given: Any) -> Reading:
        if isinstance(given, Formula):
            reading = Reading(given, False, given)
        elif is_clause(given):
            literals = given if isinstance(given, list | tuple) else [given]
            text = " ".join(map(str, [*literals, 0]))
            reading = Reading(*formula_or_clause(given, self._reader), text)
        else:
            self._reader.declared = [field.variable for field in self._encoding.declared.values()]
            subject = self._reader.subject(given)
            reading = Reading(*formula_or_clause(subject, self._reader), subject)
            if isinstance(given, list | tuple) and reading.formula._operator == op.AND:
                reading = reading._replace(quoted=[*reading.formula._operands])  # type: ignore[list-item]
        if has_conditions(reading.formula):
            tests = Reader(question="models").formula(reading.formula)
            reading = Reading(tests, False, tests)
        if labels := names_of_numbers(reading.formula):
            known = self._encoding.labels
            if not agree(known, labels):
                warn_in_python(MATCHED_BY_NAME)
                formula = renamed(to_source(reading.formula), labels)
                reading = Reading(formula, False, formula)
            elif not labels.items() <= known.items():
                self._encoding = Encoding(self._scopes, known | labels, 0)
        self._require_same_kinds(reading.formula)
        return reading

    def _require_same_kinds(self, formula: Formula) -> None:
        dag, declared = to_source(formula).dag, self._encoding.declared
        for name, node in dag.variables.items():
            if name in declared:
                declared[name].variable.merged(dag.payloads[node])
        mixed = [name for name in dag.variables if name in self._encoding.names]
        if mixed := mixed or [*filter(declared.__contains__, dag.names)]:
            raise UsageError(f"{printable(mixed[0])} is used both as a truth value and as a value")

    def _without_synonyms(self, values: dict[Any, Any]) -> dict[Any, Any]:
        """Keeps a named DIMACS variable by number if all the rules are DIMACS, else by name."""
        labels = self._encoding.standing.ledger.labels
        if labels and all(rule.reading.numeric for rule in self._rules()):
            named = {labels[key] for key in values if key in labels}
            return {key: value for key, value in values.items() if key not in named}
        return {labels.get(key, key): value for key, value in values.items()} if labels else values


def _said_by(entry: tuple[Any, Any], declared: Mapping[str, Field]) -> Any:
    """What an entry of a mapping assumes."""
    key, value = entry
    if value is None and isinstance(key, Term):
        raise UsageError(f"{printable(name_of(key))} is assumed to be None; leave it out instead")
    if value is None and key in declared:
        declared[key].variable.checked(value)
    if value is None:
        warn_in_python(f"None is taken as False; to assume nothing of {name_of(key)}, leave it out")
    if isinstance(key, int):
        return key if checked_flag(f"variable {key}", value) else -key
    if isinstance(key, Term):
        return key == value
    if key in declared:
        return choice(key, declared[key].values) == value
    own = variable(name_of(key))
    return own if checked_flag(name_of(key), value) else ~own


def _require_one_range_each(query: Query) -> None:
    """For the names that only the assumptions have."""
    seen: dict[str, Variable] = {}
    for assumption in query.assumptions:
        for name, place in assumption.places.items():
            if isinstance(place, Field):
                seen.setdefault(name, place.variable).merged(place.variable)
