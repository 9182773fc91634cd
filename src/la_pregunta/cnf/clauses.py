"""Clauses as two flat arrays: clause c is `literals[starts[c]:starts[c + 1]]`.

Inside, variable v (from 1) has the literals 2v and 2v + 1, its negation, so that a literal
indexes arrays and `literal ^ 1` negates it. Methods that Python can call use DIMACS signs.
A weighted set gives each clause a weight, or HARD; in an unweighted set all are hard.
"""

from __future__ import annotations

from cython import bint, cast, cfunc, exceptval, inline, int as i32, longlong as i64, p_int, p_schar
from cython.cimports.la_pregunta.cnf.clauses import HARD, from_signed, to_signed
from cython.cimports.la_pregunta.native.memory import Done, IntVector, LongVector, Pool, poll

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import LimitError, UsageError
from la_pregunta.limits import MAX_VARIABLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator


HARD_WEIGHT = HARD  # for code that is not compiled


class Totals:
    """Totals over a ClauseSet. Every assignment pays `lost_weight`, for empty soft clauses."""

    def __init__(
        self, hard_count: int, soft_weight: int, lost_weight: int, has_empty_hard: bool
    ) -> None:
        self.hard_count = hard_count
        self.soft_weight = soft_weight
        self.lost_weight = lost_weight
        self.has_empty_hard = has_empty_hard


class ClauseSet:
    """A growing list of clauses, with a weight for each if it is `weighted`."""

    count: i32
    longest: i32
    # Inline, in the .pxd file:
    weight: Callable[[int], int]

    def __init__(self, variable_count: i32 = 0, weighted: bint = False) -> None:
        self.literals = IntVector()
        self.starts = IntVector()
        self.starts.push(0)
        self.variable_count = variable_count
        if weighted:
            self.weights = LongVector()

    @property
    def weighted(self) -> bool:
        return self.weights is not None

    @property
    def literal_count(self) -> int:
        return self.literals.size

    def totals(self) -> Totals:
        hard_count: i32 = 0
        soft_weight: i64 = 0
        lost_weight: i64 = 0
        has_empty_hard: bint = False
        for clause in range(self.count):
            is_empty: bint = self.starts.data[clause] == self.starts.data[clause + 1]
            if self.weight(clause) == HARD:
                hard_count += 1
                has_empty_hard = has_empty_hard or is_empty
            else:
                soft_weight += self.weight(clause)
                lost_weight += self.weight(clause) if is_empty else 0
        return Totals(hard_count, soft_weight, lost_weight, has_empty_hard)

    def only(self, hard: bint) -> ClauseSet:
        """Returns the hard clauses as an unweighted set, or the soft ones with their weights."""
        chosen = ClauseSet(self.variable_count, not hard)
        for clause in range(self.count):
            if (self.weight(clause) == HARD) == hard:
                chosen.append_from(self, clause)
        return chosen

    def close(self, weight: i64) -> Done:
        """Makes a clause of the literals pushed since the last one."""
        self.longest = max(self.longest, self.literals.size - self.starts.data[self.count])
        self.starts.push(self.literals.size)
        self.count += 1
        if self.weights is not None:
            self.weights.push(weight)

    def append_from(self, other: ClauseSet, clause: i32) -> Done:
        start = other.starts.data[clause]
        self.literals.extend(other.literals.data + start, other.starts.data[clause + 1] - start)
        self.close(other.weight(clause))

    def add(self, clause: Iterable[int], weight: i64 = HARD) -> None:
        """Adds a clause, and the variables that it brings; after an error, nothing is added."""
        literals = IntVector()
        largest: i32 = self.variable_count
        for item in clause:
            if type(item) is not int and (type(item) is bool or not hasattr(item, "__index__")):
                raise UsageError(f"a literal is a whole number, not {item!r}")
            if item == 0:
                raise UsageError("0 is not a literal: variables count from 1")
            if not -MAX_VARIABLES <= item <= MAX_VARIABLES:
                raise LimitError(f"literal {item} is past the limit of {MAX_VARIABLES:,} variables")
            literal = from_signed(item)
            literals.push(literal)
            largest = max(largest, literal >> 1)
        self.variable_count = largest
        self.literals.extend(literals.data, literals.size)
        self.close(weight)

    def add_rows(self, signed: IntVector, width: i32) -> None:
        """Adds clauses of equal width from literals that are known to be in range."""
        for index in range(signed.size):
            literal = from_signed(signed.data[index])
            self.literals.push(literal)
            self.variable_count = max(self.variable_count, literal >> 1)
            if (index + 1) % width == 0:
                self.close(HARD)

    def extend(self, other: ClauseSet, weight: int | None = None) -> None:
        """Appends the clauses of `other`, with `weight` in place of their own if it is given."""
        self.variable_count = max(self.variable_count, other.variable_count)
        first = self.count
        _append_range(self, other, 0, other.count)
        if weight is not None:
            for clause in range(first, self.count):
                self.weights.data[clause] = weight

    def copy(self) -> ClauseSet:
        twin = ClauseSet(self.variable_count, self.weighted)
        twin.extend(self)
        return twin

    def clause(self, index: i32) -> list[int]:
        if not 0 <= index < self.count:
            raise IndexError(index)
        starts, literals = self.starts.data, self.literals.data
        return [to_signed(literals[place]) for place in range(starts[index], starts[index + 1])]

    def __iter__(self) -> Iterator[list[int]]:
        return map(self.clause, range(self.count))

    def __reduce__(self) -> tuple[object, ...]:
        return _rebuild, (self.variable_count, self.literals, self.starts, self.weights)

    def normalized(self, deadline: Deadline = NO_DEADLINE) -> ClauseSet:
        """Returns the set without repeated literals, tautologies or zero weights, or itself."""
        pool = Pool()
        seen = pool.chars(self.variable_count + 1)  # bit 0: positive, bit 1: negative
        starts, literals = self.starts.data, self.literals.data
        result: ClauseSet = self
        copied: i32 = 0  # the clauses before this one are dealt with
        for clause in range(self.count):
            poll(deadline, clause)
            first, end = starts[clause], starts[clause + 1]
            needless: bint = self.weight(clause) == 0
            if not needless and not _repeats_a_variable(literals + first, end - first, seen):
                continue
            if result is self:
                result = ClauseSet(self.variable_count, self.weighted)
                result.literals.reserve(self.literals.size)
                result.starts.reserve(self.starts.size)
            _append_range(result, self, copied, clause)
            copied = clause + 1
            for place in range(first, end):
                seen[literals[place] >> 1] |= 1 << (literals[place] & 1)
                needless = needless or seen[literals[place] >> 1] == 3
            for place in range(first, end):
                if not needless and seen[literals[place] >> 1]:
                    result.literals.push(literals[place])
                seen[literals[place] >> 1] = 0
            if not needless:
                result.close(self.weight(clause))
        if result is not self:
            _append_range(result, self, copied, self.count)
        return result


