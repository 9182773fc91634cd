"""Refuses a tree that has two plausible readings, as grammar/actions.py does for the core."""

from __future__ import annotations

from la_pregunta.errors import ParseError
from la_pregunta.grammar import refusals
from la_pregunta.notations.phrase import Phrase

_C_CONNECTIVES = frozenset(("c_and", "c_or"))
_C_COMPARISONS = frozenset(("c_equal", "c_unequal"))
_ARROWS = frozenset(("implies", "implied"))
_NONE: frozenset[str] = frozenset()


def refuse_ambiguity(text: str, tree: Phrase, is_algebra: bool) -> None:
    """In Boolean algebra, + is never a sum."""
    signs_in: dict[Phrase, frozenset[str]] = {}  # of a binary phrase, outside brackets
    first_of: dict[str, Phrase] = {}
    for phrase in tree.inner_first():
        if phrase.action != "binary":
            continue
        left, sign, right = phrase.parts
        first_of.setdefault(sign.action, sign)
        on_the_left = signs_in.pop(left, _NONE)
        signs = on_the_left | signs_in.pop(right, _NONE) | {sign.action}
        if sign.action == "iff" or sign.action == "c_equal":
            signs -= _ARROWS  # it parts the arrows on its two sides
        if sign.action in _C_COMPARISONS and "number" in (left.action, right.action):
            signs |= {"compared", *(["plus"] if _is_sum(left) or _is_sum(right) else [])}
        if sign.action == "doubtful":
            refusal = refusals.doubtful(text[sign.start : sign.end])
        elif signs >= {"plus", "compared"} and not is_algebra:
            refusal = refusals.SUM_COMPARED
        elif signs & _C_CONNECTIVES and signs & _C_COMPARISONS:
            refusal = refusals.C_PRECEDENCE
        elif signs >= _ARROWS:
            refusal = refusals.MIXED_ARROWS
        elif sign.action in ("nand", "nor") and sign.action in on_the_left:
            refusal = refusals.chained(sign.action)
        else:
            signs_in[phrase] = signs
            continue
        raise ParseError.at(text, sign.start, refusal)
    if "caret" in first_of and "letter_v" in first_of:
        raise ParseError.at(text, first_of["caret"].start, refusals.CARET_BESIDE_V)


def _is_sum(phrase: Phrase) -> bool:
    phrase = phrase.unbracketed()
    return phrase.action == "binary" and phrase.parts[1].action == "plus"
