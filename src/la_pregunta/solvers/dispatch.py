"""`auto`: the first rule that applies and reaches a verdict decides."""

from __future__ import annotations

from la_pregunta.solvers.contract import UNKNOWN, limited
from la_pregunta.solvers.registry import SOLVERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.solvers.contract import Problem, Run, Search

CHEAP_ENUMERATION = 1 << 32  # assignments times gates: some milliseconds


def decide(problem: Problem, run: Run) -> Search:
    if problem.gates and problem.gates.circuit.size > 20_000:
        verdict = yield from SOLVERS["sample"].deciding(
            problem, run, "a guess was enough", rounds=4
        )
        if verdict.status != UNKNOWN:
            return verdict
    clauses = problem.clauses
    if clauses.longest <= 2:
        reason = "no clause has more than two literals"
        return (yield from SOLVERS["two-sat"].deciding(problem, run, reason))
    gates = problem.gates
    variables = gates.circuit.variable_count if gates else clauses.variable_count
    size = gates.circuit.size if gates else clauses.literal_count
    if variables < 32 and size << variables <= CHEAP_ENUMERATION and not run.proof:
        reason = f"there are only {variables} variables"
        return (yield from SOLVERS["brute-force"].deciding(problem, run, reason))
    # A hand-over costs a process and a Python call per clause; the try is about as long.
    short_try = SOLVERS["cdcl"].deciding(problem, run, "a short search was enough")
    verdict = yield from limited(short_try, 10 + clauses.literal_count // 20_000)
    if verdict.status != UNKNOWN:
        return verdict
    return (
        yield from SOLVERS["cadical" if run.proof else "kissat"].deciding(
            problem, run, "a short search was not enough"
        )
    )
