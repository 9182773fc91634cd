"""Counts one part: cheap simplifications and a search, and dearer ones if that goes slowly."""

from __future__ import annotations

from collections.abc import Generator, Mapping

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.native.memory import IntVector
from la_pregunta.solvers.contract import SLICE
from la_pregunta.solvers.models.backbone import new_units
from la_pregunta.solvers.models.counting.decomposition import priorities
from la_pregunta.solvers.models.counting.elimination import simplified
from la_pregunta.solvers.models.counting.search import Counter
from la_pregunta.solvers.sat.cdcl.incremental import Incremental

_BACKBONE_WORK, _BACKBONE_WORK_PER_LITERAL = 5_000_000, 200
_TRIAL_SLICES = 10
_SLOW_PROGRESS = 0.2  # after the trial
_VIVIFYING_WORK = 20_000_000
_QUERY_WORK = 500  # that of Python
_WORTH_A_NEW_START = 0.97  # the share of the literals that is left


def count(
    clauses: ClauseSet,
    shown: list[int],
    weights: Mapping[int, int],
    phases: bytes,
    deadline: Deadline,
) -> Generator[float, None, int]:
    """Yields the search's progress after each slice. The arguments are those of a Counter."""
    clauses, shown = simplified(clauses, shown, weights, deadline)
    work = _BACKBONE_WORK + _BACKBONE_WORK_PER_LITERAL * clauses.literal_count
    if units := new_units(clauses, phases, work, deadline):
        clauses.add_rows(IntVector(units), 1)
        clauses, shown = simplified(clauses, shown, weights, deadline)
    counter = Counter(clauses, shown, weights, priorities(clauses, deadline), phases, deadline)
    slices = 0
    while counter.search(SLICE):
        yield counter.progress
        slices += 1
        if slices == _TRIAL_SLICES and counter.progress < _SLOW_PROGRESS:
            smaller, own = simplified(_vivified(clauses, deadline), shown, weights, deadline)
            if smaller.literal_count < _WORTH_A_NEW_START * clauses.literal_count:
                order = priorities(smaller, deadline)
                counter = Counter(smaller, own, weights, order, phases, deadline)
    return counter.total


def _vivified(clauses: ClauseSet, deadline: Deadline) -> ClauseSet:
    """Drops each literal without which its clause still follows, as far as the work allows."""
    search = Incremental(clauses, deadline)
    result = ClauseSet(clauses.variable_count)
    work = _VIVIFYING_WORK
    for clause in clauses:
        deadline.check()
        for literal in clause.copy() if len(clause) > 2 and search.work < work else ():
            if literal not in clause or search.work >= work:
                continue
            work -= _QUERY_WORK + 10 * len(clause)
            try:
                next(search.solve([-other for other in clause if other != literal]))
            except StopIteration as end:  # within one slice
                clause = clause if end.value else [-other for other in search.failed()]
        result.add(clause)
    return result
