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
from la_pregunta.questions.queries.decoding import decoded, picked
from la_pregunta.questions.queries.rule import Choice, Loaded, Places

Chain: TypeAlias = "tuple[Any, Chain] | None"  # the latest item, and those before it


class Ledger:
    """All the rules without values that a search has had, in one Dag that only grows."""

    def __init__(self, labels: dict[str, str]) -> None:
        self.dag = Dag()
        self.numbers = array("i", [0])  # in the search, of the variables of `dag`
        self.labels = {int(number): name for number, name in labels.items()}
        self.latest_places: tuple[Chain, Places] = (None, {})  # sorting them takes time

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

    def places(self, assumptions: Sequence[Assumption]) -> Places:
        """Where the names of the rules and of the assumptions are, in natural order."""
        chain, places = self.ledger.latest_places
        if chain is not self.named:
            places = _in_order({k: x for own in _items_of(self.named) for k, x in own.items()})
            self.ledger.latest_places = self.named, places
        more = {k: x for own in assumptions for k, x in own.places.items() if k not in places}
        return _in_order(more | places) if more else places


def _items_of(chain: Chain) -> Iterator[Any]:
    while chain:
        item, chain = chain
        yield item


def _in_order(places: Places) -> Places:
    """Of the variable 3 and the name "3", which are one, the later stays."""
    key_of = {str(key): key for key in places}
    keys = [*key_of.values()]
    return {keys[index]: places[keys[index]] for index in natural_order([*key_of]).to_list()}
