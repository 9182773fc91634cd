"""Searches for a short way between two terms, from both ends, until the two searches meet.

Each end is a best-first search over single lines and the runs of routes.py, and tidies up after
each. A step that was found from the far end is read backwards, as the laws are equations.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from heapq import heappop, heappush
from itertools import combinations
from math import inf

from la_pregunta.expr import operators as op
from la_pregunta.working.chains import DUAL, TooLongError
from la_pregunta.working.derivations import routes, rules
from la_pregunta.working.derivations.rules import Laws, without
from la_pregunta.working.derivations.terms import Step

_MOST_WORK = 450_000  # in the units of Terms.spend
_WORK_ON_AIMS = 60_000
_WORK_ON_IMPROVING = 150_000  # after the latest better way
_WORK_ON_NORMAL_FORM = 1_500_000
SHORT = 12  # lines; past them all the work is spent on finding a better way
_MOST_LINES = 60
# What a line costs beside 1: for each of its leaves, and for each that it has more than both ends.
_LEAF_COST, _EXTRA_LEAF_COST = 0.01, 0.08
# And what it costs more if the law is used to lengthen the formula, which is harder to think of.
_INVENTION_COSTS = {"idempotence": 0.2, "combining": 0.7, "consensus": 1.2, "absorption": 3.0}
_INVENTION_COSTS |= dict.fromkeys(("identity", "complement"), 0.7)
_INVENTION_COSTS |= dict.fromkeys(("domination", "negative absorption"), 5.0)
_INVENTION_COSTS_IN_LOGIC = {"consensus": 6.0}  # whose courses do not teach that trick
_UNMULTIPLYING_COST = 2.0  # of a line that finds several sums in their product
_LINES_FOR_A_LEAF = 0.4  # the estimate of what is still to do
_MOST_PAIRED = 5  # members of a chain, of which every two are tried
_RARE = "xor as a product"  # which few courses take for the definition
_UNUSUAL_COSTS = {_RARE: 1.0, "negative absorption": 0.5, "factoring": 0.3}
_BACKWARDS = {"distribution": "factoring", "factoring": "distribution"}


class _End:
    """The terms that have been reached from one of the two."""

    def __init__(self, root: int, is_goal: bool) -> None:
        self.root, self.is_goal = root, is_goal
        self.reached: dict[int, tuple[float, int, str]] = {root: (0, root, "")}  # cost, from, law
        self.queue: list[tuple[float, int]] = [(0, root)]
        self.expanded: dict[int, float] = {}
        self.aims: set[int] = set()  # the terms that need no more work, as parts of the other end
        self.distances: dict[int, float] = {}

    def way_to(self, term: int) -> list[Step]:
        steps = []
        while term != self.root:
            _, before, law = self.reached[term]
            steps.append((law, term))
            term = before
        return steps[::-1]


class Search:
    """One search. Without `takes_shortcuts` it does not use negative absorption."""

    def __init__(
        self, laws: Laws, start: int, goal: int, is_digital: bool, takes_shortcuts: bool = True
    ) -> None:
        self._invention_costs = _INVENTION_COSTS | ({} if is_digital else _INVENTION_COSTS_IN_LOGIC)
        self.laws, self.terms = laws, laws.terms
        self._near, self._far = _End(start, False), _End(goal, True)
        self._shortcuts = [laws.negative_absorption] * takes_shortcuts
        self._wanted: dict[int, tuple[int, ...]] = {}  # the members of a short two-level form
        self._rewritings: dict[int, list[Step]] = {}
        self._tidied: dict[int, list[Step]] = {}
        self._best_cost, self._meeting = inf, -1
        self._limit = 0.0
        self._width = max(self.terms.sizes[start], self.terms.sizes[goal])

    def shortest(self) -> list[Step] | None:
        """Gives the best way that the work allows for, if there is one."""
        self._find_aims()
        self._limit = self.terms.most_work = self.terms.work + _MOST_WORK
        while self.terms.work < self._limit and (self._near.queue or self._far.queue):
            for end, other in (self._near, self._far), (self._far, self._near):
                with suppress(TooLongError):
                    self._expand(end, other)
        if self._best_cost == inf:
            return None
        way = self._joined(self._near.way_to(self._meeting), self._far.way_to(self._meeting))
        return way if len(way) <= _MOST_LINES else None

    def through_normal_form(self) -> list[Step] | None:
        """Goes on from the simplest term of each end to the form that has all prime implicants."""
        ways, aimless = [], _End(op.FALSE, False)
        for outer in op.OR, op.AND:
            self.terms.most_work = self.terms.work + _WORK_ON_NORMAL_FORM
            with suppress(TooLongError):
                halves = []
                for end in self._near, self._far:
                    term = min(end.reached, key=lambda x: self._distance(aimless, x))
                    halves.append(end.way_to(term) + routes.to_all_primes(self.laws, outer, term))
                near, far = halves
                if routes.end_of(self._near.root, near) == routes.end_of(self._far.root, far):
                    ways.append(self._joined(near, far))
        return min((way for way in ways if len(way) <= _MOST_LINES), key=len, default=None)

    def _joined(self, near: list[Step], far: list[Step]) -> list[Step]:
        """Puts the second way backwards after the first, and cuts out what leads in a circle."""
        before = [self._far.root, *(term for _, term in far)]
        backwards = [
            (_BACKWARDS.get(law, law), x) for (law, _), x in zip(far, before, strict=False)
        ]
        way, seen = [], [self._near.root]
        for law, term in near + backwards[::-1]:
            way.append((self.laws.xor_as_product.name if law == _RARE else law, term))
            seen.append(term)
            place = seen.index(term)
            del way[place:], seen[place + 1 :]
        return way

    def _find_aims(self) -> None:
        """Both ends make for the other's parts, and for one short two-level form of the goal."""
        terms, shared = self.terms, set[int]()
        for outer in DUAL:
            terms.most_work = terms.work + _WORK_ON_AIMS
            with suppress(TooLongError):
                goal = self._far.root
                own = routes.end_of(goal, routes.to_two_levels(self.laws, outer, goal))
                primes = routes.end_of(own, routes.to_all_primes(self.laws, outer, own))
                kept = terms.members(outer, primes)
                for wanted in terms.members(outer, own), ():
                    while (fewer := routes.without_consensus(terms, outer, kept, wanted)) != [
                        *kept
                    ]:
                        kept = tuple(fewer)
                members = terms.members(outer, own)
                are_prime = terms.member_set(outer, own) <= terms.member_set(outer, primes)
                self._wanted[outer] = members if are_prime and len(members) <= len(kept) else kept
                shared.update(self._wanted[outer])
        self._near.aims = shared | terms.subterms(self._far.root)
        self._far.aims = shared | terms.subterms(self._near.root)

    def _expand(self, end: _End, other: _End) -> None:
        if not end.queue:
            return
        _, term = heappop(end.queue)
        cost = end.reached[term][0]
        if cost + 1 >= self._best_cost or end.expanded.get(term, inf) <= cost:
            return
        end.expanded[term] = cost
        for run in self._runs(term):
            if run and self.terms.sizes[last := run[-1][1]] <= routes.MOST_LEAVES:
                if last not in self._tidied:
                    self._tidied[last] = routes.repeated(self.laws.tidying, last)
                self._follow(end, other, term, [*run, *self._tidied[last]])

    def _follow(self, end: _End, other: _End, term: int, steps: Sequence[Step]) -> None:
        sizes, is_new = self.terms.sizes, False
        self.terms.spend(4 * len(steps))
        for law, result in steps:
            later, earlier = (term, result) if end.is_goal else (result, term)
            cost = end.reached[term][0] + 1 + _LEAF_COST * sizes[later]
            cost += _EXTRA_LEAF_COST * max(0, sizes[later] - self._width)
            cost += _UNUSUAL_COSTS.get(law, 0)
            if sizes[later] > sizes[earlier]:
                cost += self._invention_costs.get(law, 0)
            elif end.is_goal and law == "distribution" and sizes[earlier] >= 2 * sizes[later]:
                cost += _UNMULTIPLYING_COST
            is_new = result not in end.reached or cost < end.reached[result][0]
            if is_new:
                end.reached[result] = cost, term, law
                if result in other.reached and cost + other.reached[result][0] < self._best_cost:
                    self._meet(result)
            term = result
        if is_new:
            heappush(end.queue, (cost + _LINES_FOR_A_LEAF * self._distance(end, term), term))

    def _meet(self, term: int) -> None:
        self._meeting = term
        self._best_cost = self._near.reached[term][0] + self._far.reached[term][0]
        if len(self._near.way_to(term)) + len(self._far.way_to(term)) <= SHORT:
            self._limit = min(self.terms.most_work, self.terms.work + _WORK_ON_IMPROVING)

    def _distance(self, end: _End, term: int) -> float:
        """Estimates how much is still to be rewritten, in leaves."""
        if term not in end.distances:
            operator, parts = self.terms.operators[term], self.terms.parts[term]
            inner = sum(self._distance(end, part) for part in parts)
            if self.terms.is_literal(term):
                distance = 1.0
            elif term in end.aims:
                distance = 0.5
            else:
                distance = inner + (0.5 if operator in DUAL else 2)
                distance += inner * (operator in (op.XOR, op.IFF))
            end.distances[term] = distance
        return end.distances[term]

    def _runs(self, term: int) -> Iterator[Sequence[Step]]:
        laws, terms = self.laws, self.terms
        for law in (
            *laws.definitions,
            laws.iff_as_sum,
            laws.de_morgan,
            *laws.tidying,
            laws.combining,
            *self._shortcuts,
            laws.factoring,
            *laws.distribution.values(),
        ):
            if (result := law.everywhere(term)) != term:
                yield [(law.name, result)]
        with suppress(TooLongError):
            yield routes.to_negation_form(laws, term)
            for outer in (op.OR, op.AND) if term in (self._near.root, self._far.root) else ():
                yield routes.to_two_levels(laws, outer, term)
        if (operator := terms.chain_operator(term)) in self._wanted:
            yield from self._runs_to_wanted(operator, terms.parts[term])
        yield from ([step] for step in self._in_one_place(term))

    def _runs_to_wanted(self, operator: int, members: Sequence[int]) -> Iterator[Sequence[Step]]:
        terms, wanted = self.terms, self._wanted[operator]
        yield [*routes.combining_into(terms, operator, members, wanted)]
        new = routes.new_consensus_terms(terms, operator, members)
        sets = [terms.member_set(DUAL[operator], member) for member in members]
        absorbing = [x for x in new if any(map(terms.member_set(DUAL[operator], x).__lt__, sets))]
        for line in (
            routes.without_consensus(terms, operator, members, wanted),
            [*members, *(x for x in new if x in wanted)],
            [*members, *(x for x in new if x in wanted or x in absorbing)],
        ):
            if len(line) != len(members):
                yield [("consensus", terms.chain(operator, line))]

    def _in_one_place(self, term: int) -> list[Step]:
        if term not in self._rewritings:
            terms, steps = self.terms, [*self._at_the_top(term)]
            operator, parts = terms.operators[term], terms.parts[term]
            for place, part in enumerate(parts):
                steps += [
                    (law, terms.make(operator, (*parts[:place], result, *parts[place + 1 :])))
                    for law, result in self._in_one_place(part)
                ]
            self._rewritings[term] = steps
        return self._rewritings[term]

    def _at_the_top(self, term: int) -> Iterator[Step]:
        laws, terms = self.laws, self.terms
        if terms.is_literal(term):
            return
        if (operator := terms.chain_operator(term)) is None:
            for law in (*laws.definitions, laws.iff_as_sum, laws.xor_as_product, laws.de_morgan):
                if (result := law.here(term)) != term:
                    yield _RARE if law is laws.xor_as_product else law.name, result
            return
        for name, members in self._on_members(operator, terms.parts[term]):
            yield name, terms.chain(operator, members)

    def _on_members(self, operator: int, members: Sequence[int]) -> Iterator[tuple[str, list[int]]]:
        terms, inner = self.terms, DUAL[operator]
        compound = [member for member in members if terms.operators[member] == inner]
        if not compound:
            return
        for factor in sorted({x for member in compound for x in terms.parts[member]}):
            if terms.operators[factor] == op.NOT:
                result = rules.combined_on([factor], terms, operator, members)
                if result is not members:
                    yield "combining", [*result]
        is_short = len(members) <= _MOST_PAIRED
        for group in rules.groups_with_a_factor(terms, operator, members):
            pairs = combinations(group, 2) if is_short and len(group) > 2 else ()
            for own in (group, *pairs):
                yield "factoring", [*without(members, own), rules.factored(terms, operator, own)]
        for own in compound if is_short or len(compound) == 1 else ():
            others = without(members, [own])
            yield "distribution", [rules.distributed(terms, operator, others, [own])]
            for other in others:
                factors, sums = ([], [own, other]) if other in compound else ([other], [own])
                product = rules.distributed(terms, operator, factors, sums)
                yield "distribution", [*without(others, [other]), product]
        for found, _, _ in rules.consensus_terms(terms, operator, members):
            yield "consensus", without(members, [found]) if found in members else [*members, found]
