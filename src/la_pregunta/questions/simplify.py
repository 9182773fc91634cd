"""A smaller formula with the same meaning, by SymPy's two-level minimisation."""

from __future__ import annotations

from itertools import product
from math import inf

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError, LimitError, UnknownError, UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import all_of, any_of, variable
from la_pregunta.expr.formula import Formula
from la_pregunta.limits import MAX_SIMPLIFY_VARIABLES, MAX_TABLE_VARIABLES
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.questions.decide import equivalent
from la_pregunta.questions.table import truth_column
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.runtime.child import Child, ChildFailedError

Cover = list[list[tuple[int, bool]]]  # a sum of products of (variable's index, value)
_TOO_MANY = (
    f"simplify is limited to {MAX_TABLE_VARIABLES} variables, "
    f"of which the value may depend on {MAX_SIMPLIFY_VARIABLES}"
)


def simplify(formula: Input, *, form: str | None = None, timeout: float | None = None) -> Formula:
    """The minimal "dnf" or "cnf"; by default the shortest of these and the formula itself."""
    if form not in (None, "cnf", "dnf"):
        raise UsageError(f"the forms are cnf and dnf, not {form!r}")
    deadline = Deadline(timeout)
    original = Reader(deadline).formula(formula)
    if len(original.variables) > MAX_TABLE_VARIABLES:
        raise LimitError(_TOO_MANY)
    names, column = _without_irrelevant(original.variables, truth_column(original, deadline))
    if len(names) > MAX_SIMPLIFY_VARIABLES:
        raise LimitError(_TOO_MANY)
    wanted = [value for value, name in ((1, "dnf"), (0, "cnf")) if form in (None, name)]
    covers = _stoppable_covers(len(names), column, wanted, deadline)
    candidates = [
        _formula_of(names, cover, value) for cover, value in zip(covers, wanted, strict=True)
    ]
    result = min(candidates + [original] * (form is None), key=_leaf_count)
    if not equivalent(original, result):
        raise InternalError("the simplified formula is not equivalent to the input")
    return result


def _without_irrelevant(names: tuple[str, ...], column: bytes) -> tuple[list[str], bytes]:
    kept: list[str] = []
    for name in names:
        half = len(column) >> len(kept) + 1
        starts = range(0, len(column), 2 * half)
        if_false = b"".join(column[start : start + half] for start in starts)
        if if_false == b"".join(column[start + half : start + 2 * half] for start in starts):
            column = if_false
        else:
            kept.append(name)
    return kept, column


def _stoppable_covers(
    count: int, column: bytes, wanted: list[int], deadline: Deadline
) -> list[Cover]:
    """SymPy cannot be given a time limit, so under one it works in a child process."""
    if deadline.remaining == inf:
        return _covers(None, count, column, wanted)
    try:
        with Child(_covers, count, column, wanted) as child:
            covers: list[Cover] = finish(child.receive(), deadline)
    except ChildFailedError as failure:
        raise UnknownError(f"SymPy failed: {failure}") from None
    return covers


def _covers(parent: object, count: int, column: bytes, wanted: list[int]) -> list[Cover]:
    """For each wanted value, a minimal cover of the rows that have it."""
    if count == 0:
        return [[[]] if column[0] == value else [] for value in wanted]
    from sympy import And, Not, Or, SOPform, Symbol

    symbols = [Symbol(str(index)) for index in range(count)]
    rows = list(zip(product((0, 1), repeat=count), column, strict=True))
    covers = []
    for value in wanted:
        terms = Or.make_args(SOPform(symbols, [list(row) for row, got in rows if got == value]))
        cubes = [
            sorted((int(x.atoms().pop().name), not isinstance(x, Not)) for x in And.make_args(term))
            for term in terms
        ]
        covers.append(sorted(cubes))
    return covers


def _formula_of(names: list[str], cover: Cover, value: int) -> Formula:
    """The cover of the true rows is a DNF; that of the false rows, negated, is a CNF."""
    outer, inner = (any_of, all_of) if value else (all_of, any_of)
    return outer(
        inner(variable(names[i]) if sign == value else ~variable(names[i]) for i, sign in cube)
        for cube in cover
    )


def _leaf_count(formula: Formula) -> int:
    source = formula._flat()
    leaves: list[int] = []
    for operator, left, right in map(source.dag.node, range(source.root + 1)):
        if operator < op.NOT:
            leaves.append(operator != op.EMPTY)
        else:
            leaves.append(leaves[left] + (leaves[right] if operator != op.NOT else 0))
    return leaves[-1]
