"""Converts formulas to and from SymPy's Boolean expressions."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from itertools import pairwise
from typing import Any

import sympy
from sympy.logic import boolalg

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import any_of, at_most, ite, variable
from la_pregunta.expr.formula import FALSE, TRUE, Formula, as_formula, conjunction, to_source

_FROM_SYMPY: dict[type, Callable[[list[Formula]], Formula]] = {
    boolalg.Not: lambda operands: ~operands[0],
    boolalg.And: conjunction,
    boolalg.Or: any_of,
    boolalg.Nand: lambda operands: ~conjunction(operands),
    boolalg.Nor: lambda operands: ~any_of(operands),
    boolalg.Xor: lambda operands: reduce(Formula.__xor__, operands),
    boolalg.Xnor: lambda operands: ~reduce(Formula.__xor__, operands),
    boolalg.Implies: lambda operands: operands[0].implies(operands[1]),
    # SymPy's Equivalent(a, b, c) is "all equal", unlike a <-> b <-> c.
    boolalg.Equivalent: lambda operands: conjunction(a.iff(b) for a, b in pairwise(operands)),
    boolalg.ITE: lambda operands: ite(*operands),
    boolalg.Exclusive: lambda operands: at_most(1, operands),
}
# By truth table. Every other connective is the negation of one of these.
_TO_SYMPY = {
    "0001": boolalg.And,
    "0111": boolalg.Or,
    "0110": boolalg.Xor,
    "1001": boolalg.Equivalent,
    "1101": boolalg.Implies,
    "1011": lambda left, right: boolalg.Implies(right, left),
}
_NEGATED = str.maketrans("01", "10")


def from_sympy(expression: Any) -> Formula:
    """Returns the formula of a SymPy expression over symbols."""
    made: dict[int, Formula] = {}
    symbols: dict[str, Any] = {}
    pending = [expression]
    while pending:
        part = pending.pop()
        if isinstance(part, bool | boolalg.BooleanAtom):
            made[id(part)] = TRUE if part else FALSE
        elif isinstance(part, sympy.Symbol):
            if symbols.setdefault(part.name, part) != part:
                raise UsageError(f"two different symbols are both named {part.name!r}")
            made[id(part)] = variable(part.name)
        elif type(part) not in _FROM_SYMPY:
            raise UsageError(
                f"{type(part).__name__} is not a Boolean connective, symbol or constant"
            )
        elif missing := [operand for operand in part.args if id(operand) not in made]:
            pending += [part, *missing]
        elif id(part) not in made:
            made[id(part)] = _FROM_SYMPY[type(part)]([made[id(operand)] for operand in part.args])
    return made[id(expression)]


def to_sympy(formula: Formula) -> Any:
    """Returns the SymPy expression. SymPy simplifies a little, and counts are written out."""
    source = to_source(as_formula(formula))
    if source.dag.has_values():
        raise UsageError("only a formula without numbers and comparisons goes to SymPy")
    dag, made = source.dag, {op.FALSE: sympy.false, op.TRUE: sympy.true}
    try:
        for node in range(source.root + 1):
            operator = dag.operator_of(node)
            if operator == op.VARIABLE:
                made[node] = sympy.Symbol(dag.detail(node))
            elif operator not in op.LEAVES and operator != op.PAIR:
                operands = [made[operand] for operand in dag.operands(node)]
                made[node] = _applied(operator, operands, dag.detail(node))
    except RecursionError:
        raise LimitError("the formula is nested too deeply for SymPy") from None
    return made[source.root]


def _applied(operator: int, operands: list[Any], bound: int) -> Any:
    if operator == op.NOT:
        return boolalg.Not(*operands)
    if operator == op.ITE:
        return boolalg.ITE(*operands)
    if operator in op.COUNTS:
        return _count(operator, operands, min(bound, len(operands) + 1))
    truth = op.OPERATORS[operator].truth
    if truth in _TO_SYMPY:
        return _TO_SYMPY[truth](*operands)
    return boolalg.Not(_TO_SYMPY[truth.translate(_NEGATED)](*operands))


def _count(operator: int, members: list[Any], bound: int) -> Any:
    reached = [sympy.true] + [sympy.false] * (bound + 1)  # [j]: at least j members so far
    for member in reversed(members):
        reached[1:] = [same | (fewer & member) for fewer, same in pairwise(reached)]
    enough, excess = reached[bound:]
    return {op.AT_MOST: ~excess, op.AT_LEAST: enough, op.EXACTLY: enough & ~excess}[operator]
