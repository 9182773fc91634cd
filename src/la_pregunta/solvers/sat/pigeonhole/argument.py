"""Builds pigeonhole arguments, each from one demand outwards.

Every literal of a chosen demand gets a limit, and every literal of a limit brings in a demand,
until the two sides close. Which ones are picked is guesswork; that each of them holds is not, so
a shortage between them is a proof.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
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
from la_pregunta.solvers.sat.pigeonhole.matching import (
    Cardinality,
    LiteralInDemand,
    as_certificate,
    shortage,
)
from la_pregunta.solvers.sat.pigeonhole.proof import write_proof
from la_pregunta.solvers.wrappers import Running

_STEP = 70  # the work of one step in Python
_TURN = SLICE // 10  # of a strategy
_FAVOURED_SLICES = 3  # after evidence, since the strategies take turns
_HOPEFUL_SLICES = 9  # without any evidence, after which each is followed by a pause
_PAUSE = 3  # slices
_MANY = 100  # demands
_MOST_FAVOURED_TURNS = 120  # of one attempt
_LEAST_DEMANDED_SHARE = 0.2  # of what the limits allow
_MOST_ATTEMPTS = 24  # in each strategy
_MOST_CAPACITY = 6
_WIDE = 4  # literals on average, which gates alone do not give
_MOST_RANKED = 150  # candidates for a clique that are compared with each other
_MOST_WIRED = 3000  # variables of one counter


class _Strategy:
    """One way to find limits. Several take turns, since each suits other encodings."""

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


_STRATEGIES = (
    (_Strategy(), 3),
    (_Strategy(overlapping=True), 2),
    (_Strategy(chains=True), 2),
    (_Strategy(counters=True), 2),
    (_Strategy(chains=True, joined=True), 1),
    (_Strategy(narrow=True), 1),
)


def decide(problem: Problem, run: Run) -> Search:
    constraints = Constraints(problem, run.deadline)
    if constraints.exclusions.refuted:
        check_witness(problem.clauses, 0, run.deadline)
        if run.proof:
            run.proof.restart()
        return Verdict(NONE)
    chosen = [(_Strategy(stated=True), 1)] if run.settings["stated"] else _STRATEGIES
    evidence = _Evidence()
    strategies = in_turns([(_attempts(constraints, own, evidence), share) for own, share in chosen])
    verdict = yield from _in_slices(strategies, constraints)
    if not isinstance(verdict.certificate, Shortage):
        return Verdict(UNKNOWN, reason="no count refutes this")
    gates = (problem.gates.circuit, problem.gates.goal) if problem.gates else None
    check_shortage(problem.clauses, gates, verdict.certificate, run.deadline)
    if run.proof and not run.takes_certificates:
        is_written = yield from write_proof(verdict.certificate, problem, run.proof, run.deadline)
        if not is_written:
            return Verdict(UNKNOWN, reason="a count refutes this, but its proof would be too large")
    return verdict


def _in_slices(search: Search, constraints: Constraints) -> Search:
    """Joins the strategies' short turns into slices. Short turns give each an early first try."""
    end, favoured, has_had_evidence = SLICE, 0, False
    with Running(search) as running:
        for signal in running:
            if signal == PROMISING:
                favoured, has_had_evidence = _FAVOURED_SLICES, True
            if constraints.exclusions.work >= end:
                yield PROMISING if favoured > 0 else None
                if not has_had_evidence and favoured < -_HOPEFUL_SLICES:
                    yield from [None] * _PAUSE
                favoured -= 1
                end = constraints.exclusions.work + SLICE
    return running.verdict


class _Evidence:
    """Whether the arguments so far make a shortage seem likely."""

    def __init__(self) -> None:
        self.is_spent = False  # by an argument that was costly or large, or came out even

    def favours(self, strategy: _Strategy) -> bool:
        return not (self.is_spent or strategy.narrow or strategy.stated)


