"""Reads what another program, or a person, gives as an answer."""

from __future__ import annotations

import json
import re
from typing import Any

from la_pregunta.errors import ParseError, printable

_STATUSES = {
    **dict.fromkeys(("satisfiable", "sat", "yes", "possible", "feasible", "best found"), "found"),
    **dict.fromkeys(("unsatisfiable", "unsat", "no", "impossible", "infeasible", "none"), "none"),
    **dict.fromkeys(("no solution", "not possible"), "none"),
    **dict.fromkeys(("optimum found", "optimum", "optimal"), "optimal"),
    **dict.fromkeys(("unknown", "indeterminate"), "unknown"),
}
# How our own text begins, for the other questions.
_VERDICTS = {
    "falsifiable": ("falsify", "found"),
    "not falsifiable": ("falsify", "none"),
    "valid": ("valid", "none"),
    "not valid": ("valid", "found"),
    "equivalent": ("equiv", "none"),
    "not equivalent": ("equiv", "found"),
    "it follows": ("entails", "none"),
    "it does not follow": ("entails", "found"),
}
_OUR_REMARK = re.compile(
    r"(Read as|Solver|Notation|Taken for|Assuming|Matched|Wishes given up|line \d+[^:]*):"
    r"|(There the|Any other variable|This is the only one|This rests on)\b"
)
_TRUTH = {
    **dict.fromkeys(("1", "+", "t", "true"), True),
    **dict.fromkeys(("0", "-", "f", "false"), False),
}
_NAMED = re.compile(
    r'("(?:[^"]|"")+"|[^=:]+?)(?: \([^=]*\))?\s*(?:=|:=?)\s*("(?:[^"]|"")*"|[^\s,;=]+)[\s,;]*'
)
_INTEGER = re.compile(r"[-+]?[0-9]{1,1000}")
_LITERAL = re.compile(r'([-~!¬]?)("(?:[^"]|"")+"|[^\W\d][\w.\[\],\']*)')


class Claim:
    """A given answer. Its assignment is `pairs` of a name and a value, or a `row` of values."""

    def __init__(self) -> None:
        self.question: str | None = None
        self.status: str | None = None
        self.cost: int | None = None  # or the objective, as an o line gives it
        self.objective: int | None = None
        self.pairs: list[tuple[str, Any]] | None = None
        self.row: list[bool] | None = None

    @property
    def has_assignment(self) -> bool:
        return self.pairs is not None or self.row is not None


def read_claim(text: str, variable_count: int, is_for_a_judge: bool) -> Claim:
    if text.lstrip().startswith("{"):
        return _from_json(text)
    claim = Claim()
    rows: list[tuple[int, list[str]]] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        first, *rest = line.split() or ["c"]
        if line.startswith("It is not the only one"):
            break
        if _OUR_REMARK.match(line) or _takes_status(
            claim, " ".join(rest) if first == "s" else line
        ):
            continue
        may_name = first not in ("c", "v") or rest[:1] in (["="], [":"])
        if may_name and (pairs := _named_values(line)):
            claim.pairs = claim.pairs or []
            claim.pairs += pairs
        elif first == "o" and len(rest) == 1 and _INTEGER.fullmatch(rest[0]):
            claim.cost = int(rest[0])
        elif first != "c" or rest[:1] == ["&"]:
            rows.append((number, rest if first == "v" else [first, *rest]))
    if rows and claim.pairs is not None:
        raise ParseError("expected name = value, as in the other lines", rows[0][0], 1)
    if re.search(r"^v 1 0\s*$", text, re.MULTILINE) and len(rows) == 1:  # a literal, not two bits
        claim.pairs = [("1", True)]
    else:
        _take_rows(claim, rows, variable_count, is_for_a_judge)
    if claim.status is None and not claim.has_assignment:
        raise ParseError("there is no assignment, and no claim such as UNSATISFIABLE", 1, 1)
    return claim


