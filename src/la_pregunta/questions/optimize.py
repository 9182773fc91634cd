"""The cheapest assignment: MAX-SAT, or a linear objective under a formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import InternalError, LimitError, UsageError
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.source import Source
from la_pregunta.limits import MAX_TOTAL_WEIGHT
from la_pregunta.problems.cost_goals import CostGoal, WeightedGoal, WishGoal
from la_pregunta.problems.literals import formula_or_clause, is_clause
from la_pregunta.problems.optimization import Optimization
from la_pregunta.problems.reading import formula_of, subject_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.solvers.bounds import INFINITE, Bounds
from la_pregunta.solvers.contract import FOUND, NONE, OPTIMAL, Verdict

if TYPE_CHECKING:
    from typing import Unpack

    from la_pregunta.problems.reading import Input
    from la_pregunta.problems.vocabulary import Assumptions
    from la_pregunta.questions.request import Options

_CHECKED_PER_SLICE = 50_000  # literals; checking every improvement would starve a large search

Weighted = Mapping[Any, int] | Iterable[Any]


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
            goal = cost_goal(problem, request.assume, request.deadline)
        elif problem is not None and hard is not None:
            raise UsageError("give the hard part once: as the first argument, or as hard")
        else:
            rules = hard if problem is None else problem
            goal = _assembled_goal(rules, soft, maximize, minimize, request)
    except TimeUpError as error:
        return request.unknown(str(error))
    return Optimizer(request, goal).run(on_improvement)


def cost_goal(problem: Input, assume: Assumptions | None, deadline: Deadline) -> CostGoal:
    subject = subject_of(problem, deadline, bare_rows="wcnf")
    if isinstance(subject, Optimization):
        return subject._goal(assume)
    if isinstance(subject, Formula):
        return WishGoal(subject._flat(), [], None, None, [], assume)
    clauses = ClauseSet(weighted=True)
    clauses.extend(subject._clauses, weight=1)
    return WeightedGoal(clauses, subject._lines, assume)


def _assembled_goal(
    hard: Input | None,
    soft: Weighted | None,
    maximize: Weighted | None,
    minimize: Weighted | None,
    request: Request,
) -> CostGoal:
    from la_pregunta.expr.flatten import flatten

    if maximize is not None and minimize is not None:
        raise UsageError("give one of maximize and minimize")
    sense = "maximize" if maximize is not None else "minimize" if minimize is not None else None
    wishes, terms = _pairs(soft), _pairs(minimize if maximize is None else maximize)
    if negative := [weight for _, weight in wishes if weight < 0]:
        raise UsageError(f"the weight of a wish cannot be negative, like {negative[0]}")
    if sum(abs(weight) for _, weight in wishes + terms) > MAX_TOTAL_WEIGHT:
        raise LimitError("the weights must sum to less than 2^63")
    parts = [*([] if hard is None else [hard]), *(operand for operand, _ in wishes + terms)]
    converted = [formula_or_clause(part, request.deadline) for part in parts]
    formulas = [formula for formula, _ in converted]
    numeric_keys = all(numeric for _, numeric in converted)
    dag = Dag()
    nodes = iter(flatten(dag, [formula_of(True, request.deadline)] * (hard is None) + formulas))
    return WishGoal(
        Source(dag, next(nodes)),
        [(weight, next(nodes)) for _, weight in wishes],
        None,
        sense,
        [(coefficient, next(nodes)) for _, coefficient in terms],
        request.assume,
        numeric_keys,
    )


def _pairs(given: Weighted | None) -> list[tuple[Any, int]]:
    """A formula by itself has the weight 1."""
    if isinstance(given, str | Formula):
        given = [given]
    pairs = []
    for item in given.items() if isinstance(given, Mapping) else given or ():
        is_pair = isinstance(item, tuple | list) and len(item) == 2
        operand, weight = (
            item if is_pair and (isinstance(item, tuple) or not is_clause(item)) else (item, 1)
        )
        if not hasattr(weight, "__index__"):
            raise UsageError(f"a weight is a whole number, not {weight!r}")
        pairs.append((operand, int(weight)))
    return pairs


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
        answer.cost, answer.objective, answer.lower_bound = cost, objective, lower
        return answer
