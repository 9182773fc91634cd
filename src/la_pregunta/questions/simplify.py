"""A smaller formula with the same meaning, by SymPy's two-level minimisation."""

from __future__ import annotations

from itertools import product
from math import inf

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError, LimitError, UnknownError, UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import any_of, variable
from la_pregunta.expr.formula import Formula, conjunction, from_source
from la_pregunta.expr.source import Source
from la_pregunta.limits import MAX_SIMPLIFY_VARIABLES, MAX_TABLE_VARIABLES
from la_pregunta.problems.abstraction import abstracted, definitions_of
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.questions.decide import valid
from la_pregunta.questions.models import models
from la_pregunta.questions.table import truth_column
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.runtime.child import Child, ChildFailedError

Cover = list[list[tuple[int, bool]]]  # a sum of products of (variable's index, value)
DONT_CARE = 2  # in a column of a truth table
_TOO_MANY = (
    f"simplify is limited to {MAX_TABLE_VARIABLES} variables, "
    f"of which the value may depend on {MAX_SIMPLIFY_VARIABLES}"
)


def simplify(
    formula: Input, *, form: str | None = None, timeout: float | None = None, notation: str = "auto"
) -> Formula:
    """The minimal "dnf" or "cnf"; by default the shortest of these and the formula itself."""
    if form not in (None, "cnf", "dnf"):
        raise UsageError(f"the forms are cnf and dnf, not {form!r}")
    deadline = Deadline(timeout)
    original = Reader(deadline, notation=notation).formula(formula)
    source = original._flat()
    free = from_source(Source(source.dag, source.dont_care or op.FALSE))
    boolean, meanings = abstracted(source) if source.dag.has_values() else (original, {})
    if len(boolean.variables) > (MAX_SIMPLIFY_VARIABLES if meanings else MAX_TABLE_VARIABLES):
        raise LimitError(_TOO_MANY)
    column = truth_column(boolean, deadline)
    if meanings or source.dont_care is not None:
        are_free = (
            _impossible_rows(meanings, deadline) if meanings else truth_column(free, deadline)
        )
        pairs = zip(column, are_free, strict=True)
        column = bytes(DONT_CARE if is_free else value for value, is_free in pairs)
    names, column = _without_irrelevant(boolean.variables, column)
    if len(names) > MAX_SIMPLIFY_VARIABLES:
        raise LimitError(_TOO_MANY)
    wanted = [value for value, name in ((1, "dnf"), (0, "cnf")) if form in (None, name)]
    covers = _stoppable_covers(len(names), column, wanted, deadline)
    atoms = [meanings[name] if meanings else variable(name) for name in names]
    candidates = [
        _formula_of(atoms, cover, value) for cover, value in zip(covers, wanted, strict=True)
    ]
    result = min(candidates + [original] * (form is None), key=_leaf_count)
    if not valid(original.iff(result) | free):
        raise InternalError("the simplified formula is not equivalent to the input")
    flat = result._flat()
    written = Source(flat.dag, flat.root)
    written.notation = source.notation
    return from_source(written)


def _impossible_rows(meanings: dict[str, Formula], deadline: Deadline) -> bytes:
    """Those in which the comparisons contradict each other, as x > 5 and not x > 3 do."""
    rows = bytearray([1]) * (1 << len(meanings))
    for model in models(definitions_of(meanings), over=list(meanings), timeout=deadline.remaining):
        rows[int("".join("01"[model[name]] for name in meanings), 2)] = 0
    return bytes(rows)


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
        return [[[]] if column[0] % DONT_CARE == value else [] for value in wanted]
    from sympy import And, Not, Or, SOPform, Symbol

    symbols = [Symbol(str(index)) for index in range(count)]
    rows = list(zip(product((0, 1), repeat=count), column, strict=True))
    covers: list[Cover] = []
    for value in wanted:
        covered, free = ([list(row) for row, got in rows if got == x] for x in (value, DONT_CARE))
        if not covered or 1 - value not in column:
            covers.append([[]] if covered else [])
            continue
        terms = Or.make_args(SOPform(symbols, covered, free))
        cubes = [
            sorted((int(x.atoms().pop().name), not isinstance(x, Not)) for x in And.make_args(term))
            for term in terms
        ]
        covers.append(sorted(cubes))
    return covers


def _formula_of(atoms: list[Formula], cover: Cover, value: int) -> Formula:
    """The cover of the true rows is a DNF; that of the false rows, negated, is a CNF."""
    outer, inner = (any_of, conjunction) if value else (conjunction, any_of)
    return outer(
        inner(atoms[i] if sign == value else ~atoms[i] for i, sign in cube) for cube in cover
    )


def _leaf_count(formula: Formula) -> int:
    source = formula._flat()
    leaves: list[int] = []
    for operator, left, right in map(source.dag.node, range(source.root + 1)):
        if operator < op.NOT or operator >= op.VALUE:
            leaves.append(operator != op.EMPTY)
        else:
            leaves.append(leaves[left] + (leaves[right] if operator != op.NOT else 0))
    return leaves[-1]
