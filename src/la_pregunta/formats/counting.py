"""Reads what the comments of a DIMACS file ask of a count: a projection, and weights of literals.

These are the Model Counting Competition's `c p show` and `c p weight`, and the older `c ind`. They
are kept as text until a question needs them, so a mistake in one troubles no other question.
"""

from __future__ import annotations

import re
from fractions import Fraction

from la_pregunta.errors import ParseError, printable

Directives = tuple[tuple[int, str], ...]  # each with its line

_DIRECTIVE = re.compile(r"c[ \t]+(p[ \t]+(?:show|weight)\b.*|ind[ \t]+[-0-9].*)")
_TYPE = re.compile(r"^[ \t]*c[ \t]+t[ \t]+(p?w?mc)[ \t]*$", re.MULTILINE)
_SHOWN_COUNT = re.compile(r"^[ \t]*p[ \t]+cnf(?:[ \t]+([0-9]+)){3}", re.MULTILINE)
_WEIGHT = re.compile(
    r"[-+]?(\d{1,999}/0*[1-9]\d{0,999}|(\d{1,999}\.?|\.\d)\d{0,999}(e[-+]?\d{1,3})?)", re.I | re.A
)


def directives_in(text: str) -> Directives:
    directives = []
    line, position = 1, 0
    for match in _DIRECTIVE.finditer(text):
        line += text.count("\n", position, match.start())
        position = match.start()
        if not text[text.rfind("\n", 0, position) + 1 : position].strip():
            directives.append((line, match[1]))
    return tuple(directives)


def disagreements(opening: str, directives: Directives, variable_count: int) -> list[str]:
    """Where `c t`, or the P of `p cnf V C P`, announces other lines than the file has."""
    warnings = []
    try:
        shown = shown_variables(directives, variable_count)
    except ParseError:  # which a count will report
        return []
    has_weights = any(text.split()[1] == "weight" for _, text in directives)
    if announced := _TYPE.search(opening):
        kind = "p" * (shown is not None) + "w" * has_weights + "mc"
        if announced[1] != kind:
            weights = "weights" if has_weights else "no weights"
            projection = "no shown variables" if shown is None else "shown variables"
            warnings.append(
                f"the file says c t {announced[1]}, but it has {weights} and {projection}, "
                f"so its count is {kind}"
            )
    if header := _SHOWN_COUNT.search(opening):
        count = variable_count if shown is None else len(set(shown))
        if header[1].lstrip("0") != str(count).lstrip("0"):
            found = "no line c p show names any" if shown is None else f"{count} are shown"
            warnings.append(f"the header says {header[1][:30]} shown variables, but {found}")
    return warnings


def shown_variables(directives: Directives, variable_count: int) -> list[int] | None:
    """Returns the variables of the projection, or None if the file names none."""
    shown = None
    for line, text in directives:
        words = text.split()
        if words[1] != "weight":
            shown = shown or []
            for word in words[1 if words[0] == "ind" else 2 : -1 if words[-1] == "0" else None]:
                shown.append(_variable(word, line, variable_count))
    return shown


def literal_weights(directives: Directives, variable_count: int) -> dict[int, Fraction]:
    """Returns the weights of literals. Where only one sign has a weight w, the other has 1 - w."""
    weights: dict[int, Fraction] = {}
    lines = {}
    for line, text in directives:
        words = text.split()
        if words[1] != "weight":
            continue
        if len(words) < 4 or words[4:] not in ([], ["0"]) or not _WEIGHT.fullmatch(words[3]):
            raise ParseError("expected a weight as in c p weight -3 0.25 0", line, 1)
        literal = _variable(words[2].removeprefix("-"), line, variable_count)
        literal *= -1 if words[2][0] == "-" else 1
        if weights.setdefault(literal, Fraction(words[3])) != Fraction(words[3]):
            raise ParseError(f"the literal {literal} has two weights", line, 1)
        lines[literal] = line
    for literal, line in lines.items():
        if -literal not in weights and not 0 <= weights[literal] <= 1:
            raise ParseError(f"this weight is no probability, so {-literal} needs one too", line, 1)
        weights.setdefault(-literal, 1 - weights[literal])
    return weights


def _variable(word: str, line: int, count: int) -> int:
    if not (word.isascii() and word.isdigit() and len(word) < 12 and 0 < int(word) <= count):
        raise ParseError(
            f"expected a variable from 1 to {count}, not {printable(word[:30])}", line, 1
        )
    return int(word)
