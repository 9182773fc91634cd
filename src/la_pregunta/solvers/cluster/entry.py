"""The searches that a question runs when it is given a client."""

from __future__ import annotations

from functools import partial
from typing import Any

from la_pregunta.solvers.cluster import cubes, islands
from la_pregunta.solvers.cluster.connection import Cluster
from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.solver import SolverEntry


def deciding(
    client: Any, solver: SolverEntry, problem: Problem, run: Run, settings: dict[str, Any]
) -> Search:
    """Decides on the cluster. `auto` first applies its quick rules in this process."""
    with Cluster(client) as cluster:
        yield from cluster.check_workers()
        if solver.name == "auto":
            run = run.but(team_substitute=partial(cubes.by_structure, cluster))
            return (yield from solver.deciding(problem, run, "", **settings))
        verdict = yield from cubes.by_solver(cluster, problem, run, solver.name, settings)
        verdict.solver = verdict.solver or solver.name
        return verdict


def optimizing(
    client: Any, solver: SolverEntry, problem: Problem, run: Run, settings: dict[str, Any]
) -> Search:
    with Cluster(client) as cluster:
        yield from cluster.check_workers()
        return (yield from islands.optimize(cluster, problem, run, solver.name, settings))
