"""Finds where some parts of a formula stand in its text."""

from __future__ import annotations

from collections.abc import Iterable

from la_pregunta.expr.printer import Style, to_text
from la_pregunta.expr.source import Source

Path = tuple[int, ...]  # from the root through connectives: 0 to the first operand, 1 to the last
Part = tuple[Path, Path]  # where it begins and where it ends, as it may be a stretch of a chain


def pieces_of(source: Source, parts: Iterable[Part], style: Style) -> list[tuple[str, bool]]:
    """Cuts the text at the edges of the parts, which go from left to right and do not overlap."""
    whole = to_text(source.dag, source.root, None, style)

    def span(path: Path) -> tuple[int, int]:
        node, start, text, is_bracketed = source.root, 0, whole, False
        for side in path:
            operands = source.dag.operands(node)
            node = operands[-side]
            inner = to_text(source.dag, node, None, style)
            # Only a bracket or a sign of not lies between an operand and its end of the text.
            offset = text.rfind(inner) if side else text.find(inner)
            end = offset + len(inner)
            is_bracketed = text[:offset].endswith("(") and text[end:].startswith(")")
            start, text = start + offset, inner
        return start - is_bracketed, start + len(text) + is_bracketed

    pieces, done = [], 0
    for first, last in parts:
        start, end = span(first)[0], span(last)[1]
        pieces += [(whole[done:start], False), (whole[start:end], True)]
        done = end
    return [piece for piece in (*pieces, (whole[done:], False)) if piece[0]]
