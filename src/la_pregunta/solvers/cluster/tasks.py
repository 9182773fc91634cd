"""What runs on a worker."""

from __future__ import annotations

from time import monotonic
from typing import Any, NamedTuple

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE, Deadline, TimeUpError
from la_pregunta.solvers.contract import (
    FOUND,
    NONE,
    SLICE,
    UNKNOWN,
    Bounds,
    Problem,
    Run,
    Sliced,
    Verdict,
    finish,
)
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.sat.lookahead.search import Lookahead
from la_pregunta.solvers.wrappers import until_closed

Cube = list[int]
_PIECES = 6  # that a cube is split into
_OVERTIME = 2  # times its limit, for a task that seems nearly done


class Attempt(NamedTuple):
    """Which solver a worker is to run, and for how long."""

    solver: str
    settings: dict[str, Any]
    seed: int
    seconds: float | None


class Outcome(NamedTuple):
    """A task's result. With UNKNOWN and `pieces`, the cube has a model only if one of them has."""

    status: str
    values: bytes | None
    pieces: list[Cube]
    solver: str
    seconds: float


class TaskDeadline(Deadline):
    """A deadline that also passes when the task is cancelled, since Dask lets it run on."""

    def __init__(self, seconds: float | None) -> None:
        from distributed import get_worker

        super().__init__(seconds)
        worker = get_worker()
        self._task = worker.state.tasks.get(worker.get_current_task())

    @property
    def is_cancelled(self) -> bool:
        return self._task is None or self._task.state in ("cancelled", "released", "forgotten")

    def check(self) -> None:
        super().check()
        if self.is_cancelled:
            raise TimeUpError("the task was cancelled")


def _within(clauses: ClauseSet, cube: Cube) -> ClauseSet:
    narrowed = clauses.copy() if cube else clauses
    for literal in cube:
        narrowed.add([literal])
    return narrowed


def solve(clauses: ClauseSet, cube: Cube, attempt: Attempt) -> Outcome:
    deadline = TaskDeadline(attempt.seconds)
    problem, run = Problem(_within(clauses, cube)), Run(deadline, attempt.seed)
    try:
        search = SOLVERS[attempt.solver].deciding(problem, run, "", **attempt.settings)
        verdict = finish(search, deadline)
    except TimeUpError:
        verdict = Verdict(UNKNOWN)
    return Outcome(verdict.status, verdict.values, [], verdict.solver, deadline.elapsed)


def solve_or_split(clauses: ClauseSet, cubes: list[Cube], attempt: Attempt) -> Outcome:
    """Solves a cube or, when time is up, splits it. Only `lookahead` is given several at once."""
    start = monotonic()
    if attempt.solver == "lookahead":
        outcome = _look_ahead(clauses, cubes, attempt)
    else:
        (cube,) = cubes
        outcome = solve(clauses, cube, attempt)
        if outcome.status == UNKNOWN:
            outcome = finish(_split(clauses, cube), TaskDeadline(None))
    return outcome._replace(seconds=monotonic() - start)


def _look_ahead(clauses: ClauseSet, cubes: list[Cube], attempt: Attempt) -> Outcome:
    """Searches the cubes from the last. Its open branches become the pieces, so no work is lost."""
    deadline, pending, limit = TaskDeadline(None), cubes.copy(), attempt.seconds or 0
    while pending:
        cube = pending.pop()
        tree = Lookahead(_within(clauses, cube), NO_DEADLINE, attempt.settings.get("candidates", 0))
        while tree.search(SLICE):
            if deadline.is_cancelled or (deadline.elapsed > limit and tree.node_count):
                pieces = pending + _outcome_of(tree, cube).pieces
                if deadline.is_cancelled or not _is_near_end(
                    cubes, pieces, deadline.elapsed, limit
                ):
                    return Outcome(UNKNOWN, None, pieces, "lookahead", 0)
        if tree.satisfied:
            return _outcome_of(tree, cube)
    return Outcome(NONE, None, [], "lookahead", 0)


def _is_near_end(cubes: list[Cube], pieces: list[Cube], elapsed: float, limit: float) -> bool:
    """Tells whether the pieces would be too small for tasks. Each decision halves a cube."""
    shortest = min(map(len, cubes))
    whole, left = (sum(0.5 ** (len(cube) - shortest) for cube in own) for own in (cubes, pieces))
    return elapsed < _OVERTIME * limit and elapsed * left < _OVERTIME * limit * (whole - left)


def _outcome_of(tree: Lookahead, cube: Cube) -> Outcome:
    if tree.satisfied:
        return Outcome(FOUND, tree.values(), [], "lookahead", 0)
    pieces = [] if tree.refuted else [cube + more for more in tree.open_cubes()]
    return Outcome(UNKNOWN if pieces else NONE, None, pieces, "lookahead", 0)


def _split(clauses: ClauseSet, cube: Cube) -> Sliced[Outcome]:
    """Splits a cube by look-ahead, breadth first, so that the pieces are about equally hard."""
    pieces = [cube]
    while 0 < len(pieces) < _PIECES:
        widest = pieces.pop(0)
        tree = Lookahead(_within(clauses, widest), NO_DEADLINE)
        while tree.node_count == 0 and tree.search(SLICE, 1):
            yield None
        outcome = _outcome_of(tree, widest)
        if outcome.status == FOUND:
            return outcome
        pieces += outcome.pieces
    return Outcome(UNKNOWN if pieces else NONE, None, pieces, "lookahead", 0)


def improve(clauses: ClauseSet, known: tuple[int, bytes | None, int], attempt: Attempt) -> Bounds:
    """Runs one round of one island, from the known cost, assignment and lower bound."""
    cost, values, lower = known
    deadline, bounds = TaskDeadline(attempt.seconds), Bounds(lower)
    if values is not None:
        bounds.offer(values, cost, "")
    run = Run(deadline, attempt.seed).but(bounds=bounds)
    try:
        search = SOLVERS[attempt.solver].optimizing(Problem(clauses), run, **attempt.settings)
        finish(until_closed(search, bounds), deadline)
    except TimeUpError:
        pass
    return bounds
