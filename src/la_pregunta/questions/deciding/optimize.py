"""The cheapest assignment: MAX-SAT, or a linear objective under a formula."""

from __future__ import annotations

from collections.abc import Callable
from typing import Unpack

from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import InternalError, UsageError
from la_pregunta.problems.costs.goals import CostGoal, WishGoal
from la_pregunta.problems.costs.objectives import Weighted, assembled_goal, cost_goal
from la_pregunta.problems.reading import Input
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.solvers.bounds import INFINITE, Bounds
from la_pregunta.solvers.contract import FOUND, NONE, OPTIMAL, Verdict

_CHECKED_PER_SLICE = 50_000  # literals; checking every improvement would starve a large search


def optimize(
    problem: Input | None = None,
    *,
    hard: Input | None = None,
    soft: Weighted | None = None,
    maximize: Weighted | None = None,
    minimize: Weighted | None = None,
    on_improvement: Callable[[Answer], object] | None = None,
    **options: Unpack[Options],
) -> Answer:
    """The cheapest assignment that there is time for; "optimal" once that is proved.

    `problem` is text with wishes, what `read` returns, or a Cnf whose clauses are all soft.
    Or else `hard` must hold, `soft` lists (formula, weight), and `maximize` or `minimize` maps
    formulas to coefficients. `on_improvement` is called with each better, checked answer.
    """
    request = Request("optimize", options)
    try:
        if all(part is None for part in (hard, soft, maximize, minimize)):
            if problem is None:
                raise UsageError("optimize needs a problem, or hard, soft, maximize or minimize")
            goal = cost_goal(request.reader.subject(problem), request.assume)
        elif problem is not None and hard is not None:
            raise UsageError("give the hard part once: as the first argument, or as hard")
        else:
            rules = hard if problem is None else problem
            goal = assembled_goal(rules, soft, maximize, minimize, request.assume, request.reader)
    except TimeUpError as error:
        return request.unknown(str(error))
    return Optimizer(request, goal).run(on_improvement)


class Optimizer:
    """Runs the search, and checks and prices each assignment before anyone sees it."""

    def __init__(self, request: Request, goal: CostGoal) -> None:
        self._request = request
        self._goal = goal
        self.bounds = request.run.bounds = Bounds()
        self._seen: bytes | None = None
        self._best: tuple[bytes, int, int | None, str] | None = None

    def run(
        self,
        on_improvement: Callable[[Answer], object] | None = None,
        on_slice: Callable[[], object] | None = None,
    ) -> Answer:
        request, bounds = self._request, self.bounds

        def look() -> None:
            if self._take_best() and on_improvement:
                on_improvement(self._answer("the best so far"))

        try:
            problem = self._goal.encode(request.deadline)
            request.measure(problem, self._goal.vocabulary.count)
            bounds.raise_lower(problem.clauses.census().lost_weight, "")
            search = request.optimizing(problem)
            interval = 1 + problem.clauses.literal_count // _CHECKED_PER_SLICE
            slices = 0
            try:
                while not bounds.closed:
                    slices += not next(search) or request.run.jobs > 1
                    if self._best is None or slices >= interval:
                        look()
                        slices = 0
                    if on_slice:
                        on_slice()
                    request.deadline.check()
            finally:
                search.close()
            reason = ""
        except StopIteration as end:
            reason = end.value.reason or f"{request.solver.name} gave up"
        except TimeUpError as error:
            reason = str(error)
        look()
        return self._answer(reason)

    def stopped(self, reason: str) -> Answer:
        """The best answer so far, after `run` was interrupted."""
        self._take_best()
        return self._answer(reason)

    def _take_best(self) -> bool:
        """Whether the solvers have something better."""
        claimed, offered, finder = self.bounds.best
        if offered is None or offered is self._seen:
            return False
        values = self._goal.checked(offered, finder)
        cost, objective = self._goal.cost_of(values)
        # Less than claimed is fine: a helper may be false although its wish holds.
        if cost > claimed:
            raise InternalError(f"{finder} claimed the cost {claimed}, but it is {cost}")
        self.bounds.offer(offered, cost, finder)
        improved = self._best is None or cost < self._best[1]
        if improved:
            self._best = (values, cost, objective, finder)
        self._seen = offered
        return improved

    def _answer(self, reason: str) -> Answer:
        lower, prover = self.bounds.lower, self.bounds.prover
        if self._best is None and lower < INFINITE:
            return self._request.unknown(reason)
        if self._best is None:
            verdict = Verdict(NONE, reason="the hard part cannot hold", solver=prover)
            return self._request.answer(verdict)
        values, cost, objective, finder = self._best
        if lower > cost:
            raise InternalError(f"{prover} claimed the bound {lower}, but the cost {cost} exists")
        if lower == cost:
            reason = f"{prover} proved the bound" if prover else "no avoidable wish is broken"
        verdict = Verdict(OPTIMAL if lower == cost else FOUND, reason=reason, solver=finder)
        answer = self._request.answer(verdict)
        answer._vocabulary, answer._values, answer._cost_goal = (
            self._goal.vocabulary,
            values,
            self._goal,
        )
        if isinstance(self._goal, WishGoal):
            answer._is_model = self._goal.source.is_model
        answer.cost, answer.objective, answer.lower_bound = cost, objective, lower
        return answer
