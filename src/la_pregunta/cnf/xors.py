"""Finds parity constraints among clauses, in any order and under any signs.

A clause forbids one assignment of its variables. When the clauses over the same k variables
forbid all 2^(k-1) assignments of one parity, the variables' sum has the other.
"""

from __future__ import annotations

from cython import (
    Py_ssize_t,
    address,
    bint,
    cast,
    cfunc,
    declare,
    exceptval,
    int as i32,
    p_int,
    p_uchar,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.circuit import Circuit
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.machine import count_bits
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll
from cython.cimports.la_pregunta.native.random import random_word

from la_pregunta.deadline import Deadline

LONGEST = declare(i32, 12)
UNFOLDING = declare(i32, 50)  # how often a shared gate may be written out, on average


def recover_xors(clauses: ClauseSet, deadline: Deadline) -> tuple[ClauseSet, ClauseSet]:
    """Returns the xors, as rows of literals with an odd sum, and the clauses that remain."""
    pool = Pool()
    next_alike = pool.ints(clauses.count)
    firsts = _chain_alike(clauses, next_alike, deadline)
    is_covered = pool.chars(clauses.count)
    forbidden_in = pool.ints(1 << LONGEST)  # by sign pattern, the latest chain to forbid it
    rows, others = ClauseSet(clauses.variable_count), ClauseSet(clauses.variable_count)
    for chain in range(firsts.size):
        poll(deadline, chain)
        first = firsts.data[chain]
        even: i32 = 0
        size = clauses.starts.data[first + 1] - clauses.starts.data[first]
        odd: i32 = 0
        clause = first
        while clause >= 0:
            pattern = _pattern(clauses, clause, first)
            if pattern >= 0 and forbidden_in[pattern] != chain + 1:
                forbidden_in[pattern] = chain + 1
                odd += count_bits(pattern) & 1
                even += ~count_bits(pattern) & 1
            clause = next_alike[clause]
        for parity in range(2):
            if (odd if parity else even) != 1 << (size - 1):
                continue
            is_written: bint = False
            clause = first
            while clause >= 0:
                pattern = _pattern(clauses, clause, first)
                if pattern >= 0 and count_bits(pattern) & 1 == parity:
                    is_covered[clause] = True
                    if not is_written:
                        rows.append_from(clauses, clause)
                    is_written = True
                clause = next_alike[clause]
    for clause in range(clauses.count):
        if not is_covered[clause]:
            others.append_from(clauses, clause)
    return rows, others


def stated_xors(circuit: Circuit, goal: i32) -> tuple[ClauseSet, list[int], bool]:
    """Returns the xors that the goal requires as rows, their gates, and whether that is all."""
    origins = []
    rows: ClauseSet = ClauseSet(circuit.variable_count)
    marks: bytearray = circuit.conjuncts(goal)
    is_conjunct: p_uchar = marks  # type: ignore[assignment]
    pending: IntVector = IntVector()
    is_whole: bint = goal > 1
    allowance: Py_ssize_t = UNFOLDING * cast(Py_ssize_t, circuit.size)
    for literal in range(2, 2 * circuit.size):
        if not is_conjunct[literal]:
            continue
        if circuit.nodes[literal >> 1].operator == op.AND:
            is_whole &= not literal & 1
            continue
        start = rows.literals.size
        pending.push(literal >> 1)
        while pending.size and allowance > 0:
            allowance -= 1
            node = circuit.nodes[pending.data[pending.size - 1]]
            if node.operator == op.AND:
                break
            number = pending.pop()
            if node.operator == op.XOR:  # whose operands are never negated
                pending.push(node.left >> 1)
                pending.push(node.right >> 1)
            else:
                rows.literals.push(2 * number)
        if pending.size:
            is_whole, pending.size, rows.literals.size = False, 0, start
        else:
            rows.literals.data[start] ^= literal & 1
            rows.close(HARD)
            origins.append(literal)
    return rows, origins, is_whole


@cfunc
def _chain_alike(clauses: ClauseSet, next_alike: p_int, deadline: Deadline) -> IntVector:
    """Links the clauses whose variables hash alike, and returns the chains that are long enough."""
    pool = Pool()
    slot_count: Py_ssize_t = 2
    while slot_count < 2 * clauses.count:
        slot_count *= 2
    keys, heads, lengths = pool.words(slot_count), pool.ints(slot_count), pool.ints(slot_count)
    starts, literals = clauses.starts.data, clauses.literals.data
    firsts = IntVector()
    for clause in range(clauses.count):
        poll(deadline, clause)
        size = starts[clause + 1] - starts[clause]
        if not 0 < size <= LONGEST:
            continue
        key: u64 = 0
        for place in range(starts[clause], starts[clause + 1]):
            seed: u64 = literals[place] >> 1
            key += random_word(address(seed))
        slot: Py_ssize_t = key & (slot_count - 1)
        while lengths[slot] and keys[slot] != key:
            slot = (slot + 1) & (slot_count - 1)
        if lengths[slot]:
            next_alike[clause], next_alike[heads[slot]] = next_alike[heads[slot]], clause
        else:
            keys[slot], heads[slot], next_alike[clause] = key, clause, -1
        lengths[slot] += 1
        if lengths[slot] == 1 << (size - 1):
            firsts.push(heads[slot])
    return firsts


@cfunc
@exceptval(check=False)
def _pattern(clauses: ClauseSet, clause: i32, model: i32) -> i32:
    """Returns a bit for each sign that differs from those of `model`; -1 for other variables."""
    starts, literals = clauses.starts.data, clauses.literals.data
    if starts[clause + 1] - starts[clause] != starts[model + 1] - starts[model]:
        return -1
    pattern: i32 = 0
    for index in range(starts[model + 1] - starts[model]):
        wanted = literals[starts[model] + index]
        for place in range(starts[clause], starts[clause + 1]):
            if literals[place] >> 1 == wanted >> 1:
                pattern |= (literals[place] ^ wanted) << index
                break
        else:
            return -1
    return pattern
