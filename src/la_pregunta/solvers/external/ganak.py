"""Model counting by Ganak (pyganak), in a child process."""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import UnknownError
from la_pregunta.solvers.contract import Steps
from la_pregunta.solvers.runtime.child import Child, ChildFailedError
from la_pregunta.solvers.runtime.parent import Parent


def is_available() -> bool:
    return find_spec("pyganak") is not None


def count_models(clauses: ClauseSet, projection: list[int]) -> Steps[int]:
    """The assignments of `projection` that extend to a model. The clauses must have one."""
    count: int = yield from _in_child(_count, clauses, projection)
    return count


def weigh_models(clauses: ClauseSet, weights: dict[int, float]) -> Steps[float]:
    """The projection is the variables of `weights`, which all occur. There must be a model."""
    total: float = yield from _in_child(_weigh, clauses, weights)
    return total


def _in_child(job: Callable[..., object], *arguments: object) -> Steps[Any]:
    try:
        with Child(job, *arguments) as child:
            return (yield from child.receive())
    except ChildFailedError as failure:
        raise UnknownError(f"ganak failed: {failure}") from None


def _load(counter: Any, clauses: ClauseSet, projection: list[int]) -> dict[int, int]:
    """Returns the counter's number for each variable of the projection that occurs."""
    numbers: dict[int, int] = {}
    for clause in clauses:
        counter.add_clause(
            [numbers.setdefault(abs(x), len(numbers) + 1) * (1 if x > 0 else -1) for x in clause]
        )
    used = {variable: numbers[variable] for variable in projection if variable in numbers}
    if used and len(used) < len(numbers):
        counter.set_sampling_set(list(used.values()))
    return used


def _count(parent: Parent, clauses: ClauseSet, projection: list[int]) -> int:
    from pyganak import Counter

    sys.set_int_max_str_digits(0)  # its count comes as digits
    counter = Counter()
    used = _load(counter, clauses, projection)
    return (int(counter.count()) if used else 1) << len(projection) - len(used)


def _weigh(parent: Parent, clauses: ClauseSet, weights: dict[int, float]) -> float:
    from pyganak import WeightedCounter

    counter = WeightedCounter()
    for variable, number in _load(counter, clauses, [x for x in weights if x > 0]).items():
        counter.set_lit_weight(number, weights[variable])
        counter.set_lit_weight(-number, weights[-variable])
    return float(counter.count())
