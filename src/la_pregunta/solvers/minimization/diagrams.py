"""All primes, and the signatures of their chart, on decision diagrams (after Coudert and Madre).

One table holds two kinds of diagram over the same order of the inputs. A function branches on the
value of an input. A set of cubes branches three ways: the input is negated, plain or absent. Both
end in a set of outputs. The primes are counted before any is listed, so that too many cost little.
A recursion is at most a few times as deep as there are inputs.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    inline,
    int as i32,
    longlong as i64,
    p_int,
    p_ulonglong,
    uint as u32,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.cubes import Cubes, flip_bit, has_bit
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.libc.string import memset

from la_pregunta.solvers.minimization.budget import OutOfWorkError

# The fields of a node, whose name is its place. Node 0 is empty. Below the inputs, a node has 32
# outputs as the bits of NEGATED, and the node with the further ones as PLAIN.
PLAIN = declare(i32, 0)
NEGATED = declare(i32, 1)
ABSENT = declare(i32, 2)
LEVEL = declare(i32, 3)
PATHS = declare(i32, 4)  # the cubes of a set
FIELDS = declare(i32, 5)
MOST_PATHS = declare(i64, 1 << 30)
# The operations whose results are remembered.
AND = declare(i32, 1)
OR = declare(i32, 2)
AND_NOT = declare(i32, 3)
UNION = declare(i32, 4)
DIFFERENCE = declare(i32, 5)
SUM = declare(i32, 6)
PRIMES = declare(i32, 7)
SIGNATURES = declare(i32, 8)
STEP_WORK = declare(i32, 30)


class TooManyPrimesError(OutOfWorkError):
    """The primes are known to be too many, so no other way of listing them need be tried."""


@cfunc
@inline
@exceptval(check=False)
def _hash(first: u64, second: u64, third: u64) -> u32:
    odd: u64 = 0x1E3779B97F4A7C15
    return ((first * odd + second) * odd + third) * odd >> 32


@final
@cclass
class Diagrams:
    """The diagrams of a function that must be true in `required`, and may be in `dont_care`."""

    budget: Budget
    shape: Cubes
    inputs = declare(IntVector, visibility="readonly")  # at each level
    nodes: IntVector
    slots: IntVector  # the hash table of the nodes
    memory: IntVector  # operation, two operands and result; a newer entry replaces an older
    required: i32
    allowed: i32
    most_primes: i32
    primes: i32

    def __init__(self, required: Cubes, dont_care: Cubes, budget: Budget) -> None:
        self.budget, self.shape = budget, required.like()
        self.inputs = _by_frequency(required.joined(dont_care))
        self.nodes, self.slots = IntVector([0, 0, 0, 1 << 30, 0]), IntVector()
        self.enlarge()
        on, free = self.sum_of(self.set_of(required)), self.sum_of(self.set_of(dont_care))
        self.required, self.allowed = self.apply(AND_NOT, on, free), self.apply(OR, on, free)

    def all_primes(self, budget: Budget, most: i32) -> Cubes:
        """Returns the primes. Raises TooManyPrimesError past `most` of them."""
        self.budget, self.most_primes = budget, most
        self.primes = self.primes_of(self.allowed)
        return self.cubes_of(self.primes)

    def largest_signatures(self, budget: Budget) -> Cubes:
        """Returns each output's largest signatures under the primes, once those are found."""
        self.budget = budget
        return self.cubes_of(self.signatures(self.required, self.primes))

    @cfunc
    @inline
    @exceptval(check=False)
    def field(self, node: i32, field: i32) -> i32:
        return self.nodes.data[node + field]

    @cfunc
    @inline
    @exceptval(check=False)
    def top(self, first: i32, second: i32) -> i32:
        return min(self.field(first, LEVEL), self.field(second, LEVEL))

    @cfunc
    @inline
    @exceptval(check=False)
    def cofactor(self, function: i32, level: i32, side: i32) -> i32:
        return self.field(function, side) if self.field(function, LEVEL) == level else function

    @cfunc
    @inline
    @exceptval(check=False)
    def part(self, cubes: i32, level: i32, side: i32) -> i32:
        if self.field(cubes, LEVEL) == level:
            return self.field(cubes, side)
        return cubes if side == ABSENT else 0

    @cfunc
    @exceptval(check=False)
    def slot(self, level: i32, plain: i32, negated: i32, absent: i32) -> p_int:
        place: u32 = _hash(plain, negated, (cast(u64, absent) << 16) + level)
        while True:
            slot: p_int = self.slots.data + (place & (self.slots.size - 1))
            own: p_int = self.nodes.data + slot[0]
            is_alike: bint = own[PLAIN] == plain and own[NEGATED] == negated
            if slot[0] == 0 or (is_alike and own[ABSENT] == absent and own[LEVEL] == level):
                return slot
            place += 1

    @cfunc
    def enlarge(self) -> i32:
        size = max(1024, 4 * self.slots.size)
        older = self.memory
        self.slots, self.memory = IntVector(), IntVector()
        self.slots.resize(size)
        self.memory.resize(2 * size)
        node: i32 = FIELDS
        while node < self.nodes.size:
            own: p_int = self.nodes.data + node
            self.slot(own[LEVEL], own[PLAIN], own[NEGATED], own[ABSENT])[0] = node
            node += FIELDS
        for index in range(0 if older is None else older.size // 4):
            entry: p_int = older.data + 4 * index
            self.remember(entry[0], entry[1], entry[2], entry[3])
        return 0

    @cfunc
    @exceptval(-1, check=False)
    def node(self, level: i32, plain: i32, negated: i32, absent: i32) -> i32:
        if plain == 0 and negated == 0:
            return absent
        slot = self.slot(level, plain, negated, absent)
        if slot[0]:
            return slot[0]
        paths: i64 = 1
        if level < self.inputs.size:
            paths = self.field(plain, PATHS)
            paths = min(paths + self.field(negated, PATHS) + self.field(absent, PATHS), MOST_PATHS)
        node = slot[0] = self.nodes.size
        self.nodes.push(plain)
        self.nodes.push(negated)
        self.nodes.push(absent)
        self.nodes.push(level)
        self.nodes.push(paths)
        if 2 * self.nodes.size > FIELDS * self.slots.size:
            self.enlarge()
        return node

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def branch(self, level: i32, plain: i32, negated: i32) -> i32:
        return plain if plain == negated else self.node(level, plain, negated, 0)

    @cfunc
    @inline
    @exceptval(check=False)
    def entry(self, operation: i32, first: i32, second: i32) -> p_int:
        return self.memory.data + (4 * _hash(first, second, operation) & (self.memory.size - 1))

    @cfunc
    @inline
    @exceptval(-2, check=False)
    def recall(self, operation: i32, first: i32, second: i32) -> i32:
        """Returns the result, or -1 if it has to be worked out."""
        entry = self.entry(operation, first, second)
        if entry[0] == operation and entry[1] == first and entry[2] == second:
            return entry[3]
        self.budget.spend(STEP_WORK)
        return -1

    @cfunc
    @inline
    @exceptval(check=False)
    def remember(self, operation: i32, first: i32, second: i32, result: i32) -> i32:
        entry = self.entry(operation, first, second)
        entry[0], entry[1], entry[2], entry[3] = operation, first, second, result
        return result

    @cfunc
    @exceptval(-1, check=False)
    def apply(self, operation: i32, first: i32, second: i32) -> i32:
        """Combines two functions by AND, OR or AND_NOT."""
        if first == second:
            return 0 if operation == AND_NOT else first
        if first == 0 or second == 0:
            return 0 if operation == AND else first + second if operation == OR else first
        if operation != AND_NOT and first > second:
            first, second = second, first
        result = self.recall(operation, first, second)
        if result >= 0:
            return result
        level = self.top(first, second)
        plain = self.apply(
            operation, self.cofactor(first, level, PLAIN), self.cofactor(second, level, PLAIN)
        )
        a, b = self.cofactor(first, level, NEGATED), self.cofactor(second, level, NEGATED)
        if level < self.inputs.size:
            result = self.branch(level, plain, self.apply(operation, a, b))
        else:
            bits: i32 = a & b if operation == AND else a | b if operation == OR else a & ~b
            result = self.node(level, plain, bits, 0)
        return self.remember(operation, first, second, result)

    @cfunc
    @exceptval(-1, check=False)
    def combine(self, operation: i32, first: i32, second: i32) -> i32:
        """Gives the UNION or the DIFFERENCE of two sets. A union joins equal cubes' outputs."""
        if first == second:
            return first if operation == UNION else 0
        if first == 0 or second == 0:
            return first + second if operation == UNION else first
        level = self.top(first, second)
        if level >= self.inputs.size:
            return self.apply(OR, first, second) if operation == UNION else first
        if operation == DIFFERENCE and self.field(first, LEVEL) > level:
            return self.combine(operation, first, self.field(second, ABSENT))
        result = self.recall(operation, first, second)
        if result >= 0:
            return result
        absent = self.combine(
            operation, self.part(first, level, ABSENT), self.part(second, level, ABSENT)
        )
        plain = self.combine(
            operation, self.part(first, level, PLAIN), self.part(second, level, PLAIN)
        )
        negated = self.combine(
            operation, self.part(first, level, NEGATED), self.part(second, level, NEGATED)
        )
        return self.remember(operation, first, second, self.node(level, plain, negated, absent))

    @cfunc
    @exceptval(-1, check=False)
    def sum_of(self, cubes: i32) -> i32:
        """Returns the function that a set of cubes covers."""
        level = self.field(cubes, LEVEL)
        if level >= self.inputs.size:
            return cubes
        result = self.recall(SUM, cubes, 0)
        if result >= 0:
            return result
        absent = self.sum_of(self.field(cubes, ABSENT))
        plain = self.apply(OR, absent, self.sum_of(self.field(cubes, PLAIN)))
        negated = self.apply(OR, absent, self.sum_of(self.field(cubes, NEGATED)))
        return self.remember(SUM, cubes, 0, self.branch(level, plain, negated))

    @cfunc
    @exceptval(-1, check=False)
    def primes_of(self, function: i32) -> i32:
        """A prime lacks the top input if it lies in both cofactors, and is else a prime of one."""
        level = self.field(function, LEVEL)
        if level >= self.inputs.size:
            return function
        result = self.recall(PRIMES, function, 0)
        if result >= 0:
            return result
        high, low = self.field(function, PLAIN), self.field(function, NEGATED)
        absent = self.primes_of(self.apply(AND, high, low))
        plain = self.combine(DIFFERENCE, self.primes_of(high), absent)
        negated = self.combine(DIFFERENCE, self.primes_of(low), absent)
        result = self.node(level, plain, negated, absent)
        if self.field(result, PATHS) > self.most_primes:  # the whole has no fewer than a cofactor
            raise TooManyPrimesError
        return self.remember(PRIMES, function, 0, result)

    @cfunc
    @exceptval(-1, check=False)
    def signatures(self, points: i32, cubes: i32) -> i32:
        """Returns the largest of the points' signatures, each the intersection of its cubes."""
        level = self.top(points, cubes)
        if points == 0 or level >= self.inputs.size:
            return points
        result = self.recall(SIGNATURES, points, cubes)
        if result >= 0:
            return result
        wider = self.part(cubes, level, ABSENT)
        with_plain, with_negated = self.part(cubes, level, PLAIN), self.part(cubes, level, NEGATED)
        high, low = self.cofactor(points, level, PLAIN), self.cofactor(points, level, NEGATED)
        only_high = self.apply(AND_NOT, high, self.sum_of(with_plain)) if high else 0
        only_low = self.apply(AND_NOT, low, self.sum_of(with_negated)) if low else 0
        absent = self.signatures(self.apply(OR, only_high, only_low), wider)
        plain = self.one_side(self.apply(AND_NOT, high, only_high), with_plain, wider, absent)
        negated = self.one_side(self.apply(AND_NOT, low, only_low), with_negated, wider, absent)
        return self.remember(SIGNATURES, points, cubes, self.node(level, plain, negated, absent))

    @cfunc
    @exceptval(-1, check=False)
    def one_side(self, points: i32, own: i32, wider: i32, known: i32) -> i32:
        """Returns the signatures on one side of an input that lie outside the known ones."""
        if points:
            points = self.apply(AND_NOT, points, self.sum_of(known))
        if points == 0:
            return 0
        return self.signatures(points, self.combine(UNION, own, wider))

    @cfunc
    def set_of(self, cubes: Cubes) -> i32:
        order: IntVector = IntVector(range(cubes.count))
        return self.set_from(cubes, order.data, cubes.count, 0)

    @cfunc
    @exceptval(-1, check=False)
    def set_from(self, cubes: Cubes, order: p_int, count: i32, level: i32) -> i32:
        """Returns the set of the cubes that `order` lists, without their inputs above the level."""
        result: i32 = 0
        if count == 0 or level == self.inputs.size:
            for place in range(count):
                result = self.apply(OR, result, self.outputs_of(cubes.at(order[place])))
            return result
        self.budget.spend(10 + 2 * count)
        plains = _move_ahead(cubes, order, count, 2 * self.inputs.data[level])
        both = plains + _move_ahead(
            cubes, order + plains, count - plains, 2 * self.inputs.data[level] + 1
        )
        plain = self.set_from(cubes, order, plains, level + 1)
        negated = self.set_from(cubes, order + plains, both - plains, level + 1)
        absent = self.set_from(cubes, order + both, count - both, level + 1)
        return self.node(level, plain, negated, absent)

    @cfunc
    @exceptval(-1, check=False)
    def outputs_of(self, cube: p_ulonglong) -> i32:
        unserved: p_ulonglong = cube + self.shape.input_words
        node: i32 = 0
        for half in range((self.shape.output_count - 1) // 32, -1, -1):
            bits: i32 = cast(i32, ~unserved[half // 2] >> (32 * (half & 1)))
            node = self.node(self.inputs.size + half, node, bits, 0)
        return node

    @cfunc
    def cubes_of(self, cubes: i32) -> Cubes:
        self.budget.spend(cast(i64, self.field(cubes, PATHS)) * (STEP_WORK + self.shape.width))
        listed, holder = self.shape.like(), self.shape.like()
        self.list_into(listed, cubes, holder.push_blank())
        return listed

    @cfunc
    @exceptval(-1, check=False)
    def list_into(self, listed: Cubes, node: i32, path: p_ulonglong) -> i32:
        while self.field(node, LEVEL) < self.inputs.size:
            for side in range(ABSENT):
                literal = 2 * self.inputs.data[self.field(node, LEVEL)] + side
                flip_bit(path, literal)
                self.list_into(listed, self.field(node, side), path)
                flip_bit(path, literal)
            node = self.field(node, ABSENT)
        if node:
            unserved: p_ulonglong = listed.push(path) + listed.input_words
            memset(unserved, 255, 8 * (listed.width - listed.input_words))
            while node:
                half = self.field(node, LEVEL) - self.inputs.size
                bits: u64 = cast(u32, self.field(node, NEGATED))
                unserved[half // 2] ^= bits << (32 * (half & 1))
                node = self.field(node, PLAIN)
        return 0


@cfunc
def _by_frequency(cubes: Cubes) -> IntVector:
    """Returns the inputs that occur, the most frequent first, which keeps most diagrams small."""
    uses: IntVector = IntVector()
    uses.resize(cubes.input_count)
    for index in range(cubes.count):
        for word in range(cubes.input_words):
            bits: u64 = cubes.at(index)[word]
            while bits:
                uses.data[32 * word + lowest_bit(bits) // 2] += 1
                bits &= bits - 1
    keys = [(-uses.data[v], v) for v in range(cubes.input_count) if uses.data[v]]
    return IntVector([key[1] for key in sorted(keys)])


@cfunc
@exceptval(check=False)
def _move_ahead(cubes: Cubes, order: p_int, count: i32, literal: i32) -> i32:
    """Puts the cubes with the literal first, and counts them."""
    moved: i32 = 0
    for place in range(count):
        if has_bit(cubes.at(order[place]), literal):
            order[moved], order[place] = order[place], order[moved]
            moved += 1
    return moved
