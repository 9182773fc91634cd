"""How many assignments give a formula a value."""

from __future__ import annotations

import sys
from collections.abc import Callable
from fractions import Fraction
from importlib.util import find_spec
from itertools import chain
from math import prod
from typing import Any, NamedTuple, Unpack

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.lowering import clauses_as_circuit
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UnknownError, UsageError, warn_in_python
from la_pregunta.expr import operators as op
from la_pregunta.problems.directives import variables_of, weights_of
from la_pregunta.problems.goal import FormulaGoal, Goal
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.reading import Input
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.vocabulary import Variables
from la_pregunta.questions.deciding.decide import some_model
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.models import model_batches
from la_pregunta.solvers.contract import SLICE, Problem, finish
from la_pregunta.solvers.external import ganak
from la_pregunta.solvers.models.splitting import count_easy_parts
from la_pregunta.solvers.sat.simulation import Simulation

CHEAP_EFFORT = 1 << 37  # assignments times gates: about as long as starting Ganak
FEW_PROJECTED = 10  # variables, whose assignments are simply listed
FEW_SOLUTIONS = 30_000
_LISTED = "the models were listed"
_MANY = "there are too many assignments to try"


class Count(NamedTuple):
    """A float has been rounded. Weights may sum to 0 although there are models."""

    total: int | Fraction | float
    method: str
    reason: str


def count(
    formula: Input,
    *,
    value: bool = True,
    over: Variables | None = None,
    approximate: bool = False,
    **options: Unpack[Options],
) -> int | Any:
    """The exact number of `models`. Raises UnknownError if the time runs out.

    For a file with weights it is their weighted sum: a Fraction, or a float if it was rounded.
    With `approximate`, it may be off by a factor of up to 1.8, and by more once in twenty times.
    """
    request = Request("count", options)
    subject = request.reader.subject(formula)
    return count_subject(request, subject, value, over, approximate, warn_in_python).total


def count_subject(
    request: Request,
    subject: Subject,
    value: bool,
    over: Variables | None,
    approximate: bool,
    warn: Callable[[str], object],
) -> Count:
    goal = goal_of(subject, value, request.assume)
    goal.vocabulary.require_ranges(over)
    projection = goal.vocabulary.projection(variables_of(subject, over))
    weights = weights_of(subject)
    if approximate and weights:
        raise UsageError("a weighted count cannot be estimated; leave out approximate")
    if approximate and find_spec("pyapproxmc") is None:
        raise UsageError('an estimate needs ApproxMC: pip install "la-pregunta[approximate]"')
    if not weights:
        return _count_goal(request, goal, projection, approximate)
    if not set(projection).issuperset(map(abs, weights)):
        warn("the weights of variables that are not shown play no part in the count")
    problem = goal.encode(request.deadline, exact=True)
    result = _count_clauses(request, goal, problem, projection, weights, False)
    return result._replace(total=Fraction(result.total)) if type(result.total) is int else result


def _count_goal(request: Request, goal: Goal, projection: list[int], approximate: bool) -> Count:
    problem = goal.encode(request.deadline, exact=True)
    simulation = _cheap_simulation(problem)
    if simulation and set(simulation.inputs) <= set(projection):
        total = 0
        while not simulation.finished:
            request.deadline.check()
            total += simulation.count(SLICE)
        unused = len(projection) - len(simulation.inputs)
        return Count(
            total << unused, "brute-force", f"only {len(simulation.inputs)} variables matter"
        )
    # An estimate of the rest would say little about the difference.
    is_whole = len(projection) == goal.vocabulary.count and not approximate
    if is_whole and (opposite := _conjunctive_opposite(goal, problem)):
        others, method, reason = _count_goal(request, opposite, projection, False)
        return Count((1 << len(projection)) - others, method, f"{reason}, for the negation")
    if goal.vocabulary.has_values:  # puzzles have few solutions, and many bits for Ganak
        batches = model_batches(request, goal, projection, FEW_SOLUTIONS, problem)
        if (total := sum(map(len, batches))) < FEW_SOLUTIONS:
            return Count(total, "cdcl", _LISTED)
    return _count_clauses(request, goal, problem, projection, {}, approximate)


def _count_clauses(
    request: Request,
    goal: Goal,
    problem: Problem,
    projection: list[int],
    weights: dict[int, Fraction],
    approximate: bool,
) -> Count:
    deadline = request.deadline
    if len(projection) <= FEW_PROJECTED:
        return Count(_listed(request, goal, problem, projection, weights), "cdcl", _LISTED)
    if some_model(request, goal, problem) is None:
        assert request.first_answer is not None
        return Count(0, request.first_answer.solver, request.first_answer.reason)
    easy, rest, shown = count_easy_parts(problem.clauses, projection, weights, deadline)
    if not shown:
        return Count(easy, "components", "the clauses fall into easy parts")
    if approximate and len(shown) > FEW_PROJECTED:
        estimate = finish(ganak.estimate_models(rest, shown, request.run.seed), deadline)
        return Count(easy * estimate, "approxmc", "an estimate was asked for")
    if len(shown) <= FEW_PROJECTED or not ganak.is_available():
        return Count(easy * _listed(request, goal, problem, shown, weights), "cdcl", _LISTED)
    if not weights:
        return Count(easy * finish(ganak.count_models(rest, shown), deadline), "ganak", _MANY)
    own = {literal: weights.get(literal, Fraction(1)) for v in shown for literal in (v, -v)}
    return Count(_weighed(easy, rest, own, deadline), "ganak", _MANY)


def _listed(
    request: Request, goal: Goal, problem: Problem, shown: list[int], weights: dict[int, Fraction]
) -> int | Fraction:
    batches = model_batches(request, goal, shown, problem=problem)
    if not weights:
        return sum(map(len, batches))
    rows = chain.from_iterable(batches)
    return sum(prod(weights.get(v if row[v] else -v, 1) for v in shown) for row in rows)


def _weighed(
    factor: int | Fraction, clauses: ClauseSet, weights: dict[int, Fraction], deadline: Deadline
) -> float:
    try:
        floats = {literal: float(weight) for literal, weight in weights.items()}
        rounded = finish(ganak.weigh_models(clauses, floats), deadline)
        result = float(factor * Fraction(rounded))
    except OverflowError:
        raise UnknownError("the weighted count is too large for floating point") from None
    may_be_zero = factor == 0 or any(weight <= 0 for weight in weights.values())
    if min(abs(rounded), abs(result)) < sys.float_info.min and not may_be_zero:
        raise UnknownError("the weighted count is too small for floating point")
    return result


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
