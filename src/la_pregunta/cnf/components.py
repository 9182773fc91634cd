"""Splits clauses into parts that share no variable, even indirectly (union-find)."""

from __future__ import annotations

from cython import (
    cast,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    inline,
    int as i32,
    p_char,
    p_const_uchar,
    p_int,
    p_uchar,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll

from la_pregunta.deadline import Deadline


@final
@cclass
class Part:
    """Clauses over variables of their own: its variable v is `variables[v - 1]` of the whole."""

    clauses = declare(ClauseSet, visibility="readonly")
    variables = declare(IntVector, visibility="readonly")

    def __init__(self, weighted: bool) -> None:
        self.clauses = ClauseSet(0, weighted)
        self.variables = IntVector()

    def write_into(self, whole: bytearray, values: bytes) -> None:
        count = self.variables.size
        if len(values) <= count or (count and len(whole) <= self.variables.data[count - 1]):
            raise IndexError("too few values")
        source: p_const_uchar = values  # type: ignore[assignment]
        target = cast(p_uchar, cast(p_char, whole))
        for index in range(count):
            target[self.variables.data[index]] = source[index + 1]


@cfunc
@inline
@exceptval(check=False)
def _find(leader: p_int, variable: i32) -> i32:
    """Returns a variable's leader, whose entry is minus its component's size, or 0 if unused."""
    while leader[variable] > 0:
        if leader[leader[variable]] > 0:
            leader[variable] = leader[leader[variable]]
        variable = leader[variable]
    return variable


def split(clauses: ClauseSet, part_size: i32, most_parts: i32, deadline: Deadline) -> list[Part]:
    """Returns the independent parts, or none when splitting would gain nothing.

    Small components share a part of up to `part_size` variables, or of more where that is needed
    to stay near `most_parts`. Unused variables are in no part, and empty clauses in the first.
    """
    if clauses.variable_count <= part_size:
        return []
    pool = Pool()
    leader = pool.ints(clauses.variable_count + 1)
    used = _join_variables(clauses, leader, deadline)
    part_size = max(part_size, used // most_parts)
    part_of = pool.ints(clauses.variable_count + 1)
    part_count: i32 = 0
    shared_part: i32 = 0
    room: i32 = 0
    for variable in range(1, clauses.variable_count + 1):
        size = -leader[variable]
        if size > room:
            part_of[variable] = part_count
            if size < part_size:
                shared_part, room = part_count, part_size - size
            part_count += 1
        elif size > 0:
            part_of[variable] = shared_part
            room -= size
    if part_count <= 1 and 2 * used >= clauses.variable_count:
        return []
    parts = [Part(clauses.weighted) for _ in range(max(part_count, 1))]
    renamed = pool.ints(clauses.variable_count + 1)
    part: Part
    for variable in range(1, clauses.variable_count + 1):
        if leader[variable]:
            part_of[variable] = part_of[_find(leader, variable)]
            part = parts[part_of[variable]]
            part.variables.push(variable)
            renamed[variable] = part.clauses.variable_count = part.variables.size
    starts, literals = clauses.starts.data, clauses.literals.data
    for clause in range(clauses.count):
        poll(deadline, clause)
        first, end = starts[clause], starts[clause + 1]
        part = parts[part_of[literals[first] >> 1] if first < end else 0]
        for place in range(first, end):
            part.clauses.literals.push(2 * renamed[literals[place] >> 1] | literals[place] & 1)
        part.clauses.close(clauses.weight(clause))
    return parts


@cfunc
def _join_variables(clauses: ClauseSet, leader: p_int, deadline: Deadline) -> i32:
    """Joins the variables of each clause into one component, and returns how many occur."""
    starts, literals = clauses.starts.data, clauses.literals.data
    used: i32 = 0
    for clause in range(clauses.count):
        poll(deadline, clause)
        joined: i32 = 0
        for place in range(starts[clause], starts[clause + 1]):
            root = _find(leader, literals[place] >> 1)
            if leader[root] == 0:
                leader[root] = -1
                used += 1
            if joined and root != joined:
                if leader[joined] < leader[root]:
                    root, joined = joined, root
                leader[root] += leader[joined]
                leader[joined] = root
            joined = root
    return used


def used_variables(clauses: ClauseSet) -> list[int]:
    pool = Pool()
    is_used = pool.chars(clauses.variable_count + 1)
    for place in range(clauses.literals.size):
        is_used[clauses.literals.data[place] >> 1] = True
    return [variable for variable in range(clauses.variable_count + 1) if is_used[variable]]


def renamed(clauses: ClauseSet, variables: list[int]) -> ClauseSet:
    """Returns a copy with `variables[v - 1]` in place of each variable v."""
    if len(variables) < clauses.variable_count:
        raise IndexError("too few variables")
    new: IntVector = IntVector(variables)
    result: ClauseSet = clauses.copy()
    result.variable_count = max(variables, default=0)
    for place in range(result.literals.size):
        literal = result.literals.data[place]
        result.literals.data[place] = 2 * new.data[(literal >> 1) - 1] | literal & 1
    return result
