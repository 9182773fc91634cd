"""Exact model counting by Ganak (pyganak), in a child process."""

from __future__ import annotations

from importlib.util import find_spec

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import UnknownError
from la_pregunta.solvers.contract import Steps
from la_pregunta.solvers.runtime.child import Child, ChildFailedError
from la_pregunta.solvers.runtime.parent import Parent


def is_available() -> bool:
    return find_spec("pyganak") is not None


def count_models(clauses: ClauseSet, projection: list[int]) -> Steps[int]:
    """The assignments of `projection` that extend to a model. The clauses must have one."""
    try:
        with Child(_count, clauses, projection) as child:
            count: int = yield from child.receive()
    except ChildFailedError as failure:
        raise UnknownError(f"ganak failed: {failure}") from None
    return count


def _count(parent: Parent, clauses: ClauseSet, projection: list[int]) -> int:
    from pyganak import Counter

    counter = Counter()
    numbers: dict[int, int] = {}  # without the unused variables, which only double the count
    for clause in clauses:
        counter.add_clause(
            [numbers.setdefault(abs(x), len(numbers) + 1) * (1 if x > 0 else -1) for x in clause]
        )
    used = [numbers[variable] for variable in projection if variable in numbers]
    if used and len(used) < len(numbers):
        counter.set_sampling_set(used)
    return (int(counter.count()) if used else 1) << len(projection) - len(used)
