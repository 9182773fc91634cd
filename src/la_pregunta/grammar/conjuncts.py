"""Cuts a formula's text at the `and`s that stand outside all brackets."""

from __future__ import annotations

from la_pregunta.grammar import tables
from la_pregunta.grammar.lexer import Lexer

_NESTING = dict.fromkeys(("(", "[", "{", "\\{"), 1) | dict.fromkeys((")", "]", "}", "\\}"), -1)


def conjunct_spans(text: str) -> list[tuple[int, int, int]]:
    """(line, start, end) of each; one span if any other binary operator stands between them."""
    lexer = Lexer(text)
    spans = []
    depth = end = 0
    opening = None
    after_operand = False
    while kind := lexer.advance():
        is_binary = kind in tables.BINARY and after_operand
        if depth == 0 and is_binary:
            if kind not in tables.CONJUNCTIONS or opening is None:
                return [(1, 0, len(text))]
            spans.append((*opening, end))
            opening = None
        else:
            opening = opening or (lexer.line, lexer.start)
        after_operand = not is_binary and kind not in tables.NEGATIONS
        depth += _NESTING.get(text[lexer.start : lexer.end], 0)
        end = lexer.end
    return [*spans, (*opening, end)] if opening else [(1, 0, len(text))]
