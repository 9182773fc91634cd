"""Kissat through its C interface, in a child process: loaded from our arrays, and taking turns.

Kissat solves only once, and never calls the function given to `kissat_set_terminate`. So a timer
interrupts it, and the handler rests until the parent replies. A turn is a number of conflicts.
Each whole turn is reported before the result is, so the timer's moments change no outcome.

No public function tells the conflicts so far, so they are read from Kissat's own structure, once
a trial has shown where. If it does not, the default mode runs without turns and the others give up.
"""

from __future__ import annotations

import os
from importlib.machinery import PathFinder
from itertools import combinations

from cython import (
    cast,
    cfunc,
    declare,
    exceptval,
    int as i32,
    nogil,
    p_char,
    p_ulonglong,
    p_void,
    uint as u32,
    ulonglong as u64,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet, to_signed
from cython.cimports.la_pregunta.native.kissat import (
    block_size,
    call_regularly,
    find_kissat,
    kissat_add,
    kissat_init,
    kissat_reserve,
    kissat_set_conflict_limit,
    kissat_set_option,
    kissat_solve,
    kissat_value,
    read,
    write,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.solvers.runtime.parent import Parent

SATISFIABLE, UNSATISFIABLE = 10, 20
TIMER_MICROSECONDS = 5000
FAR_AHEAD = declare(u32, 0x7EDCBA98)  # conflicts
TRIAL_HOLES, TRIAL_CONFLICTS = 7, 10  # of a pigeonhole problem, which needs far more

# What the handler needs. A child runs one Kissat.
_solver = declare(p_void)
_limit = declare(p_ulonglong)
_turn = declare(u64)
_turn_end = declare(u64)
_question = declare(p_char)
_question_size = declare(i32)
_reply = declare(p_char)
_reply_size = declare(i32)
_incoming = declare(i32)
_outgoing = declare(i32)


def solve(
    parent: Parent, clauses: ClauseSet, seed: int, options: dict[str, int], turn: int, slices: int
) -> tuple[bytes | None, str]:
    """Returns a model or None, and an empty proof. It reports `slices` every `turn` conflicts."""
    spec = PathFinder.find_spec("pysolvers")
    is_direct = bool(spec and spec.origin and find_kissat(os.fsencode(spec.origin)))
    if options and not is_direct:
        raise RuntimeError("this build of python-sat has only its default mode")
    word = find_limit_word() if turn and is_direct else None
    if turn and word is None:
        if options:
            raise RuntimeError("in this build, only its default mode can share a core")
        parent.take_no_turns()
    if not is_direct:
        return solve_through_pysat(clauses), ""
    options = options | {"seed": seed % (1 << 31)}
    return _solve_directly(parent, clauses, options, turn, slices, word), ""


def solve_through_pysat(clauses: ClauseSet) -> bytes | None:
    """Solves through python-sat, without a seed or turns, where the C symbols are hidden."""
    from pysat.solvers import Kissat404

    solver = Kissat404()
    for clause in clauses:
        solver.add_clause(clause)
    satisfiable = solver.solve()
    if satisfiable is None:
        raise RuntimeError("it stopped without an answer")
    true = set(solver.get_model() or ()) if satisfiable else set()
    return bytes([v in true for v in range(clauses.variable_count + 1)]) if satisfiable else None


def _solve_directly(
    parent: Parent,
    clauses: ClauseSet,
    options: dict[str, int],
    turn: int,
    slices: int,
    limit_word: int | None,
) -> bytes | None:
    global _solver, _limit, _turn, _turn_end, _incoming, _outgoing
    global _question, _question_size, _reply, _reply_size
    _solver = kissat_init()
    for name, value in options.items():
        kissat_set_option(_solver, name.encode(), value)
    _load(clauses)
    question, reply = parent.exchange_of(slices)
    _question, _question_size = cast(p_char, question), len(question)
    _reply, _reply_size = cast(p_char, reply), len(reply)
    _incoming, _outgoing = parent.descriptors()
    _turn = _turn_end = turn
    takes_turns = limit_word is not None
    _limit = cast(p_ulonglong, _solver) + cast(i32, limit_word or 0)
    call_regularly(_rest_after_turns, TIMER_MICROSECONDS if takes_turns else 0)
    with nogil:
        status: i32 = kissat_solve(_solver)
    call_regularly(_rest_after_turns, 0)
    if takes_turns:
        _rest_after_turns(0)
    if status == UNSATISFIABLE:
        return None
    if status != SATISFIABLE:
        raise RuntimeError("it stopped without an answer")
    values = bytearray(clauses.variable_count + 1)
    for variable in range(1, clauses.variable_count + 1):
        if kissat_value(_solver, variable) > 0:
            values[variable] = 1
    return bytes(values)


@cfunc
def _load(clauses: ClauseSet) -> i32:
    starts, literals = clauses.starts.data, clauses.literals.data
    kissat_reserve(_solver, clauses.variable_count)
    for clause in range(clauses.count):
        for place in range(starts[clause], starts[clause + 1]):
            kissat_add(_solver, to_signed(literals[place]))
        kissat_add(_solver, 0)
    return 0


def find_limit_word() -> int | None:
    """Finds the word of Kissat's structure that holds its conflicts plus the limit last set.

    A solver of its own is stopped after a few conflicts. Just one word must show them.
    """
    trial = kissat_init()
    words = cast(p_ulonglong, trial)
    kissat_set_conflict_limit(trial, FAR_AHEAD)
    found = []
    word: i32
    for word in range(block_size(trial) // 8):
        if words[word] == FAR_AHEAD:
            found.append(word)
    if len(found) != 1:
        return None
    word = found[0]
    places = range(1, TRIAL_HOLES * (TRIAL_HOLES + 1) + 1)
    pigeons = [places[first : first + TRIAL_HOLES] for first in range(0, len(places), TRIAL_HOLES)]
    clashes = [(-a, -b) for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    for clause in [*pigeons, *clashes]:
        for literal in [*clause, 0]:
            kissat_add(trial, literal)
    kissat_set_option(trial, b"preprocess", 0)
    kissat_set_conflict_limit(trial, TRIAL_CONFLICTS)
    if kissat_solve(trial):
        return None
    kissat_set_conflict_limit(trial, FAR_AHEAD)
    return word if TRIAL_CONFLICTS <= words[word] - FAR_AHEAD < 10 * TRIAL_CONFLICTS else None


@cfunc
@nogil
@exceptval(check=False)
def _rest_after_turns(signal: i32) -> void:
    """Handles the timer's signal. It may interrupt `malloc`, so it calls nothing of Python's."""
    global _turn_end
    kissat_set_conflict_limit(_solver, FAR_AHEAD)
    while _limit[0] - FAR_AHEAD >= _turn_end:
        _turn_end += _turn
        if write(_outgoing, _question, _question_size) == _question_size:
            read(_incoming, _reply, _reply_size)
