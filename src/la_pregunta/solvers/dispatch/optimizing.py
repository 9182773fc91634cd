"""`auto` for optimization: a team that suits the structure works until its bounds meet."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_weights
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.components import split
from la_pregunta.solvers.bounds import INFINITE
from la_pregunta.solvers.contract import NONE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.dispatch.optimizing_teams import (
    FIRST_RULES,
    GENETIC,
    LARGE_LITERALS,
    TEAMS,
    CostMeasurements,
)
from la_pregunta.solvers.dispatch.rules import first_that_applies, follow, follow_in_order
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.components import optimize_components
from la_pregunta.solvers.runtime.limits import later, limited
from la_pregunta.solvers.runtime.portfolio import in_turns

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


def local_searches(problem: Problem, run: Run) -> list[tuple[str, dict[str, object]]]:
    """Those of the team, with their settings, and the genetic search."""
    measured = CostMeasurements(problem, run)
    team = dict.fromkeys([*first_that_applies(TEAMS, measured).team, GENETIC])
    return [
        (member.solver.name, member.settings)
        for member in team
        if not member.solver.complete and member.takes_part(measured)
    ]


def optimize(problem: Problem, run: Run) -> Search:
    clauses = problem.clauses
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
    return (yield from in_turns(shares))


def _optimize_part(problem: CostMeasurements) -> Search:
    run, rule = problem.run, first_that_applies(TEAMS, problem)
    run.statistics["structure"] = rule.reason
    yield from follow_in_order(FIRST_RULES, problem)
    if run.bounds.closed:
        return Verdict(UNKNOWN)
    ahead = []
    if run.bounds.values is None:
        ahead.append((_first_solution(problem.clauses, run), FIRST_SOLUTION_SHARE))
    return (yield from follow(rule, problem, ahead))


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
