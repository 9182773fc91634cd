"""Model counting by Ganak (pyganak), and estimates by ApproxMC, in a child process."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import UnknownError
from la_pregunta.solvers.contract import Sliced
from la_pregunta.solvers.external import counting_jobs
from la_pregunta.solvers.runtime.child import Child, ChildFailedError


class CounterFailedError(UnknownError):
    """The counter's process did not start, or ended without a count."""


def count_models(clauses: ClauseSet, projection: list[int]) -> Sliced[int]:
    """Counts the assignments of `projection` that extend to a model. There must be a model."""
    count: int = yield from _in_child(counting_jobs.count, clauses, projection)
    return count


def weigh_models(clauses: ClauseSet, weights: dict[int, float]) -> Sliced[float]:
    """Sums the weights of the models, projected on the variables of `weights`, which all occur."""
    total: float = yield from _in_child(counting_jobs.weigh, clauses, weights)
    return total


def estimate_models(clauses: ClauseSet, projection: list[int], seed: int) -> Sliced[int]:
    """Estimates the count within a factor of 1 + TOLERANCE, with the probability CONFIDENCE."""
    count: int = yield from _in_child(counting_jobs.estimate, clauses, projection, seed)
    return count


def _in_child(job: Callable[..., object], *arguments: object) -> Sliced[Any]:
    try:
        with Child(job, *arguments) as child:
            return (yield from child.receive())
    except ChildFailedError as failure:
        name = "approxmc" if job is counting_jobs.estimate else "ganak"
        raise CounterFailedError(f"{name} failed: {failure}") from None
