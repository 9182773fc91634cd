"""Writes formulas as LaTeX mathematics."""

from __future__ import annotations

import re
from typing import Any
from unicodedata import normalize

from la_pregunta.errors import printable
from la_pregunta.expr.printer import Style, spellings_in, to_text
from la_pregunta.expr.source import Source

_SPELLINGS = spellings_in("latex")
_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{} "}
    | {"\\": r"\backslash{}", "^": r"\hat{}", "~": r"\sim{}", "<": "{<}", ">": "{>}"}
)
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_LETTERS = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK.split(), strict=True))
_ACCENTS = {
    "\u0300": "grave",
    "\u0301": "acute",
    "\u0302": "hat",
    "\u0303": "tilde",
    "\u0308": "ddot",
}


def latex_of(source: Source, in_ascii: bool = False) -> str:
    """Writes the formula. `in_ascii` is for pdfLaTeX, which stops at other characters."""
    text = to_text(source.dag, source.root, None, latex_style({}))
    return ascii_latex(text) if in_ascii else text


def latex_style(spellings: dict[int, str], products: bool = False) -> Style:
    return Style(
        _SPELLINGS | spellings,
        _name,
        products,
        write_string=_name,
        write_constraint=_upright,
        raises=True,
        write_condition=_source_text,
    )


def latex_word(word: str) -> str:
    """Writes a name or a value as mathematics in ASCII."""
    return word if re.fullmatch(r"-?[0-9.]+", word) else ascii_latex(_name(word))


def _name(name: str) -> str:
    if short := re.fullmatch(r"([A-Za-z])(?:([0-9]+)|\[([0-9,]+)\])?", name):
        index = short[2] or short[3]
        return f"{short[1]}_{{{index}}}" if index else short[1]
    return rf"\mathit{{{printable(name).translate(_ESCAPES)}}}"


def _source_text(condition: Any, is_whole: bool) -> str:
    return rf"\mathtt{{{printable(condition.text(is_whole)).translate(_ESCAPES)}}}"


def _upright(name: str) -> str:
    return rf"\mathrm{{{name.translate(_ESCAPES)}}}"


def ascii_latex(text: str) -> str:
    return re.sub(r"[^\0-\x7f]", lambda found: _spelt(found[0]), text)


def _spelt(character: str) -> str:
    letter, *marks = list(normalize("NFKD", character))
    if character in _LETTERS:
        return rf"{{\{_LETTERS[character]}}}"
    if character == "·":
        return r"{\cdot}"
    if "₀" <= character <= "₉":
        return f"{{}}_{letter}"
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{letter}}}"
    return rf"\langle\mathrm{{U{ord(character):04X}}}\rangle{{}}"