def _attempts(constraints: Constraints, strategy: _Strategy, evidence: _Evidence) -> Search:
    tried: set[Cardinality] = set()
    start, was_wide = constraints.exclusions.work, False
    untried = (seed for seed in constraints.seeds(strategy.joined) if seed not in tried)
    for seed in islice(untried, _MOST_ATTEMPTS * (10 if strategy.narrow else 1)):
        argument, own_turns = _Argument(constraints, strategy, seed), 0
        for _ in argument.grow():
            if turns := (constraints.exclusions.work - start) // _TURN:
                is_promising = evidence.favours(strategy) and (was_wide or argument.is_wide())
                own_turns += turns
                evidence.is_spent |= is_promising and own_turns > _MOST_FAVOURED_TURNS
                yield from [PROMISING if is_promising else None] * turns
                start = constraints.exclusions.work
        short, steps = shortage(list(argument.demands), argument.limit_of)
        constraints.exclusions.spend(_STEP * steps)
        if short:
            return certified(as_certificate(short, argument.limit_of))
        was_wide = argument.is_wide()
        evidence.is_spent |= was_wide and (argument.is_even() or len(argument.demands) > _MANY)
        tried.update([] if strategy.narrow else argument.demands)
    return Verdict(UNKNOWN)


class _Argument:
    """One attempt: the demands and the limits that have been chosen from one seed."""

    def __init__(self, constraints: Constraints, strategy: _Strategy, seed: Cardinality) -> None:
        self.constraints, self.strategy = constraints, strategy
        self.demands: dict[Cardinality, None] = {}
        self.limit_of: dict[LiteralInDemand, Cardinality] = {}
        # For each literal of a chosen demand, the demands in which it has no limit yet.
        self.open_in: dict[int, list[Cardinality]] = {}
        self.pending: deque[LiteralInDemand] = deque()
        self.limit_count = self.capacity = self.demanded_literals = 0
        self._choose(seed)

    def grow(self) -> Sliced[None]:
        while self.pending:
            literal, demand = self.pending.popleft()
            while demand in self.open_in[literal]:
                self._adopt((yield from self._limit_for(literal, demand)))
                yield None

    def is_wide(self) -> bool:
        """Whether the limits and the demands have as many literals as a shortage needs."""
        return (
            self.limit_count > _WIDE
            and len(self.limit_of) > _WIDE * self.limit_count
            and self.demanded_literals > _WIDE * len(self.demands)
            and len(self.demands) > _LEAST_DEMANDED_SHARE * self.capacity
        )

    def is_even(self) -> bool:
        """Whether the limits allow just what is demanded, as in a permutation."""
        return self.capacity == sum(demand.amount for demand in self.demands)

    def _choose(self, demand: Cardinality) -> None:
        self.demands[demand] = None
        self.demanded_literals += len(demand.literals)
        for literal in demand.literals:
            self.open_in.setdefault(literal, []).append(demand)
            self.pending.append((literal, demand))

    def _adopt(self, limit: Cardinality) -> None:
        may_grow = not (self.strategy.narrow and self.limit_of)
        members = limit.members
        self.limit_count += 1
        self.capacity += limit.amount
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
        if self.strategy.overlapping or literal not in self.open_in:
            for demand in self.constraints.demands_with(literal, self.strategy.joined):
                self.constraints.exclusions.spend(_STEP + len(demand.literals))
                is_apart = self.strategy.overlapping or self.open_in.keys().isdisjoint(
                    demand.literals
                )
                if is_apart and demand not in self.demands:
                    yield demand

    def _limit_for(self, literal: int, own: Cardinality) -> Sliced[Cardinality]:
        stated = [
            limit
            for limit in self.constraints.stated_limits.get(literal, ())
            if limit.amount < own.amount or not own.members.issuperset(limit.literals)
        ]
        if self.strategy.stated:
            found = Cardinality([literal], 1)
        elif self.strategy.counters:
            found = self._counter(literal, own)
        else:
            found = yield from self._clique(literal, own)
        best = min([*stated, found], key=lambda limit: limit.amount / len(limit.literals))
        return Cardinality(best.literals, best.amount, best.stated)  # since it may be added twice

    def _clique(self, literal: int, own: Cardinality) -> Sliced[Cardinality]:
        """Finds a limit of one: literals of other demands that exclude each other in pairs."""
        constraints, chains = self.constraints, self.strategy.chains
        by_length: dict[int, set[int]] = {}  # of each candidate's demand
        for other in constraints.excluded_by(literal, chains) - {literal}:
            constraints.exclusions.spend(_STEP)
            if self.open_in.get(other):
                if self.strategy.overlapping or self.open_in[other] != [own]:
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
        """Finds a limit among the literals of other demands that a counter links to this one."""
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
