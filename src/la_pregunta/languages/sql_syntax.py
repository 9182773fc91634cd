"""Where sqlglot reads SQL otherwise than a database does: it is lenient, and groups in its way."""

from __future__ import annotations

import re
from itertools import pairwise

from sqlglot import exp

from la_pregunta.languages.language import SQL
from la_pregunta.languages.terms.tree import UnreadableError

_TOKEN = re.compile(r"[\w$.]+|[-<>=!@~#|]*[<>=][-<>=!@~#|]*|\S")
_COMPARISONS = ("=", "==", "<>", "!=", "<", "<=", ">", ">=")
_SUFFIXES = ("is", "in", "like", "between", "isnull", "notnull")
_JOINS = {"and", "or", "when", "then", "else", "where", "having", "on", "select", "from", ","}
_CLOSERS = {")": "(", "]": "[", "end": "case"}
_NEED_MORE = {*_COMPARISONS, *_JOINS, "is", "in", "like", "between", "not", "as", "case", "+", "-"}
_NEED_LEFT = {*_COMPARISONS, *_JOINS, *_SUFFIXES, *_CLOSERS, "as", ""} - {"select"}
_PAIRS = {("case", "when"), ("not", "in"), ("not", "like"), ("not", "between"), ("(", ")")}
_PAIRS |= {("(", "from")}  # as in TRIM(FROM name)
_CONSTANT = re.compile(r"\d[\w.]*|_+")  # a number, or a string that is masked
_OPERAND = re.compile(r"\d[\w.]*|null")
_STRAY = re.compile(r"(?<=\s)\.(?=\s)")
_QUERIES = (exp.Query, exp.Values)


def _tokens(text: str) -> list[tuple[int, str]]:
    """Without a CASE, `end` is a name like any other."""
    tokens = [(found.start(), found[0].lower()) for found in _TOKEN.finditer(SQL.masked(text))]
    has_case = any(word == "case" for _, word in tokens)
    return [(place, "name" if word == "end" and not has_case else word) for place, word in tokens]


def require_no_gaps(text: str) -> None:
    """Refuses what sqlglot would fill in or skip, as in `a BETWEEN 1 2` and `a IN (1,, 2)`."""
    tokens = [(0, "("), *_tokens(text), (len(text), "")]
    owed: list[list[str]] = [[]]  # for each open bracket or CASE, the words that must still come
    for (_, before), (place, word) in pairwise(tokens):
        is_gap = before in _NEED_MORE | {"("} and word in _NEED_LEFT
        if is_gap and (before, word) not in _PAIRS:
            raise UnreadableError(place, "an operand is missing")
        if before == "in" and word.isdigit():
            raise UnreadableError(place, "IN takes a list in brackets")
        if re.fullmatch(r"\d+(?!e\d*$|x[\da-f]+$|b[01]+$)[a-z]\w*|[a-z_][\w.]*\.\.\w*", word):
            raise UnreadableError(place, f"{word} is neither a number nor a name")
        if owed[-1] and _OPERAND.fullmatch(before) and _CONSTANT.fullmatch(word):
            raise UnreadableError(place, f"{owed[-1][-1].upper()} is missing")
        if owed[-1][-1:] == [word]:
            owed[-1].pop()
        elif owed[-1] and (
            word in ("", "when", "else", *_CLOSERS) or owed[-1][-1] + word == "andor"
        ):
            raise UnreadableError(place, f"{owed[-1][-1].upper()} is missing")
        if word in ("between", "when"):
            owed[-1].append("and" if word == "between" else "then")
        elif word in _CLOSERS.values():
            owed.append([])
        elif word in _CLOSERS and owed[1:]:
            owed.pop()
    if found := _STRAY.search(SQL.masked(text)):
        raise UnreadableError(found.start(), f"{found[0].strip()} cannot stand here")


def require_no_columns(text: str, syntax: exp.Expression) -> None:
    """Refuses what belongs after a SELECT: a star, and an alias as in `(a = 1 b)`."""
    for node in syntax.walk(prune=lambda node: isinstance(node, _QUERIES)):
        is_alias = isinstance(node, exp.Alias) and not node.find_ancestor(exp.Anonymous)
        if is_alias or (isinstance(node, exp.Star) and not node.find_ancestor(exp.Func)):
            word = node.alias if is_alias else "*"
            places = (place for place, own in reversed(_tokens(text)) if own == word.lower())
            raise UnreadableError(next(places, 0), f"{word} cannot stand here")


def with_comparisons_bracketed(text: str) -> str:
    """`x > 5 IS TRUE` is about `x > 5`, but sqlglot would take it to be about 5."""
    tokens, brackets = _tokens(text), []
    starts, has_compared = [0], [False]  # of the test at hand, for each open bracket or CASE
    for number, (place, word) in enumerate(tokens):
        before = tokens[number - 1] if number else (0, "")
        if word in _CLOSERS.values():
            starts.append(place + len(word))
            has_compared.append(False)
        elif word in _CLOSERS and starts[1:]:
            del starts[-1], has_compared[-1]
        elif word in _JOINS or (word == "not" and not text[starts[-1] : place].strip()):
            starts[-1], has_compared[-1] = place + len(word), False
        elif word in _COMPARISONS:
            has_compared[-1] = True
        elif word in _SUFFIXES and has_compared[-1]:
            brackets += [(starts[-1], " ("), (before[0] if before[1] == "not" else place, ") ")]
            has_compared[-1] = False
    for place, bracket in sorted(brackets, reverse=True):
        text = text[:place] + bracket + text[place:]
    return text
