"""The lines that settle the rows in which two formulas differ, although they count as equivalent.

These are don't-cares, or rows that cannot occur, such as x > 5 without x > 3.
"""

from __future__ import annotations

from functools import reduce
from operator import and_, or_

from la_pregunta.expr import operators as op
from la_pregunta.working.chains import DUAL, TooLongError
from la_pregunta.working.derivations.routes import MOST_LEAVES, end_of, to_negation_form
from la_pregunta.working.derivations.rules import Laws

_MOST_ATOMS = 12


def settling(laws: Laws, atoms: list[int], start: int, goal: int) -> list[tuple[bool, int]]:
    """Adds a product for each row that is to become true, and a sum for each that is to be false.

    Gives the value that each line settles on, and its term.
    """
    if len(atoms) > _MOST_ATOMS:
        return []
    terms, rows = laws.terms, range(1 << len(atoms))
    everywhere = (1 << len(rows)) - 1
    columns = {x: sum(1 << row for row in rows if row >> bit & 1) for bit, x in enumerate(atoms)}
    columns |= {op.FALSE: 0, op.TRUE: everywhere}

    def column(term: int) -> int:
        if term in columns:
            return columns[term]
        operator, parts = terms.operators[term], map(column, terms.parts[term])
        if operator == op.NOT:
            return everywhere ^ next(parts)
        return reduce(and_ if operator == op.AND else or_, parts)

    have, want = (column(end_of(x, to_negation_form(laws, x))) for x in (start, goal))
    lines = []
    for value, outer, differing in (True, op.OR, want & ~have), (False, op.AND, have & ~want):
        # A canonical form gets whole rows. Elsewhere, the atoms that make no difference are left out.
        sizes = {terms.sizes[member] for member in terms.members(outer, start)}
        is_canonical = sizes == {len(atoms)} and terms.operators[start] == outer
        added: list[int] = []
        for row in (row for row in rows if differing >> row & 1):
            if any(columns[term] >> row & 1 == value for term in added):
                continue
            cube = {x: bool(row >> bit & 1) for bit, x in enumerate(atoms)}

            def rows_of(cube: dict[int, bool]) -> int:
                own = (columns[x] if is_true else ~columns[x] for x, is_true in cube.items())
                return reduce(and_, own, everywhere)

            for atom in () if is_canonical else atoms:
                wider = {x: is_true for x, is_true in cube.items() if x != atom}
                cube = cube if rows_of(wider) & ~differing else wider
            literals = (x if is_true == value else terms.negation(x) for x, is_true in cube.items())
            added.append(terms.chain(DUAL[outer], literals))
            columns[added[-1]] = column(added[-1])
        if added:
            start = terms.chain(outer, [start, *added])
            lines.append((value, start))
    if terms.sizes[start] > MOST_LEAVES:
        raise TooLongError
    return lines
