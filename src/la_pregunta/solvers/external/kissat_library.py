"""Kissat through its C interface, in a child process: loaded from our arrays, and taking turns.

Kissat solves only once, and never calls the function given to `kissat_set_terminate`. So a timer
interrupts it, and the handler rests until the parent replies. A turn is a number of conflicts.
Each whole turn is reported before the result is, so the timer's moments change no outcome.
"""

from __future__ import annotations

import os
from importlib.machinery import PathFinder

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
SEARCHED_WORDS = declare(i32, 512)  # of Kissat's own structure, which is longer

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
    if spec and spec.origin and find_kissat(os.fsencode(spec.origin)):
        options = options | {"seed": seed % (1 << 31)}
        return _solve_directly(parent, clauses, options, turn, slices), ""
    if options:
        raise RuntimeError("this build of python-sat has only its default mode")
    return solve_through_pysat(clauses), ""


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
    parent: Parent, clauses: ClauseSet, options: dict[str, int], turn: int, slices: int
) -> bytes | None:
    global _solver, _turn, _turn_end, _incoming, _outgoing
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
    takes_turns = turn and _find_limit()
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


@cfunc
def _find_limit() -> i32:
    """Finds the word in which Kissat stores its conflict limit, which reveals its conflicts."""
    global _limit
    kissat_set_conflict_limit(_solver, FAR_AHEAD)
    for word in range(SEARCHED_WORDS):
        _limit = cast(p_ulonglong, _solver) + word
        if _limit[0] == FAR_AHEAD:
            return True
    return False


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
