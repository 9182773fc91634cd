"""What the child process of a count runs. It imports little, so that it starts quickly."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.solvers.runtime.parent import Parent

TOLERANCE, CONFIDENCE = 0.8, 0.95  # of an estimate


def _load(counter: Any, clauses: ClauseSet, projection: list[int]) -> dict[int, int]:
    """Adds the clauses, and returns the counter's numbers of the projection's used variables."""
    numbers: dict[int, int] = {}
    for clause in clauses:
        counter.add_clause(
            [numbers.setdefault(abs(x), len(numbers) + 1) * (1 if x > 0 else -1) for x in clause]
        )
    used = {variable: numbers[variable] for variable in projection if variable in numbers}
    if used and len(used) < len(numbers):
        counter.set_sampling_set(list(used.values()))
    return used


def count(parent: Parent, clauses: ClauseSet, projection: list[int]) -> int:
    from pyganak import Counter

    sys.set_int_max_str_digits(0)  # its count comes as digits
    counter = Counter()
    used = _load(counter, clauses, projection)
    return (int(counter.count()) if used else 1) << len(projection) - len(used)


def weigh(parent: Parent, clauses: ClauseSet, weights: dict[int, float]) -> float:
    from pyganak import WeightedCounter

    counter = WeightedCounter()
    for variable, number in _load(counter, clauses, [x for x in weights if x > 0]).items():
        counter.set_lit_weight(number, weights[variable])
        counter.set_lit_weight(-number, weights[-variable])
    return float(counter.count())


def estimate(parent: Parent, clauses: ClauseSet, projection: list[int], seed: int) -> int:
    from pyapproxmc import Counter

    counter = Counter(seed=1 + seed % (1 << 30), epsilon=TOLERANCE, delta=1 - CONFIDENCE)
    counter.add_clauses(list(clauses))
    cells, hashes = counter.count(projection)
    return int(cells) << int(hashes)