def _takes_status(claim: Claim, line: str) -> bool:
    heading, colon, rest = line.lower().rstrip(".!").partition(": ")
    if colon and " " not in rest:  # a name and its value
        return False
    if heading in _VERDICTS:
        claim.question, claim.status = _VERDICTS[heading]
    elif heading in _STATUSES:
        claim.status = _STATUSES[heading]
        if stated := re.search(r"this assignment .*?costs? ([0-9]+)", rest):
            claim.cost, claim.question = int(stated[1]), "optimize"
    return heading in _VERDICTS or heading in _STATUSES


def _named_values(line: str) -> list[tuple[str, Any]]:
    pairs, position = [], 0
    while found := _NAMED.match(line, position):
        name, word = _unquoted(found[1].strip()), found[2]
        truth = _TRUTH.get(word.lower()) if len(word) > 3 else None
        value = int(word) if _INTEGER.fullmatch(word) else _unquoted(word)
        pairs.append((name, value if truth is None else truth))
        position = found.end()
    return pairs if position == len(line) else []


def _unquoted(word: str) -> str:
    return word[1:-1].replace('""', '"') if len(word) > 1 and word[0] == '"' == word[-1] else word


def _take_rows(
    claim: Claim, rows: list[tuple[int, list[str]]], count: int, is_for_a_judge: bool
) -> None:
    if not rows:
        return
    words = [word for _, own in rows for word in own if word != "&"]
    if claim.status is None and _begins_with_verdict(rows, count, is_for_a_judge):
        claim.status = "found" if words.pop(0) == "1" else "none"
        if not words:
            return
    is_one_literal = count == 1 and words == ["1", "0"]
    signs = words if len(words) != 1 or words[0].lower() in _TRUTH else list(words[0])
    is_row = all(sign.lower() in _TRUTH for sign in signs) and not is_one_literal
    if is_row and not re.fullmatch(r"-[01]+", "".join(words[:1])):
        claim.row = [_TRUTH[sign.lower()] for sign in signs]
    elif all(map(_INTEGER.fullmatch, words)):
        numbers = [*map(int, words[: -1 if words[-1] == "0" else None])]
        claim.pairs = [(str(abs(number)), number > 0) for number in numbers]
    else:
        claim.pairs = []
        for line, own in rows:
            for word in (word for word in own if word not in ("&", "0")):
                if not (literal := _LITERAL.fullmatch(word)):
                    raise ParseError(f"{printable(word[:30])} is no value and no literal", line, 1)
                claim.pairs.append((_unquoted(literal[2]), not literal[1]))


def _begins_with_verdict(
    rows: list[tuple[int, list[str]]], count: int, is_for_a_judge: bool
) -> bool:
    """Tells whether the first line is a judge's 1 for "there is one", or 0 or -1 for "none"."""
    if rows[0][1] not in (["1"], ["0"], ["-1"]):
        return False
    if len(rows) == 1:
        return is_for_a_judge or count != 1
    is_one_value_a_line = all(len(words) == 1 for _, words in rows) and len(rows) == count
    return rows[0][1] == ["1"] and not is_one_value_a_line


def _from_json(text: str) -> Claim:
    """Reads the JSON that la-pregunta prints, or a plain object of names and values."""
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        place = getattr(error, "lineno", 1), getattr(error, "colno", 1)
        raise ParseError("this is not one JSON object", *place) from None
    claim = Claim()
    assignment = content
    if isinstance(content.get("status"), str) and "assignment" in content:
        assignment, claim.status = content["assignment"], content["status"]
        claim.question = content.get("question")
        claim.cost, claim.objective = content.get("cost"), content.get("objective")
    is_known = claim.status in (None, "found", "optimal", "none", "unknown")
    if not is_known or not isinstance(assignment, dict | None):
        raise ParseError("expected an answer with a status and an assignment", 1, 1)
    claim.pairs = None if assignment is None else list(assignment.items())
    return claim
