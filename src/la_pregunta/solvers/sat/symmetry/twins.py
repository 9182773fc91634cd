"""Finds helpers that duplicate others. Their clauses often spoil a symmetric problem."""

from __future__ import annotations

from cython import address, ulonglong as u64
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Pool
from cython.cimports.la_pregunta.native.random import random_word


def lesser_twins(clauses: ClauseSet) -> set[int]:
    """Returns the variables with a literal in just the same clauses as that of a busier one."""
    pool = Pool()
    end = 2 * clauses.variable_count + 2
    signs, contexts, uses = pool.words(end), pool.words(end), pool.ints(end)
    seed: u64 = 0
    for literal in range(end):
        signs[literal] = random_word(address(seed))
    starts, literals = clauses.starts.data, clauses.literals.data
    for clause in range(clauses.count):
        whole: u64 = 0
        for place in range(starts[clause], starts[clause + 1]):
            whole += signs[literals[place]]
        for place in range(starts[clause], starts[clause + 1]):
            seed = whole - signs[literals[place]]
            contexts[literals[place]] += random_word(address(seed))
            uses[literals[place]] += 1
    lesser = set()
    busiest_with: dict[int, int] = {}
    for literal in range(end):
        other = busiest_with.setdefault(contexts[literal], literal) if uses[literal] else literal
        if other != literal and uses[literal ^ 1] > uses[other ^ 1]:
            busiest_with[contexts[literal]] = literal
            lesser.add(other >> 1)
        elif other != literal:
            lesser.add(literal >> 1)
    return lesser
