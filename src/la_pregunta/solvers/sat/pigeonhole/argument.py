"""Builds pigeonhole arguments, each from one demand outwards.

Every literal of a chosen demand gets a limit, and every literal of a limit brings in a demand,
until the two sides close. Which ones are picked is guesswork; that each of them holds is not, so
a shortage between them is a proof.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from copy import copy
from itertools import islice

from la_pregunta.solvers.certificates.pigeonhole import Shortage, check_shortage
from la_pregunta.solvers.certificates.two_sat import check_witness
from la_pregunta.solvers.contract import (
    NONE,
    PROMISING,
    SLICE,
    UNKNOWN,
    Problem,
    Run,
    Search,
    Sliced,
    Verdict,
    certified,
)
from la_pregunta.solvers.runtime.portfolio import in_turns
from la_pregunta.solvers.sat.pigeonhole.constraints import Constraints
from la_pregunta.solvers.sat.pigeonhole.matching import Cardinality, Use, as_certificate, shortage

_STEP = 70  # the work of one step in Python
_TURN = SLICE // 10  # of a style
_FAVOURED_SLICES = 8  # after evidence, since the styles take turns
_MOST_ATTEMPTS = 24  # in each style
_MOST_CAPACITY = 6
_WIDE = 4  # literals on average, which gates alone do not give
_MOST_RANKED = 150  # candidates for a clique that are compared with each other
_MOST_WIRED = 3000  # variables of one counter


class _Style:
    """How limits are found."""

    def __init__(
        self,
        chains: bool = False,  # exclusions may lead through other variables
        joined: bool = False,  # demands may be cut into several clauses
        counters: bool = False,  # limits above one are looked for
        narrow: bool = False,  # only the first limit brings in demands, as for a clique
        overlapping: bool = False,  # demands may share literals
        stated: bool = False,  # no limit is looked for
    ) -> None:
        self.chains, self.joined, self.counters, self.narrow = chains, joined, counters, narrow
        self.overlapping, self.stated = overlapping, stated


_STYLES = (
    (_Style(), 3),
    (_Style(overlapping=True), 2),
    (_Style(chains=True), 2),
    (_Style(counters=True), 2),
    (_Style(chains=True, joined=True), 1),
    (_Style(narrow=True), 1),
)


def decide(problem: Problem, run: Run) -> Search:
    constraints = Constraints(problem, run.deadline)
    if constraints.exclusions.refuted:
        check_witness(problem.clauses, 0, run.deadline)
        return Verdict(NONE)
    chosen = [(_Style(stated=True), 1)] if run.settings["stated"] else _STYLES
    styles = in_turns([(_attempts(constraints, style), share) for style, share in chosen])
    verdict = yield from _in_slices(styles, constraints)
    if not isinstance(verdict.certificate, Shortage):
        return Verdict(UNKNOWN, reason="no count refutes this")
    gates = (problem.gates.circuit, problem.gates.goal) if problem.gates else None
    check_shortage(problem.clauses, gates, verdict.certificate, run.deadline)
    return verdict


def _in_slices(search: Search, constraints: Constraints) -> Search:
    """The styles take turns much shorter than a slice, so that each has its first try early."""
    end, favoured = SLICE, 0
    try:
        while True:
            if next(search) == PROMISING:
                favoured = _FAVOURED_SLICES
            if constraints.exclusions.work >= end:
                yield PROMISING if favoured > 0 else None
                favoured -= 1
                end = constraints.exclusions.work + SLICE
    except StopIteration as stop:
        verdict: Verdict = stop.value
        return verdict


def _attempts(constraints: Constraints, style: _Style) -> Search:
    tried: set[Cardinality] = set()
    start, is_promising = constraints.exclusions.work, False
    untried = (seed for seed in constraints.seeds(style.joined) if seed not in tried)
    for seed in islice(untried, _MOST_ATTEMPTS * (10 if style.narrow else 1)):
        argument = _Argument(constraints, style, seed)
        for _ in argument.grow():
            if turns := (constraints.exclusions.work - start) // _TURN:
                is_wide = is_promising or argument.is_wide()
                has_evidence = is_wide and not (style.narrow or style.stated)
                yield from [PROMISING if has_evidence else None] * turns
                start = constraints.exclusions.work
        short, steps = shortage(list(argument.demands), argument.limit_of)
        constraints.exclusions.spend(_STEP * steps)
        if short:
            return certified(as_certificate(short, argument.limit_of))
        is_promising = argument.is_wide()
        tried.update([] if style.narrow else argument.demands)
    return Verdict(UNKNOWN)


class _Argument:
    def __init__(self, constraints: Constraints, style: _Style, seed: Cardinality) -> None:
        self.constraints, self.style = constraints, style
        self.demands: dict[Cardinality, None] = {}
        self.limit_of: dict[Use, Cardinality] = {}
        # For each literal of a chosen demand, the demands in which it has no limit yet.
        self.open_in: dict[int, list[Cardinality]] = {}
        self.pending: deque[Use] = deque()
        self.limit_count = 0
        self._choose(seed)

    def grow(self) -> Sliced[None]:
        while self.pending:
            literal, demand = self.pending.popleft()
            while demand in self.open_in[literal]:
                self._adopt((yield from self._limit_for(literal, demand)))
                yield None

    def is_wide(self) -> bool:
        """As a clash needs: the limits are wide, and the demands too."""
        count = max(_WIDE, self.limit_count, len(self.demands))
        return len(self.limit_of) > _WIDE * count

    def _choose(self, demand: Cardinality) -> None:
        self.demands[demand] = None
        for literal in demand.literals:
            self.open_in.setdefault(literal, []).append(demand)
            self.pending.append((literal, demand))

    def _adopt(self, limit: Cardinality) -> None:
        may_grow = not (self.style.narrow and self.limit_of)
        members = set(limit.literals)
        self.limit_count += 1
        self.constraints.exclusions.spend(_STEP * (10 + 4 * len(members)))
        for literal in limit.literals:
            if may_grow and not self.open_in.get(literal):
                for demand in self._free_demands(literal):
                    if not members.issuperset(demand.literals):
                        self._choose(demand)
                        break
            if self.open_in.get(literal):
                self.limit_of[literal, self.open_in[literal].pop(0)] = limit

    def _free_demands(self, literal: int) -> Iterator[Cardinality]:
        if self.style.overlapping or literal not in self.open_in:
            for demand in self.constraints.demands_with(literal, self.style.joined):
                self.constraints.exclusions.spend(_STEP + len(demand.literals))
                is_apart = self.style.overlapping or self.open_in.keys().isdisjoint(demand.literals)
                if is_apart and demand not in self.demands:
                    yield demand

    def _limit_for(self, literal: int, own: Cardinality) -> Sliced[Cardinality]:
        stated = [
            copy(limit)  # since it may be added twice
            for limit in self.constraints.stated_limits.get(literal, ())
            if limit.amount < own.amount or not set(own.literals).issuperset(limit.literals)
        ]
        if self.style.stated:
            found = Cardinality([literal], 1)
        elif self.style.counters:
            found = self._counter(literal, own)
        else:
            found = yield from self._clique(literal, own)
        return min([*stated, found], key=lambda limit: limit.amount / len(limit.literals))

    def _clique(self, literal: int, own: Cardinality) -> Sliced[Cardinality]:
        """Literals of other demands that exclude each other in pairs, picked greedily."""
        constraints, chains = self.constraints, self.style.chains
        by_length: dict[int, set[int]] = {}  # of each candidate's demand
        for other in constraints.excluded_by(literal, chains) - {literal}:
            constraints.exclusions.spend(_STEP)
            if self.open_in.get(other):
                if self.style.overlapping or self.open_in[other] != [own]:
                    by_length.setdefault(1 << 30, set()).add(other)
            elif demand := next(self._free_demands(other), None):
                by_length.setdefault(len(demand.literals) if chains else 0, set()).add(other)
                yield None
        candidates = set().union(*by_length.values())
        clique = [literal]
        for length in sorted(by_length, reverse=True):
            alike = sorted(by_length[length] & candidates)
            rivals = {}
            for other in alike[:_MOST_RANKED]:
                rivals[other] = len(constraints.excluded_by(other, chains) & candidates)
                constraints.exclusions.spend(_STEP + 5 * rivals[other])
                yield None
            for other in sorted(alike, key=lambda x: -rivals.get(x, 0)):
                if other in candidates:
                    clique.append(other)
                    candidates &= constraints.excluded_by(other, chains)
                    constraints.exclusions.spend(_STEP + 5 * len(candidates))
                    yield None
        return Cardinality(clique, 1)

    def _counter(self, literal: int, own: Cardinality) -> Cardinality:
        """The literals of other demands that are wired to this one, and how many can be true."""
        exclusions = self.constraints.exclusions
        members, wires = {literal: None}, {literal >> 1}
        pending = exclusions.holders(literal ^ 1, 2)
        while pending and len(wires) < _MOST_WIRED:
            for other in exclusions.literals_of(pending.pop()):
                if other >> 1 not in wires:
                    wires.add(other >> 1)
                    if not exclusions.holders(other ^ 1, 4):
                        pending += exclusions.holders(other, 2) + exclusions.holders(other ^ 1, 2)
                    elif self.open_in.get(other ^ 1) not in ([], [own]):
                        members[other ^ 1] = None
        if len(members) == 1:
            return Cardinality([literal], 1)
        most = exclusions.most_true(list(members), _MOST_CAPACITY, 4 * SLICE)
        return Cardinality([literal], 1) if most is None else Cardinality(list(members), most)
