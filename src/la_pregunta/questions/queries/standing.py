"""The rules that stood when a query was made, which its model is checked against and named by.

Nothing here changes when rules come or go, so an answer can be looked at long after its query.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from la_pregunta.errors import InternalError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.source import Source
from la_pregunta.questions.queries.assumptions import Assumption
from la_pregunta.questions.queries.decoding import Names, decoded, picked
from la_pregunta.questions.queries.rule import Choice, Loaded, Places

Chain: TypeAlias = "tuple[Any, Chain] | None"  # the latest item, and those before it


class Ledger:
    """All the rules without values that a search has had, in one Dag that only grows."""

    def __init__(self, labels: dict[str, str]) -> None:
        self.dag = Dag()
        self.numbers = array("i", [0])  # in the search, of the variables of `dag`
        self.labels = {int(number): name for number, name in labels.items()}
        self.latest: tuple[Chain, Names] = (None, Names({}))  # sorting them takes time

    def enter(self, source: Source, numbers: Mapping[str, int]) -> int:
        """Takes a rule in, and returns its node."""
        node = self.dag.absorb(source.dag)[source.root]
        self.numbers.extend(numbers[name] for name in self.dag.names[len(self.numbers) - 1 :])
        return node


class Standing(NamedTuple):
    ledger: Ledger
    root: int = op.TRUE  # the rules without values
    with_values: Chain = None  # of Loaded
    named: Chain = None  # of Places, for the names that each rule was the first to have

    def check(self, model: bytes, assumptions: Sequence[Assumption]) -> None:
        """Raises InternalError unless the user's own formulas accept the model."""
        value = evaluate_nodes(self.ledger.dag, picked(model, self.ledger.numbers))

        def holds(meaning: Choice | Loaded, places: Places) -> bool:
            if isinstance(meaning, Choice):
                (own,) = decoded(model, places).values()
                return bool(own == meaning.value) == meaning.is_equal
            if meaning.rule.goal.layout:
                return meaning.rule.goal.is_met(picked(model, meaning.numbers))
            return value[meaning.node] == 1

        if not (
            value[self.root]
            and all(holds(loaded, {}) for loaded in _items_of(self.with_values))
            and all(holds(own.meaning, own.places) for own in assumptions)
        ):
            raise InternalError("the assignment from cdcl failed its check against the input")

    def assignment(self, model: bytes, assumptions: Sequence[Assumption]) -> dict[Any, Any]:
        """Checks the model, and returns it under the user's names in natural order."""
        self.check(model, assumptions)
        names = self._names()
        more = _new_places(names.places, assumptions)
        if more and not _comes_after(more, names.places):
            return decoded(model, _in_order(more | names.places))
        assignment = names.assignment(model)
        assignment.update(decoded(model, _in_order(more)) if more else ())
        return assignment

    def places(self, assumptions: Sequence[Assumption]) -> Places:
        """Where the names of the rules and of the assumptions are, in natural order."""
        places = self._names().places
        more = _new_places(places, assumptions)
        return _in_order(more | places) if more else places

    def _names(self) -> Names:
        if self.ledger.latest[0] is not self.named:
            places = {key: x for own in _items_of(self.named) for key, x in own.items()}
            self.ledger.latest = self.named, Names(_in_order(places))
        return self.ledger.latest[1]


def _new_places(places: Places, assumptions: Sequence[Assumption]) -> Places:
    return {key: x for own in assumptions for key, x in own.places.items() if key not in places}


def _comes_after(more: Places, places: Places) -> bool:
    """As the names of a DIMACS file's variables do after their numbers."""
    last = str(next(reversed(places), ""))
    names = [last, *map(str, more)]
    return natural_order(names)[0] == 0 and names.count(last) == 1


def _items_of(chain: Chain) -> Iterator[Any]:
    while chain:
        item, chain = chain
        yield item


def _in_order(places: Places) -> Places:
    """Of the variable 3 and the name "3", which are one, the later stays."""
    key_of = {str(key): key for key in places}
    keys = [*key_of.values()]
    return {keys[index]: places[keys[index]] for index in natural_order([*key_of]).to_list()}
