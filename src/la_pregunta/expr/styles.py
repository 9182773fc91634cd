"""How each notation writes a formula, so that it reads back with the same meaning."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import calculate
from la_pregunta.expr.names import LANGUAGES, RESERVED, quoted, written
from la_pregunta.expr.printer import STANDARD, Style, spellings_in
from la_pregunta.expr.source import Source
from la_pregunta.expr.value_variable import STRING, Variable

_LETTER = re.compile(r"[A-Za-zα-ω](?:_?[0-9]+|[₀-₉]+)?")
_KEYWORD_LETTERS = frozenset("ilnot")  # every keyword has one, so other letters never spell one

_LOGIC, _DIGITAL, _CODE = map(spellings_in, ("logic", "digital", "code"))
_IDENTIFIER = re.compile(r"[A-Za-z_]\w*(?:(?:\.|->)[A-Za-z_]\w*|\[\w+\])*")
_TIGHT = re.compile(r"(?:[\w$.#]|->|\([^ ()]*\)|\[[^ \[\]]*\])+")
_IN_EVERY_LANGUAGE = (op.FALSE, op.TRUE, op.VARIABLE, op.NOT, op.AND, op.OR)
_CODE_WORDS = RESERVED | {"null", "none", "nil", "nullptr", "undefined", "if", "in", "is"}


def style_of(notation: str, source: Source) -> Style:
    """Returns the notation's style, or raises UsageError if it cannot say this formula."""
    if notation in LANGUAGES:
        return _language_style(notation, source)
    if notation in ("standard", "code") and (conditions := source.dag.conditions()):
        with suppress(UsageError):  # in a program, & would be about bits
            return _language_style(conditions[0].language.name, source)
    if notation == "code":
        if any(variable.values is not None for variable in _variables_of(source)):
            raise UsageError("only the standard notation has ranges")
        return Style(_CODE, lambda name: _code_name(name, source), write_string=repr)
    if notation != "standard" and source.dag.has_values():
        raise UsageError(f"the {notation} notation has no numbers or comparisons")
    if notation == "logic":
        return Style(_LOGIC, logic_name)
    if notation == "digital":
        product = {op.AND: ""} if _may_stand_side_by_side(source) else {}
        return Style(_DIGITAL | product, letter_name, products=True)
    return STANDARD


def _language_style(language: str, source: Source) -> Style:
    dag = source.dag
    if any(condition.parameters[0] != language for condition in dag.conditions()):
        raise UsageError("a condition from a program can be written only in its own language")
    is_reached = dag.reached([source.root], dag.payloads)
    for node in (node for node in range(dag.size) if is_reached[node]):
        operator, detail = dag.operator_of(node), dag.detail(node)
        if operator not in _IN_EVERY_LANGUAGE and not getattr(detail, "is_from_program", False):
            raise UsageError(f"only not, and and or can be written in the {language} notation")
        if (
            operator == op.VARIABLE
            and _code_name(detail, source).startswith('"')
            and source.notation != language
        ):
            raise UsageError(f"{detail!r} is no name in the {language} notation")
    spellings = spellings_in(language if language in ("python", "sql") else "code")
    return Style(spellings, as_operand)


def as_operand(test: str) -> str:
    return test if _TIGHT.fullmatch(test) else f"({test})"


def style_for_display(notation: str, source: Source) -> Style:
    """Returns the notation's style, or the standard one if it cannot say this formula."""
    try:
        return style_of(notation, source)
    except UsageError:
        return STANDARD


def _variables_of(source: Source) -> list[Variable]:
    return [source.dag.payloads[node] for node in source.dag.variables.values()]


