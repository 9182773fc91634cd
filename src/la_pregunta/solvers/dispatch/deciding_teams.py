"""The portfolios for problems that no quick rule has decided.

A team lists (solver, share of the turns, rounds that it sits out first). The first ones get a core
each, and the rest take turns on the last core.
"""

from __future__ import annotations

from importlib.util import find_spec

from la_pregunta.solvers.contract import UNKNOWN
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.limits import later
from la_pregunta.solvers.runtime.portfolio import on_cores

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.solvers.contract import Run, Search
    from la_pregunta.solvers.dispatch.measurements import Measurements

    Team = list[tuple[str, int, int]]

_ENDLESS: dict[str, dict[str, object]] = {"probsat": {"steps": 10**18}}


def _team(problem: Measurements, run: Run) -> tuple[Team, str]:
    if run.proof:
        return [("cadical", 1, 0)], "a proof was asked for"
    if problem.looks_random and problem.tree_is_small:
        team = [("lookahead", 12, 0), ("probsat", 1, 0), ("cadical", 1, 25)]
        return team, "the clauses look random, and the variables are few"
    if problem.looks_random:
        team = [("probsat", 30, 0), ("probsat", 30 * (run.jobs > 1), 0), ("cadical", 2, 25)]
        return team, "the clauses look random, and the variables are many"
    suits_lookahead = problem.is_uniform and problem.tree_is_small
    sides = [
        ("counting", 12 * problem.may_count, 0),
        ("lookahead", 8 * suits_lookahead, 0),
        ("brute-force", 8 * (problem.enumeration_bits <= 46), 0),
    ]
    if problem.parity_share > 0.3 and find_spec("pycryptosat"):
        general = "cadical" if run.jobs == 1 else "kissat"
        return [(general, 4, 0), ("cryptominisat", 4, 0), *sides], "parity is a part of it"
    reason = "a short search was not enough"
    if run.jobs == 1 and problem.enumeration_bits > 46 and not problem.is_uniform:
        # Kissat cannot be paused, so the others have their turns first.
        return [
            ("counting", 80 * problem.may_count, 0),
            ("probsat", 5 + problem.clauses.literal_count // 30_000, 0),
            ("kissat", 1, 1),
            ("cdcl", 20, 1),  # which has a turn only if Kissat fails
        ], reason
    first = [("kissat", 1, 0)] if run.jobs > 1 else []
    walk = ("probsat", 8 if problem.is_uniform else 1, 0)
    return [*first, *sides, ("cdcl", 2, 0), walk, ("cadical", 8, 3)], reason


def contest(problem: Measurements, run: Run) -> Search:
    team, reason = _team(problem, run)
    shares = []
    for place, (name, share, delay) in enumerate(team):
        if share:
            solver, settings = SOLVERS[name], dict(_ENDLESS.get(name, {}))
            if solver.parts:
                settings["components"] = False
            own = run.but(seed=run.seed_at(place + 1))
            shares.append(
                (
                    later(solver.deciding(problem.problem, own, reason, **settings), delay * share),
                    share,
                )
            )
    verdict = yield from on_cores(shares, run.jobs)
    if verdict.status == UNKNOWN:  # every child has failed
        reason = f"{verdict.reason}, so it took over"
        return (yield from SOLVERS["cdcl"].deciding(problem.problem, run, reason))
    return verdict
