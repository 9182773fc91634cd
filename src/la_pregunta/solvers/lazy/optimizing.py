"""`auto` for optimization with lazy constraints. Two searches take turns.

One optimizes the relaxation in rounds, which gives lower bounds. The other asks clause learning for
ever cheaper models, so that there is an answer at any time.
"""

from __future__ import annotations

from la_pregunta.cnf.cardinality import sum_bits
from la_pregunta.cnf.checking import broken_weights
from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import UNKNOWN, Bounds, Problem, Run, Search, Verdict
from la_pregunta.solvers.lazy.rounds import Rounds
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.portfolio import in_turns
from la_pregunta.solvers.sat.cdcl.search import Cdcl
from la_pregunta.solvers.wrappers import Running, limited, until_closed

ROUNDS_SHARE = 2  # slices for each one of the descent
REPAIR_SLICES = 3


def optimize(problem: Problem, run: Run) -> Search:
    shares = [(_descend(problem, run), 1), (_by_rounds(problem, run), ROUNDS_SHARE)]
    return until_closed(in_turns(shares), run.bounds)


def _by_rounds(problem: Problem, run: Run) -> Search:
    rounds, bounds = Rounds(problem, run), run.bounds
    while True:
        own = Bounds(bounds.lower)
        search = SOLVERS["auto"].optimizing(rounds.relaxed, run.but(bounds=own))
        with Running(until_closed(search, own)) as running:
            for signal in running:
                bounds.raise_lower(own.lower, own.prover)
                yield signal
        bounds.raise_lower(own.lower, own.prover)
        cost, values, finder = own.best
        if values is None or not own.closed:
            return Verdict(UNKNOWN, reason=running.verdict.reason)
        if (yield from rounds.accepts(values)):
            bounds.offer(values, cost, finder)
            return Verdict(UNKNOWN)
        yield from limited(_repair(rounds, bounds), REPAIR_SLICES)
        yield None


def _repair(rounds: Rounds, bounds: Bounds) -> Search:
    """Looks for a model near the one that was cut off."""
    if (yield from rounds.checker.solve()):
        values = rounds.checker.values()
        bounds.offer(values, sum(broken_weights(rounds.relaxed.clauses, values)), "cdcl")
    return Verdict(UNKNOWN)


def _descend(problem: Problem, run: Run) -> Search:
    (relaxed, lazy), bounds = problem.relaxation(), run.bounds
    clauses, digits = _with_cost(relaxed.clauses, run.deadline)
    solver = Cdcl(clauses, run.deadline, seed=run.seed, lazy=lazy)
    wished = [wish[0] for wish in relaxed.clauses.only(False) if wish]
    while True:
        limit = bounds.cost
        if limit >> len(digits) == 0:
            for clause in _below(digits, limit):
                solver.add_clause(clause)
        solver.prefer(wished)
        if not (yield from solver.solve()):
            bounds.raise_lower(limit, "cdcl")
            return Verdict(UNKNOWN)
        values = solver.values()[: relaxed.clauses.variable_count + 1]
        bounds.offer(values, sum(broken_weights(relaxed.clauses, values)), "cdcl")
        yield None


def _with_cost(weighted: ClauseSet, deadline: Deadline) -> tuple[ClauseSet, list[int]]:
    """Returns the hard clauses with an adder, and literals that the digits of the cost imply."""
    wishes = weighted.only(False)
    circuit = Circuit(weighted.variable_count)
    broken = []
    for wish in wishes:
        broken.append(1)
        for literal in wish:
            broken[-1] = circuit.both(broken[-1], 2 * abs(literal) + (literal > 0))
    bits = sum_bits(circuit, broken, [wishes.weights[i] for i in range(wishes.count)], deadline)
    encoder = Encoder(circuit, bits, deadline)
    digits = [-encoder.select(bit ^ 1) for bit in bits]
    clauses = weighted.only(True)
    clauses.extend(encoder.clauses.normalized(deadline))
    return clauses, digits


def _below(digits: list[int], limit: int) -> list[list[int]]:
    """Returns the clauses that a binary number, lowest digit first, is less than the limit."""
    if limit == 0:
        return [[]]
    clauses, ones = [], []
    for place in reversed(range(len(digits))):
        if (limit - 1) >> place & 1:
            ones.append(-digits[place])
        else:
            clauses.append([*ones, -digits[place]])
    return clauses
