"""Optimizes by decisions: is there an assignment that costs at most so much?

Each is posed afresh and goes to the deciding `auto`, which so brings all its methods to bear.
Bounds in the middle of the gap get a short try, and the one just below the best cost has no limit.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from la_pregunta.solvers.contract import (
    CHARGES,
    INFINITE,
    NONE,
    PROMISING,
    UNKNOWN,
    Problem,
    Run,
    Search,
    Verdict,
)
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.sat.cdcl.search import Cdcl
from la_pregunta.solvers.wrappers import Running

_SHORT_TRY = 60  # slices
_GROWTH = 4  # of a bound over the last that was too low, since low bounds make small problems
_HEAD_START = 30  # slices for the incremental searches, unless a symmetry is broken here
_NODES_PER_SLICE = 5000  # of a formula that is posed afresh


class Decision(NamedTuple):
    """A problem without costs, and what turns its solution into the user's variables and a cost."""

    encode: Callable[[], Problem]
    priced: Callable[[bytes], tuple[bytes, int]]
    size: int
    breaks_symmetry: bool  # which the searches on the whole optimization cannot


class PosedProblem(Problem):
    """An optimization that can pose the decision for a highest cost, which may be INFINITE."""

    __slots__ = ("costing_at_most",)

    costing_at_most: Callable[[int], Decision]


def optimize(problem: PosedProblem, run: Run) -> Search:
    bounds, helpers, head_start = run.bounds, None, _HEAD_START
    untried = 0  # lower costs are refuted, or were too hard for a short try
    while not bounds.closed:
        cost, low = bounds.cost, max(untried, bounds.lower)
        is_last = cost == INFINITE or low >= cost - 1
        bound = cost - (cost < INFINITE) if is_last else min((low + cost) // 2, _GROWTH * (low + 1))
        decision = problem.costing_at_most(bound)
        if head_start and not decision.breaks_symmetry:
            yield from [None] * head_start
            head_start = 0
            continue
        yield from [None] * (1 + decision.size // _NODES_PER_SLICE)
        slices: float = INFINITE if is_last else _SHORT_TRY
        with Running(SOLVERS["auto"].deciding(decision.encode(), run.but(jobs=1), "")) as running:
            for signal in running:
                yield signal or (PROMISING if decision.breaks_symmetry else None)
                slices -= CHARGES[signal]
                if slices <= 0 or bounds.lower > bound or bounds.cost < min(bound + 1, INFINITE):
                    break
            else:
                if is_last and running.verdict.status == UNKNOWN:
                    return running.verdict
        verdict = running.verdict
        if verdict.status == NONE:
            bounds.raise_lower(min(bound + 1, INFINITE), verdict.solver)
        elif verdict.values is not None:
            values, cost = decision.priced(verdict.values)
            # Other solvers go on from the best assignment, so its helpers need values too.
            helpers = helpers or Cdcl(problem.clauses, run.deadline)
            if (yield from helpers.solve(v if values[v] else -v for v in range(1, len(values)))):
                values = helpers.values()
            bounds.offer(values, cost, verdict.solver)
        elif slices <= 0:
            untried = bound + 1
    return Verdict(UNKNOWN)
