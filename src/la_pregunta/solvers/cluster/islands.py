"""Optimization in rounds: each thread is an island that starts from the best that any has found.

The first island runs the solver that was asked for. If that can prove the optimum, its rounds
double in length, so that starting afresh costs it half of its time at most.
"""

from __future__ import annotations

from itertools import count
from typing import Any

from la_pregunta.solvers.cluster.connection import Cluster, TaskLostError
from la_pregunta.solvers.cluster.tasks import Attempt, improve
from la_pregunta.solvers.contract import UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.dispatch.optimizing import local_searches
from la_pregunta.solvers.registry import SOLVERS

_FIRST_ROUND, _LONGEST_ROUND = 0.5, 8.0  # seconds
_HOMECOMING = 0.25  # seconds before the time limit
_MOST_LOSSES = 10
_FRUITLESS_ROUNDS = 8  # for each island, after which heuristics without a time limit give up


def optimize(
    cluster: Cluster, problem: Problem, run: Run, name: str, settings: dict[str, Any]
) -> Search:
    bounds = run.bounds
    proves = SOLVERS[name].complete
    others = local_searches(problem, run) if proves else [(name, settings)]
    shared, seeds = cluster.share(problem.clauses), count(run.seed)
    island_count = losses = fruitless = 0

    def start_round(island: int, seconds: float) -> None:
        solver, own = others[(island - 1) % len(others)] if island else (name, settings)
        limit = max(0.05, min(seconds, run.deadline.remaining - _HOMECOMING))
        attempt = Attempt(solver, own, next(seeds) % (1 << 64), limit)
        known = (*bounds.best[:2], bounds.lower)
        cluster.submit((island, seconds), improve, known, attempt, shared=shared)

    while not bounds.closed:
        for island in range(island_count, cluster.size):
            start_round(island, _FIRST_ROUND * (4 if proves and not island else 1))
        island_count = max(island_count, cluster.size)
        (island, seconds), news = yield from cluster.finished()
        if isinstance(news, TaskLostError):
            losses += 1
            if losses > _MOST_LOSSES + island_count:
                return Verdict(UNKNOWN, reason=f"rounds were lost again and again: {news}")
        else:
            cost, values, finder = news.best
            losses, fruitless = 0, 0 if cost < bounds.cost else fruitless + 1
            if values is not None:
                bounds.offer(values, cost, finder)
            bounds.raise_lower(news.lower, news.prover)
            run.statistics["rounds"] = run.statistics.get("rounds", 0) + 1
        yield None
        is_endless = proves or run.deadline.remaining < float("inf")
        if not is_endless and fruitless > _FRUITLESS_ROUNDS * island_count:
            break
        if island >= cluster.size:  # its worker has left, and it must not crowd the others
            island_count = min(island_count, cluster.size)
        else:
            start_round(
                island, 2 * seconds if proves and not island else min(1.5 * seconds, _LONGEST_ROUND)
            )
    return Verdict(UNKNOWN)
