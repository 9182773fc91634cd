"""Splits what is left of some clauses into components, which share no open variable.

A component's variables are a range of one array, and splitting it only reorders that range.
Its open variables and open clauses determine it, so its key is the sum of a random 128-bit number
for each of them (Zobrist hashing).
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cast,
    int as i32,
    longlong as i64,
    p_schar,
    pointer,
    sizeof,
    ulonglong as u64,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, Pool, poll
from cython.cimports.la_pregunta.native.random import random_word
from cython.cimports.la_pregunta.solvers.models.counting.components import Component

from la_pregunta.deadline import Deadline


class Splitter:
    """Its owner points `value` and `phase` at those of a solver that has the same clauses."""

    value: p_schar
    phase: p_schar
    stamp: i64
    work: i64

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        count = clauses.variable_count
        self.pool = pool = Pool()
        self.clauses = clauses
        self.literals, self.starts = clauses.literals.data, clauses.starts.data
        self.occurrence_starts = pool.ints(count + 3)
        self.occurrences = pool.ints(3 * cast(i64, clauses.literals.size))
        self.variable_hashes = pool.words(2 * count + 2)
        self.clause_hashes = pool.words(2 * cast(i64, clauses.count))
        self.variable_stamps, self.clause_stamps = pool.longs(count + 1), pool.longs(clauses.count)
        self.variables, self.earlier = pool.ints(count), pool.ints(count)
        self.uses = pool.ints(count + 1)  # in open clauses, at the variable's last split
        self.found = cast(pointer[Component], pool.take(count * sizeof(Component)))
        state: u64 = 0
        for index in range(2 * count + 2):
            self.variable_hashes[index] = random_word(address(state))
        for index in range(2 * cast(i64, clauses.count)):
            self.clause_hashes[index] = random_word(address(state))
        for index in range(count):
            self.variables[index] = index + 1
        self.list_occurrences(count, clauses.count, deadline)

    def list_occurrences(self, variable_count: i32, clause_count: i32, deadline: Deadline) -> Done:
        """An occurrence is a clause and two of its literals, which often spare a visit to it.

        For a binary clause they are the other literal and the variable's own.
        """
        ends = self.occurrence_starts + 1
        for place in range(self.starts[clause_count]):
            ends[(self.literals[place] >> 1) + 1] += 1
        for variable in range(variable_count):
            ends[variable + 1] += ends[variable]
        for clause in range(clause_count):
            poll(deadline, clause)
            literals = self.literals + self.starts[clause]
            size = self.starts[clause + 1] - self.starts[clause]
            for index in range(size):
                entry = self.occurrences + 3 * cast(i64, ends[literals[index] >> 1])
                ends[literals[index] >> 1] += 1
                entry[0] = ~clause if size == 2 else clause
                entry[1], entry[2] = literals[(index + 1) % size], literals[(index + 2) % size]

    def split(self, start: i32, end: i32) -> i32:
        """Splits a range after propagation, and returns how many components `found` has.

        A variable that is assigned or in no open clause goes to the end of the range.
        """
        size = end - start
        for index in range(size):
            self.earlier[index] = self.variables[start + index]
        self.stamp += 1
        self.work += size
        count: i32 = 0
        for index in range(size):
            variable = self.earlier[index]
            if self.variable_stamps[variable] == self.stamp:
                continue
            if self.value[2 * variable] == 0:
                self.variable_stamps[variable] = self.stamp
                self.variables[start] = variable
                self.uses[variable] = 0
                self.found[count].start = start
                self.grow(self.found + count)
                if self.found[count].clause_count:
                    start = self.found[count].end
                    count += 1
                    continue
            end -= 1
            self.variables[end] = variable
        return count

    def grow(self, component: pointer[Component]) -> void:
        """Completes a component from its first variable, breadth first."""
        value, phase, uses, variables = self.value, self.phase, self.uses, self.variables
        stamps, stamp = self.variable_stamps, self.stamp
        place = component[0].start
        end = place + 1
        low: u64 = 0
        high: u64 = 0
        clause_count: i32 = 0
        is_met: bint = True
        while place < end:
            variable = variables[place]
            place += 1
            low += self.variable_hashes[2 * variable]
            high += self.variable_hashes[2 * variable + 1]
            first, last = self.occurrence_starts[variable], self.occurrence_starts[variable + 1]
            self.work += 2 + ((last - first) >> 1)
            for index in range(first, last):
                entry = self.occurrences + 3 * cast(i64, index)
                if (value[entry[1]] > 0) | (value[entry[2]] > 0):
                    continue
                clause = entry[0]
                if clause < 0:  # its variables say whether it is open, so the key can do without it
                    other = entry[1] >> 1
                    if stamps[other] != stamp:
                        stamps[other], uses[other], variables[end] = stamp, 0, other
                        end += 1
                    uses[variable] += 1
                    clause_count += variable < other
                    is_met &= (phase[other] != entry[1] & 1) | (phase[variable] != entry[2] & 1)
                    component[0].last_clause = ~clause
                    continue
                if self.clause_stamps[clause] == stamp:
                    continue
                self.clause_stamps[clause] = stamp
                begin, stop = self.starts[clause], self.starts[clause + 1]
                self.work += stop - begin
                for at in range(begin, stop):
                    if value[self.literals[at]] > 0:
                        break
                else:
                    holds: bint = False
                    for at in range(begin, stop):
                        literal = self.literals[at]
                        if value[literal] == 0:
                            other = literal >> 1
                            if stamps[other] != stamp:
                                stamps[other], uses[other], variables[end] = stamp, 0, other
                                end += 1
                            uses[other] += 1
                            holds |= phase[other] != literal & 1
                    is_met &= holds
                    clause_count += 1
                    component[0].last_clause = clause
                    low += self.clause_hashes[2 * cast(i64, clause)]
                    high += self.clause_hashes[2 * cast(i64, clause) + 1]
        component[0].end, component[0].clause_count, component[0].is_met = end, clause_count, is_met
        component[0].key[0], component[0].key[1] = low, high
