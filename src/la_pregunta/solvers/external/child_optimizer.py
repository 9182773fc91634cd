"""The parent's side of an optimizer in a child process.

The child reports after so much work and rests until it is told to go on, so it shares one core
fairly and repeatably. Its bound and its assignments are passed on as they come; that the optimum
is proved follows from their meeting, not from its word.
"""

from __future__ import annotations

from collections.abc import Callable

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import INFINITE, UNKNOWN, Run, Search, Verdict
from la_pregunta.solvers.runtime.child import Child, ChildFailedError

# The slices of work, the lower bound, a better (values, cost) if any, and whether it is over.
Report = tuple[int, int, tuple[bytes, int] | None, bool]

_START = 20  # slices for the process and its imports, and one for every so many literals:
_LOADED_PER_SLICE = 5000


def follow_child(clauses: ClauseSet, run: Run, job: Callable[..., Report], *more: object) -> Search:
    if clauses.totals().has_empty_hard:
        run.bounds.raise_lower(INFINITE, run.solver)
        return Verdict(UNKNOWN)
    debt = _START + clauses.literal_count // _LOADED_PER_SLICE
    try:
        with Child(job, clauses, *more) as child:
            while True:
                slices, lower, found, is_over = yield from child.receive()
                if found:
                    run.bounds.offer(found[0], found[1], run.solver)
                run.bounds.raise_lower(lower, run.solver)
                if is_over:
                    return Verdict(UNKNOWN)
                yield from [None] * (slices + debt)
                debt = 0
                child.reply(None)
    except ChildFailedError as failure:
        return Verdict(UNKNOWN, reason=f"{run.solver} failed: {failure}")
