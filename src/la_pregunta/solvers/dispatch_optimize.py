"""`auto` for optimization: an upper bound by local search, and then its proof."""

from __future__ import annotations

from la_pregunta.solvers.bounds import until_closed
from la_pregunta.solvers.contract import UNKNOWN, Problem, Verdict, limited
from la_pregunta.solvers.portfolio import on_cores
from la_pregunta.solvers.registry import SOLVERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.solvers.contract import Run, Search


def optimize(problem: Problem, run: Run) -> Search:
    def search(name: str, **settings: object) -> Search:
        return SOLVERS[name].optimizing(problem, run, components=False, **settings)

    yield from until_closed(limited(search("genetic"), 3), run.bounds)
    yield from until_closed(limited(search("branch-and-bound"), 3), run.bounds)
    if run.bounds.closed:
        return Verdict(UNKNOWN)
    shares = [
        (search("core-guided"), 4),
        (search("genetic", generations=10**15), 2),
        (search("branch-and-bound"), 2),
    ]
    return (yield from on_cores(shares, run.jobs))
