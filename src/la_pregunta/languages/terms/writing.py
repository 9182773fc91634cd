"""Writes trees as source text. Tests keep the text that they had."""

from __future__ import annotations

import re
from collections.abc import Sequence

from la_pregunta.languages.language import Language
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node

_TIGHT = re.compile(r"[!*]*(?:[\w$#.]|->|::|\?\.)+")
_SPACED_CALL = re.compile(r"\A(!*(?!(?i:not|await|yield)\b)[\w$]+) (?=\()")  # as in `f (x)`
_LOOSEST = re.compile(r"(?<![=!<>])=(?!=)|,|\Ayield\b")
_BRACKET = re.compile(r"[(\[{]|[)\]}]")


def outermost(text: str, language: Language) -> str:
    """The text with underscores in place of its strings and of all that is in brackets."""
    masked = language.masked(text)
    pieces, depth, start = [], 0, 0
    for bracket in _BRACKET.finditer(masked):
        depth += 1 if bracket[0] in "([{" else -1
        if depth == 1 and bracket[0] in "([{":
            pieces.append(masked[start : bracket.start()])
            start = bracket.start()
        elif depth == 0:
            pieces.append("_" * (bracket.end() - start))
            start = bracket.end()
    return "".join(pieces) + masked[start:]


def is_tight(text: str, language: Language) -> bool:
    """Whether it needs no brackets, whatever operator is put before it."""
    return bool(_TIGHT.fullmatch(outermost(_SPACED_CALL.sub(r"\1", text), language)))


def keeps_brackets(root: Node, language: Language) -> bool:
    """Whether the brackets around a whole condition matter, as those of `if ((x = next()))` do."""
    if not root.is_bracketed or language.has_null_logic:
        return False
    return bool(_LOOSEST.search(outermost(root.text, language)))


def on_one_line(text: str, language: Language) -> str:
    may_end_statement = "{" in text and language.converts  # of a function
    if "\n" not in text or may_end_statement:
        return text
    return re.sub(
        rf"({language.strings})|\s+", lambda found: found[1] or " ", text, flags=re.DOTALL
    )


def between(opening: str, closing: str, text: str) -> str:
    """Puts a condition back behind its `if`."""
    would_merge = opening[-1:].isalpha() and text[0] not in "(!"
    return f"{opening}{' ' * would_merge}{text}{closing}"


def fully_bracketed(node: Node) -> str:
    """Shows how the connectives were grouped."""
    if not node.is_connective:
        return " ".join(node.text.split()) if "\n" in node.text else node.text
    parts = [
        f"({fully_bracketed(x)})" if " " in x.text or x.kind in (tree.AND, tree.OR) else x.text
        for x in node.operands
    ]
    sign = node.written[0]
    if node.kind == tree.NOT:
        return f"{sign}{' ' * sign.isalpha()}{parts[0]}"
    return f" {sign} ".join(parts)


def joined(kind: str, operands: Sequence[Node], sign: str, gap: str, language: Language) -> Node:
    """The and or the or of two or more operands."""
    own = [x._replace(is_bracketed=_needs_brackets(x, kind, language)) for x in operands]
    return tree.junction(kind, f"{gap}{sign}{gap}".join(x.source for x in own), own, sign)


def negated(operand: Node, sign: str, language: Language) -> Node:
    if sign.isalpha():
        own = operand._replace(is_bracketed=_needs_brackets(operand, tree.NOT, language))
        return tree.negation(f"{sign} {own.source}", own, sign)
    own = operand._replace(is_bracketed=not is_tight(operand.text, language))
    return tree.negation(f"{sign}{own.source}", own, sign)


def chosen(parts: Sequence[Node], sign: str) -> Node:
    """A test and its two values, as `a ? b : c` or as Python's `b if a else c`."""
    own = [x._replace(is_bracketed=x.is_bracketed and not x.is_connective) for x in parts]
    pattern = "{1} if {0} else {2}" if sign == "if" else "{0} ? {1} : {2}"
    return tree.junction(tree.CHOICE, pattern.format(*(x.source for x in own)), own, sign)


def _needs_brackets(operand: Node, parent: str, language: Language) -> bool:
    """Brackets that the author has put for clarity stay, unless they hold just one comparison."""
    if operand.is_connective:
        if operand.kind == tree.NOT:
            return False
        return parent != tree.OR or operand.is_bracketed
    is_comparison = len(operand.written) > 1
    return operand.is_bracketed and not is_comparison and not is_tight(operand.text, language)
