"""Cube and conquer (Heule, Kullmann, Wieringa and Biere, 2011).

At every moment the open cubes hold a model if the problem has one. A cube leaves them only when it
is refuted or replaced by its pieces, so "none" is said when no cube is open, and never otherwise.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from itertools import count
from typing import Any, NamedTuple

from la_pregunta.solvers.cluster.connection import Cluster, TaskLostError
from la_pregunta.solvers.cluster.tasks import Attempt, Cube, solve, solve_or_split
from la_pregunta.solvers.contract import FOUND, NONE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.dispatch.measurements import Measurements
from la_pregunta.solvers.registry import SOLVERS

_MOST_LOSSES = 3
_CUBE_SECONDS = 2.0
_SCHEDULER_SLACK = 1.25  # the time of a task, as a multiple of what a task for each thread costs
_LEAST_OVERHEADS = 150  # in the time of a task, while every thread is busy
_STARTED_SHARE = 0.4  # of the threads; until so many have work, tasks split at once
_FIRST_GENERATIONS = 6


class _Task(NamedTuple):
    """Some cubes that wait to be sent to a worker."""

    length: int  # of its first cube. The shortest goes first, being the largest
    number: int
    cubes: list[Cube]
    parent: int  # its place in the statistics
    generation: int
    losses: int = 0


def by_structure(cluster: Cluster, problem: Problem, run: Run) -> Search:
    """Chooses how to spread a problem over the cluster, which `auto` does in place of a team."""
    measured, seconds = Measurements(problem, run), run.settings["cube-seconds"]
    if measured.looks_random and measured.tree_is_small:
        return conquer(cluster, problem, run, "lookahead", {}, [("probsat", seconds / 4)], seconds)
    walkers = 3 * cluster.size // 4 if measured.looks_random else 0
    wholes = [("auto", None)] * max(walkers, cluster.size > 1)
    return conquer(cluster, problem, run, "auto", {}, wholes, seconds)


def by_solver(
    cluster: Cluster, problem: Problem, run: Run, name: str, settings: dict[str, Any]
) -> Search:
    """Spreads one solver: by cubes if it decides anything, or else with a seed for each thread."""
    solver = SOLVERS[name]
    if solver.complete and solver.general and name != "two-sat":
        return conquer(cluster, problem, run, name, settings, [], _CUBE_SECONDS)
    return conquer(cluster, problem, run, "", settings, [(name, None)] * cluster.size, 0)


def conquer(
    cluster: Cluster,
    problem: Problem,
    run: Run,
    solver: str,
    settings: dict[str, Any],
    wholes: Sequence[tuple[str, float | None]],
    seconds: float,
) -> Search:
    """Hands out cubes for `solver`, while the (solver, seconds) of `wholes` try the whole."""
    overhead = yield from cluster.overhead()
    shared, numbers = cluster.share(problem.clauses), count(1)
    waiting = [_Task(0, 0, [[]], -1, 0)] if solver else []
    cubes_out, wholes_out, has_started = 0, len(wholes), False
    tree = run.statistics.setdefault("cube tree", [])  # (parent, seconds)
    try:
        for name, limit in wholes:
            attempt = Attempt(name, settings, run.seed_at(next(numbers)), limit)
            cluster.submit(None, solve, [], attempt, shared=shared, priority=1)
        while waiting or cubes_out or (wholes_out and not solver):
            while waiting and cubes_out < cluster.size + _queued(cluster.size):
                piece = heapq.heappop(waiting)
                idle_threads = cluster.size - len(waiting) - cubes_out - 1
                has_started |= cluster.size - idle_threads >= _STARTED_SHARE * cluster.size
                if solver == "lookahead":
                    overheads = _overheads(cluster.size, idle_threads) if has_started else 1
                    limit = min(seconds, overheads * overhead)
                else:
                    limit = _learning_seconds(seconds, piece.generation, idle_threads)
                attempt = Attempt(solver, settings, run.seed, limit)
                cluster.submit(piece, solve_or_split, piece.cubes, attempt, shared=shared)
                cubes_out += 1
            piece, outcome = yield from cluster.finished()
            cubes_out -= piece is not None
            wholes_out -= piece is None
            if isinstance(outcome, TaskLostError):
                if piece and piece.losses == _MOST_LOSSES:
                    return Verdict(UNKNOWN, reason=f"a cube was lost again and again: {outcome}")
                if piece:
                    heapq.heappush(waiting, piece._replace(losses=piece.losses + 1))
                continue
            if outcome.status == FOUND or (outcome.status == NONE and piece is None):
                return Verdict(
                    outcome.status, outcome.values, "a worker decided it", outcome.solver
                )
            if piece:
                for cubes in _bundles(solver, outcome.pieces):
                    generation = piece.generation + 1
                    heapq.heappush(
                        waiting, _Task(len(cubes[0]), next(numbers), cubes, len(tree), generation)
                    )
                tree.append((piece.parent, round(outcome.seconds, 4)))
                run.statistics["cubes"] = len(tree)
            yield None
    finally:
        cluster.cancel()
    if not solver:
        return Verdict(UNKNOWN, reason=f"{wholes[0][0]} gave up on every worker")
    return Verdict(NONE, reason="every cube was refuted", solver=solver)


def _queued(threads: int) -> int:
    """Returns how many tasks should wait at the scheduler, so that no thread runs dry."""
    return 2 + threads // 16


def _bundles(solver: str, cubes: list[Cube]) -> list[list[Cube]]:
    """Groups cubes into tasks. The first open branch is about as large as all deeper ones."""
    cubes = sorted(cubes, key=len)
    if solver != "lookahead" or len(cubes) < 2:
        return [[cube] for cube in cubes]
    return [cubes[:1], cubes[1:]]


def _overheads(threads: int, idle_threads: int) -> float:
    """Returns how long a task should run for the scheduler to keep up, in overheads."""
    return max(_SCHEDULER_SLACK * threads, _LEAST_OVERHEADS if idle_threads <= 0 else 1)


def _learning_seconds(usual: float, generation: int, idle_threads: int) -> float:
    """Returns a cube's time, which grows because a split loses what the solver has learned."""
    is_starting = idle_threads > 0 and generation < _FIRST_GENERATIONS
    return usual / 4 if is_starting else usual * 1.5**generation
