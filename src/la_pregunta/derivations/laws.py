"""The normal forms by the laws of Boolean algebra. A line applies one law wherever it fits."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations
from math import comb
from typing import NamedTuple

from la_pregunta.derivations.trees import (
    FALSE,
    MOST_NODES,
    TRUE,
    TooLongError,
    Tree,
    chain,
    negation,
    size_of,
    with_operands,
)
from la_pregunta.expr import operators as op

MOST_LINES = 30
Law = tuple[str, Callable[[Tree], Tree | None]]  # None where it does not fit

_DUAL = {op.AND: op.OR, op.OR: op.AND}
_NEUTRAL = {op.AND: TRUE, op.OR: FALSE}


class Rewriting(NamedTuple):
    """(law, result) for each line. Unless it `is_complete`, the lines were getting too long."""

    lines: list[tuple[str, Tree]]
    result: Tree
    is_complete: bool


def _both(*operands: Tree) -> Tree:
    return chain(op.AND, operands)


def _either(*operands: Tree) -> Tree:
    return chain(op.OR, operands)


def _definition(operator: int, meaning: Callable[..., Tree]) -> Callable[[Tree], Tree | None]:
    return lambda tree: meaning(*tree.operands) if tree.operator == operator else None


def _counting(tree: Tree) -> Tree | None:
    def some_of_each(size: int, members: Sequence[Tree]) -> Tree:
        if comb(len(members), max(size, 0)) * size > MOST_NODES:
            raise TooLongError
        return _both(*(_either(*some) for some in combinations(members, max(size, 0))))

    if not op.AT_MOST <= tree.operator <= op.EXACTLY:
        return None
    parts = []
    if tree.operator != op.AT_LEAST:
        size = min(tree.detail, len(tree.operands)) + 1
        parts.append(some_of_each(size, [*map(negation, tree.operands)]))
    if tree.operator != op.AT_MOST:
        parts.append(some_of_each(len(tree.operands) - tree.detail + 1, tree.operands))
    return _both(*parts)


def _under_negation(tree: Tree) -> Tree:
    return tree.operands[0] if tree.operator == op.NOT else Tree(op.EMPTY)


def _double_negation(tree: Tree) -> Tree | None:
    inner = _under_negation(tree)
    return inner.operands[0] if inner.operator == op.NOT else None


def _negated_constant(tree: Tree) -> Tree | None:
    return {TRUE: FALSE, FALSE: TRUE}.get(_under_negation(tree))


def _de_morgan(tree: Tree) -> Tree | None:
    inner = _under_negation(tree)
    if inner.operator not in _DUAL:
        return None
    return chain(_DUAL[inner.operator], map(negation, inner.operands))


def _keeping(tree: Tree, kept: list[Tree]) -> Tree | None:
    is_shorter = tree.operator in _DUAL and len(kept) < len(tree.operands)
    return chain(tree.operator, kept) if is_shorter else None


def _identity(tree: Tree) -> Tree | None:
    return _keeping(tree, [x for x in tree.operands if x != _NEUTRAL.get(tree.operator)])


def _domination(tree: Tree) -> Tree | None:
    constant = _NEUTRAL[_DUAL[tree.operator]] if tree.operator in _DUAL else None
    return constant if constant in tree.operands else None


def _idempotence(tree: Tree) -> Tree | None:
    return _keeping(tree, list(dict.fromkeys(tree.operands)))


def _complement(tree: Tree) -> Tree | None:
    has_pair = tree.operator in _DUAL and any(negation(x) in tree.operands for x in tree.operands)
    return _NEUTRAL[_DUAL[tree.operator]] if has_pair else None


def _absorption(tree: Tree) -> Tree | None:
    dual = _DUAL.get(tree.operator)
    parts = [set(x.operands) if x.operator == dual else {x} for x in tree.operands]
    kept = [
        operand
        for place, (operand, own) in enumerate(zip(tree.operands, parts, strict=True))
        if own not in parts[:place] and not any(other < own for other in parts)
    ]
    return _keeping(tree, kept)


def _distribution(outer: int, tree: Tree) -> Tree | None:
    """Towards the form whose outermost operator is `outer`, from the inside."""
    if tree.operator != _DUAL[outer]:
        return None
    if any(_applied(partial(_distribution, outer), x) != x for x in tree.operands):
        return None
    for place, operand in enumerate(tree.operands):
        if operand.operator == outer:
            before, after = tree.operands[:place], tree.operands[place + 1 :]
            return chain(
                outer, (chain(tree.operator, (*before, x, *after)) for x in operand.operands)
            )
    return None


_DEFINITIONS: list[Law] = [
    ("definition of counting", _counting),
    (
        "definition of ite",
        _definition(op.ITE, lambda c, a, b: _either(_both(c, a), _both(negation(c), b))),
    ),
    (
        "definition of xor",
        _definition(op.XOR, lambda a, b: _either(_both(a, negation(b)), _both(negation(a), b))),
    ),
    ("definition of nand", _definition(op.NAND, lambda a, b: negation(_both(a, b)))),
    ("definition of nor", _definition(op.NOR, lambda a, b: negation(_either(a, b)))),
    (
        "biconditional",
        _definition(op.IFF, lambda a, b: _both(Tree(op.IMPLIES, (a, b)), Tree(op.IMPLIES, (b, a)))),
    ),
    ("converse", _definition(op.IMPLIED, lambda a, b: Tree(op.IMPLIES, (b, a)))),
    ("implication", _definition(op.IMPLIES, lambda a, b: _either(negation(a), b))),
]
_NEGATIONS: list[Law] = [
    ("double negation", _double_negation),
    ("negated constant", _negated_constant),
    ("De Morgan", _de_morgan),
]
_SHORTENINGS: list[Law] = [
    ("domination", _domination),
    ("identity", _identity),
    ("complement", _complement),
    ("idempotence", _idempotence),
    ("absorption", _absorption),
]


def to_negation_normal_form(tree: Tree) -> Rewriting:
    return _rewritten(tree, _DEFINITIONS + _NEGATIONS)


def to_normal_form(tree: Tree, outer: int) -> Rewriting:
    """From a negation normal form to the CNF, if `outer` is AND, and else to the DNF."""
    return _rewritten(tree, [*_SHORTENINGS, ("distribution", partial(_distribution, outer))])


def _rewritten(tree: Tree, laws: list[Law]) -> Rewriting:
    lines: list[tuple[str, Tree]] = []
    try:
        while line := next(
            ((n, new) for n, law in laws if (new := _applied(law, tree)) != tree), None
        ):
            if len(lines) == MOST_LINES or size_of(line[1]) > MOST_NODES:
                raise TooLongError
            lines.append(line)
            tree = line[1]
    except TooLongError:
        return Rewriting(lines, tree, False)
    return Rewriting(lines, tree, True)


def _applied(law: Callable[[Tree], Tree | None], tree: Tree) -> Tree:
    """At the outermost places where it fits."""
    if (result := law(tree)) is not None:
        return result
    operands = tuple(_applied(law, operand) for operand in tree.operands)
    return tree if operands == tree.operands else with_operands(tree, operands)
