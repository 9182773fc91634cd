"""How many assignments give a formula a value."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Unpack

from la_pregunta.cnf.lowering import clauses_as_circuit
from la_pregunta.expr import operators as op
from la_pregunta.problems.goal import FormulaGoal, Goal
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.reading import Input
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.surveys import variables_of, weights_of
from la_pregunta.problems.vocabulary import Variables
from la_pregunta.questions.decide import some_model
from la_pregunta.questions.models import model_batches
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.questions.weighted_count import weigh_goal
from la_pregunta.solvers.contract import SLICE, Problem, finish
from la_pregunta.solvers.external import ganak
from la_pregunta.solvers.sat.simulation import Simulation

CHEAP_EFFORT = 1 << 37  # assignments times gates: about as long as starting Ganak
FEW_PROJECTED = 10  # variables, whose assignments are simply listed
FEW_SOLUTIONS = 30_000


def count(
    formula: Input, *, value: bool = True, over: Variables | None = None, **options: Unpack[Options]
) -> int | Any:
    """The exact number of `models`. Raises UnknownError if the time runs out.

    For a file with weights it is their weighted sum: a Fraction, or a float if it was rounded.
    """
    request = Request("count", options)
    return count_subject(request, request.reader.subject(formula), value, over)[0]


def count_subject(
    request: Request, subject: Subject, value: bool, over: Variables | None
) -> tuple[int | Fraction | float, str, str]:
    goal = goal_of(subject, value, request.assume)
    goal.vocabulary.require_ranges(over)
    projection = goal.vocabulary.projection(variables_of(subject, over))
    if weights := weights_of(subject):
        return weigh_goal(request, goal, projection, weights)
    return count_goal(request, goal, projection)


def count_goal(request: Request, goal: Goal, projection: list[int]) -> tuple[int, str, str]:
    """The count, the method, and the reason for it."""
    problem = goal.encode(request.deadline, exact=True)
    simulation = _cheap_simulation(problem)
    if simulation and set(simulation.inputs) <= set(projection):
        total = 0
        while not simulation.finished:
            request.deadline.check()
            total += simulation.count(SLICE)
        unused = len(projection) - len(simulation.inputs)
        return total << unused, "brute-force", f"only {len(simulation.inputs)} variables matter"
    if len(projection) == goal.vocabulary.count and (
        opposite := _conjunctive_opposite(goal, problem)
    ):
        others, method, reason = count_goal(request, opposite, projection)
        return (1 << len(projection)) - others, method, f"{reason}, for the negation"
    if goal.vocabulary.has_values:  # puzzles have few solutions, and many bits for Ganak
        batches = model_batches(request, goal, projection, FEW_SOLUTIONS, problem)
        if (total := sum(map(len, batches))) < FEW_SOLUTIONS:
            return total, "cdcl", "the models were listed"
    if len(projection) <= FEW_PROJECTED or not ganak.is_available():
        batches = model_batches(request, goal, projection, problem=problem)
        return sum(map(len, batches)), "cdcl", "the models were listed"
    if some_model(request, goal, problem) is None:
        assert request.first_answer is not None
        return 0, request.first_answer.solver, request.first_answer.reason
    total = finish(ganak.count_models(problem.clauses, projection), request.deadline)
    return total, "ganak", "there are too many assignments to try"


def _conjunctive_opposite(goal: Goal, problem: Problem) -> Goal | None:
    """A conjunction falls into components, so it is far easier to count than a disjunction."""
    gates = problem.gates
    if not isinstance(goal, FormulaGoal) or goal.assumed or goal.layout:
        return None
    if gates is None or not gates.goal & 1:
        return None
    is_disjunction = gates.circuit.node(gates.goal >> 1)[0] == op.AND
    return FormulaGoal(goal.source, not goal.wanted, None) if is_disjunction else None


def _cheap_simulation(problem: Problem) -> Simulation | None:
    if problem.gates:
        simulation = Simulation(problem.gates.circuit, [problem.gates.goal])
    elif problem.clauses.literal_count < 1_000_000:
        circuit, goal, _ = clauses_as_circuit(problem.clauses)
        simulation = Simulation(circuit, [goal])
    else:
        return None
    return simulation if simulation.effort <= CHEAP_EFFORT else None
