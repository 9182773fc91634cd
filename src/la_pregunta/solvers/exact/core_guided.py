"""Core-guided MAX-SAT: python-sat's RC2 (Ignatiev, Morgado and Marques-Silva, 2019), stratified.

The child reports after every so many propagations and rests until it is told to go on, so it
shares one core fairly and repeatably. Its bound and its assignments are passed on as they come;
that the optimum is proved follows from their meeting, not from its word.
"""

from __future__ import annotations

from la_pregunta.solvers.bounds import INFINITE
from la_pregunta.solvers.child import Child, ChildFailedError
from la_pregunta.solvers.contract import UNKNOWN, Verdict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.solvers.child import Parent
    from la_pregunta.solvers.contract import Problem, Run, Search

    # The slices of work, the lower bound, a better (values, cost) if any, and whether it is over.
    Report = tuple[int, int, tuple[bytes, int] | None, bool]


def optimize(problem: Problem, run: Run) -> Search:
    if problem.clauses.census().has_empty_hard:
        run.bounds.raise_lower(INFINITE, run.solver)
        return Verdict(UNKNOWN)
    try:
        with Child(_solve, problem.clauses) as child:
            while True:
                slices, lower, found, is_over = yield from child.receive()
                if found:
                    run.bounds.offer(found[0], found[1], run.solver)
                run.bounds.raise_lower(lower, run.solver)
                if is_over:
                    return Verdict(UNKNOWN)
                yield from [None] * slices
                child.reply(None)
    except ChildFailedError as failure:
        return Verdict(UNKNOWN, reason=f"{run.solver} failed: {failure}")


def _solve(parent: Parent, clauses: ClauseSet) -> Report:
    from la_pregunta.solvers.exact.rc2 import solve

    return solve(parent, clauses)
