"""The functions that make formulas in Python."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Set
from typing import Any, overload

from la_pregunta.errors import LimitError, UsageError, WrongTypeError
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import (
    FALSE,
    TRUE,
    Formula,
    Term,
    arithmetic,
    as_formula,
    as_term,
    comparison,
    conjunction,
    is_word,
    linked,
    linked_term,
    warn_of_bool,
)
from la_pregunta.expr.names import checked_name
from la_pregunta.expr.value_variable import variable_of
from la_pregunta.limits import MAX_CARDINALITY

Operands = Iterable[Formula | bool]
Weights = Mapping[Formula, int]
Entry = Term | Formula | int | str


def variable(name: str) -> Formula:
    """Returns the variable of that name, which is taken as it is, spaces and signs included."""
    return linked(op.VARIABLE, detail=checked_name(name))


def variables(names: str | Iterable[str]) -> tuple[Formula, ...]:
    """Returns a variable for each name in a list, or in a string with spaces or commas."""
    if isinstance(names, str):
        names = re.findall(r"(?:\[[^\]]*\]|[^\s,])+", names)
        names = [name.replace(" ", "") for name in names]
    return tuple(map(variable, names))


def integer(name: str, low: int, high: int) -> Term:
    """Returns a variable for a whole number from `low` to `high`, both included."""
    if not (hasattr(low, "__index__") and hasattr(high, "__index__")):
        raise WrongTypeError(f"a range has whole numbers as its ends, not {low!r} and {high!r}")
    return choice(name, range(int(low), int(high) + 1))


def choice(name: str, values: Iterable[int] | Iterable[str]) -> Term:
    """Returns a variable for one of some words, or of some whole numbers."""
    if isinstance(values, str) or not hasattr(values, "__iter__"):
        raise WrongTypeError('the values go in a list, as in choice("c", ["red", "green"])')
    listed = values if isinstance(values, range) else list(values)
    return linked_term(op.VALUE, (), variable_of(checked_name(name), listed))


def min_of(terms: Iterable[Term | Formula | int]) -> Term:
    return _extreme(op.MINIMUM, terms_in(terms))


def max_of(terms: Iterable[Term | Formula | int]) -> Term:
    return _extreme(op.MAXIMUM, terms_in(terms))


def _extreme(operator: int, members: tuple[Term | Formula, ...]) -> Term:
    if not members:
        raise UsageError("the least or greatest of no terms is not defined")
    extreme = arithmetic(operator, members[0], members[-1])
    for member in members[1:-1]:
        extreme = arithmetic(operator, extreme, member)
    return extreme


def terms_in(terms: Iterable[object]) -> tuple[Term | Formula, ...]:
    """Returns the entries of a list or an array, with plain numbers and words made Terms."""
    if isinstance(terms, str) or not hasattr(terms, "__iter__"):
        raise WrongTypeError("the terms go in a list, as in all_different([x, y])")
    return tuple(map(as_term, getattr(terms, "flat", terms)))


def all_of(operands: Operands) -> Formula:
    """Returns the formula that every operand is true. Without operands it is true."""
    members = _members(operands)
    for member in members:
        if member is TRUE or member is FALSE:
            warn_of_bool(member is TRUE)
    return conjunction(members)


def any_of(operands: Operands) -> Formula:
    """Returns the formula that some operand is true. Without operands it is false."""
    members = _members(operands)
    return linked(op.OR, members) if members else FALSE


@overload
def ite(condition: Formula | bool, then: Formula | bool, otherwise: Formula | bool) -> Formula: ...  # type: ignore[overload-overlap]
@overload
def ite(condition: Formula | bool, then: Entry, otherwise: Entry) -> Term: ...
def ite(condition: Formula | bool, then: Entry, otherwise: Entry) -> Formula | Term:
    """Returns what is `then` where the condition holds, and `otherwise` elsewhere.

    That is a Formula if both are formulas, and else a Term.
    """
    if _is_truth(then) and _is_truth(otherwise):
        return linked(op.ITE, _members((condition, then, otherwise)))  # type: ignore[arg-type]
    branches = _of_one_type(terms_in((then, otherwise)), "ite")
    return linked_term(op.TERM_CHOICE, (as_formula(condition), *branches))


def element(entries: Iterable[Entry], index: Term | Formula | int) -> Any:
    """Returns the entry at an index that may be a Term, counted from 0.

    That is a Formula if all entries are formulas, and else a Term. Where the index is negative or
    past the end, the Formula is false, and so is every comparison of the Term.
    """
    is_listed = hasattr(entries, "__iter__") and not isinstance(entries, str | Mapping | Set)
    if not is_listed or getattr(entries, "ndim", 1) != 1:
        raise WrongTypeError("the entries go in one list, as in element([3, 5, 2], x)")
    listed, position = list(entries), as_term(index)
    if not listed:
        raise UsageError("an empty array has no entry at any index")
    if is_word(position):
        raise WrongTypeError("an index is a number, and not a word")
    are_truths = all(map(_is_truth, listed))
    members = _members(listed) if are_truths else _of_one_type(terms_in(listed), "element")  # type: ignore[arg-type]
    entry = linked_term(op.ELEMENT, (position + 1, *members))
    return entry == 1 if are_truths else entry


def _is_truth(operand: object) -> bool:
    return isinstance(operand, Formula) or type(operand).__name__ in ("bool", "bool_")


def _of_one_type(members: tuple[Term | Formula, ...], function: str) -> tuple[Term | Formula, ...]:
    if len(set(map(is_word, members))) > 1:
        raise WrongTypeError(f"{function} chooses among numbers or among words, and not both")
    return members


def at_most(k: int, operands: Operands | Weights) -> Formula:
    """Returns the formula that at most `k` operands are true. A dictionary gives them weights."""
    return _counted(op.AT_MOST, k, operands)


def at_least(k: int, operands: Operands | Weights) -> Formula:
    """Returns the formula that at least `k` operands are true. A dictionary gives them weights."""
    return _counted(op.AT_LEAST, k, operands)


def exactly(k: int, operands: Operands | Weights) -> Formula:
    """Returns the formula that exactly `k` operands are true. A dictionary gives them weights."""
    return _counted(op.EXACTLY, k, operands)


def _counted(operator: int, k: int, operands: Operands | Weights) -> Formula:
    """Builds a count, or with weights a comparison. A repeated operand counts each time."""
    if not hasattr(operands, "items"):
        return linked(operator, _members(operands), _bound(k))
    total = as_term(0)
    for operand, weight in operands.items():
        if not hasattr(weight, "__index__"):
            raise UsageError(f"a weight is a whole number, not {weight!r}")
        total += weight * as_formula(operand)
    if not hasattr(k, "__index__"):
        raise WrongTypeError(f"the bound is a whole number, not {k!r}")
    return comparison(op.COUNT_COMPARISON[operator], total, k)


def _members(operands: Operands) -> tuple[Formula, ...]:
    if isinstance(operands, Formula | str) or not hasattr(operands, "__iter__"):
        raise WrongTypeError("the operands go in a list, as in all_of([p, q])")
    return tuple(map(as_formula, getattr(operands, "flat", operands)))


def _bound(k: int) -> int:
    if not hasattr(k, "__index__"):
        raise WrongTypeError(f"the number of true operands is a whole number, not {k!r}")
    if k < 0:
        raise UsageError(f"the number of true operands cannot be negative, like {k}")
    if k > MAX_CARDINALITY:
        raise LimitError(f"the number of true operands is limited to {MAX_CARDINALITY:,}")
    return int(k)
