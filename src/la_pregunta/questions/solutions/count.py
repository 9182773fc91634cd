"""How many assignments give a formula a value."""

from __future__ import annotations

from fractions import Fraction
from itertools import chain
from math import prod

from la_pregunta.cnf.lowering import clauses_as_circuit
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.problems.directives import weights_of
from la_pregunta.problems.goal import FormulaGoal, Goal
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import search_once
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.models import model_batches, projected_goal
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, Problem, Verdict, finish
from la_pregunta.solvers.external.installed import require_engine
from la_pregunta.solvers.models.counting.handover import Count, count_parts
from la_pregunta.solvers.models.counting.parts import Tally
from la_pregunta.solvers.sat.simulation import Simulation

CHEAP_EFFORT = 1 << 37  # assignments times gates: a fraction of a second
FEW_PROJECTED = 10  # variables, whose assignments are simply listed
FEW_SOLUTIONS = 30_000
_LISTED = "the models were listed"


def count_models(request: Request, subject: Subject) -> Answer:
    """Answers `count`. The status is "found" if there is a model, whatever the weights sum to."""
    goal, projection = projected_goal(request, subject)
    weights = weights_of(subject)
    if request.approximate and weights:
        raise UsageError("a weighted count cannot be estimated; leave out approximate")
    if request.approximate:
        require_engine("pyapproxmc", "approximate", "an estimate needs ApproxMC")
    if weights:
        if not set(projection).issuperset(map(abs, weights)):
            request.warn("the weights of variables that are not shown play no part in the count")
        problem = goal.encode(request.deadline, exact=True)
        total, method, reason = _count_clauses(request, goal, problem, projection, weights)
    else:
        total, method, reason = _count_goal(request, goal, projection)
    # Positive weights sum to zero only if there is no model, which needs no second search.
    may_cancel = any(weight <= 0 for weight in weights.values())
    exists = total != 0 or (may_cancel and search_once(request, goal)._definite().status == FOUND)
    answer = request.answer(Verdict(FOUND if exists else NONE, reason=reason, solver=method))
    answer._count = Fraction(total) if weights and isinstance(total, int) else total
    return answer


def _count_goal(request: Request, goal: Goal, projection: list[int]) -> Count:
    problem = goal.encode(request.deadline, exact=True)
    simulation = _cheap_simulation(problem, request.deadline)
    if simulation and not set(simulation.inputs).difference(request.deadline.polled(projection)):
        total = 0
        while not simulation.finished:
            request.deadline.check()
            total += simulation.count(SLICE)
        unused = len(projection) - len(simulation.inputs)
        reason = f"only {len(simulation.inputs)} variables matter"
        return Count(total << unused, "brute-force", reason)
    # An estimate of the rest would say little about the difference.
    is_whole = len(projection) == goal.vocabulary.count and not request.approximate
    if is_whole and (opposite := _conjunctive_opposite(goal, problem)):
        others, method, reason = _count_goal(request, opposite, projection)
        return Count((1 << len(projection)) - others, method, f"{reason}, for the negation")
    if goal.vocabulary.has_values:  # puzzles have few solutions, and many bits to branch on
        batches = model_batches(request, goal, projection, FEW_SOLUTIONS, problem)
        if (total := sum(map(len, batches))) < FEW_SOLUTIONS:
            return Count(total, "cdcl", _LISTED)
    return _count_clauses(request, goal, problem, projection, {})


def _count_clauses(
    request: Request,
    goal: Goal,
    problem: Problem,
    projection: list[int],
    weights: dict[int, Fraction],
) -> Count:
    deadline = request.deadline
    if len(projection) <= FEW_PROJECTED:
        return Count(_listed(request, goal, problem, projection, weights), "cdcl", _LISTED)
    first = search_once(request, goal, problem)._definite()
    if first.status == NONE:
        return Count(0, first.solver, first.reason)
    tally = Tally(problem.clauses, projection, weights, first._values or b"", deadline)
    return finish(count_parts(tally, weights, request.approximate, request.run), deadline)


def _listed(
    request: Request, goal: Goal, problem: Problem, shown: list[int], weights: dict[int, Fraction]
) -> int | Fraction:
    """Counts or weighs the models by listing them."""
    batches = model_batches(request, goal, shown, problem=problem)
    if not weights:
        return sum(map(len, batches))
    rows = chain.from_iterable(batches)
    return sum(prod(weights.get(v if row[v] else -v, 1) for v in shown) for row in rows)


def _conjunctive_opposite(goal: Goal, problem: Problem) -> Goal | None:
    """The negation of a goal that is a disjunction, which falls into easily counted components."""
    gates = problem.gates
    if not isinstance(goal, FormulaGoal) or goal.assumed or goal.layout:
        return None
    if gates is None or not gates.goal & 1:
        return None
    is_disjunction = gates.circuit.node(gates.goal >> 1)[0] == op.AND
    return FormulaGoal(goal.source, not goal.wanted, None) if is_disjunction else None


def _cheap_simulation(problem: Problem, deadline: Deadline) -> Simulation | None:
    if problem.gates:
        simulation = Simulation(problem.gates.circuit, [problem.gates.goal])
    elif problem.clauses.literal_count < 1_000_000:
        circuit, goal, _ = clauses_as_circuit(problem.clauses, deadline)
        simulation = Simulation(circuit, [goal])
    else:
        return None
    return simulation if simulation.effort <= CHEAP_EFFORT else None
