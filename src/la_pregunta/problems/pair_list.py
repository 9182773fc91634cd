"""The clauses of a TwoSat. Each literal is checked as it comes."""

from __future__ import annotations

from cython import bint, cclass, cfunc, declare, final, int as i32
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.errors import LimitError, UsageError, WrongTypeError, checked_flag
from la_pregunta.limits import MAX_VARIABLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


@final
@cclass
class PairList:
    """Clauses over `count` variables, whose first the user calls `base`. Helpers come after them.

    Two literals are given as (first, second, None, None), or as (i, f, j, g).
    """

    clauses = declare(ClauseSet, visibility="readonly")
    count = declare(i32, visibility="readonly")
    base = declare(i32, visibility="readonly")

    def __init__(self, clauses: ClauseSet, count: i32, base: i32) -> None:
        self.clauses, self.count, self.base = clauses, count, base

    def add(self, first: Any, second: Any, j: Any, g: Any, negated: i32) -> None:
        """Adds a clause. Bit 0 of `negated` negates its first literal, and bit 1 its second."""
        if j is None and g is None:
            one, other = self.signed(first), self.signed(second)
        else:
            one, other = self.valued(first, second), self.valued(j, g)
        self.push(one ^ (negated & 1), other ^ (negated >> 1))

    def add_rows(self, rows: Iterable[Any]) -> None:
        """Adds clauses of at most two literals, or of (i, f, j, g)."""
        if isinstance(rows, str | bytes) or not hasattr(rows, "__iter__"):
            raise WrongTypeError("clauses are a list of lists of integers, as in [[1, -2], [2]]")
        for given in rows:
            if type(given) is not tuple and not hasattr(given, "__iter__"):
                raise WrongTypeError(f"a clause is a list of integers, not {given!r}")
            row = tuple(given)
            if len(row) == 4:
                self.push(self.valued(row[0], row[1]), self.valued(row[2], row[3]))
            elif len(row) <= 2:
                for literal in row:
                    self.clauses.literals.push(self.signed(literal))
                self.clauses.close(HARD)
            else:
                raise UsageError(f"expected pairs of literals, or rows (i, f, j, g), not {row!r}")

    def add_at_most_one(self, members: Iterable[Any]) -> None:
        """The sequential encoding: a helper is true if a literal up to its place is."""
        literals = IntVector()
        for member in members:
            if isinstance(member, tuple | list) and len(member) == 2:
                literals.push(self.valued(member[0], member[1]))
            else:
                literals.push(self.signed(member))
        if self.clauses.variable_count + literals.size - 2 > MAX_VARIABLES:
            raise LimitError(f"the helpers are past the limit of {MAX_VARIABLES:,} variables")
        earlier: i32 = literals.data[0] if literals.size else 0
        for place in range(1, literals.size):
            literal = literals.data[place]
            self.push(earlier ^ 1, literal ^ 1)
            if place + 1 < literals.size:
                self.clauses.variable_count += 1
                helper: i32 = 2 * self.clauses.variable_count
                self.push(earlier ^ 1, helper)
                self.push(literal ^ 1, helper)
                earlier = helper

    @cfunc
    def push(self, one: i32, other: i32) -> i32:
        self.clauses.literals.push(one)
        self.clauses.literals.push(other)
        self.clauses.close(HARD)
        return 0

    @cfunc
    def signed(self, literal: Any) -> i32:
        number = literal if type(literal) is int else _whole(literal)
        is_negative: bint = number < 0
        if is_negative and not self.base:
            raise UsageError(
                f"with base=0 a sign does not negate, so {number} is no literal; "
                "give each variable with its value, as in (2, False)"
            )
        return 2 * self.variable(-number if is_negative else number) + is_negative

    @cfunc
    def valued(self, index: Any, value: Any) -> i32:
        if index is None or value is None:
            raise WrongTypeError("expected two literals, or the four arguments (i, f, j, g)")
        variable = self.variable(index if type(index) is int else _whole(index))
        if value is not True and value is not False:
            is_bit: bint = type(value) is int and value in (0, 1)
            value = value if is_bit else checked_flag("the value of a variable", value)
        return 2 * variable + (0 if value else 1)

    @cfunc
    def variable(self, index: Any) -> i32:
        number: i32 = index if 0 <= index <= MAX_VARIABLES else -1
        if self.base <= number < self.base + self.count:
            return number + 1 - self.base
        known = f"they are {self.base} to {self.base + self.count - 1}"
        advice = ". To count from 0, write TwoSat(n, base=0)" if index == 0 < self.base else ""
        raise UsageError(
            f"there is no variable {index}; {known if self.count else 'there are none'}{advice}"
        )


def _whole(number: Any) -> int:
    if type(number).__name__ in ("bool", "bool_") or not hasattr(number, "__index__"):
        raise WrongTypeError(f"a variable is a whole number, not {number!r}")
    return int(number.__index__())
