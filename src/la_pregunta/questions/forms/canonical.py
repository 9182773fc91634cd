"""The forms that are read off the truth table: minterms, maxterms and the algebraic normal form."""

from __future__ import annotations

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_ROW_VARIABLES, MAX_SIMPLIFY_TERMS
from la_pregunta.questions.forms.form import Form, form_of
from la_pregunta.questions.forms.function import Function, all_rows, input_tables
from la_pregunta.solvers.minimization.all_covers import members
from la_pregunta.solvers.minimization.budget import OutOfWorkError


def canonical_form(function: Function, form: str, deadline: Deadline) -> Form:
    """Gives the sum of the "minterms", or the product of the "maxterms"."""
    count, (on, free) = len(function.inputs), _tables(function, deadline)
    minterms, maxterms = members(on), members(all_rows(count) & ~(on | free))
    rows = minterms if form == "minterms" else maxterms
    result = form_of(function, form, _cubes(rows, count, True, deadline))
    result.minterms, result.maxterms, result.dont_cares = minterms, maxterms, members(free)
    return result


def algebraic_form(function: Function, deadline: Deadline) -> Form:
    """Gives the exclusive or of products without negations. Don't-cares are set to shorten it."""
    count, (on, free) = len(function.inputs), _tables(function, deadline)
    greedy = zeros = _coefficients(on, count)
    for row in members(free):
        # Another value in this row changes its own product, and besides only longer ones.
        deadline.check()
        if greedy >> row & 1:
            greedy ^= _coefficients(1 << row, count)
    best = min(greedy, zeros, _coefficients(on | free, count), key=int.bit_count)
    rows = sorted(members(best), key=lambda row: (row.bit_count(), -row))
    return form_of(function, "anf", _cubes(rows, count, False, deadline))


def _coefficients(table: int, count: int) -> int:
    """The Möbius transform. A row then stands for the product of the inputs that are true in it."""
    for place, column in enumerate(reversed(input_tables(count))):
        table ^= (table << (1 << place)) & column
    return table


def _tables(function: Function, deadline: Deadline) -> tuple[int, int]:
    if len(function.inputs) > MAX_ROW_VARIABLES:
        raise LimitError(
            f"this form is limited to {MAX_ROW_VARIABLES} variables, "
            f"and {function.name} has {len(function.inputs)}"
        )
    return function.tables(deadline)


def _cubes(rows: list[int], count: int, with_negations: bool, deadline: Deadline) -> Cubes:
    if len(rows) > MAX_SIMPLIFY_TERMS:
        raise OutOfWorkError
    cubes = Cubes(count)
    for row in rows:
        deadline.check()
        literals = (x if row >> (count - x) & 1 else -x for x in range(1, count + 1))
        cubes.add([x for x in literals if with_negations or x > 0])
    return cubes
