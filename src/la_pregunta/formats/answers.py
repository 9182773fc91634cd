"""Reads what another program, or a person, gives as an answer."""

from __future__ import annotations

import json
import re
from collections.abc import Collection
from itertools import takewhile
from typing import Any

from la_pregunta.errors import ParseError, printable
from la_pregunta.formats.printed_arrays import array_at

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
    r"(Read as|Solver|Notation|Taken as [^:]*|Assuming|Matched):"
    r"|(There the|Whether it is the only one|This is the only one|This rests on)\b"
    r"|(Sums and products|With --notation)\b"
)
_AFTER_THE_ASSIGNMENT = ("It is not the only one", "Wishes given up:")
_QUESTION = "(falsify|satisfy|valid|equiv|entails|optimize)"
_OUR_COMMENT = re.compile(rf"c {_QUESTION} by \S+:")
_STATED_QUESTION = re.compile(rf'\A\s*{{\s*"question": "{_QUESTION}"|^{_OUR_COMMENT.pattern}', re.M)
_LABELLED = re.compile(r"([0-9]+) \(.*\)( = (?:true|false))")
_CONJUNCT = re.compile(
    r'(~?)("(?:[^"]|"")+"|[^\W\d][\w.\[\],]*)(?: = ("(?:[^"]|"")*"|[^\s,;="]+))?(?: & |$)'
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

    def __init__(self, pairs: list[tuple[str, Any]] | None = None) -> None:
        self.question: str | None = None
        self.status: str | None = None
        self.cost: int | None = None  # or the objective, as an o line gives it
        self.objective: int | None = None
        self.pairs = pairs
        self.omits_false = False  # as --show true does
        self.is_numbered = False  # as by --competition: in the solver's order, and values as bits
        self.row: list[bool] | None = None

    @property
    def has_assignment(self) -> bool:
        return self.pairs is not None or self.row is not None


def question_in(text: str) -> str | None:
    """The question that an answer of ours says it is for."""
    if found := _STATED_QUESTION.search(text):
        return found[1] or found[2]
    heading = text.lstrip().partition(": ")[0].lower()
    return _VERDICTS[heading][0] if heading in _VERDICTS else None


def status_in(line: str) -> str | None:
    """The status that a line such as `YES` or `s UNSATISFIABLE` claims."""
    return _STATUSES.get(line.lower().removeprefix("s ").rstrip(".!").partition(": ")[0])


def read_claims(text: str, names: Collection[str], is_for_a_judge: bool) -> list[Claim]:
    """Reads one answer about variables of these names, or the lines of `models`."""
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    if len(lines) > 1 and all(line[0] == "{" and line[-1] == "}" for line in lines):
        return [*map(_from_json, lines)]
    models = [*takewhile(bool, (_model(line, names) for line in lines))]
    has_verdict = is_for_a_judge and lines in (["-1"], ["1", "-1"])
    if lines and len(models) == len(lines) and not has_verdict:
        is_whole = all(len(pairs) == len(names) for pairs in models)
        if len(lines) == 1 or (is_whole and len(set(lines)) == len(lines)):
            return [Claim(pairs) for pairs in models]
    if lines == ["true"] and not names:
        return [Claim([])]
    return [_read_claim(text, len(names), is_for_a_judge)]


def _model(line: str, names: Collection[str]) -> list[tuple[str, Any]]:
    """Reads a line of `models`, whose names may well be `v`, `t` or `sat`. Others give nothing."""
    words = line.split()
    if all(word.isascii() and word.removeprefix("-").isdigit() for word in words):
        pairs = [(word.removeprefix("-"), word[0] != "-") for word in words]
        return (
            pairs
            if len(dict(pairs)) == len(names) == len(pairs) and dict(pairs).keys() <= {*names}
            else []
        )
    pairs, position = [], 0
    while found := _CONJUNCT.match(line, position):
        pairs.append((_unquoted(found[2]), _value_in(found[3]) if found[3] else not found[1]))
        position = found.end()
    is_known = len(pairs) > 1 or all(name in names for name, _ in pairs)
    return pairs if position == len(line) and is_known else []


def _read_claim(text: str, variable_count: int, is_for_a_judge: bool) -> Claim:
    if text.lstrip().startswith("{"):
        return _from_json(text)
    claim = Claim()
    rows: list[tuple[int, list[str]]] = []
    lines, number = text.split("\n"), 0
    while number < len(lines):
        if not lines[number].startswith("c ") and (array := array_at(lines, number)):
            entries, number = array
            claim.pairs = [*(claim.pairs or ()), *((x, _value_in(word)) for x, word in entries)]
            continue
        line, number = lines[number].strip(), number + 1
        first, *rest = line.split() or ["c"]
        if line.startswith(_AFTER_THE_ASSIGNMENT):
            break
        if line.startswith(("Any other variable ", "No other name ")):
            claim.pairs, claim.omits_false = claim.pairs or [], first == "No"
            continue
        if _OUR_REMARK.match(line) or _takes_status(
            claim, " ".join(rest) if first == "s" else line
        ):
            continue
        if stated := _OUR_COMMENT.match(line):
            claim.is_numbered = True
            claim.question = None if stated[1] == "optimize" else stated[1]
            continue
        if labelled := _LABELLED.fullmatch(line):
            line = labelled[1] + labelled[2]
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
    if not variable_count and claim.cost is not None:
        claim.pairs = claim.pairs or []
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
        if rest.endswith("assignment makes the formula true"):
            claim.question = "satisfy"
        if stated := re.search(r"this assignment .*?costs? ([0-9]+)", rest):
            claim.cost, claim.question = int(stated[1]), "optimize"
    return heading in _VERDICTS or heading in _STATUSES


def _named_values(line: str) -> list[tuple[str, Any]]:
    pairs, position = [], 0
    while found := _NAMED.match(line, position):
        pairs.append((_unquoted(found[1].strip()), _value_in(found[2])))
        position = found.end()
    return pairs if position == len(line) else []


def _value_in(word: str) -> Any:
    if word.lower() in ("true", "false"):
        return _TRUTH[word.lower()]
    return int(word) if _INTEGER.fullmatch(word) and word == str(int(word)) else _unquoted(word)


def _unquoted(word: str) -> str:
    return word[1:-1].replace('""', '"') if len(word) > 1 and word[0] == '"' == word[-1] else word


def _take_rows(
    claim: Claim, rows: list[tuple[int, list[str]]], count: int, is_for_a_judge: bool
) -> None:
    if not rows:
        return
    if claim.is_numbered and [own for _, own in rows] == [["0"]] and claim.cost is None:
        claim.pairs = []
        return
    words = [word for _, own in rows for word in own if word != "&"]
    if claim.status is None and _begins_with_verdict(rows, count, is_for_a_judge):
        claim.status = "found" if words.pop(0) == "1" else "none"
        if not words:
            return
    is_one_literal = (count == 1 or claim.is_numbered) and words == ["1", "0"]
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
        claim.question, claim.omits_false = content.get("question"), content.get("show") == "true"
        claim.cost, claim.objective = content.get("cost"), content.get("objective")
    is_known = claim.status in (None, "found", "optimal", "none", "unknown")
    if not is_known or not isinstance(assignment, dict | None):
        raise ParseError("expected an answer with a status and an assignment", 1, 1)
    claim.pairs = None if assignment is None else list(assignment.items())
    return claim
