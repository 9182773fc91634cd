"""A problem with lazy constraints, which `auto` solves without ever stating them."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import Gates, Problem, Relaxation
from la_pregunta.solvers.sat.cdcl.search import Cdcl


class LazyProblem(Problem):
    """Its `clauses` and `gates` are the whole problem, so every solver is right about it.

    They are only built for a solver that asks for them, and not for one that takes `relaxation`.
    """

    is_lazy = True

    def __init__(self, whole: Callable[[], Problem], relax: Callable[[], Relaxation]) -> None:
        self._make_whole, self._relax = whole, relax
        self.solver: Cdcl | None = None  # of the last search, with its cuts

    @cached_property
    def _whole(self) -> Problem:
        return self._make_whole()

    @cached_property
    def _relaxation(self) -> Relaxation:
        return self._relax()

    @property
    def has_clauses(self) -> bool:
        return "_whole" in vars(self) and self._whole.has_clauses

    @property
    def clauses(self) -> ClauseSet:
        return self._whole.clauses

    @property
    def gates(self) -> Gates | None:  # type: ignore[override]
        return self._whole.gates

    @property
    def is_lexicographic(self) -> bool:  # type: ignore[override]
        return self._whole.is_lexicographic

    def relaxation(self) -> Relaxation:
        return self._relaxation

    def as_solved(self) -> Problem:
        return self._relaxation[0] if self.solver else self

    def with_clause(self, clause: list[int]) -> Problem:
        """The new problem takes over the solver, with all that it has learned."""
        narrower = LazyProblem(
            lambda: self._whole.with_clause(clause),
            lambda: (self._relaxation[0].with_clause(clause), self._relaxation[1]),
        )
        narrower.solver, self.solver = self.solver, None
        if narrower.solver:
            narrower.solver.add_clause(clause)
        return narrower
