"""`auto` for optimization: a team that suits the structure works until its bounds meet."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_weights
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.components import split
from la_pregunta.solvers.contract import (
    INFINITE,
    NONE,
    UNKNOWN,
    Gates,
    Problem,
    Run,
    Search,
    Verdict,
)
from la_pregunta.solvers.dispatch.optimizing_teams import (
    FIRST_RULES,
    GENETIC,
    LARGE_LITERALS,
    TEAMS,
    CostMeasurements,
)
from la_pregunta.solvers.dispatch.rules import first_that_applies, follow, follow_in_order
from la_pregunta.solvers.lazy.optimizing import optimize as optimize_lazily
from la_pregunta.solvers.maxsat import next_bound
from la_pregunta.solvers.maxsat.elimination import eliminated
from la_pregunta.solvers.maxsat.reduced_bounds import ReducedBounds
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.components import optimize_components
from la_pregunta.solvers.runtime.portfolio import in_turns, on_cores
from la_pregunta.solvers.wrappers import later, limited, until_closed

PART_VARIABLES = 24
MOST_PARTS = 5000
MANY_PARTS = 200  # until each of so many has had a turn, there would be no answer
FIRST_ANSWER_SLICES = 2
MAIN_PART_SHARE = 0.25  # of the literals; only such a part starts child processes
EASY_PART_VARIABLES = 40  # that branch and bound proves by itself
PARTS_SHARE = 20
WHOLE_SHARE = 10
WHOLE_DELAY = 20  # slices
LARGE_WHOLE_DELAY = 270
FIRST_SOLUTION_SHARE = 20
TEAM_SHARE = 10  # until there is a first solution
NEXT_BOUND_SHARE = 4
ONE_NUMBER_NEXT_BOUND_SHARE = 12


def local_searches(problem: Problem, run: Run) -> list[tuple[str, dict[str, object]]]:
    """Returns the local searches of the problem's team and the genetic one, with their settings."""
    measured = CostMeasurements(problem, run)
    team = dict.fromkeys([*first_that_applies(TEAMS, measured).team, GENETIC])
    return [
        (member.solver.name, member.settings)
        for member in team
        if not member.solver.complete and member.takes_part(measured)
    ]


def optimize(problem: Problem, run: Run) -> Search:
    if problem.is_lazy:
        return (yield from optimize_lazily(problem, run))
    clauses = problem.clauses
    if problem.gates and not problem.gates.wishes:
        return (yield from _without_wishes(problem, run))
    parts = (
        [] if problem.is_lexicographic else split(clauses, PART_VARIABLES, MOST_PARTS, run.deadline)
    )
    if not parts:
        return (yield from _optimize_part(CostMeasurements(problem, run)))
    if len(parts) > MANY_PARTS:
        first = SOLVERS["weighting"].optimizing(problem, run, components=False)
        yield from limited(first, FIRST_ANSWER_SLICES)

    def is_main(part: ClauseSet) -> bool:
        return part.literal_count > MAIN_PART_SHARE * clauses.literal_count

    def method(part: Problem, own: Run) -> Search:
        return _optimize_part(CostMeasurements(part, own, is_main(part.clauses)))

    shares = [(optimize_components(method, parts, problem, run), PARTS_SHARE)]
    lesser = [part.clauses for part in parts if not is_main(part.clauses)]
    if any(part.variable_count > EASY_PART_VARIABLES for part in lesser):
        # One child for all the lesser parts, and not one each.
        whole = SOLVERS["core-guided"].optimizing(problem, run, components=False)
        delay = LARGE_WHOLE_DELAY if clauses.literal_count > LARGE_LITERALS else WHOLE_DELAY
        shares.append((later(whole, delay + len(parts)), WHOLE_SHARE))
    return (yield from in_turns(shares + _next_bound(problem, run)))


def _next_bound(problem: Problem, run: Run) -> list[tuple[Search, int]]:
    if not isinstance(problem, next_bound.PosedProblem):
        return []
    share = ONE_NUMBER_NEXT_BOUND_SHARE if problem.is_lexicographic else NEXT_BOUND_SHARE
    return [(next_bound.optimize(problem, run), share)]


def _without_wishes(problem: Problem, run: Run) -> Search:
    verdict = yield from SOLVERS["auto"].deciding(_hard_part(problem, problem.gates), run, "")
    if verdict.status == NONE:
        run.bounds.raise_lower(INFINITE, verdict.solver)
    elif verdict.values is not None:
        run.bounds.offer(verdict.values, 0, verdict.solver)
    return Verdict(UNKNOWN, reason=verdict.reason)


def _hard_part(problem: Problem, gates: Gates | None) -> Problem:
    return Problem(problem.clauses.only(True), gates and Gates(gates.circuit, gates.goal, []))


def _optimize_part(problem: CostMeasurements) -> Search:
    run, rule = problem.run, first_that_applies(TEAMS, problem)
    run.statistics["structure"] = rule.reason
    yield from follow_in_order(FIRST_RULES, problem)
    if run.bounds.closed:
        return Verdict(UNKNOWN)
    team = _team(problem)
    if run.bounds.values is None:
        shares = [(_first_solution(problem.problem, run), FIRST_SOLUTION_SHARE), (team, TEAM_SHARE)]
        team = until_closed(on_cores(shares, run.jobs), run.bounds)
    return (yield from team)


def _team(problem: CostMeasurements) -> Search:
    """Runs the team that suits what is left after eliminating variables."""
    run = problem.run
    ahead = _next_bound(problem.problem, run)
    if not problem.problem.is_lexicographic and problem.clauses.literal_count <= LARGE_LITERALS:
        reduction = yield from eliminated(problem.clauses, run.deadline)
        if reduction:
            gone = problem.clauses.variable_count - reduction.clauses.variable_count
            run.statistics["eliminated"] = run.statistics.get("eliminated", 0) + gone
            own = run.but(bounds=ReducedBounds(run.bounds, reduction))
            problem = CostMeasurements(Problem(reduction.clauses), own, problem.may_start_children)
    rule = first_that_applies(TEAMS, problem)
    run.statistics["structure"] = rule.reason
    return (yield from follow(rule, problem, ahead))


def _first_solution(problem: Problem, run: Run) -> Search:
    """Asks the deciding `auto` for any solution of hard clauses that local search failed on."""
    clauses = problem.clauses
    if problem.gates and problem.gates.circuit.counts:
        hard = _hard_part(problem, problem.gates)
        count = yield from SOLVERS["counting"].deciding(hard, run, "", stated=True)
        if count.status == NONE:
            run.bounds.raise_lower(INFINITE, count.solver)
    # Without the gates, so that the helpers of the wishes get values too.
    search = SOLVERS["auto"].deciding(_hard_part(problem, None), run.but(jobs=1), "")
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
