"""Reads the binary form of DRAT, in which CaDiCaL and Kissat write their proofs.

A step is `a` or `d`, its literals, and a zero byte. A literal is 2v or 2v + 1 in groups of seven
bits, the lowest first, and all groups but the last have the eighth bit set.
"""

from __future__ import annotations

from cython import Py_ssize_t, cast, int as i32, p_uchar
from cython.cimports.cpython.bytes import PyBytes_AS_STRING
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet


def whole_steps(data: bytes) -> tuple[ClauseSet, bytes]:
    """Returns lemmas of weight 1 and deletions of weight 0, and the bytes of an unfinished step.

    The empty clause is left out.
    """
    steps: ClauseSet = ClauseSet(weighted=True)
    end: Py_ssize_t = data.rfind(b"\0") + 1
    codes = cast(p_uchar, PyBytes_AS_STRING(data))
    place: Py_ssize_t = 0
    while place < end:
        kind, first = codes[place], steps.literals.size
        if kind != ord("a") and kind != ord("d"):
            raise ValueError("its proof is not binary DRAT")
        place += 1
        literal: i32 = 0
        shift: i32 = 0
        while codes[place]:
            literal |= (codes[place] & 127) << shift
            shift += 7
            if codes[place] < 128:
                steps.literals.push(literal)
                literal = shift = 0
            place += 1
        place += 1
        if steps.literals.size > first:
            steps.close(kind == ord("a"))
    return steps, data[end:]
