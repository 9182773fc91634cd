"""Checks the limits that the pairwise encoding puts in place of a circuit's gates."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.solvers.certificates.gates import required_literals
from la_pregunta.solvers.certificates.inference import Inference


def limits_follow(circuit: Circuit, goal: int, deadline: Deadline) -> bool:
    """Tells whether propagation through the gates bears out each "at most one" of the goal."""
    limits = {gate ^ 1: members for gate, members, bound in circuit.counts if bound == 2}
    required = required_literals(circuit, goal, set(limits))
    inference = Inference(_definitions(circuit, required, deadline), deadline)
    for literal in required:
        inference.learn(literal + 2)
    return all(inference.allows_at_most([x + 2 for x in limits[own]], 1) for own in required)


def _definitions(circuit: Circuit, roots: set[int], deadline: Deadline) -> ClauseSet:
    """Returns the clauses of the gates below the roots. Node n is the variable n + 1."""
    clauses = ClauseSet(circuit.size + 1)
    clauses.add([-1])  # node 0 is the constant false
    seen = {root >> 1 for root in roots}
    pending = list(seen)
    while pending:
        deadline.check()
        if (node := pending.pop()) <= circuit.variable_count:
            continue
        operator, *operands = circuit.node(node)
        gate, a, b = node + 1, *(-(x >> 1) - 1 if x & 1 else (x >> 1) + 1 for x in operands)
        definitions = {
            op.AND: [[-gate, a], [-gate, b], [gate, -a, -b]],
            op.XOR: [[-gate, a, b], [-gate, -a, -b], [gate, -a, b], [gate, a, -b]],
        }
        for clause in definitions[operator]:
            clauses.add(clause)
        below = {operand >> 1 for operand in operands} - seen
        pending += below
        seen |= below
    return clauses
