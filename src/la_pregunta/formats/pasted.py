"""Replaces what word processors, web pages and PDFs put in place of plain characters."""

from __future__ import annotations

import re
from unicodedata import normalize

_LOOKALIKES = {
    " ": "\u00a0\u1680\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))),
    "": "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff\ufe0e\ufe0f",
    "\n": "\u0085\u2028\u2029",
    "-": "‐‑‒–—―−",
    "'": "‘’′´ʹ\u0374",
    "~": "∼˜",
    "|": "∣",
    "*": "∗",
    "·": "⋅∙",
    "¬": "￢",
    "∧": "⋀˄",
    "∨": "⋁˅",
    "⊕": "⨁",
}
_PLAIN = {ord(odd): plain for plain, odd_ones in _LOOKALIKES.items() for odd in odd_ones}
_PLAIN |= {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F) if code != 0xFF02}

_QUOTES = "“”„‟＂"
_ODD = re.compile(f"[{''.join(map(chr, _PLAIN))}{_QUOTES}]")
_PART = re.compile(
    rf"""(?P<straight>"[^"\n]*" | (?<=[=<>(,\s\[])'[^'\s][^'\n]*'(?!\w))
      | [{_QUOTES}] (?P<curly>[^"{_QUOTES}\n]*) ["{_QUOTES}]
      | " (?P<half_curly>[^"{_QUOTES}\n]*) [{_QUOTES}]
      | (?:\#|%|//) [^\n\u0085\u2028\u2029]*
      | [^"'{_QUOTES}\#%/]+""",
    re.VERBOSE,
)


def make_plain(text: str) -> str:
    """Returns the text in NFC, with lookalikes replaced everywhere but inside quotes."""
    if _ODD.search(text):
        text = _PART.sub(_plain_part, text)
    return normalize("NFC", text)


def _plain_part(part: re.Match[str]) -> str:
    if part.lastgroup == "straight":
        return part[0]
    if part.lastgroup:
        return f'"{part[part.lastgroup]}"'
    return part[0].translate(_PLAIN)
