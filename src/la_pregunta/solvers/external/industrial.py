"""CaDiCaL and Kissat from python-sat, and CryptoMiniSat. Each search has a child process.

They rest after a budget of conflicts until they are told to go on, so they can take turns
repeatably.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import (
    FOUND,
    HAS_KISSAT,
    NONE,
    UNKNOWN,
    WAITING,
    Problem,
    Run,
    Search,
    Verdict,
)
from la_pregunta.solvers.external import kissat_library
from la_pregunta.solvers.external.binary_proof import whole_steps
from la_pregunta.solvers.external.installed import require_engine
from la_pregunta.solvers.runtime.child import Child, ChildFailedError
from la_pregunta.solvers.runtime.parent import Parent

# A model or None, and the end of the proof. Until then, a child reports the slices that it has
# worked, and the steps of the proof in pieces.
Outcome = tuple[bytes | None, str]

# A conflict takes longer in a larger problem. These are fitted to the competition's files.
_LITERAL_CONFLICTS_PER_SLICE = 10_000_000
_LITERALS_OF_A_SMALL_PROBLEM = 70_000
_START = 12  # slices that a process takes to start
_FIRST_TURN = 20
_LONGEST_TURN = 10_000
_KISSAT_TURN = 4
_KISSAT_SPEED = 2.5  # its conflicts, for one of the other engines'
_LITERALS_PER_SLICE = 20_000  # while loading
_PROOF_PIECE_BYTES = 1 << 19

# Kissat's defaults suit runs of an hour, and in its first seconds a third of its time goes to
# simplifying. The other modes leave most of that out, and eliminate variables sooner.
_LIGHT = {"sweep": 0, "factor": 0, "vivify": 0, "fastel": 1, "eliminateinit": 50}
_KISSAT_MODES = {
    "default": {},
    "light": _LIGHT | {"target": 2},
    "stable": _LIGHT | {"probe": 0, "stable": 2},
}


def cadical(problem: Problem, run: Run) -> Search:
    return _decide(run, _solve_by_cadical, problem.clauses, bool(run.proof))


def kissat(problem: Problem, run: Run) -> Search:
    if not HAS_KISSAT:
        return Verdict(UNKNOWN, reason="Kissat does not run on Windows; try cadical")
    conflicts = int(_KISSAT_TURN * _KISSAT_SPEED * _conflicts_per_slice(problem.clauses))
    # With a core to itself, each rest would only wait for the parent's GIL.
    turn = conflicts if run.jobs == 1 else 0
    options = _KISSAT_MODES[run.settings.get("mode", "default")]
    arguments = problem.clauses, run.seed, options, turn, _KISSAT_TURN
    return (yield from _decide(run, kissat_library.solve, *arguments))


def cryptominisat(problem: Problem, run: Run) -> Search:
    require_engine("pycryptosat", "engines", "cryptominisat needs pycryptosat")
    return _decide(run, _solve_by_cryptominisat, problem.clauses)


def _decide(run: Run, job: Callable[..., Outcome], *arguments: object) -> Search:
    if run.proof:
        run.proof.restart()
    try:
        with Child(job, *arguments) as child:
            while isinstance(message := (yield from child.receive()), int | ClauseSet):
                if isinstance(message, int):
                    yield from [None] * message
                elif run.proof:
                    run.proof.add_steps(message)
                    yield WAITING
                child.reply(None)
    except ChildFailedError as failure:
        return Verdict(UNKNOWN, reason=f"{run.solver} failed: {failure}")
    values, steps = message
    if run.proof:
        run.proof.add_lines(steps)
    return Verdict(NONE) if values is None else Verdict(FOUND, values)


def values_of(model: Iterable[int], variable_count: int) -> bytes:
    """Converts a library's model, which may lack unused variables and have some of its own."""
    values = bytearray(variable_count + 1)
    for literal in model:
        if 0 < literal <= variable_count:
            values[literal] = 1
    return bytes(values)


def _conflicts_per_slice(clauses: ClauseSet) -> int:
    size = clauses.literal_count + _LITERALS_OF_A_SMALL_PROBLEM
    return max(1, _LITERAL_CONFLICTS_PER_SLICE // size)


def _budgets(parent: Parent, clauses: ClauseSet) -> Iterator[int]:
    """Yields the conflicts of each turn. They double, since every new call is a restart."""
    slices, loading = _FIRST_TURN, _START + clauses.literal_count // _LITERALS_PER_SLICE
    while True:
        yield slices * _conflicts_per_slice(clauses)
        parent.ask(slices + loading)
        slices, loading = min(2 * slices, _LONGEST_TURN), 0


def _solve_by_cadical(parent: Parent, clauses: ClauseSet, with_proof: bool) -> Outcome:
    from pysat.solvers import Cadical300

    solver = Cadical300(with_proof=with_proof)
    for clause in clauses:
        solver.add_clause(clause)
    streams = with_proof and _can_stream(solver)
    for conflicts in _budgets(parent, clauses):
        solver.conf_budget(conflicts)
        satisfiable = solver.solve_limited()
        if streams and not satisfiable:
            _hand_over_proof(parent, solver)
        if satisfiable is not None:
            break
    if satisfiable:
        return values_of(solver.get_model() or (), clauses.variable_count), ""
    steps = solver.get_proof() if with_proof and not streams else ()
    return None, "".join(f"{step}\n" for step in steps if step != "0")


def _can_stream(solver: Any) -> bool:
    """Tells whether this python-sat shows the file of the proof, which it does not promise."""
    import pysolvers  # type: ignore[import-not-found]

    return hasattr(solver, "prfile") and hasattr(solver, "prfp") and hasattr(pysolvers, "flushpr")


def _hand_over_proof(parent: Parent, solver: Any) -> None:
    """Sends the steps of the last turn in pieces, and empties their file."""
    import pysolvers

    pysolvers.flushpr(solver.prfp)
    descriptor, rest = solver.prfile.fileno(), b""
    os.lseek(descriptor, 0, os.SEEK_SET)
    while piece := os.read(descriptor, _PROOF_PIECE_BYTES):
        steps, rest = whole_steps(rest + piece)
        parent.ask(steps)
    if rest:
        raise RuntimeError("its proof was cut short")
    os.lseek(descriptor, 0, os.SEEK_SET)
    os.ftruncate(descriptor, 0)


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
