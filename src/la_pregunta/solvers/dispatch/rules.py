"""How a rule of `auto` is written and followed, for deciding and optimizing alike.

A rule says when it applies, and which team then works. The first members of a team get a core
each, and the rest take turns on the last. A quick rule has a team of one, which runs on this
thread.
"""

from __future__ import annotations

from la_pregunta.solvers.contract import NONE, UNKNOWN, Run, Search, Verdict
from la_pregunta.solvers.dispatch.measurements import Measurements
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.wrappers import (
    favoured_while_improving,
    later,
    limited,
    until_closed,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
    from typing import Any, TypeAlias

Condition: TypeAlias = "Callable[[Any], bool]"  # of the Measurements that its table is for

ENDLESS = {"steps": 10**18}  # for a local search, which would otherwise give up


def always(problem: Measurements) -> bool:
    return True


class Slices:
    """An amount of work: `fixed` slices, and one more for every `literals_per_extra` literals.

    Or for every `clauses_per_extra` clauses of several literals.
    """

    def __init__(
        self,
        fixed: int,
        *,
        literals_per_extra: int | None = None,
        clauses_per_extra: int | None = None,
    ) -> None:
        self.fixed = fixed
        self.clauses_per_extra = clauses_per_extra
        self.literals_per_extra = literals_per_extra

    def of(self, problem: Measurements) -> int:
        if self.clauses_per_extra is not None:
            longer = sum(count for length, count in problem.shape.lengths.items() if length > 1)
            return self.fixed + longer // self.clauses_per_extra
        if self.literals_per_extra is None:
            return self.fixed
        return self.fixed + problem.clauses.literal_count // self.literals_per_extra


class Member:
    """A solver in a team, which works `share` slices in each round after `delay` rounds and `wait`.

    It takes part `when` its condition holds. With `shares_tree`, it works on every core at once.
    With `as_given`, it works just as it would alone: with the user's seed, on the problem that no
    quick rule has simplified. What it leaves of that problem replaces it from then on.
    With `only_finds`, it stays where a proof is wanted, and leaves a "none" to those after it.
    """

    def __init__(
        self,
        solver: str,
        *,
        share: int | Slices = 1,
        delay: int = 0,
        wait: Slices | None = None,
        when: Condition = always,
        settings: Mapping[str, object] | None = None,
        shares_tree: bool = False,
        as_given: bool = False,
        only_finds: bool = False,
    ) -> None:
        self.solver = SOLVERS[solver]
        self.share = Slices(share) if isinstance(share, int) else share
        self.delay = delay
        self.wait = wait or Slices(0)
        self.when = when
        # The dispatcher has looked for components already.
        self.settings: dict[str, object] = {"components": False} if self.solver.parts else {}
        self.settings.update(settings or {})
        self.shares_tree = shares_tree
        self.as_given = as_given
        self.only_finds = only_finds

    def takes_part(self, problem: Measurements) -> bool:
        may_start = problem.may_start_children or not self.solver.in_child
        return self.can_serve(problem.run) and may_start and self.when(problem)

    def can_serve(self, run: Run) -> bool:
        """Where a proof is wanted, a solver that writes none can only look for a solution."""
        if not run.proof or self.solver.proves:
            return True
        is_known_to_have_none = run.takes_certificates
        return not is_known_to_have_none and (self.only_finds or not self.solver.complete)

    def search(self, problem: Measurements, run: Run, reason: str) -> Search:
        if problem.optimizes:
            return self.solver.optimizing(problem.problem, run, **self.settings)
        own = problem.given if self.as_given else problem.problem
        if run.proof and self.only_finds:
            unproved = self.solver.deciding(own, run.but(proof=None), reason, **self.settings)
            return _without_none(unproved)
        return self.solver.deciding(own, run, reason, **self.settings)


def _without_none(search: Search) -> Search:
    verdict = yield from search
    return Verdict(UNKNOWN) if verdict.status == NONE else verdict


class Rule:
    """A condition and a team, which works until a verdict, the end of its `budget` or giving up."""

    def __init__(
        self,
        *,
        when: Condition,
        team: Sequence[Member],
        reason: str = "",
        budget: Slices | None = None,
    ) -> None:
        self.when = when
        self.team = team
        self.reason = reason
        self.budget = budget

    def applies(self, problem: Measurements) -> bool:
        can_serve = not problem.run.proof or any(own.can_serve(problem.run) for own in self.team)
        return can_serve and self.when(problem)


def first_that_applies(rules: Sequence[Rule], problem: Measurements) -> Rule:
    return next(rule for rule in rules if rule.applies(problem))


def follow_in_order(rules: Sequence[Rule], problem: Measurements) -> Search:
    """Follows each rule that applies, until a verdict or until an optimization's bounds meet."""
    for rule in rules:
        if problem.optimizes and problem.run.bounds.closed:
            break
        if rule.applies(problem):
            verdict = yield from follow(rule, problem)
            if verdict.status != UNKNOWN:
                return verdict
            if verdict.rest and not problem.run.proof:  # which is about the given clauses
                problem.move_on_to(verdict.rest)
                if rule.team[0].as_given:
                    problem.given = verdict.rest
    return Verdict(UNKNOWN)


def follow(rule: Rule, problem: Measurements, ahead: Sequence[tuple[Search, int]] = ()) -> Search:
    """Runs a rule's team. `ahead` are (search, share) that go before its own members."""
    if len(rule.team) == 1 and not ahead:
        search = rule.team[0].search(problem, problem.run, rule.reason)
    else:
        from la_pregunta.solvers.runtime.portfolio import on_cores

        search = on_cores([*ahead, *_shares(rule, problem)], problem.run.jobs)
    if rule.budget:
        search = limited(search, rule.budget.of(problem))
    return until_closed(search, problem.run.bounds) if problem.optimizes else search


def _shares(rule: Rule, problem: Measurements) -> list[tuple[Search, int]]:
    members: list[tuple[Member, Run]] = []
    for member in rule.team:
        if member.shares_tree and problem.run.jobs > 1:
            from la_pregunta.solvers.maxsat.frontier import shared_frontier

            frontier = shared_frontier(problem.clauses, problem.run.jobs)
            members += [(member, problem.run.but(frontier=frontier))] * problem.run.jobs
        else:
            members.append((member, problem.run))
    shares: list[tuple[Search, int]] = []
    for place, (member, run) in enumerate(members, 1):
        if member.takes_part(problem):
            if len(shares) + 1 >= run.jobs:  # it takes turns on the last core
                run = run.but(jobs=1)
            share = member.share.of(problem)
            seed = run.seed if member.as_given else run.seed_at(place)
            search = member.search(problem, run.but(seed=seed), rule.reason)
            if problem.optimizes:
                search = favoured_while_improving(search, run.bounds, member.solver.name)
            shares.append((later(search, member.delay * share + member.wait.of(problem)), share))
    return shares
