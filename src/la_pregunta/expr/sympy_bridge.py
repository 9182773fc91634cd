"""To and from SymPy's Boolean expressions."""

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
from la_pregunta.expr.formula import FALSE, TRUE, Formula, as_formula, conjunction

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
_TO_SYMPY = {
    op.AND: boolalg.And,
    op.NAND: boolalg.Nand,
    op.XOR: boolalg.Xor,
    op.OR: boolalg.Or,
    op.NOR: boolalg.Nor,
    op.IMPLIES: boolalg.Implies,
    op.IMPLIED: lambda left, right: boolalg.Implies(right, left),
    op.IFF: boolalg.Equivalent,
}


def from_sympy(expression: Any) -> Formula:
    """The formula of a SymPy expression over symbols."""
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
    """The SymPy expression. SymPy simplifies a little as it builds, and has no cardinalities."""
    source = as_formula(formula)._flat()
    if source.dag.has_values():
        raise UsageError("only a formula without numbers and comparisons goes to SymPy")
    made: list[Any] = []
    try:
        for operator, left, right in map(source.dag.node, range(source.root + 1)):
            if operator == op.VARIABLE:
                made.append(sympy.Symbol(source.dag.names[left]))
            elif operator == op.CONSTANT:
                made.append(None)
            elif operator < op.NOT:
                made.append((sympy.false, sympy.true, None, None, left)[operator])
            else:
                made.append(_connect(operator, made[left], made[right]))
    except RecursionError:
        raise LimitError("the formula is nested too deeply for SymPy") from None
    return made[-1]


def _connect(operator: int, left: Any, right: Any) -> Any:
    if operator in _TO_SYMPY:
        return _TO_SYMPY[operator](left, right)
    if operator == op.NOT:
        return boolalg.Not(left)
    if operator == op.PAIR:
        return left, right
    if operator == op.ITE:
        return boolalg.ITE(left, *right)
    members = []
    while left is not None:
        left, member = left
        members.append(member)
    bound = min(right, len(members) + 1)
    reached = [sympy.true] + [sympy.false] * (bound + 1)  # [j]: at least j members so far
    for member in members:
        reached[1:] = [same | (fewer & member) for fewer, same in pairwise(reached)]
    enough, excess = reached[bound:]
    return {op.AT_MOST: ~excess, op.AT_LEAST: enough, op.EXACTLY: enough & ~excess}[operator]
