"""Writes clauses as DIMACS."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cython import cast, cfunc, exceptval, int as i32, longlong as i64, p_char, p_schar
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet, to_signed
from cython.cimports.la_pregunta.native.memory import Pool

from la_pregunta.errors import printable

CLAUSES_PER_PIECE = 1 << 16


def dimacs_pieces(clauses: ClauseSet, names: Iterable[str] = ()) -> Iterator[str]:
    """Yields the file in pieces, with a comment `c NUMBER NAME` for each named variable."""
    yield "".join([f"c {number} {printable(name)}\n" for number, name in enumerate(names, 1)])
    yield f"p cnf {clauses.variable_count} {clauses.count}\n"
    for first in range(0, clauses.count, CLAUSES_PER_PIECE):
        yield clause_lines(clauses, first, min(first + CLAUSES_PER_PIECE, clauses.count))


def chosen_clause_lines(clauses: ClauseSet, indices: list[int]) -> str:
    chosen: ClauseSet = ClauseSet(clauses.variable_count)
    for index in indices:
        chosen.append_from(clauses, index)
    return clause_lines(chosen, 0, chosen.count)


def clause_lines(clauses: ClauseSet, first: i32, end: i32) -> str:
    """Writes a range of clauses. One of weight 0 is written as a deletion, as in a DRAT proof."""
    starts = clauses.starts.data
    pool = Pool()
    line_start = pool.chars(12 * cast(i64, starts[end] - starts[first] + end - first))
    cursor = line_start
    for clause in range(first, end):
        if clauses.weight(clause) == 0:
            cursor[0], cursor[1] = ord("d"), ord(" ")
            cursor += 2
        for place in range(starts[clause], starts[clause + 1]):
            cursor += _write_number(cursor, to_signed(clauses.literals.data[place]))
        cursor[0], cursor[1] = ord("0"), ord("\n")
        cursor += 2
    return PyBytes_FromStringAndSize(cast(p_char, line_start), cursor - line_start).decode()


@cfunc
@exceptval(check=False)
def _write_number(target: p_schar, number: i32) -> i32:
    """Writes the number and a space, and returns how many characters that took."""
    length: i32 = number < 0
    target[0] = ord("-")
    magnitude: i32 = max(number, -number)
    rest = magnitude
    while rest:
        length += 1
        rest //= 10
    target[length] = ord(" ")
    place, rest = length, magnitude
    while rest:
        place -= 1
        target[place] = ord("0") + rest % 10
        rest //= 10
    return length + 1
