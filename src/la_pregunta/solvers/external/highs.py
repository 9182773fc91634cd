"""MAX-SAT as an integer program, for HiGHS in a child process.

HiGHS computes in floating point. So it is given only weights that leave its tolerances far below
one, its bound is rounded with a margin, and its assignments are checked and priced exactly.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, isfinite
from typing import Any

from la_pregunta.cnf.checking import broken_weights
from la_pregunta.cnf.clauses import HARD_WEIGHT, ClauseSet
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import INFINITE, Problem, Run, Search
from la_pregunta.solvers.external.child_optimizer import Report, follow_child
from la_pregunta.solvers.runtime.parent import Parent

MOST_WEIGHT = 10**7  # summed
_SLICES_PER_REPORT = 10


def optimize(problem: Problem, run: Run) -> Search:
    if problem.clauses.totals().soft_weight > MOST_WEIGHT:
        raise UsageError(f"highs is exact only for weights that sum to {MOST_WEIGHT:,} or less")
    return follow_child(problem.clauses, run, _solve, run.bounds.values)


def _program(clauses: ClauseSet) -> Any:
    """Builds the program, with a column for each variable and each soft clause that is no unit."""
    import highspy

    costs, offset = [0] * (clauses.variable_count + 1), 0
    columns: list[int] = []
    starts, entries, floors = [0], [], []
    for index, clause in enumerate(clauses):
        weight = clauses.weights[index] if clauses.weighted else HARD_WEIGHT
        if weight != HARD_WEIGHT and len(clause) < 2:
            literal = clause[0] if clause else 0
            costs[abs(literal)] += weight if literal < 0 else -weight if literal else 0
            offset += weight * (literal >= 0)
            continue
        if weight != HARD_WEIGHT:
            clause.append(len(costs))
            costs.append(weight)
        columns += map(abs, clause)
        entries += [1 if literal > 0 else -1 for literal in clause]
        floors.append(1 - sum(literal < 0 for literal in clause))
        starts.append(len(columns))
    program = highspy.HighsLp()
    program.num_col_, program.num_row_ = len(costs), len(floors)
    program.col_cost_, program.offset_ = costs, offset
    program.col_lower_, program.col_upper_ = [0] * len(costs), [0] + [1] * (len(costs) - 1)
    program.row_lower_, program.row_upper_ = floors, [highspy.kHighsInf] * len(floors)
    program.integrality_ = [highspy.HighsVarType.kInteger] * len(costs)
    matrix = program.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_, matrix.index_, matrix.value_ = starts, columns, entries
    return program


def _solve(parent: Parent, clauses: ClauseSet, start: bytes | None) -> Report:
    import highspy

    highs = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        highs.setOptionValue(option, value)
    highs.passModel(_program(clauses))
    if start is not None:
        count = clauses.variable_count + 1
        highs.setSolution(count, list(range(count)), [0, *start[1:count]])
        # Local search has been at work, so the time is better spent on the bound.
        for heuristic in ("rins", "rens", "root_reduced_cost", "feasibility_jump"):
            highs.setOptionValue(f"mip_heuristic_run_{heuristic}", False)
    reporter = _Reporter(parent, clauses)
    highs.cbMipInterrupt.subscribe(reporter.on_progress)
    highs.cbMipImprovingSolution.subscribe(reporter.on_solution)
    highs.run()
    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return 0, INFINITE, None, True
    if status != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(highs.modelStatusToString(status))
    found = reporter.priced(highs.getSolution().col_value)
    return 0, _rounded(highs.getInfo().mip_dual_bound), found, True


def _rounded(bound: float) -> int:
    return max(0, ceil(bound - 0.01)) if isfinite(bound) else 0


class _Reporter:
    """Passes the solutions and bounds of HiGHS to the parent, and rests between turns."""

    def __init__(self, parent: Parent, clauses: ClauseSet) -> None:
        self.parent, self.clauses = parent, clauses
        self.calls = self.reported = 0

    def priced(self, solution: Sequence[float]) -> tuple[bytes, int] | None:
        clauses = self.clauses
        values = bytes(bool(x > 0.5) for x in solution[: clauses.variable_count + 1])
        weights = broken_weights(clauses, values)
        return None if HARD_WEIGHT in weights else (values, sum(weights))

    def on_solution(self, event: Any) -> None:
        self.parent.ask((0, 0, self.priced(event.data_out.mip_solution), False))

    def on_progress(self, event: Any) -> None:
        self.calls += 1
        state = event.data_out
        slices = (self.calls + state.mip_node_count) * (self.clauses.literal_count + 5000) // 40_000
        if slices >= self.reported + _SLICES_PER_REPORT:
            self.parent.ask((slices - self.reported, _rounded(state.mip_dual_bound), None, False))
            self.reported = slices
