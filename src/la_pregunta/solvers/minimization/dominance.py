"""Reduces a covering chart by essential columns, dominated rows and dominated columns."""

from __future__ import annotations

from cython import bint, cast, cfunc, int as i32, p_int, ulonglong as u64
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.la_pregunta.solvers.minimization.dominance import DROPPED, OPEN, TAKEN


def cyclic_core(rows: ClauseSet, sizes: IntVector, taken: IntVector, budget: Budget) -> ClauseSet:
    """Returns the rows that remain, and adds the essential columns to `taken`.

    `sizes` has the literals of each column. No row may be empty.
    """
    before: i32 = -1
    while rows.literals.size != before and rows.count:
        before = rows.literals.size
        budget.spend(300 + 12 * before + 8 * rows.variable_count)
        pool = Pool()
        state = pool.ints(rows.variable_count + 1)
        starts, literals = rows.starts.data, rows.literals.data
        for row in range(rows.count):
            column = literals[starts[row]] >> 1
            if starts[row + 1] - starts[row] == 1 and state[column] == OPEN:
                state[column] = TAKEN
                taken.push(column)
        rows = _undominated_rows(restricted(rows, state), budget)
        _drop_dominated_columns(rows, sizes, state, budget)
        rows = restricted(rows, state)
    return rows


def restricted(rows: ClauseSet, state: p_int) -> ClauseSet:
    """Returns the rows that no taken column covers, without the dropped columns."""
    rest: ClauseSet = ClauseSet(rows.variable_count)
    starts, literals = rows.starts.data, rows.literals.data
    for row in range(rows.count):
        for place in range(starts[row], starts[row + 1]):
            if state[literals[place] >> 1] == TAKEN:
                rest.literals.size = rest.starts.data[rest.count]
                break
            if state[literals[place] >> 1] == OPEN:
                rest.literals.push(literals[place])
        else:
            rest.close(HARD)
    return rest


@cfunc
def _undominated_rows(rows: ClauseSet, budget: Budget) -> ClauseSet:
    """Returns the rows that contain no shorter one. Kept rows are filed by their rarest column."""
    pool = Pool()
    starts, literals = rows.starts.data, rows.literals.data
    uses = pool.ints(2 * rows.variable_count + 2)
    marks = pool.ints(2 * rows.variable_count + 2)
    first_filed = pool.ints(2 * rows.variable_count + 2)  # rows count from 1 here
    next_filed = pool.ints(rows.count + 1)
    hashes = pool.words(rows.count + 1)  # a bit for each of a row's columns, modulo 64
    first_of_length, next_of_length = pool.ints(rows.longest + 1), pool.ints(rows.count + 1)
    for row in range(rows.count - 1, -1, -1):
        length = starts[row + 1] - starts[row]
        next_of_length[row + 1], first_of_length[length] = first_of_length[length], row + 1
    for place in range(rows.literals.size):
        uses[literals[place]] += 1
    kept: ClauseSet = ClauseSet(rows.variable_count)
    for length in range(1, rows.longest + 1):
        number = first_of_length[length]
        while number:
            rarest = literals[starts[number - 1]]
            for place in range(starts[number - 1], starts[number]):
                marks[literals[place]] = number
                hashes[number] |= cast(u64, 1) << (literals[place] >> 1 & 63)
                if uses[literals[place]] < uses[rarest]:
                    rarest = literals[place]
            is_dominated: bint = False
            work: i32 = length
            for place in range(starts[number - 1], starts[number]):
                other = first_filed[literals[place]]
                while other and not is_dominated:
                    at = starts[other - 1]
                    if not hashes[other] & ~hashes[number]:
                        while at < starts[other] and marks[literals[at]] == number:
                            at += 1
                    work += 3 + at - starts[other - 1]
                    is_dominated = at == starts[other]
                    other = next_filed[other]
            budget.spend(work)
            if not is_dominated:
                next_filed[number], first_filed[rarest] = first_filed[rarest], number
                kept.append_from(rows, number - 1)
            number = next_of_length[number]
    return kept


@cfunc
def _drop_dominated_columns(rows: ClauseSet, sizes: IntVector, state: p_int, budget: Budget) -> i32:
    """Drops each column whose rows are all covered by another with no more literals."""
    occurrences: Occurrences = Occurrences(rows, budget.deadline)
    pool = Pool()
    starts, literals = rows.starts.data, rows.literals.data
    first, holders = occurrences.starts, occurrences.clauses
    marks = pool.ints(rows.count)
    hashes = pool.words(rows.variable_count + 1)  # a bit for each of a column's rows, modulo 64
    for row in range(rows.count):
        for place in range(starts[row], starts[row + 1]):
            hashes[literals[place] >> 1] |= cast(u64, 1) << (row & 63)
    for column in range(1, rows.variable_count + 1):
        begin, end = first[2 * column], first[2 * column + 1]
        if begin == end:
            continue
        shortest = holders[begin]
        for place in range(begin, end):
            row = holders[place]
            marks[row] = column
            if starts[row + 1] - starts[row] < starts[shortest + 1] - starts[shortest]:
                shortest = row
        budget.spend(starts[shortest + 1] - starts[shortest])
        for at in range(starts[shortest], starts[shortest + 1]):
            other = literals[at] >> 1
            if hashes[column] & ~hashes[other]:
                continue
            spare: i32 = first[2 * other + 1] - first[2 * other] - (end - begin)
            if other == column or state[other] == DROPPED or sizes.data[other] > sizes.data[column]:
                continue
            place = first[2 * other]
            while spare >= 0 and place < first[2 * other + 1]:
                spare -= marks[holders[place]] != column
                place += 1
            budget.spend(4 + place - first[2 * other])
            if spare >= 0:
                state[column] = DROPPED
                break
    return 0
