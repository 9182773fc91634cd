"""An exact counter for easy clauses: DPLL with components and a cache (Bacchus and others, 2003).

It sums the weights of the assignments of the counted variables that extend to a model. What it
cannot do within a small budget is left to Ganak.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from math import prod

Clause = tuple[int, ...]
Weight = int | Fraction

_LONG_CLAUSE = 24  # literals, from which it is cheaper to subtract the models that break it
_MOST_DEPTH = 150


class TooHardError(Exception):
    """The counter has spent its budget, so Ganak has to take over."""


class ExactCounter:
    """Counts by `weights` for both literals of each variable, and may look at `work` literals."""

    def __init__(self, weights: dict[int, Weight], work: int) -> None:
        self.weights = weights
        self.work = work
        self.cache: dict[frozenset[Clause], Weight] = {}

    def total(self, clauses: list[Clause]) -> Weight:
        """Returns the weighted count over the variables that occur in the clauses."""
        return self._given(clauses, _variables(clauses), [], 0)

    def _given(
        self, clauses: list[Clause], scope: set[int], literals: list[int], depth: int
    ) -> Weight:
        """Returns the weighted count over the variables of `scope`, with these literals true."""
        true = set(literals)
        while True:
            self._spend(clauses)
            clauses = [
                tuple(x for x in own if -x not in true) for own in clauses if true.isdisjoint(own)
            ]
            forced = {own[0] for own in clauses if len(own) == 1}
            if () in clauses or any(-literal in forced for literal in forced):
                return 0
            occurring = set(chain.from_iterable(clauses))
            forced |= {x for x in occurring if -x not in occurring and x not in self.weights}
            if not forced:
                break
            true |= forced
        free = scope - set(map(abs, occurring | true))
        result = self._product(true) * self._either_way(free)
        for component in _components(clauses):
            result = result and result * self._of_component(component, depth + 1)
        return result

    def _of_component(self, clauses: list[Clause], depth: int) -> Weight:
        key = frozenset(clauses)
        if depth > _MOST_DEPTH:
            raise TooHardError
        if key not in self.cache:
            self.cache[key] = self._by_cases(clauses, depth)
        return self.cache[key]

    def _by_cases(self, clauses: list[Clause], depth: int) -> Weight:
        scope, longest = _variables(clauses), max(clauses, key=len)
        is_counted = all(literal in self.weights for literal in longest)
        if is_counted and (len(clauses) == 1 or len(longest) >= _LONG_CLAUSE):
            others = [own for own in clauses if own is not longest]
            breaking = self._given(others, scope, [-literal for literal in longest], depth)
            return self._given(others, scope, [], depth) - breaking
        uses = Counter(map(abs, chain.from_iterable(clauses)))
        variable = max(uses, key=lambda v: (v in self.weights, uses[v]))
        if_true = self._given(clauses, scope, [variable], depth)
        if (
            if_true and variable not in self.weights
        ):  # then none is counted, and one model is enough
            return if_true
        return if_true + self._given(clauses, scope, [-variable], depth)

    def _product(self, literals: Iterable[int]) -> Weight:
        return prod(self.weights.get(literal, 1) for literal in literals)

    def _either_way(self, variables: Iterable[int]) -> Weight:
        return prod(self.weights[v] + self.weights[-v] for v in variables if v in self.weights)

    def _spend(self, clauses: list[Clause]) -> None:
        self.work -= 20 + sum(map(len, clauses))
        if self.work < 0:
            raise TooHardError


def _variables(clauses: list[Clause]) -> set[int]:
    return set(map(abs, chain.from_iterable(clauses)))


def _components(clauses: list[Clause]) -> list[list[Clause]]:
    holders: dict[int, list[Clause]] = {}
    for clause in clauses:
        for literal in clause:
            holders.setdefault(abs(literal), []).append(clause)
    components = []
    while holders:
        members: dict[Clause, None] = {}
        pending = [next(reversed(holders))]
        while pending:
            for clause in holders.pop(pending.pop(), ()):
                if clause not in members:
                    members[clause] = None
                    pending += map(abs, clause)
        components.append(list(members))
    return components
