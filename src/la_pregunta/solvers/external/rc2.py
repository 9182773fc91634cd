"""The child's side of the core-guided solver."""

from __future__ import annotations

from typing import Any

from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF

from la_pregunta.cnf.checking import broken_weights
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import INFINITE
from la_pregunta.solvers.external.child_optimizer import Report
from la_pregunta.solvers.external.industrial import values_of
from la_pregunta.solvers.runtime.parent import Parent

_PROPAGATIONS_PER_SLICE = 40_000
_PROPAGATIONS_PER_CONFLICT = 200  # that take as long as its analysis
_SLICES_PER_REPORT = 5


def solve(parent: Parent, clauses: ClauseSet) -> Report:
    formula = WCNF()
    formula.nv = clauses.variable_count
    formula.hard = iter(clauses.only(True))  # read once, and never held as Python lists
    soft = clauses.only(False)
    for index, clause in enumerate(soft):
        if clause:
            formula.soft.append(clause)
            formula.wght.append(soft.weights[index])
    solver = _ReportingRc2(parent, clauses, formula)
    if not solver.oracle.solve():
        return 0, INFINITE, None, True
    solver.report(solver.take_model())
    if formula.soft and solver.compute() is None:
        raise RuntimeError("RC2 lost the solutions of the hard clauses")
    return 0, solver.lower_bound, solver.take_model(), True


class _ReportingRc2(RC2Stratified):  # type: ignore[misc]
    """RC2, extended to report its bounds to the parent and to rest between turns."""

    def __init__(self, parent: Parent, clauses: ClauseSet, formula: WCNF) -> None:
        # Finding at-most-one groups is quadratic in the soft clauses.
        adapt = len(formula.soft) <= 20_000
        super().__init__(formula, solver="g4", adapt=adapt, exhaust=True, minz=True, blo="full")
        self.parent = parent
        self.clauses = clauses
        self.lost_weight = clauses.totals().lost_weight
        self.minimizing = False
        self.cost_with_core = 0  # which is known before the long work of shrinking that core
        self.overhead = clauses.literal_count  # Python's work, as propagations
        self.reported = 0
        # Whichever of these RC2 calls on its SAT solver, the search takes turns.
        self.solve_within_budget = self.oracle.solve_limited
        self.oracle.solve = self.oracle.solve_limited = self.solve_in_turns

    @property
    def lower_bound(self) -> int:
        return max(int(self.cost), self.cost_with_core) + self.lost_weight

    def take_model(self) -> tuple[bytes, int]:
        values = values_of(self.oracle.get_model() or (), self.clauses.variable_count)
        return values, sum(broken_weights(self.clauses, values))

    def report(self, found: tuple[bytes, int] | None = None) -> None:
        counts = self.oracle.accum_stats()
        searched = max(counts["propagations"], _PROPAGATIONS_PER_CONFLICT * counts["conflicts"])
        work = searched + self.overhead
        slices = (work - self.reported) // _PROPAGATIONS_PER_SLICE
        if found or slices >= _SLICES_PER_REPORT:
            self.reported += slices * _PROPAGATIONS_PER_SLICE
            self.parent.ask((slices, self.lower_bound, found, False))

    def solve_in_turns(self, assumptions: Any = (), expect_interrupt: bool = False) -> bool | None:
        self.overhead += 100 + len(assumptions) + self.pool.top // 8
        while True:
            if not self.minimizing:  # which has a budget of its own
                work = _SLICES_PER_REPORT * _PROPAGATIONS_PER_SLICE
                self.oracle.prop_budget(work)
                self.oracle.conf_budget(work // _PROPAGATIONS_PER_CONFLICT)
            outcome: bool | None = self.solve_within_budget(assumptions=assumptions)
            self.report()
            if outcome is not None or self.minimizing:
                return outcome

    def minimize_core(self) -> None:
        self.cost_with_core = int(self.cost) + min(self.wght[literal] for literal in self.core)
        self.oracle.prop_budget(-1)
        self.minimizing = True
        super().minimize_core()
        self.minimizing = False

    def compute_(self) -> bool | None:
        """Solves one stratum, and reports its model as an assignment."""
        outcome: bool | None = super().compute_()
        if outcome:
            self.report(self.take_model())
        return outcome
