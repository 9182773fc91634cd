"""Tries random assignments on the gates, 64 at a time, before any clause is written."""

from __future__ import annotations

from cython import address, cast, cfunc, int as i32, nogil, p_char, p_ulonglong, ulonglong as u64
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.circuit import Circuit
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import Pool
from cython.cimports.la_pregunta.native.random import random_word

from la_pregunta.solvers.contract import FOUND, SLICE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.sat.brute_force import gates_of


def decide(problem: Problem, run: Run) -> Search:
    gates = gates_of(problem, run)
    circuit: Circuit = gates.circuit
    pool = Pool()
    words = pool.words(circuit.size)
    rounds_per_slice = 1 + SLICE // circuit.size
    for round in range(run.settings["rounds"]):
        hits = _simulate(circuit, gates.goal, words, (run.seed * 1_000_003 + round) % (1 << 64))
        if hits:
            return Verdict(FOUND, _values(circuit.variable_count, words, lowest_bit(hits)))
        if (round + 1) % rounds_per_slice == 0:
            yield None
    return Verdict(UNKNOWN, reason="sample gave up")


@cfunc
def _simulate(circuit: Circuit, goal: i32, words: p_ulonglong, seed: u64) -> u64:
    with nogil:
        for number in range(1, circuit.variable_count + 1):
            words[number] = random_word(address(seed))
        for number in range(circuit.variable_count + 1, circuit.size):
            node = circuit.nodes[number]
            left = words[node.left >> 1] ^ -cast(u64, node.left & 1)
            right = words[node.right >> 1] ^ -cast(u64, node.right & 1)
            words[number] = left ^ right if node.operator == op.XOR else left & right
    return words[goal >> 1] ^ -cast(u64, goal & 1)


@cfunc
def _values(variable_count: i32, words: p_ulonglong, bit: i32) -> bytes:
    pool = Pool()
    values = pool.chars(variable_count + 1)
    for variable in range(1, variable_count + 1):
        values[variable] = words[variable] >> bit & 1
    return PyBytes_FromStringAndSize(cast(p_char, values), variable_count + 1)
