"""Counts the easy components of some clauses, and gathers the others."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.components import renamed, split, used_variables
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.models.counting import ExactCounter, TooHardError, Weight

_PART_VARIABLES = 200
_WORK_PER_LITERAL = 40
_WORK_FOR_SHARING = 30_000  # some tens of milliseconds, as starting Ganak takes
_SMALL_LITERALS = 400
_FEW_CLAUSES = 2000


def count_easy_parts(
    clauses: ClauseSet, projection: list[int], weights: Mapping[int, Weight], deadline: Deadline
) -> tuple[Weight, ClauseSet, list[int]]:
    """Returns the count of the easy parts, the other clauses, and the projection of those."""
    whole = [(clauses, list(range(1, clauses.variable_count + 1)))]
    parts = split(clauses, _PART_VARIABLES, 1 << 30, deadline)
    counted, unused = set(projection), set(projection)
    factors: list[Weight] = []
    rest, rest_projection = ClauseSet(), []
    spare = _WORK_FOR_SHARING
    for own, variables in [(part.clauses, part.variables.to_list()) for part in parts] or whole:
        deadline.check()
        used = [v for v in used_variables(own) if variables[v - 1] in counted]
        unused.difference_update(variables[v - 1] for v in used)
        local = {
            sign * v: weights.get(sign * variables[v - 1], 1) for v in used for sign in (1, -1)
        }
        counter = ExactCounter(local, spare + _WORK_PER_LITERAL * own.literal_count)
        try:
            if not _looks_easy(own):
                raise TooHardError
            factors.append(counter.total([*map(tuple, own)]))
        except TooHardError:
            rest.extend(renamed(own, variables))
            rest_projection += [variables[v - 1] for v in used]
        spare = max(0, min(spare, counter.work))
    weighted = [v for v in unused if v in weights] if weights else []
    factors += [weights[v] + weights[-v] for v in weighted]
    return _product(factors) * (1 << len(unused) - len(weighted)), rest, rest_projection


def _looks_easy(clauses: ClauseSet) -> bool:
    """Tells whether a part is small, or so sparse that it soon falls apart."""
    is_sparse = clauses.count <= min(clauses.variable_count, _FEW_CLAUSES)
    return is_sparse or clauses.literal_count <= _SMALL_LITERALS


def _product(factors: list[Weight]) -> Weight:
    """Multiplies in pairs, since one growing number would take quadratic time."""
    while len(factors) > 1:
        factors = [prod(factors[place : place + 2]) for place in range(0, len(factors), 2)]
    return factors[0] if factors else 1
