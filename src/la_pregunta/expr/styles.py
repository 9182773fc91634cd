"""How each notation writes a formula, so that it reads back with the same meaning."""

from __future__ import annotations

import re

from la_pregunta.expr import operators as op
from la_pregunta.expr.names import quoted
from la_pregunta.expr.printer import STANDARD, Style
from la_pregunta.expr.source import Source

_LETTER = re.compile(r"[A-Za-zα-ω](?:_?[0-9]+|[₀-₉]+)?")
_KEYWORD_LETTERS = frozenset("ilnot")  # every keyword has one, so other letters never spell one

_LOGIC = {
    op.FALSE: "F",
    op.TRUE: "T",
    op.NOT: "¬",
    op.AND: " ∧ ",
    op.XOR: " ⊕ ",
    op.OR: " ∨ ",
    op.IMPLIES: " → ",
    op.IMPLIED: " ← ",
    op.IFF: " ↔ ",
}
_DIGITAL = {op.FALSE: "0", op.TRUE: "1", op.NOT: "'", op.XOR: " ⊕ ", op.OR: " + ", op.IFF: " ⊙ "}


def style_of(notation: str, source: Source) -> Style:
    if notation == "logic":
        return Style(_LOGIC, _logic_name)
    if notation == "digital":
        product = "" if _may_stand_side_by_side(source) else " · "
        return Style(_DIGITAL | {op.AND: product}, _letter, products=True)
    return STANDARD


def _letter(name: str) -> str:
    return name if _LETTER.fullmatch(name) else quoted(name)


def _logic_name(name: str) -> str:
    return quoted(name) if name in ("T", "F") or name[0] in "vV" else _letter(name)


def _may_stand_side_by_side(source: Source) -> bool:
    dag = source.dag
    if not all(_LETTER.fullmatch(n) and n[0].lower() not in _KEYWORD_LETTERS for n in dag.names):
        return False
    nodes = map(dag.node, range(source.root + 1))
    return not any(
        operator >= op.ITE or (operator >= op.NOT and min(left, right) <= op.TRUE)
        for operator, left, right in nodes
    )
