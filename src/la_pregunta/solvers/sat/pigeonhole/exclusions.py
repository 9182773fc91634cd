"""What the clauses say about literals that cannot be true together. Literals are 2v and 2v + 1."""

from __future__ import annotations

from cython import bint, cclass, cfunc, declare, final, int as i32, longlong as i64, p_int
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import Propagator

from la_pregunta.deadline import Deadline

MOST_REACHED = declare(i32, 4000)


@final
@cclass
class Exclusions(Propagator):
    """Answers the argument's questions about the clauses, and counts the work."""

    clauses: ClauseSet
    occurrences: Occurrences
    reached_in: p_int
    search_count: i32

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        Propagator.__init__(self, clauses.variable_count)
        self.load(clauses, deadline)
        if not self.refuted and self.propagate():
            self.refuted = True
        self.clauses = clauses
        self.occurrences = Occurrences(clauses, deadline)
        self.reached_in = self.pool.ints(2 * clauses.variable_count + 2)

    def spend(self, work: i64) -> None:
        self.work += work

    def forced_value(self, literal: i32) -> int:
        """Returns 1 or -1 if units decide the literal, or else 0, as for one beyond the clauses."""
        return self.value[literal] if literal >> 1 <= self.capacity else 0

    def open_members(
        self, members: list[int], is_negated: bint, input_count: i32
    ) -> tuple[list[int], int]:
        """Returns the literals of a circuit that units leave open, and how many they make true."""
        undecided = []
        true_count: i32 = 0
        member: i32
        for member in members:
            literal: i32 = member ^ is_negated
            if literal >> 1 > input_count:  # a gate's number may be a helper's in the clauses
                undecided.append(literal + 2 * self.capacity)
            elif literal > 1 and self.value[literal] == 0:
                undecided.append(literal)
            else:
                true_count += literal == 1 or (literal > 1 and self.value[literal] > 0)
        return undecided, true_count

    @cfunc
    def size_of(self, clause: i32) -> i32:
        return self.clauses.starts.data[clause + 1] - self.clauses.starts.data[clause]

    def literals_of(self, clause: i32) -> tuple[int, ...]:
        literals = self.clauses.literals.data + self.clauses.starts.data[clause]
        self.work += 150 + 25 * self.size_of(clause)
        return tuple([literals[index] for index in range(self.size_of(clause))])

    def holders(self, literal: i32, shortest: i32) -> list[int]:
        """Returns the clauses that hold the literal and have at least `shortest` literals."""
        if literal >> 1 > self.capacity:
            return []
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        self.work += 100 + starts[literal + 1] - starts[literal]
        return [
            holders[place]
            for place in range(starts[literal], starts[literal + 1])
            if self.size_of(holders[place]) >= shortest
        ]

    def longest_first(self, most: i32) -> list[int]:
        """Returns the longest of the clauses that have three literals or more."""
        by_size: list[list[int]] = [[] for _ in range(min(self.clauses.longest, 1000) + 1)]
        for clause in range(self.clauses.count):
            alike = by_size[min(self.size_of(clause), 1000)]
            if self.size_of(clause) > 2 and len(alike) < most:
                alike.append(clause)
        return [clause for alike in reversed(by_size) for clause in alike][:most]

    def excluded_by(self, literal: i32, through_chains: bint) -> set[int]:
        """Returns the literals that binary clauses make false when this one is true."""
        excluded: set[int] = set()
        if literal >> 1 > self.capacity:
            return excluded
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        self.search_count += 1
        self.reached_in[literal] = self.search_count
        reached = IntVector((literal,))
        head: i32 = 0
        while head < (reached.size if through_chains else 1) and reached.size < MOST_REACHED:
            falsified = reached.data[head] ^ 1
            head += 1
            self.work += starts[falsified + 1] - starts[falsified]
            for place in range(starts[falsified], starts[falsified + 1]):
                if self.size_of(holders[place]) == 2:
                    pair = self.clauses.literals.data + self.clauses.starts.data[holders[place]]
                    implied = pair[0] ^ pair[1] ^ falsified
                    if self.reached_in[implied] != self.search_count:
                        self.reached_in[implied] = self.search_count
                        reached.push(implied)
                        excluded.add(implied ^ 1)
        self.work += 300 + 20 * reached.size
        return excluded

    def most_true(self, literals: list[int], ceiling: i32, work: i64) -> int | None:
        """Bounds how many can be true by propagating every subset, or gives up with None."""
        members = IntVector(literals)
        chosen = IntVector()
        most: i32 = 0
        index: i32 = 0
        work += self.work
        while (index < members.size or chosen.size) and most <= ceiling and self.work < work:
            self.work += 1
            if index == members.size:
                index = chosen.pop()
                self.undo_to(chosen.size)
            elif self.value[members.data[index]] >= 0:
                self.level_starts.push(self.trail_size)
                if self.value[members.data[index]] == 0:
                    self.assign(members.data[index], 0)
                if self.propagate():
                    self.undo_to(chosen.size)
                else:
                    chosen.push(index)
                    most = max(most, chosen.size)
            index += 1
        self.undo_to(0)
        return most if index == members.size and chosen.size == 0 and most <= ceiling else None
