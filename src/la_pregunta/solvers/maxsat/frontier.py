"""The subtrees of one branch and bound, which several searches may share between them."""

from __future__ import annotations

from _thread import allocate_lock
from itertools import product
from typing import Protocol

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import SLICE, UNKNOWN, Run, Search, Verdict


class SearchTree(Protocol):
    """What `explore` needs of a branch and bound."""

    allowed: int  # the highest cost that is still of interest
    exhausted: bool
    node_count: int
    root_bound: int

    def start(self, cube: tuple[int, ...]) -> None: ...
    def advance(self, work: int) -> bool: ...
    def best_values(self) -> bytes: ...


_DEPTH_PER_JOB = 4  # so that each search has many subtrees, and none waits long at the end


class Frontier:
    """Hands out cubes over the `depth` variables that occur most evenly and often."""

    def __init__(self, clauses: ClauseSet, depth: int = 0) -> None:
        uses: dict[int, int] = {}
        for clause in clauses if depth else ():
            for literal in clause:
                uses[literal] = uses.get(literal, 0) + 1
        variables = sorted({*map(abs, uses)}, key=lambda v: -uses.get(v, 0) * uses.get(-v, 0))
        self._waiting = list(product(*[(v, -v) for v in variables[:depth]]))
        self._unfinished = len(self._waiting)
        self._lock = allocate_lock()

    def take(self) -> tuple[int, ...] | None:
        with self._lock:
            return self._waiting.pop() if self._waiting else None

    def finish_one(self) -> bool:
        """Notes that a subtree is done, and tells whether it was the last."""
        with self._lock:
            self._unfinished -= 1
            return self._unfinished == 0


def shared_frontier(clauses: ClauseSet, jobs: int) -> Frontier:
    return Frontier(clauses, _DEPTH_PER_JOB + jobs.bit_length())


def explore(tree: SearchTree, clauses: ClauseSet, run: Run) -> Search:
    """Searches subtrees until none is left. Whoever finishes the last closes the bounds."""
    bounds, frontier = run.bounds, run.frontier or Frontier(clauses)
    try:
        while (cube := frontier.take()) is not None:
            tree.start(cube)
            while not tree.exhausted:
                tree.allowed = min(tree.allowed, bounds.cost - 1)
                if tree.advance(SLICE):
                    bounds.offer(tree.best_values(), tree.allowed + 1, run.solver)
                bounds.raise_lower(tree.root_bound, run.solver)
                if not tree.exhausted:
                    yield None
            if frontier.finish_one():
                bounds.close(run.solver)
    finally:
        run.count("nodes", tree.node_count)
    return Verdict(UNKNOWN)
