"""Tries every assignment of the user's own variables; Tseitin's helpers play no part."""

from __future__ import annotations

from la_pregunta.cnf.lowering import clauses_as_circuit
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import (
    FOUND,
    NONE,
    SLICE,
    UNKNOWN,
    Gates,
    Problem,
    Run,
    Search,
    Verdict,
)
from la_pregunta.solvers.sat.simulation import Simulation

MAX_EFFORT = 1 << 48  # assignments times gates: some minutes


def gates_of(problem: Problem, run: Run) -> Gates:
    return problem.gates or Gates(*clauses_as_circuit(problem.clauses, run.deadline))


def feasible(simulation: Simulation) -> Simulation:
    if simulation.effort > MAX_EFFORT:
        raise UsageError(
            f"brute-force could not finish the 2^{len(simulation.inputs)} assignments "
            "of this problem; use another solver"
        )
    return simulation


def decide(problem: Problem, run: Run) -> Search:
    gates = gates_of(problem, run)
    simulation = feasible(Simulation(gates.circuit, [gates.goal]))
    while (assignment := simulation.find(SLICE)) is None:
        if simulation.finished:
            return Verdict(NONE)
        yield None
    return Verdict(FOUND, simulation.values(assignment))


def optimize(problem: Problem, run: Run) -> Search:
    """Tries all assignments. Gates sum the cost too, so it is found for hundreds at a time."""
    from la_pregunta.cnf.cardinality import sum_bits

    gates = gates_of(problem, run)
    literals = [literal for literal, _ in gates.wishes]
    feasible(Simulation(gates.circuit, [gates.goal, *literals]))
    circuit = gates.circuit.copy()
    digits = sum_bits(circuit, [x ^ 1 for x in literals], [weight for _, weight in gates.wishes])
    simulation = feasible(Simulation(circuit, [gates.goal, *digits]))
    while not simulation.finished:
        if cheapest := simulation.cheapest(SLICE):
            run.bounds.offer(simulation.values(cheapest[1]), cheapest[0], run.solver)
        if not simulation.finished:
            yield None
    run.bounds.close(run.solver)
    return Verdict(UNKNOWN)