@cfunc
@inline
@exceptval(check=False)
def _repeats_a_variable(literals: p_int, count: i32, seen: p_schar) -> bint:
    """`seen` is all zeros, before and after. Short clauses spare it, since it misses the cache."""
    if 2 <= count <= 3:
        first, second, last = literals[0] >> 1, literals[1] >> 1, literals[count - 1] >> 1
        return first in (second, last) or (count == 3) & (second == last)
    repeats: i32 = 0
    for place in range(count):
        repeats |= seen[literals[place] >> 1]
        seen[literals[place] >> 1] = 1
    for place in range(count):
        seen[literals[place] >> 1] = 0
    return repeats != 0


@cfunc
@exceptval(-1, check=False)
def _append_range(target: ClauseSet, source: ClauseSet, first: i32, end: i32) -> Done:
    """Appends the clauses from `first` up to `end`, with their literals in one copy."""
    start = source.starts.data[first]
    shift = target.literals.size - start
    target.literals.reserve(cast(i64, shift) + source.starts.data[end])  # it may be the source
    target.literals.extend(source.literals.data + start, source.starts.data[end] - start)
    target.starts.reserve(cast(i64, target.starts.size) + end - first)
    starts, ends = source.starts.data + first, target.starts.data + target.starts.size
    longest = target.longest
    for index in range(end - first):
        ends[index] = starts[index + 1] + shift
        longest = max(longest, starts[index + 1] - starts[index])
    if target.weights is not None:
        for clause in range(first, end):
            target.weights.push(source.weight(clause))
    target.starts.size += end - first
    target.count += end - first
    target.longest = longest


def _rebuild(
    variable_count: i32, literals: IntVector, starts: IntVector, weights: LongVector | None
) -> ClauseSet:
    clauses = ClauseSet(variable_count)
    clauses.literals = literals
    clauses.starts = starts
    if weights is not None:
        clauses.weights = weights
    clauses.count = starts.size - 1
    for clause in range(clauses.count):
        clauses.longest = max(clauses.longest, starts.data[clause + 1] - starts.data[clause])
    return clauses
