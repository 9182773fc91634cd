"""Shows a search's values to its lazy constraints, and brings their cuts back in its literals."""

from __future__ import annotations

from cython import bint, cclass, cfunc, declare, final, int as i32, longlong as i64
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.constraints.cuts.separator import Separator
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import Cdcl

from la_pregunta.solvers.contract import SLICE, Sliced

MOST_FRUITLESS_PROBES = declare(i32, 50)  # in a row
CALL_WORK = declare(i32, 60)  # of asking a separator at all


@final
@cclass
class Guarded:
    """A lazy constraint that must hold where the variable `guard` is true.

    `literals` are those of the separator, as inside a ClauseSet, with 0 and 1 for false and true.
    """

    guard: i32
    literals: IntVector
    separator: Separator
    values: IntVector
    is_content: bint  # `values` gave no cuts

    def __init__(self, guard: i32, literals: IntVector, separator: Separator) -> None:
        self.guard, self.literals, self.separator = guard, literals, separator
        self.values = IntVector()
        self.values.resize(literals.size)

    def renumbered(self, numbers: list[int]) -> Guarded:
        """Returns it for a solver in which variable v is `numbers[v]`, and `numbers[0]` is 0."""
        literals = [2 * numbers[x >> 1] + (x & 1) for x in self.literals.to_list()]
        return Guarded(numbers[self.guard], IntVector(literals), self.separator)

    def add_cuts(self, search: Cdcl, found: ClauseSet) -> i64:
        """Adds its cuts for the search's values to `found`, and returns the work that it took."""
        if search.value[2 * self.guard] <= 0:
            return 1
        work: i64 = self.literals.size // 2
        if self.read_values(search) or not self.is_content:
            work += CALL_WORK - self.separator.work
            cuts: ClauseSet = self.separator.cuts(self.values)
            work += self.separator.work + cuts.literals.size
            self.is_content = cuts.count == 0
            for cut in range(cuts.count):
                found.literals.push(2 * self.guard + 1)
                for place in range(cuts.starts.data[cut], cuts.starts.data[cut + 1]):
                    own = cuts.literals.data[place]
                    literal = self.literals.data[(own >> 1) - 1] ^ own & 1
                    if literal > 1:  # a constant in a cut is false
                        found.literals.push(literal)
                found.close(HARD)
        return work

    def steer(self, search: Cdcl) -> None:
        """Changes the values that the search tries first into ones that meet the constraint."""
        if search.value[2 * self.guard] <= 0:
            return
        self.is_content = False
        self.read_values(search)
        value, literals = self.values.data, self.literals.data
        for place in range(self.literals.size):
            if value[place]:
                value[place] = 1 if value[place] > 0 else -1
            else:
                is_preferred: bint = search.phase[literals[place] >> 1] != literals[place] & 1
                value[place] = 2 if is_preferred else -2
        self.separator.repair(self.values)
        for place in range(self.literals.size):
            if literals[place] > 1:
                search.phase[literals[place] >> 1] = (value[place] > 0) != literals[place] & 1

    def probe(self, search: Cdcl) -> Sliced[None]:
        """Makes those literals false that propagation refutes, while there are many such."""
        fruitless: i32 = 0
        end: i64 = search.work + SLICE
        for place in range(self.literals.size):
            literal = self.literals.data[place]
            if literal > 1 and search.value[literal] == 0:
                fruitless = 0 if search.fails(literal) else fruitless + 1
            if fruitless > MOST_FRUITLESS_PROBES:
                return
            if search.work > end:
                yield None
                end = search.work + SLICE

    @cfunc
    def read_values(self, search: Cdcl) -> bint:
        """Fills `values`, and tells whether any of them has changed."""
        has_changed: bint = False
        for place in range(self.literals.size):
            literal = self.literals.data[place]
            value: i32 = 2 * literal - 1
            if literal > 1:
                value = search.value[literal] * (search.level[literal >> 1] + 1)
            has_changed |= value != self.values.data[place]
            self.values.data[place] = value
        return has_changed
