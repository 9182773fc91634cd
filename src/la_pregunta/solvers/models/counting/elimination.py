"""Makes clauses smaller and keeps their count (after Lagniez, Lonca and Marquis, 2016).

Resolution may remove a hidden variable, and a shown one that the other shown ones define if both
its literals weigh the same. A unit clause then takes its place. Between two such steps, clauses
subsume and strengthen each other (Eén and Biere, 2005), which also propagates the units.

All that is asked about one variable is asked of its neighbourhood: its clauses, and those over the
at most 64 other variables in them. There a clause is two words, of positive and negative literals.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
    p_schar,
    p_ulonglong,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.machine import count_bits, lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import SLICE

MOST_WORK = declare(i64, 30_000_000)
WORK_PER_LITERAL = declare(i64, 200)
MOST_CLAUSES = declare(i32, 200)  # of one variable
ROOM = declare(i32, 800)  # for the clauses of a neighbourhood and their resolvents
MOST_BRANCHES = declare(i32, 200)  # in the search for a definition
LONGEST_RESOLVENT = declare(i32, 12)
HIDDEN_GROWTH = declare(i32, 8)  # clauses that may be added to be rid of a hidden variable

# The roles of variables. One that is DEFINED is hidden, but the shown ones fix its value.
HIDDEN = declare(i32, 0)
DEFINED = declare(i32, 1)
SHOWN = declare(i32, 2)
KEPT = declare(i32, 3)


def simplified(
    clauses: ClauseSet, shown: Sequence[int], kept: Collection[int], deadline: Deadline
) -> tuple[ClauseSet, list[int]]:
    """Returns clauses and shown variables with the same count. Those of `kept` keep their meaning.

    Hidden variables that are defined are shown from now on, so that the search may branch on them.
    """
    eliminator: _Eliminator = _Eliminator(clauses, deadline)
    roles, count = eliminator.roles, clauses.variable_count
    for number in shown:
        if not 0 < number <= count:
            raise IndexError(number)
        roles[number] = KEPT if number in kept else SHOWN
    eliminator.subsume()
    if len(shown) < count:
        eliminator.find_defined()
        eliminator.eliminate_all(DEFINED)
        for variable in range(1, count + 1):
            roles[variable] = SHOWN if roles[variable] == DEFINED else roles[variable]
    eliminator.eliminate_all(SHOWN)
    return eliminator.result(), [v for v in range(1, count + 1) if roles[v] != HIDDEN]


@final
@cclass
class _Eliminator:
    pool: Pool
    deadline: Deadline
    work: i64  # that is left
    next_check: i64  # of the deadline
    clauses: ClauseSet
    sizes: IntVector  # of the clauses as they are now, or -1
    signatures: IntVector  # a bit for each variable, modulo 31
    holders: list[IntVector]  # the clauses that a variable is or was in
    unchecked: IntVector  # clauses that may subsume others
    roles: p_schar
    touched: p_schar
    marks: p_schar  # of literals
    # The neighbourhood. The first `own` clauses are the variable's, and lack its literal.
    neighbours: IntVector
    bits: p_schar  # a neighbour's place, plus 1
    members: IntVector  # the clauses
    signs: IntVector  # of the variable in its own
    own: i32
    positive: p_ulonglong
    negative: p_ulonglong
    in_gate: p_schar
    branches: p_ulonglong

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        count = clauses.variable_count + 1
        self.pool = pool = Pool()
        self.deadline = deadline
        self.work = self.next_check = MOST_WORK + WORK_PER_LITERAL * clauses.literals.size
        self.clauses = ClauseSet(clauses.variable_count)
        self.sizes, self.signatures, self.unchecked = IntVector(), IntVector(), IntVector()
        self.neighbours, self.members, self.signs = IntVector(), IntVector(), IntVector()
        self.holders = [IntVector() for _ in range(count)]
        self.roles, self.touched = pool.chars(count), pool.chars(count)
        self.marks, self.bits = pool.chars(2 * count), pool.chars(count)
        self.positive, self.negative = pool.words(ROOM), pool.words(ROOM)
        self.in_gate, self.branches = pool.chars(ROOM), pool.words(2 * 66)
        for clause in range(clauses.count):
            poll(deadline, clause)
            self.clauses.append_from(clauses, clause)
            self.index_last()

    @cfunc
    def index_last(self) -> None:
        clause = self.clauses.count - 1
        starts = self.clauses.starts.data
        signature: i32 = 0
        for place in range(starts[clause], starts[clause + 1]):
            variable = self.clauses.literals.data[place] >> 1
            holders: IntVector = self.holders[variable]
            holders.push(clause)
            signature |= 1 << variable % 31
        self.sizes.push(starts[clause + 1] - starts[clause])
        self.signatures.push(signature)
        self.unchecked.push(clause)

    @cfunc
    @nogil
    @exceptval(check=False)
    def literals(self, clause: i32) -> p_int:
        return self.clauses.literals.data + self.clauses.starts.data[clause]

    @cfunc
    def spend(self, work: i64) -> bint:
        """Tells whether there is work left."""
        self.work -= work
        if self.work < self.next_check:
            self.next_check = self.work - SLICE
            self.deadline.check()
        return self.work > 0

    @cfunc
    def touch(self, clause: i32) -> None:
        for index in range(self.sizes.data[clause]):
            self.touched[self.literals(clause)[index] >> 1] = True

    @cfunc
    def remove(self, clause: i32) -> None:
        self.touch(clause)
        self.sizes.data[clause] = -1

    @cfunc
    def result(self) -> ClauseSet:
        result: ClauseSet = ClauseSet(self.clauses.variable_count)
        for clause in range(self.clauses.count):
            if self.sizes.data[clause] >= 0:
                result.literals.extend(self.literals(clause), self.sizes.data[clause])
                result.close(HARD)
        return result

    @cfunc
    def subsume(self) -> None:
        while self.unchecked.size and self.work > 0:
            clause = self.unchecked.pop()
            literals, size = self.literals(clause), self.sizes.data[clause]
            if size <= 0:
                continue
            rarest: IntVector = self.holders[literals[0] >> 1]
            signature: i32 = 0
            for index in range(size):
                holders: IntVector = self.holders[literals[index] >> 1]
                rarest = holders if holders.size < rarest.size else rarest
                self.marks[literals[index]] = True
                signature |= 1 << (literals[index] >> 1) % 31
            self.signatures.data[clause] = signature
            self.spend(size + rarest.size)
            for index in range(rarest.size):
                other = rarest.data[index]
                may_hold: bint = signature & ~self.signatures.data[other] == 0
                if may_hold and other != clause and self.sizes.data[other] >= size:
                    self.subsume_by_marked(other, size)
            for index in range(size):
                self.marks[literals[index]] = False

    @cfunc
    def subsume_by_marked(self, clause: i32, marked: i32) -> None:
        literals, size = self.literals(clause), self.sizes.data[clause]
        self.work -= size
        same: i32 = 0
        opposite: i32 = -1
        for index in range(size):
            same += self.marks[literals[index]]
            opposite = index if self.marks[literals[index] ^ 1] else opposite
        if same == marked:
            self.remove(clause)
        elif same == marked - 1 and opposite >= 0:
            self.touch(clause)
            literals[opposite] = literals[size - 1]
            self.sizes.data[clause] -= 1
            self.unchecked.push(clause)

    @cfunc
    def find_defined(self) -> None:
        pending: IntVector = IntVector(range(self.clauses.variable_count, 0, -1))
        is_pending = self.pool.chars(self.clauses.variable_count + 1)
        for index in range(pending.size):
            is_pending[pending.data[index]] = True
        while pending.size and self.work > 0:
            variable = pending.pop()
            is_pending[variable] = False
            if self.roles[variable] == HIDDEN and self.gather(variable, DEFINED) and self.defines():
                self.roles[variable] = DEFINED
                holders: IntVector = self.holders[variable]
                for index in range(holders.size):
                    for place in range(self.sizes.data[holders.data[index]]):
                        other = self.literals(holders.data[index])[place] >> 1
                        if self.roles[other] == HIDDEN and not is_pending[other]:
                            is_pending[other] = True
                            pending.push(other)

    @cfunc
    def eliminate_all(self, highest_role: i32) -> None:
        """Tries the variables with few clauses first, and again those whose clauses change."""
        end = self.clauses.variable_count + 1
        queue: Heap = Heap(end)
        for variable in range(1, end):
            self.touched[variable] = True
        while self.spend(end):
            for variable in range(1, end):
                if self.touched[variable] and self.roles[variable] <= highest_role:
                    queue.put(variable, -len(self.holders[variable]), -variable)
            if not queue.size:
                break
            while queue.size and self.work > 0:
                variable = queue.pop()
                self.touched[variable] = False
                self.eliminate(variable)
                self.subsume()

    @cfunc
    def eliminate(self, variable: i32) -> None:
        role = self.roles[variable]
        if role == SHOWN and not (self.gather(variable, SHOWN) and self.defines()):
            return
        if not self.gather(variable, HIDDEN) or not self.neighbours.size:
            return
        end = self.resolve(self.defines(), self.own + (HIDDEN_GROWTH if role == HIDDEN else 0))
        if end < 0:
            return
        for index in range(self.own):
            self.remove(self.members.data[index])
        for index in range(self.members.size, end):
            rest = self.positive[index] | self.negative[index]
            while rest:
                bit = lowest_bit(rest)
                rest &= rest - 1
                sign: i32 = self.negative[index] >> bit & 1
                self.clauses.literals.push(2 * self.neighbours.data[bit] + sign)
            self.clauses.close(HARD)
            self.index_last()
        self.clauses.literals.push(2 * variable)
        self.clauses.close(HARD)
        self.index_last()

    @cfunc
    def gather(self, variable: i32, lowest_role: i32) -> bint:
        """Sets up a neighbourhood of variables that have at least a role, unless it is large."""
        while self.neighbours.size:
            self.bits[self.neighbours.pop()] = 0
        self.members.size = self.signs.size = 0
        holders: IntVector = self.holders[variable]
        self.spend(20 + holders.size)
        kept: i32 = 0
        for index in range(holders.size):
            clause = holders.data[index]
            sign: i32 = -1
            is_wanted: bint = True
            self.work -= self.sizes.data[clause]
            for place in range(self.sizes.data[clause]):
                literal = self.literals(clause)[place]
                if literal >> 1 == variable:
                    sign = literal & 1
                elif self.roles[literal >> 1] < lowest_role:
                    is_wanted = False
            if sign >= 0:
                holders.data[kept] = clause
                kept += 1
                if is_wanted:
                    self.members.push(clause)
                    self.signs.push(sign)
        holders.size, self.own = kept, self.members.size
        if self.own > MOST_CLAUSES:
            return False
        signature: i32 = 0
        for index in range(self.own):
            clause = self.members.data[index]
            for place in range(self.sizes.data[clause]):
                other = self.literals(clause)[place] >> 1
                if other != variable and not self.bits[other]:
                    if self.neighbours.size >= 64:
                        return False
                    self.neighbours.push(other)
                    self.bits[other] = self.neighbours.size
                    signature |= 1 << other % 31
            self.write_words(clause, index)
        for index in range(self.neighbours.size):
            self.gather_around(self.neighbours.data[index], signature)
        return True

    @cfunc
    def gather_around(self, neighbour: i32, signature: i32) -> None:
        """Adds the clauses that begin with a neighbour and hold only neighbours."""
        holders: IntVector = self.holders[neighbour]
        for index in range(min(holders.size, MOST_CLAUSES)):
            clause = holders.data[index]
            size = self.sizes.data[clause]
            self.work -= 1
            if size <= 0 or self.signatures.data[clause] & ~signature:
                continue
            if self.literals(clause)[0] >> 1 != neighbour or self.members.size >= ROOM // 2:
                continue
            if self.write_words(clause, self.members.size) == size:
                self.members.push(clause)

    @cfunc
    @exceptval(check=False)
    def write_words(self, clause: i32, index: i32) -> i32:
        """Returns how many of the clause's variables are neighbours."""
        self.positive[index] = self.negative[index] = 0
        for place in range(self.sizes.data[clause]):
            literal = self.literals(clause)[place]
            if self.bits[literal >> 1]:
                words = self.negative if literal & 1 else self.positive
                words[index] |= cast(u64, 1) << self.bits[literal >> 1] - 1
        return count_bits(self.positive[index] | self.negative[index])

    @cfunc
    @exceptval(check=False)
    def defines(self) -> bint:
        """Tells whether no values of the neighbours leave the variable both of its own.

        This is DPLL, and `in_gate` marks the clauses that it needs.
        """
        for index in range(self.members.size):
            self.in_gate[index] = False
        branches = self.branches
        branches[0] = branches[1] = 0
        depth: i32 = 0
        for _ in range(MOST_BRANCHES):
            true, false = branches[2 * depth], branches[2 * depth + 1]
            choice: u64 = 0
            fewest: i32 = 1
            while fewest == 1:
                fewest = 65
                self.work -= self.members.size
                for index in range(self.members.size):
                    if self.positive[index] & true or self.negative[index] & false:
                        continue
                    rest = (self.positive[index] | self.negative[index]) & ~(true | false)
                    size = count_bits(rest) if rest & (rest - 1) else cast(i32, rest != 0)
                    if size < fewest:
                        fewest, choice = size, rest & ~(rest - 1)
                    if size <= 1:
                        self.in_gate[index] = True
                        true |= rest & self.positive[index]
                        false |= rest & self.negative[index]
                        if size == 0:
                            break
            if fewest == 65:
                return False
            if fewest:
                branches[2 * depth], branches[2 * depth + 1] = true | choice, false
                branches[2 * depth + 2], branches[2 * depth + 3] = true, false | choice
            depth += 1 if fewest else -1
            if depth < 0:
                return True
        return False

    @cfunc
    @exceptval(check=False)
    def resolve(self, has_gate: bint, most: i32) -> i32:
        """Writes the resolvents after the members. Returns their end, or -1 if they are too many.

        Those of two clauses outside a gate follow from the others.
        """
        positive, negative = self.positive, self.negative
        end = self.members.size
        for first in range(self.own):
            for second in range(0 if self.signs.data[first] else self.own):
                if not self.signs.data[second]:
                    continue
                if has_gate and not (self.in_gate[first] or self.in_gate[second]):
                    continue
                plus, minus = positive[first] | positive[second], negative[first] | negative[second]
                self.work -= 1
                if plus & minus:
                    continue
                self.work -= end - self.own
                for index in range(self.own, end):
                    if not (positive[index] & ~plus or negative[index] & ~minus):
                        break
                else:
                    for index in range(end - 1, self.members.size - 1, -1):
                        if not (plus & ~positive[index] or minus & ~negative[index]):
                            end -= 1
                            positive[index], negative[index] = positive[end], negative[end]
                    is_long: bint = count_bits(plus | minus) > LONGEST_RESOLVENT
                    if is_long or end - self.members.size >= most:
                        return -1
                    positive[end], negative[end] = plus, minus
                    end += 1
        return end
