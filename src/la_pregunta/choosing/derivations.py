"""Lays out a derivation as one formula to a statement, for `equiv`.

Its lines may open with = or ≡, and may end in the name of a law. Those become spaces, so that every
position in the text stays what it was.
"""

from __future__ import annotations

import re

_SIGN = r"<=>|⇔|⟺|≡|\\equiv\b|(?<![=!<>:])=(?![=>])"
_OPENING = re.compile(rf"^[ \t]*(?:&[ \t]*(?=[=\\]))?({_SIGN})", re.MULTILINE)
_LAW = (
    r"(?i:morgan|absor|distrib|identity|complement|idempot|dominat|negat|commut|associat|consensus"
    r"|combin|implication|conditional|definition|factor|inverse|annul|involution|contrapos|\blaws?\b)"
)
_REASON = re.compile(
    rf"(?<=[\w)\]'’⊤⊥\u0305])(?:[ \t]+[(\[]|[ \t]+by |  |\t)[A-Za-z' \t,.-]*?{_LAW}"
    r"[A-Za-z' ,.-]*[)\]]?[ \t]*$",
    re.MULTILINE,
)
_MARKS = re.compile(r"^[ \t]*[-^‾_][- \t^‾_]*$", re.MULTILINE)  # under what has changed
_COMMENT = re.compile(r"#.*")
_HAS_VALUES = re.compile(r"\bin\b|\"|==|(?<![\w,(])(?:[2-9]|[01][0-9])(?![,)])")
_OUTPUT = re.compile(r"\s*(\w+)\s*(?:\([\w\s,]*\))?\s*=")


def is_derivation(text: str) -> bool:
    """Whether lines open with a sign of equivalence, and do not continue one of two formulas."""
    if not any(_OPENING.match(line) for line in text.strip().split("\n")[1:]):
        return False
    lines = [line.strip() for line in _COMMENT.sub("", _MARKS.sub("", text)).split("\n")]
    beginnings, depth, is_open = 0, 0, False
    for line in filter(None, lines):
        begins = not (depth or is_open or _OPENING.match(line) or line[0] in "&|∧∨+⊕→")
        beginnings += begins and not re.search(r"\bin\b", line)
        depth += line.count("(") - line.count(")")
        is_open = line[-1] in "&|∧∨+⊕→>"
    return beginnings != 2


def as_statements(text: str) -> str:
    """The text without its signs of equivalence and its reasons, if it is a derivation."""
    if not is_derivation(text):
        return text
    signs = {found[1] for found in _OPENING.finditer(text)}
    for pattern in (_MARKS, _REASON, _OPENING):
        text = pattern.sub(lambda found: " " * len(found[0]), text)
    if (output := _OUTPUT.match(text)) and not re.search(rf"\b{output[1]}\b", text[output.end() :]):
        if "(" not in output[0]:  # with its inputs, it may be needed for a list of rows
            text = re.sub(r"\S", " ", output[0]) + text[output.end() :]
        return text
    if _HAS_VALUES.search(_COMMENT.sub("", text)):
        signs.discard("=")  # which then compares
    return _parted(text, signs)


def _parted(text: str, signs: set[str]) -> str:
    """The first line often holds two steps. Such a sign becomes the end of a statement."""
    depth = 0

    def parting(found: re.Match[str]) -> str:
        nonlocal depth
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        return ";".ljust(len(found[0])) if found[0] in signs and not depth else found[0]

    return re.sub(rf"#.*|[()]|{_SIGN}", parting, text)
