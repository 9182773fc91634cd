"""Formulas as LaTeX mathematics."""

from __future__ import annotations

import re

from la_pregunta.errors import printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.printer import Style, to_text
from la_pregunta.expr.source import Source

_SPELLINGS = {
    op.FALSE: r"\bot",
    op.TRUE: r"\top",
    op.NOT: r"\neg ",
    op.AND: r" \land ",
    op.NAND: r" \uparrow ",
    op.XOR: r" \oplus ",
    op.OR: r" \lor ",
    op.NOR: r" \downarrow ",
    op.IMPLIES: r" \rightarrow ",
    op.IMPLIED: r" \leftarrow ",
    op.IFF: r" \leftrightarrow ",
    op.ITE: r"\mathrm{ite}(",
    op.AT_MOST: r"\mathrm{atmost}(",
    op.AT_LEAST: r"\mathrm{atleast}(",
    op.EXACTLY: r"\mathrm{exactly}(",
    op.MULTIPLY: r" \cdot ",
    op.DIVIDE: r" \mathbin{\mathrm{div}} ",
    op.MODULO: r" \bmod ",
    op.MINIMUM: r"\min(",
    op.MAXIMUM: r"\max(",
    op.ABSOLUTE: r"\mathrm{abs}(",
    op.UNEQUAL: r" \ne ",
    op.LESS_OR_EQUAL: r" \le ",
    op.GREATER_OR_EQUAL: r" \ge ",
    op.ALL_DIFFERENT: r"\mathrm{alldifferent}(",
}
_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{} "}
    | {"\\": r"\backslash{}", "^": r"\hat{}", "~": r"\sim{}", "<": "{<}", ">": "{>}"}
)


def latex_of(source: Source) -> str:
    return to_text(source.dag, source.root, None, Style(_SPELLINGS, _name, write_string=_name))


def _name(name: str) -> str:
    if short := re.fullmatch(r"([A-Za-z])(?:([0-9]+)|\[([0-9,]+)\])?", name):
        index = short[2] or short[3]
        return f"{short[1]}_{{{index}}}" if index else short[1]
    return rf"\mathit{{{printable(name).translate(_ESCAPES)}}}"
