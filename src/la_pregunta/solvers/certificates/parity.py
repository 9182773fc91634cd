"""A parity refutation is some xors, in whose sum every variable cancels and 0 = 1 is left."""

from __future__ import annotations

from heapq import heapify, heappop, heappush
from itertools import product
from typing import NamedTuple

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.expr import operators as op
from la_pregunta.solvers.certificates.gates import required_literals
from la_pregunta.solvers.certificates.inference import Inference

_FAILED = "a parity argument failed its check"


class OddSum(NamedTuple):
    """Xors that contradict each other. In each row, an odd number of the literals is true."""

    rows: list[list[int]]


def check_sum(clauses: ClauseSet, certificate: OddSum, deadline: Deadline) -> None:
    inference = Inference(clauses, deadline)
    left_over: set[int] = set()
    is_odd = False
    for row in certificate.rows:
        deadline.check()
        for flips in product((0, 1), repeat=len(row)):
            is_even = (len(row) - sum(flips)) % 2 == 0
            if is_even and not inference.refutes([*map(int.__xor__, row, flips)]):
                raise InternalError(_FAILED)
        for literal in row:
            left_over ^= {literal >> 1}
        is_odd ^= sum(literal & 1 for literal in row) % 2 == 0
    if left_over or not is_odd:
        raise InternalError(_FAILED)


def check_stated_sum(circuit: Circuit, goal: int, literals: list[int]) -> None:
    """Checks a contradictory sum of required literals of a circuit, by unfolding their xors."""
    if required_literals(circuit, goal, set(literals)) != set(literals):
        raise InternalError(_FAILED)
    is_odd = sum(1 ^ literal & 1 for literal in literals) % 2
    pending = [-(literal >> 1) for literal in literals]  # a heap, with the latest node first
    heapify(pending)
    while pending:
        node = -heappop(pending)
        if pending and pending[0] == -node:
            heappop(pending)
            continue
        operator, left, right = circuit.node(node)
        if operator != op.XOR:
            raise InternalError(_FAILED)
        is_odd ^= (left ^ right) & 1
        heappush(pending, -(left >> 1))
        heappush(pending, -(right >> 1))
    if not is_odd:
        raise InternalError(_FAILED)
