"""CaDiCaL and Kissat from python-sat, and CryptoMiniSat. Each search has a child process.

CaDiCaL and CryptoMiniSat rest after a budget of conflicts until they are told to go on, so they
can take turns repeatably. Kissat can only be asked once, and keeps its turn to the end.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from importlib.util import find_spec
from itertools import takewhile

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import FOUND, NONE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.runtime.child import Child, ChildFailedError, Parent

# A model or None, and the proof. Until then, a child reports the slices that it has worked.
Outcome = tuple[bytes | None, str]

_CONFLICTS_PER_SLICE = 200
_LITERALS_PER_SLICE = 20_000  # while loading


def cadical(problem: Problem, run: Run) -> Search:
    return _decide(run, _solve_by_cadical, problem.clauses, bool(run.proof))


def kissat(problem: Problem, run: Run) -> Search:
    return _decide(run, _solve_by_kissat, problem.clauses)


def cryptominisat(problem: Problem, run: Run) -> Search:
    if not find_spec("pycryptosat"):
        raise UsageError("cryptominisat needs the package pycryptosat")
    return _decide(run, _solve_by_cryptominisat, problem.clauses)


def _decide(run: Run, job: Callable[..., Outcome], *arguments: object) -> Search:
    try:
        with Child(job, *arguments) as child:
            while isinstance(message := (yield from child.receive()), int):
                yield from [None] * message
                child.reply(None)
    except ChildFailedError as failure:
        return Verdict(UNKNOWN, reason=f"{run.solver} failed: {failure}")
    values, steps = message
    if run.proof:
        run.proof.restart()
        run.proof.add_lines(steps)
    return Verdict(NONE) if values is None else Verdict(FOUND, values)


def values_of(model: Iterable[int], variable_count: int) -> bytes:
    """A library leaves out the variables that it never saw, and may add its own."""
    values = bytearray(variable_count + 1)
    for literal in model:
        if 0 < literal <= variable_count:
            values[literal] = 1
    return bytes(values)


def _budgets(parent: Parent, clauses: ClauseSet) -> Iterator[int]:
    """They double, since every new call costs the library some of its bearings."""
    conflicts, loading = 5000, clauses.literal_count // _LITERALS_PER_SLICE
    while True:
        yield conflicts
        parent.ask(conflicts // _CONFLICTS_PER_SLICE + loading)
        conflicts, loading = min(2 * conflicts, 2_000_000), 0


def _solve_by_kissat(parent: Parent, clauses: ClauseSet) -> Outcome:
    from pysat.solvers import Kissat404

    solver = Kissat404()
    for clause in clauses:
        solver.add_clause(clause)
    satisfiable = solver.solve()
    if satisfiable is None:
        raise RuntimeError("it stopped without an answer")
    return values_of(solver.get_model() or (), clauses.variable_count) if satisfiable else None, ""


def _solve_by_cadical(parent: Parent, clauses: ClauseSet, with_proof: bool) -> Outcome:
    from pysat.solvers import Cadical195, Cadical300

    # python-sat returns the proofs of CaDiCaL 3 without their last, buffered part.
    solver = Cadical195(with_proof=True) if with_proof else Cadical300()
    for clause in clauses:
        solver.add_clause(clause)
    for conflicts in _budgets(parent, clauses):
        solver.conf_budget(conflicts)
        if (satisfiable := solver.solve_limited()) is not None:
            break
    if satisfiable:
        return values_of(solver.get_model() or (), clauses.variable_count), ""
    steps = takewhile("0".__ne__, solver.get_proof()) if with_proof else ()
    return None, "".join(f"{step}\n" for step in steps)


def _solve_by_cryptominisat(parent: Parent, clauses: ClauseSet) -> Outcome:
    from pycryptosat import Solver

    solver = Solver()
    for clause in clauses:
        solver.add_clause(clause)
    for conflicts in _budgets(parent, clauses):
        satisfiable, model = solver.solve(confl_limit=conflicts)
        if satisfiable is not None:
            break
    if not satisfiable:
        return None, ""
    return values_of((v for v, value in enumerate(model) if value), clauses.variable_count), ""
