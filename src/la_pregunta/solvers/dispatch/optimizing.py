"""`auto` for optimization: a team that suits the structure works until its bounds meet."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_weights
from la_pregunta.cnf.components import split
from la_pregunta.cnf.covering import as_covering
from la_pregunta.solvers.bounds import INFINITE
from la_pregunta.solvers.contract import NONE, UNKNOWN, Problem, Verdict
from la_pregunta.solvers.external.highs import MOST_WEIGHT
from la_pregunta.solvers.maxsat import semidefinite
from la_pregunta.solvers.maxsat.frontier import Frontier
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.components import optimize_components
from la_pregunta.solvers.runtime.limits import later, limited, until_closed
from la_pregunta.solvers.runtime.portfolio import on_cores

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.solvers.contract import Run, Search
    from la_pregunta.solvers.dispatch.deciding_teams import Team

_IN_A_CHILD = ("core-guided", "highs")
_SETTINGS: dict[str, dict[str, object]] = {
    **{name: {"steps": 10**18} for name in ("weighting", "repair", "cover", "swaps")},
    "walksat": {"steps": 10**18, "noise": 0.3},  # calmer than for a solution that breaks nothing
    "genetic": {"generations": 10**15},
}
_PARTS = (24, 5000)  # the variables of a part, and the most parts
_SMALL = 300  # variables, up to which branch and bound is worth a try
_LARGE = 1_500_000  # literals, whose copies in children would be slow and heavy


def _team(clauses: ClauseSet) -> tuple[Team, str]:
    census, covering = clauses.census(), as_covering(clauses)
    is_small = clauses.variable_count <= _SMALL
    linear = census.soft_weight <= MOST_WEIGHT and clauses.literal_count <= _LARGE
    if covering and covering.is_graph:
        team = [("swaps", 40, 0), ("cover", 8, 0), ("branch-and-bound", 2 * is_small, 0)]
        return [*team, ("core-guided", 4, 4), ("highs", 2 * linear, 12)], "a conflict graph"
    if covering:
        team = [("cover", 20, 0), ("highs", 20 * linear, 1), ("branch-and-bound", 2 * is_small, 0)]
        return [*team, ("core-guided", 2, 15 * linear)], "a covering"
    if semidefinite.suits(clauses) and clauses.count >= 3 * clauses.variable_count:
        # Semidefinite bounds gain as the clauses grow denser, and disjoint conflicts lose.
        is_dense = clauses.count >= 7 * clauses.variable_count
        team = [("semidefinite", 30 if is_dense else 12, 0), ("genetic", 2, 0), ("weighting", 1, 0)]
        return [
            *team,
            ("branch-and-bound", 1 if is_dense else 12, 0),
            ("core-guided", 2, 25),
        ], "pairs"
    if is_small and 4 * census.hard_count < clauses.count and clauses.longest <= 4:
        tree, walk = (16, 3) if clauses.variable_count <= 100 else (8, 16)  # a proof is far off
        team = [
            ("branch-and-bound", tree, 0),
            ("walksat", walk, 0),
            ("genetic", 2, 0),
            ("weighting", 1, 0),
        ]
        return [*team, ("core-guided", 1, 20)], "small and dense"
    if census.hard_count == 0 and clauses.literal_count <= _LARGE:
        team = [("core-guided", 16, 1), ("weighting", 6, 0), ("walksat", 3, 0), ("genetic", 2, 0)]
        return [*team, ("branch-and-bound", 2 * is_small, 0), ("highs", 2 * linear, 12)], "all soft"
    if clauses.literal_count > _LARGE:
        return [
            ("weighting", 40, 0),
            ("repair", 4 * (census.hard_count > 0), 0),
            ("core-guided", 10, 25),
        ], "large"
    team = [("core-guided", 10, 1), ("weighting", 8, 0), ("repair", 4, 0)]
    return [*team, ("branch-and-bound", 2 * is_small, 0), ("highs", 5 * linear, 4)], "general"


def local_searches(clauses: ClauseSet) -> list[tuple[str, dict[str, object]]]:
    """Those of the team, with their settings, and the genetic search."""
    names = [name for name, share, _ in _team(clauses)[0] if share and name in _SETTINGS]
    return [
        (name, _SETTINGS[name] | {"components": False})
        for name in dict.fromkeys([*names, "genetic"])
    ]


def optimize(problem: Problem, run: Run) -> Search:
    clauses = problem.clauses
    parts = split(clauses, *_PARTS, run.deadline)
    if not parts:
        return (yield from _optimize_part(problem, run, True))

    if len(parts) > 200:  # until each has had a turn, there would be no answer
        yield from limited(SOLVERS["weighting"].optimizing(problem, run, components=False), 2)

    def has_children(part: ClauseSet) -> bool:
        return 4 * part.literal_count > clauses.literal_count

    def method(part: Problem, own: Run) -> Search:
        return _optimize_part(part, own, has_children(part.clauses))

    shares = [(optimize_components(method, parts, problem, run), 20)]
    if any(part.clauses.variable_count > 40 and not has_children(part.clauses) for part in parts):
        # One child for all the lesser parts, and not one each.
        whole = SOLVERS["core-guided"].optimizing(problem, run, components=False)
        shares.append((later(whole, 20 + len(parts) + 250 * (clauses.literal_count > _LARGE)), 10))
    return (yield from on_cores(shares, 1))


def _optimize_part(problem: Problem, run: Run, may_start_children: bool) -> Search:
    clauses, bounds = problem.clauses, run.bounds
    team, run.statistics["structure"] = _team(clauses)

    def search(name: str, place: int = 0) -> Search:
        shared = frontier if place and name == team[0][0] else None
        own = run.but(seed=run.seed_at(place), frontier=shared)
        return SOLVERS[name].optimizing(problem, own, components=False, **_SETTINGS.get(name, {}))

    frontier = None
    first = team[0][0] if team[0][0] in ("swaps", "cover") else "weighting"
    # Tiny problems end here, with no thread or process.
    yield from until_closed(limited(search(first), 2), bounds)
    if clauses.variable_count <= _SMALL and not bounds.closed:
        yield from until_closed(limited(search("branch-and-bound"), 3), bounds)
    if bounds.closed:
        return Verdict(UNKNOWN)
    if team[0][0] in ("semidefinite", "branch-and-bound") and run.jobs > 1:
        frontier = Frontier(clauses, 4 + run.jobs.bit_length())
        team = team[:1] * (run.jobs - 1) + team
    shares = [
        (later(search(name, place), rounds * share), share)
        for place, (name, share, rounds) in enumerate(team, 1)
        if share and (may_start_children or name not in _IN_A_CHILD)
    ]
    if bounds.values is None:
        shares.insert(0, (_first_solution(clauses, run), 20))
    return (yield from until_closed(on_cores(shares, run.jobs), bounds))


def _first_solution(clauses: ClauseSet, run: Run) -> Search:
    """The hard clauses are tight, so all that `auto` knows about deciding is put to them."""
    search = SOLVERS["auto"].deciding(Problem(clauses.only(True)), run.but(jobs=1), "")
    try:
        while run.bounds.values is None:
            yield next(search)
    except StopIteration as end:
        verdict: Verdict = end.value
        if verdict.status == NONE:
            run.bounds.raise_lower(INFINITE, verdict.solver)
        elif verdict.values is not None:
            cost = sum(broken_weights(clauses, verdict.values))
            run.bounds.offer(verdict.values, cost, verdict.solver)
    finally:
        search.close()
    return Verdict(UNKNOWN)
