"""The decision whose "none" shows that a cost is the least."""

from __future__ import annotations

from functools import partial

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.linear import Terms, linear_gate
from la_pregunta.cnf.tseitin import tseitin
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import INFINITE, Gates, Problem


def cheaper_than(problem: Problem, cost: int, deadline: Deadline) -> Problem:
    """Returns the hard part of an optimization, and that it costs less than `cost`, if finite."""
    if not (gates := problem.gates):
        return Problem(_cheaper_clauses(problem.clauses, cost, deadline))
    circuit, goal = gates.circuit, gates.goal
    if cost < INFINITE:
        broken = [(weight, literal ^ 1) for literal, weight in gates.wishes]
        goal = circuit.both(goal, linear_gate(circuit, broken, "<=", cost - 1, deadline))
    return Problem(partial(tseitin, circuit, goal, deadline), Gates(circuit, goal, []))


def _cheaper_clauses(weighted: ClauseSet, cost: int, deadline: Deadline) -> ClauseSet:
    """Each soft clause but a unit gets a new variable, which is true if it is broken."""
    clauses = weighted.only(True)
    if cost == INFINITE:
        return clauses
    soft = weighted.only(False)
    broken: Terms = []
    for clause, weight in zip(soft, soft.weights.to_list(), strict=True):
        deadline.check()
        if len(clause) == 1:
            broken.append((weight, 2 * abs(clause[0]) + (clause[0] > 0)))
        else:
            clauses.add([*clause, clauses.variable_count + 1])
            broken.append((weight, 2 * clauses.variable_count))
    circuit = Circuit(clauses.variable_count)
    is_cheaper = linear_gate(circuit, broken, "<=", cost - 1, deadline)
    clauses.extend(tseitin(circuit, is_cheaper, deadline))
    return clauses
