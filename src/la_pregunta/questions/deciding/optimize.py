"""The cheapest assignment: MAX-SAT, or a linear objective under a formula."""

from __future__ import annotations

from collections.abc import Callable

from la_pregunta.deadline import GAVE_UP, Cause, TimeUpError, cause_of
from la_pregunta.errors import InternalError, UnknownError
from la_pregunta.problems.costs.goals import CostGoal, WishGoal
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, INFINITE, NONE, OPTIMAL, Bounds, Problem, Verdict

_CHECKED_PER_SLICE = 50_000  # literals; checking every improvement would starve a large search


class Optimizer:
    """Runs the search, and checks and prices each assignment before anyone sees it."""

    def __init__(self, request: Request, goal: CostGoal) -> None:
        self._request = request
        self._goal = goal
        self.bounds = request.run.bounds = Bounds()
        self._seen: bytes | None = None
        self._best: tuple[bytes, int, int | None, str] | None = None
        self._checked: str | None = None

    def run(self, is_enough: Callable[[Bounds], bool] | None = None) -> Answer:
        """Searches until the optimum is proved, time runs out, or the bounds are enough."""
        request, bounds = self._request, self.bounds

        def report_improvement() -> None:
            if self._take_best() and request.on_improvement:
                request.on_improvement(self._answer("the best so far"))

        try:
            problem = self._goal.encode(request.deadline)
            relaxed = problem.relaxation()[0]
            request.measure(relaxed, self._goal.vocabulary.count)
            bounds.raise_lower(relaxed.clauses.totals().lost_weight, "")
            search = request.optimizing(problem)
            interval = 1 + relaxed.clauses.literal_count // _CHECKED_PER_SLICE
            slices = 0
            try:
                while not bounds.closed:
                    slices += not next(search) or request.run.jobs > 1
                    if self._best is None or slices >= interval:
                        report_improvement()
                        slices = 0
                    if is_enough and is_enough(bounds):
                        break
                    request.deadline.check()
            finally:
                search.close()
            cause, reason = GAVE_UP, ""
        except StopIteration as end:
            cause, reason = GAVE_UP, end.value.reason or f"{request.solver.name} gave up"
        except TimeUpError as error:
            cause, reason = cause_of(error)
        report_improvement()
        if bounds.closed and request.certify:
            try:
                self._certify(problem)
            except UnknownError as error:
                return self.stopped(*cause_of(error))
        return self._answer(reason) if bounds.closed else self.stopped(cause, reason)

    def _certify(self, problem: Problem) -> None:
        """Certifies that nothing is cheaper than the best assignment, or that there is none."""
        from la_pregunta.problems.costs.cheaper import cheaper_than
        from la_pregunta.questions.deciding.certifying import certify

        cheaper = cheaper_than(problem, self.bounds.cost, self._request.deadline)
        self._checked = certify(self._request, cheaper, self.bounds.prover or "the bound")

    def stopped(self, cause: Cause, reason: str) -> Answer:
        """The best answer so far, once the search has been stopped."""
        self._take_best()
        answer = self._answer(reason)
        answer._cause = cause
        return answer

    def _take_best(self) -> bool:
        """Checks the solvers' best assignment, and returns whether it beats the last one."""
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
        if self._request.certify and not self._checked:
            lower = 0  # the solvers' bound would say "optimal" in other words
        if self._best is None and lower < INFINITE:
            return self._request.unknown(GAVE_UP, reason)
        if self._best is None:
            verdict = Verdict(NONE, reason="the hard part cannot hold", solver=prover)
            return self._answer_of(verdict)
        values, cost, objective, finder = self._best
        if lower > cost:
            raise InternalError(f"{prover} claimed the bound {lower}, but the cost {cost} exists")
        is_optimal = lower == cost and (self._checked or not self._request.certify)
        if is_optimal:
            reason = f"{prover} proved the bound" if prover else "no avoidable wish is broken"
        verdict = Verdict(OPTIMAL if is_optimal else FOUND, reason=reason, solver=finder)
        answer = self._answer_of(verdict)
        answer._vocabulary, answer._values = self._goal.vocabulary, values
        answer._labels = self._goal.vocabulary.labels
        answer._cost_goal = self._goal
        if isinstance(self._goal, WishGoal):
            answer._is_model = self._goal.source.is_model
        answer.cost, answer.objective, answer.lower_bound = cost, objective, lower
        return answer

    def _answer_of(self, verdict: Verdict) -> Answer:
        answer = self._request.answer(verdict)
        if self._checked:
            answer._note_check(self._checked)
        return answer
