"""The functions that make formulas in Python."""

from __future__ import annotations

from la_pregunta.errors import LimitError, UsageError, WrongTypeError
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import (
    FALSE,
    TRUE,
    Formula,
    as_formula,
    conjunction,
    linked,
    warn_of_bool,
)
from la_pregunta.expr.names import checked_name
from la_pregunta.limits import MAX_CARDINALITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping

    Operands = Iterable[Formula | bool]
    Weights = Mapping[Formula, int]


def variable(name: str) -> Formula:
    """The variable of that name, taken as it is: spaces and signs included."""
    return linked(op.VARIABLE, detail=checked_name(name))


def variables(names: str | Iterable[str]) -> tuple[Formula, ...]:
    """A tuple of variables, from names separated by spaces or commas, or from a list of names."""
    if isinstance(names, str):
        import re

        names = re.findall(r"(?:\[[^\]]*\]|[^\s,])+", names)
        names = [name.replace(" ", "") for name in names]
    return tuple(map(variable, names))


def all_of(operands: Operands) -> Formula:
    """True when every operand is; true of none."""
    members = _members(operands)
    for member in members:
        if member is TRUE or member is FALSE:
            warn_of_bool(member is TRUE)
    return conjunction(members)


def any_of(operands: Operands) -> Formula:
    """True when some operand is; false of none."""
    members = _members(operands)
    return linked(op.OR, members) if members else FALSE


def ite(condition: Formula | bool, then: Formula | bool, otherwise: Formula | bool) -> Formula:
    """`then` where the condition holds, `otherwise` where it does not."""
    return linked(op.ITE, _members((condition, then, otherwise)))


def at_most(k: int, operands: Operands | Weights) -> Formula:
    """True when no more than `k` operands are. A dictionary gives each a weight."""
    return _counted(op.AT_MOST, k, operands)


def at_least(k: int, operands: Operands | Weights) -> Formula:
    """True when `k` or more operands are. A dictionary gives each a weight."""
    return _counted(op.AT_LEAST, k, operands)


def exactly(k: int, operands: Operands | Weights) -> Formula:
    """True when just `k` operands are. A dictionary gives each a weight."""
    return _counted(op.EXACTLY, k, operands)


def _counted(operator: int, k: int, operands: Operands | Weights) -> Formula:
    """An operand counts as often as it is repeated."""
    if not hasattr(operands, "items"):
        return linked(operator, _members(operands), _bound(k))
    bound, members = _bound(k), []
    for operand, weight in operands.items():
        if not hasattr(weight, "__index__") or weight < 0:
            raise UsageError(f"a weight is a whole number, 0 or more, not {weight!r}")
        members += [as_formula(operand)] * min(weight, bound + 1) or [operand & False]
    return linked(operator, tuple(members), bound)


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
