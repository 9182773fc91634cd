"""The demands and limits that a problem holds, found when they are first asked for."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, zip_longest

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import Gates, Problem
from la_pregunta.solvers.sat.pigeonhole.exclusions import Exclusions
from la_pregunta.solvers.sat.pigeonhole.matching import Cardinality

_MOST_SEEDS = 2000
_LONGEST_JOINED = 500
_LOOKUP_WORK = 200


class Constraints:
    """The demands, which are clauses and stated counts, and the limits of one problem."""

    def __init__(self, problem: Problem, deadline: Deadline) -> None:
        self.exclusions = Exclusions(problem.clauses, deadline)
        self._deadline = deadline
        self.stated_demands: list[Cardinality] = []
        self.stated_limits: dict[int, list[Cardinality]] = {}
        self._stated_with: dict[int, list[Cardinality]] = {}
        self._demands_with: dict[tuple[int, bool], list[Cardinality]] = {}
        self._of_clause: dict[tuple[int, bool], Cardinality] = {}
        self._excluded: dict[tuple[int, bool], set[int]] = {}
        self._seeds = self.exclusions.longest_first(_MOST_SEEDS)
        if problem.gates and problem.gates.circuit.counts:
            self._take_cardinalities(problem.gates)

    def seeds(self, joined: bool) -> Iterator[Cardinality]:
        """Yields stated demands and clauses in turn, since the pigeons may be either."""
        clauses = (self._demand(clause, joined) for clause in self._seeds)
        return filter(None, chain.from_iterable(zip_longest(clauses, self.stated_demands)))

    def demands_with(self, literal: int, joined: bool) -> list[Cardinality]:
        """Returns some demands that hold the literal, the longest first."""
        if (literal, joined) not in self._demands_with:
            holders = (
                self.exclusions.holders(literal, 3)[:8] + self.exclusions.holders(literal, 2)[:4]
            )
            self.exclusions.spend(_LOOKUP_WORK * (1 + len(holders)))
            demands = [self._demand(clause, joined) for clause in dict.fromkeys(holders)]
            demands = self._stated_with.get(literal, []) + demands
            demands.sort(key=lambda demand: -len(demand.literals))
            self._demands_with[literal, joined] = [d for d in demands if literal in d.literals]
        return self._demands_with[literal, joined]

    def excluded_by(self, literal: int, through_chains: bool) -> set[int]:
        key = literal, through_chains
        if key not in self._excluded:
            self._excluded[key] = self.exclusions.excluded_by(*key)
        return self._excluded[key]

    def _demand(self, clause: int, joined: bool) -> Cardinality:
        if (clause, joined) not in self._of_clause:
            literals = self._joined(clause) if joined else self.exclusions.literals_of(clause)
            possible = [x for x in literals if self.exclusions.forced_value(x) >= 0]
            self._of_clause[clause, joined] = Cardinality(possible, 1)
        return self._of_clause[clause, joined]

    def _joined(self, clause: int) -> tuple[int, ...]:
        """Resolves a clause that was cut into pieces, or into a tree of gates, back into one."""
        exclusions = self.exclusions
        pending = list(exclusions.literals_of(clause))
        seen, used, kept = set(pending), {clause}, []
        while pending and len(seen) < _LONGEST_JOINED:
            literal = pending.pop()
            opposite = exclusions.holders(literal ^ 1, 3)
            if len(opposite) != 1:  # the root of a tree of gates is binary
                opposite = [] if opposite else self._root_above(literal ^ 1)
            is_new = len(opposite) == 1 and opposite[0] not in used
            rest = exclusions.literals_of(opposite[0]) if is_new else ()
            fresh = [x for x in rest if x != literal ^ 1]
            # Only new variables come in, so every step is a plain resolution.
            if rest and not any(x in seen or x ^ 1 in seen for x in fresh):
                used.add(opposite[0])
                seen.update(fresh)
                pending += fresh
            else:
                kept.append(literal)
        return (*kept, *reversed(pending))

    def _root_above(self, gate: int) -> list[int]:
        """Returns the binary clauses of a gate that are not part of its definition."""
        exclusions = self.exclusions
        self._deadline.check()
        definitions = exclusions.holders(gate ^ 1, 3)
        holders = exclusions.holders(gate, 2)
        if len(definitions) != 1 or len(holders) > 4:
            return []
        inputs = {literal ^ 1 for literal in exclusions.literals_of(definitions[0])} - {gate}
        return [c for c in holders if inputs.isdisjoint(exclusions.literals_of(c))]

    def _take_cardinalities(self, gates: Gates) -> None:
        circuit = gates.circuit
        is_required = circuit.conjuncts(gates.goal)
        for index, (gate, members, bound) in enumerate(circuit.counts):
            for is_negated in (False, True):
                if is_required[gate ^ is_negated]:
                    literals, true_count = self.exclusions.open_members(
                        members, is_negated, circuit.variable_count
                    )
                    least = len(members) - bound + 1 if is_negated else bound
                    self._state(literals, least - true_count, (index, is_negated))

    def _state(self, literals: list[int], least: int, origin: tuple[int, bool]) -> None:
        """Notes that at least so many are true, as a demand and as a limit on their negations."""
        if 0 < least <= len(literals) == len(set(literals)):
            demand = Cardinality(literals, least, origin)
            limit = Cardinality(
                [literal ^ 1 for literal in literals], len(literals) - least, origin
            )
            self.stated_demands.append(demand)
            for literal in literals:
                self._stated_with.setdefault(literal, []).append(demand)
                self.stated_limits.setdefault(literal ^ 1, []).append(limit)