def declarations_of(source: Source) -> str:
    """Writes what must stand before the formula in the standard notation, so that it reads back."""
    names_in: dict[str, list[str]] = {}
    for variable in _variables_of(source):
        if variable.values is not None:
            names_in.setdefault(variable.range_text(), []).append(written(variable.name))
    for name, word in _holders_of_words(source):
        names_in.setdefault(f"{{{written(word)}}}", []).append(name)
    if booleans := _declared_booleans(source):
        names_in["bool"] = list(map(written, booleans))
    return "".join(f"{', '.join(names)} in {values}; " for values, names in names_in.items())


def _declared_booleans(source: Source) -> list[str]:
    dag = source.dag
    if not dag.variables and not dag.opaque and dag.has_values() and not _has_only_sums(dag):
        return dag.names  # or else the text would be taken for code
    unused = dag.unused_names([source.root]) if source.is_model else []
    # An array that is declared has no other entries, so those that are used are named too.
    stems = {name.partition("[")[0] for name in unused}
    return [name for name in dag.names if name.partition("[")[0] in stems]


def _has_only_sums(dag: Dag) -> bool:
    """Tells whether the reader counts these names as 0 or 1 although they are not declared."""
    sums: dict[int, tuple[int, Any]] = {}  # for a term: how many formulas it adds, and its constant
    for node, (operator, left, right) in enumerate(map(dag.node, range(dag.size))):
        (mine, first), (theirs, second) = sums.get(left, (1, 0)), sums.get(right, (1, 0))
        if operator == op.CONSTANT:
            sums[node] = 0, dag.detail(node)
        elif operator in (op.ADD, op.SUBTRACT):
            sums[node] = mine + theirs, calculate(operator, first, second)
        elif operator == op.MULTIPLY and op.CONSTANT in map(dag.operator_of, (left, right)):
            sums[node] = mine + theirs, first * second
        elif operator in op.ARITHMETIC or (
            operator == op.CONSTRAINT and not dag.detail(node).takes_truth_values
        ):
            return False
        elif operator in op.COMPARISONS - op.EQUALITIES:  # an equality is written with sum()
            is_bare = op.VARIABLE in map(dag.operator_of, (left, right))
            if max(mine, theirs) < 2 or (is_bare and first != second):
                return False
    return True


def _holders_of_words(source: Source) -> list[tuple[str, str]]:
    """Text knows a word only as a variable's value, so each other word gets a variable."""
    dag, variables = source.dag, _variables_of(source)
    words = {node: x for node, x in dag.payloads.items() if isinstance(x, str)}
    if not words or any(variable.values is None for variable in variables):
        return []
    known = {str(x) for own in variables if own.kind == STRING for x in own.values or ()}
    is_used = dag.reached([source.root])
    foreign = [word for node, word in words.items() if is_used[node] and word not in known]
    stem = "word"
    taken = {name.partition("[")[0] for name in [*dag.names, *dag.variables, *known, *foreign]}
    while stem in taken:
        stem += "_"
    return [(f"{stem}[{number}]", word) for number, word in enumerate(foreign, 1)]


def _code_name(name: str, source: Source) -> str:
    if name in source.dag.opaque:
        return f"({name})" if " " in name else name
    is_plain = _IDENTIFIER.fullmatch(name) and name.lower() not in _CODE_WORDS
    return name if is_plain else quoted(name)


def letter_name(name: str) -> str:
    return name if _LETTER.fullmatch(name) else quoted(name)


def logic_name(name: str) -> str:
    return quoted(name) if name in ("T", "F") or name[0] in "vV" else letter_name(name)


def _may_stand_side_by_side(source: Source) -> bool:
    """Tells whether products can be written as AB, without being read back as one word."""
    dag = source.dag
    if not all(_LETTER.fullmatch(n) and n[0].lower() not in _KEYWORD_LETTERS for n in dag.names):
        return False
    nodes = map(dag.node, range(source.root + 1))
    return all(
        min(left, right) > op.TRUE
        if operator in op.CONNECTIVES
        else operator in (op.FALSE, op.TRUE, op.EMPTY, op.VARIABLE)
        for operator, left, right in nodes
    )
