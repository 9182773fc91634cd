"""The prime implicant chart, without listing minterms (Rudell and Sangiovanni-Vincentelli, 1987).

A row is the candidates that cover some point which has to be covered. A region is split only until
it is plain which of its points has the fewest, since the rows of the others then follow.
"""

from __future__ import annotations

from cython import cclass, cfunc, declare, final, int as i32, p_ulonglong
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.cnf.cubes import Cubes
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.la_pregunta.solvers.minimization.splitting import Splitter

NO_ROW = declare(i32, 1 << 30)
FREE = declare(i32, 0)  # in place of a column, for a cube whose points need no row


def chart(candidates: Cubes, required: Cubes, dont_care: Cubes, budget: Budget) -> ClauseSet:
    """Returns the rows as clauses over the candidates, which are numbered from 1."""
    builder: _ChartBuilder = _ChartBuilder(candidates, budget)
    for output in range(required.output_count):
        columns: Cubes = dont_care.of_output(output)
        for index in range(columns.count):
            columns.at(index)[columns.input_words] = FREE
        first_candidate = columns.count
        columns = columns.joined(candidates.of_output(output))
        place = first_candidate
        for index in range(candidates.count):
            if candidates.serves(candidates.at(index), output):
                columns.at(place)[columns.input_words] = index + 1
                place += 1
        for index in range(required.count):
            if required.serves(required.at(index), output):
                builder.add_rows(builder.splitter.given_cube(columns, required.at(index)))
    return builder.rows


@final
@cclass
class _ChartBuilder:
    """Collects the rows of a chart. Its cubes hold their column in place of their outputs."""

    rows: ClauseSet
    splitter: Splitter
    whole: IntVector  # the columns that cover all of the region at hand
    is_essential: IntVector

    def __init__(self, candidates: Cubes, budget: Budget) -> None:
        self.rows = ClauseSet(candidates.count)
        self.splitter = Splitter(candidates, budget)
        self.whole, self.is_essential = IntVector(), IntVector()
        self.is_essential.resize(candidates.count + 1)
        self.is_essential.data[FREE] = True

    @cfunc
    def add_rows(self, cubes: Cubes) -> i32:
        """Adds the rows of the region with this cofactor, and returns the shortest's length."""
        before = self.whole.size
        shortest = NO_ROW
        if self.take_whole(cubes):
            self.splitter.drop_unate(cubes)
            if cubes.count == 0:
                shortest = self.add_row()
            else:
                literal = self.splitter.best_literal(cubes, self.splitter.binate)
                shortest = self.add_rows(self.splitter.given_literal(cubes, literal))
                if shortest > self.whole.size:  # or else that row is within all that could follow
                    other = self.add_rows(self.splitter.given_literal(cubes, literal ^ 1))
                    shortest = min(shortest, other)
        self.whole.size = before
        return shortest

    @cfunc
    def take_whole(self, cubes: Cubes) -> i32:
        """Moves the cubes without literals to `whole`. Returns False if no row is needed."""
        for index in range(cubes.count - 1, -1, -1):
            cube: p_ulonglong = cubes.at(index)
            if cubes.size_of(cube) == 0:
                if self.is_essential.data[cube[cubes.input_words]]:
                    return False
                self.whole.push(cube[cubes.input_words])
                cubes.remove(index)
        return True

    @cfunc
    def add_row(self) -> i32:
        self.splitter.budget.spend(50 * self.whole.size)  # for its memory, and the later passes
        for place in range(self.whole.size):
            self.rows.literals.push(2 * self.whole.data[place])
        self.rows.close(HARD)
        if self.whole.size == 1:
            self.is_essential.data[self.whole.data[0]] = True
        return self.whole.size
