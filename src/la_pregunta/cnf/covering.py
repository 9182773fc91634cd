"""Recognises weighted set cover, up to the signs of the variables.

The soft clauses are units, so each variable has a cheaper value and a price for the other. If the
hard clauses hold each variable in one sign only, that literal is a column and each clause a row.
Rows of two columns are the edges of a graph, whose cheapest cover leaves out a heaviest stable set.
A longer soft clause is a row too, if breaking it costs as much as one of its columns.
"""

from __future__ import annotations

from cython import (
    bint,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    p_longlong,
    p_schar,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector, LongVector, Pool

FORCED = declare(i32, 2)  # a literal that a hard unit clause needs


@final
@cclass
class Covering:
    """A set cover: `rows` over the columns 1 to n. The cost is `base_cost` plus their `costs`."""

    rows = declare(ClauseSet, visibility="readonly")
    costs = declare(LongVector, visibility="readonly")
    base_cost = declare(i64, visibility="readonly")
    variables: IntVector  # of each column
    base_values: bytearray

    def __init__(self, variable_count: i32) -> None:
        self.rows = ClauseSet()
        self.costs, self.variables = LongVector((0,)), IntVector((0,))
        self.base_values = bytearray(variable_count + 1)

    @property
    def is_graph(self) -> bool:
        return self.rows.longest == 2 and self.rows.literals.size == 2 * self.rows.count

    def values(self, chosen: bytes) -> bytes:
        """Returns the assignment in which column c is taken if `chosen[c]`."""
        values = self.base_values.copy()
        for column in range(1, self.variables.size):
            if chosen[column]:
                values[self.variables.data[column]] ^= 1
        return bytes(values)


def as_covering(clauses: ClauseSet) -> Covering | None:
    pool = Pool()
    penalty = pool.longs(2 * clauses.variable_count + 2)  # for making a literal true
    is_needed = pool.chars(2 * clauses.variable_count + 2)
    starts, literals = clauses.starts.data, clauses.literals.data
    covering = Covering(clauses.variable_count)
    for clause in range(clauses.count):
        size = starts[clause + 1] - starts[clause]
        if _is_row(clauses, clause):
            if size == 0:
                return None
            for place in range(starts[clause], starts[clause + 1]):
                if is_needed[literals[place] ^ 1]:
                    return None
                is_needed[literals[place]] |= FORCED if size == 1 else 1
        elif size:
            penalty[literals[starts[clause]] ^ 1] += clauses.weight(clause)
        else:
            covering.base_cost += clauses.weight(clause)
    for variable in range(1, clauses.variable_count + 1):
        first: i32 = 2 * variable + (not is_needed[2 * variable])
        is_taken: bint = penalty[first] <= penalty[first ^ 1] or is_needed[first] & FORCED != 0
        cheaper: i32 = first if is_taken else first ^ 1
        covering.base_values[variable] = 1 - (cheaper & 1)
        covering.base_cost += penalty[cheaper]
        penalty[cheaper ^ 1] -= penalty[cheaper]
        penalty[cheaper] = 0
    for clause in range(clauses.count):
        if clauses.weight(clause) != HARD and _is_row(clauses, clause):
            least: i64 = penalty[literals[starts[clause]]]
            for place in range(starts[clause], starts[clause + 1]):
                least = min(least, penalty[literals[place]])
            if clauses.weight(clause) < least:
                return None
    _take_rows(covering, clauses, penalty)
    return covering


@cfunc
@exceptval(check=False)
def _is_row(clauses: ClauseSet, clause: i32) -> bint:
    size = clauses.starts.data[clause + 1] - clauses.starts.data[clause]
    return clauses.weight(clause) == HARD or size > 1


@cfunc
def _take_rows(covering: Covering, clauses: ClauseSet, price: p_longlong) -> i32:
    """Copies the rows that no free literal covers, without columns that are cheaper to replace."""
    pool = Pool()
    starts, literals = clauses.starts.data, clauses.literals.data
    replacement = pool.longs(2 * clauses.variable_count + 2)
    is_row: p_schar = pool.chars(clauses.count)
    for clause in range(clauses.count):
        if _is_row(clauses, clause):
            least: i64 = price[literals[starts[clause]]]
            for place in range(starts[clause], starts[clause + 1]):
                least = min(least, price[literals[place]])
            is_row[clause] = least > 0
            for place in range(starts[clause], starts[clause + 1]):
                literal = literals[place]
                replacement[literal] += min(least, price[literal] - replacement[literal])
    column_of = pool.ints(clauses.variable_count + 1)
    keeps_pairs: bint = clauses.longest <= 2  # so that a graph stays one
    rows = covering.rows
    for clause in range(clauses.count):
        if is_row[clause]:
            for place in range(starts[clause], starts[clause + 1]):
                literal = literals[place]
                if keeps_pairs or replacement[literal] == price[literal]:
                    if column_of[literal >> 1] == 0:
                        rows.variable_count = column_of[literal >> 1] = covering.variables.size
                        covering.variables.push(literal >> 1)
                        covering.costs.push(price[literal])
                    rows.literals.push(2 * column_of[literal >> 1])
            rows.close(HARD)
    return 0
