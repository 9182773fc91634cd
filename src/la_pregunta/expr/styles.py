"""How each notation writes a formula, so that it reads back with the same meaning."""

from __future__ import annotations

import re

from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.names import RESERVED, quoted, written
from la_pregunta.expr.printer import STANDARD, Style, spellings_in
from la_pregunta.expr.source import Source
from la_pregunta.expr.value_variable import Variable

_LETTER = re.compile(r"[A-Za-zα-ω](?:_?[0-9]+|[₀-₉]+)?")
_KEYWORD_LETTERS = frozenset("ilnot")  # every keyword has one, so other letters never spell one

_LOGIC, _DIGITAL, _CODE = map(spellings_in, ("logic", "digital", "code"))
_IDENTIFIER = re.compile(r"[A-Za-z_]\w*(?:(?:\.|->)[A-Za-z_]\w*|\[\w+\])*")
_CODE_WORDS = RESERVED | {"null", "none", "nil", "nullptr", "undefined", "if", "in", "is"}


def style_of(notation: str, source: Source) -> Style:
    """Returns the notation's style, or raises UsageError if it cannot say this formula."""
    if notation == "code":
        if any(variable.values is not None for variable in _variables_of(source)):
            raise UsageError("only the standard notation has ranges")
        return Style(_CODE, lambda name: _code_name(name, source), write_string=repr)
    if notation != "standard" and source.dag.has_values():
        raise UsageError(f"the {notation} notation has no numbers or comparisons")
    if notation == "logic":
        return Style(_LOGIC, _logic_name)
    if notation == "digital":
        product = {op.AND: ""} if _may_stand_side_by_side(source) else {}
        return Style(_DIGITAL | product, _letter, products=True)
    return STANDARD


def style_for_display(notation: str, source: Source) -> Style:
    """Returns the notation's style, or the standard one if it cannot say this formula."""
    try:
        return style_of(notation, source)
    except UsageError:
        return STANDARD


def _variables_of(source: Source) -> list[Variable]:
    return [source.dag.payloads[node] for node in source.dag.variables.values()]


def declarations_of(source: Source) -> str:
    """Writes the ranges that have to stand before the formula in the standard notation."""
    names_in: dict[str, list[str]] = {}
    for variable in _variables_of(source):
        if variable.values is not None:
            names_in.setdefault(variable.range_text(), []).append(written(variable.name))
    return "".join(f"{', '.join(names)} in {values}; " for values, names in names_in.items())


def _code_name(name: str, source: Source) -> str:
    if name in source.dag.opaque:
        return f"({name})" if " " in name else name
    is_plain = _IDENTIFIER.fullmatch(name) and name.lower() not in _CODE_WORDS
    return name if is_plain else quoted(name)


def _letter(name: str) -> str:
    return name if _LETTER.fullmatch(name) else quoted(name)


def _logic_name(name: str) -> str:
    return quoted(name) if name in ("T", "F") or name[0] in "vV" else _letter(name)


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
