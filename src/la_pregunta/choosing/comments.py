"""Warns of a comment, a label or a name in standard text that seems meant as something else."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice

from la_pregunta.choosing.texts import Text
from la_pregunta.errors import printable
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.names import LANGUAGES
from la_pregunta.grammar.lexer import tokens_of
from la_pregunta.grammar.notations.letters import is_letter
from la_pregunta.grammar.statements import Script

Differ = Callable[[Formula, Formula], bool]

_MOST_LINES = 5000  # that are looked at for each sign
_MOST_WARNINGS = 3
_SIGNS = frozenset("&|^~!¬∧∨→↔⊕*+'=>")
_CONCLUDING = ("therefore", "hence", "thus", "conclusion")
_MEANT_BY_LABEL = {
    **dict.fromkeys(("minimise", "min", "minimum", "minimizar", "minimze"), "minimize:"),
    **dict.fromkeys(("maximise", "max", "maximum", "maximizar", "maximze"), "maximize:"),
    **dict.fromkeys(_CONCLUDING, "∴ or |- before a conclusion"),
}


def warnings_about(given: Text, script: Script, is_entailment: bool, differ: Differ) -> list[str]:
    """In an entailment the last line is the conclusion anyway, however it is labelled."""
    text, found = given.text, [*script.warnings]
    if script.rules.notation in ("code", *LANGUAGES):
        return found
    found += islice(_comments(given, script, differ), _MOST_WARNINGS)
    found += islice(_labels(text, is_entailment), _MOST_WARNINGS)
    dag = script.rules.dag
    for name in dag.names if len(dag.names) < _MOST_LINES else ():
        is_ruled_line = len(name) >= 3 and not name.strip("_")
        if (is_ruled_line or name.lower() == "therefore") and f'"{name}"' not in text:
            found.append(f"{name} is read as a variable; write ∴ or |- before a conclusion")
    for line, start in islice(_lines_with(text, " |-"), 1):
        if not script.rules.is_argument and " |-" in _code_of(line):
            message = "|- is read as or not; for an argument, put a space after it"
            found.append(with_place(text, start, message))
    return found


def with_place(text: str, position: int, message: str) -> str:
    is_one_line = "\n" not in text.strip()
    return message if is_one_line else f"line {text.count(chr(10), 0, position) + 1}: {message}"


def _lines_with(text: str, sign: str) -> Iterator[tuple[str, int]]:
    """Each line that holds the sign, and where the line starts."""
    end = 0
    while (position := text.find(sign, end)) >= 0:
        start = text.rfind("\n", 0, position) + 1
        end = text.find("\n", position)
        end = len(text) if end < 0 else end
        yield text[start:end], start


def _code_of(line: str, signs: set[int] | None = None) -> str:
    """The line up to the end of its last token."""
    tokens = tokens_of(line, signs)
    return line[: tokens[-1][2]] if tokens else ""


def _labels(text: str, is_entailment: bool) -> Iterator[str]:
    has_few = text.count(":") <= _MOST_LINES
    has_premises = has_few and "P1:" in text  # then C: is a conclusion
    for line, start in _lines_with(text, ":" if has_few else "imise"):
        for statement in _code_of(line).split(";"):
            label, colon, _ = (part.strip() for part in statement.partition(":"))
            word = "conclusion" if label == "C" and has_premises else label.lower()
            if colon and word in _MEANT_BY_LABEL and not (is_entailment and word in _CONCLUDING):
                message = f"{label}: is read as a label, so what follows must hold. "
                yield with_place(
                    text, start, f"{message}If that is not meant, write {_MEANT_BY_LABEL[word]}"
                )


def _comments(given: Text, script: Script, differ: Differ) -> Iterator[str]:
    for marker in ("#", "%") if script.rules.notation == "logic" else ("#", "%", "//"):
        for line, start in islice(_lines_with(given.text, marker), _MOST_LINES):
            signs = (
                {place for place in range(len(line)) if start + place in given.signs}
                if given.signs
                else None
            )
            code = _code_of(line, signs)
            comment = line[len(code) :].strip()
            if not code or not comment.startswith(marker):
                continue
            is_touching = line[len(code)] == marker[0] and (code[-1].isalnum() or code[-1] == "_")
            body = comment.removeprefix(marker)
            if is_touching and _goes_on_with_a_name(body):
                advice = "A name that holds it goes in double quotes"
            elif _is_more_formula(code, body.strip(), script, differ):
                advice = "If it is a part of the formula, write an operator such as | in its place"
            else:
                continue
            message = (
                f"{marker} begins a comment, so {printable(comment[:40])} is not read. {advice}"
            )
            yield with_place(given.text, start, message)


def _goes_on_with_a_name(body: str) -> bool:
    """As in CS#, x#1 or CS# & a; and unlike a# the first one."""
    words = body.split()
    return (
        len(words) < 2
        or not body[0].isspace()
        or not _SIGNS.isdisjoint(body)
        or (words[0].lower() in ("and", "or", "xor", "implies"))
    )


def _is_more_formula(code: str, body: str, script: Script, differ: Differ) -> bool:
    if not body or ":" in body or (_SIGNS.isdisjoint(body) and " " in body):
        return False
    continues = body[0] in "&|^∧∨→↔*+" or body.startswith(("->", "<->"))
    rest = _formula_in(f"true {body}" if continues else body)
    if rest is None or not rest.variables:
        return False
    dag = script.rules.dag
    is_known = all(
        dag.number_of(name) or name in dag.variables or is_letter(name) for name in rest.variables
    )
    if continues or not is_known:
        return continues and is_known
    own = _formula_in(code)
    # A comment that only says its line again, or names one of its variables, is a comment.
    is_heading = own is not None and body in own.variables and not is_letter(body)
    return own is None or (not is_heading and differ(own, rest))


def _formula_in(text: str) -> Formula | None:
    script = Text(text).boolean_script()
    return from_source(script.rules) if script else None
