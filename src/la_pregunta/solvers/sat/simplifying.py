"""Simplifies clauses under choices that are never taken back, for symmetry breaking."""

from __future__ import annotations

from cython import address, bint, cclass, final, int as i32, ulonglong as u64
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import Pool, poll
from cython.cimports.la_pregunta.native.random import random_word
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import Propagator

from la_pregunta.deadline import Deadline


@final
@cclass
class Simplifier(Propagator):
    """Propagates chosen literals, which are written 2v and 2v + 1."""

    clauses: ClauseSet

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        Propagator.__init__(self, clauses.variable_count)
        self.clauses = clauses
        self.load(clauses, deadline)
        self.refuted = self.refuted or self.propagate() != 0

    def choose(self, literal: i32) -> set[int]:
        """Makes the literal true, and returns all that become true with it."""
        start = self.trail_size
        self.assign(literal, 0)
        self.refuted = self.propagate() != 0
        return {self.trail[place] for place in range(start, self.trail_size)}

    def open_literals(self, clause: i32) -> list[int]:
        """Returns the clause's literals that have no value, or none if the clause is true."""
        found = []
        for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            literal = self.clauses.literals.data[place]
            if self.value[literal] > 0:
                return []
            if self.value[literal] == 0:
                found.append(literal)
        return found

    def longest_clauses(self, most: i32) -> list[int]:
        """Returns the longest of the clauses that have three open literals or more."""
        by_size: list[list[int]] = [[] for _ in range(self.clauses.longest + 1)]
        starts, literals = self.clauses.starts.data, self.clauses.literals.data
        for clause in range(self.clauses.count):
            size: i32 = 0
            is_true: bint = False
            for place in range(starts[clause], starts[clause + 1]):
                size += self.value[literals[place]] == 0
                is_true |= self.value[literals[place]] > 0
            if size > 2 and not is_true and len(by_size[size]) < most:
                by_size[size].append(clause)
        return [clause for alike in reversed(by_size) for clause in alike][:most]

    def rest(self, deadline: Deadline) -> ClauseSet:
        """Returns what is left of the clauses, each once as far as a hash can tell."""
        rest: ClauseSet = ClauseSet(self.capacity)
        pool = Pool()
        mask: u64 = (4 << self.clauses.count.bit_length()) - 1
        seen = pool.words(mask + 1)
        starts, literals = self.clauses.starts.data, self.clauses.literals.data
        for clause in range(self.clauses.count):
            poll(deadline, clause)
            key: u64 = 1
            is_true: bint = False
            for place in range(starts[clause], starts[clause + 1]):
                seed: u64 = literals[place]
                is_true |= self.value[seed] > 0
                if self.value[seed] == 0:
                    rest.literals.push(literals[place])
                    key += random_word(address(seed))
            slot = key & mask
            while seen[slot] and seen[slot] != key:
                slot = (slot + 1) & mask
            if is_true or seen[slot]:
                rest.literals.size = rest.starts.data[rest.count]
            else:
                seen[slot] = key
                rest.close(HARD)
        return rest
