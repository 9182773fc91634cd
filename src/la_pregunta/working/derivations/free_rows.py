"""The lines that settle the rows in which two formulas differ, although they count as equivalent.

These are don't-cares, or rows that cannot occur, such as x > 5 without x > 3.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import and_, or_

from la_pregunta.expr import operators as op
from la_pregunta.working.chains import DUAL, TooLongError
from la_pregunta.working.derivations.routes import MOST_LEAVES, end_of, to_negation_form
from la_pregunta.working.derivations.rules import Laws, without
from la_pregunta.working.derivations.terms import Terms

_MOST_ATOMS = 12


def restated(terms: Terms, start: int, goal: int, is_free: Callable[[int], bool]) -> int:
    """Puts for each comparison that the goal lacks one of the goal's that says the same."""
    own, others = ({x for x in terms.subterms(end) if not terms.parts[x]} for end in (start, goal))
    own, others = own - others - {op.FALSE, op.TRUE}, others - own - {op.FALSE, op.TRUE}
    if len(own | others) > _MOST_ATOMS:
        return start
    literals = [x for atom in sorted(others) for x in (atom, terms.negation(atom))]
    same = {x: y for x in sorted(own) for y in literals if is_free(terms.make(op.XOR, (x, y)))}

    def replaced(term: int) -> int:
        return same.get(term) or terms.make(terms.operators[term], map(replaced, terms.parts[term]))

    return replaced(start)


def settling(
    laws: Laws, atoms: list[int], start: int, goal: int, is_free: Callable[[int], bool]
) -> list[int]:
    """Gives a line that adds products for the rows that are to be true, and one that adds sums.

    `is_free` tells whether all the rows of a product are free.
    """
    if len(atoms) > _MOST_ATOMS:
        return []
    terms, rows = laws.terms, range(1 << len(atoms))
    everywhere = (1 << len(rows)) - 1
    columns = {
        x: sum(1 << row for row in rows if row >> bit & 1) for bit, x in enumerate(atoms[::-1])
    }
    columns |= {op.FALSE: 0, op.TRUE: everywhere}

    def column(term: int) -> int:
        if term in columns:
            return columns[term]
        operator, parts = terms.operators[term], map(column, terms.parts[term])
        if operator == op.NOT:
            return everywhere ^ next(parts)
        return reduce(and_ if operator == op.AND else or_, parts)

    def is_settled(literals: list[int], value: bool) -> bool:
        cube = terms.chain(op.AND, literals)
        return not column(cube) & (~want if value else want) and is_free(cube)

    have, want = (column(end_of(x, to_negation_form(laws, x))) for x in (start, goal))
    lines = []
    for value, outer, differing in (True, op.OR, want & ~have), (False, op.AND, have & ~want):
        # A canonical form gets whole rows, and any other the shortest products that will do.
        members = [terms.members(DUAL[outer], x) for x in terms.members(outer, start)]
        is_canonical = all(sum(map(terms.is_literal, x)) == len(atoms) for x in members)
        added = []
        while differing:
            row = (differing & -differing).bit_length() - 1
            cube = [x if columns[x] >> row & 1 else terms.negation(x) for x in atoms]
            for literal in () if is_canonical else cube[::-1]:
                wider = without(cube, [literal])
                cube = wider if wider and is_settled(wider, value) else cube
            differing &= ~column(terms.chain(op.AND, cube))
            added.append(terms.chain(DUAL[outer], cube if value else map(terms.opposite, cube)))
        if added:
            start = terms.chain(outer, [start, *added])
            lines.append(start)
    if terms.sizes[start] > MOST_LEAVES:
        raise TooLongError
    return lines
