"""The prime implicant chart, without listing minterms (Rudell and Sangiovanni-Vincentelli, 1987).

A row is the candidates that cover some point which has to be covered. A region is split only until
it is plain which of its points has the fewest, since the rows of the others then follow.

A row is also known by its signature, the intersection of its candidates (McGeer and others, 1993).
It dominates the rows whose signatures lie within its own.
"""

from __future__ import annotations

from cython import cclass, cfunc, declare, final, int as i32, p_int, p_ulonglong, ulonglong as u64
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.cnf.cubes import Cubes, has_bit
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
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


def chart_of_signatures(
    primes: Cubes, signatures: Cubes, inputs: IntVector, budget: Budget
) -> ClauseSet:
    """Returns a row for each output of each signature. `inputs` has those that occur."""
    index: _LiteralIndex = _LiteralIndex(primes, inputs, budget)
    rows: ClauseSet = ClauseSet(primes.count)
    for number in range(signatures.count):
        around = index.around(signatures.at(number))
        for output in range(primes.output_count):
            if primes.serves(signatures.at(number), output):
                budget.spend(8 * around.size)
                for place in range(around.size):
                    if primes.serves(primes.at(around.data[place]), output):
                        rows.literals.push(2 * around.data[place] + 2)
                rows.close(HARD)
    return rows


@final
@cclass
class _LiteralIndex:
    """For each literal, a bit for each cube that lacks it. It is fastest for sorted cubes."""

    budget: Budget
    pool: Pool
    literals: IntVector
    count: i32
    words: i32
    lacking: p_ulonglong
    left: p_ulonglong  # the words that still have a cube during a query
    places: p_int  # of those words

    def __init__(self, cubes: Cubes, inputs: IntVector, budget: Budget) -> None:
        self.budget, self.pool = budget, Pool()
        self.literals = IntVector([2 * v + side for v in inputs.to_list() for side in range(2)])
        self.count, self.words = cubes.count, (cubes.count + 63) // 64
        self.lacking = self.pool.words(self.literals.size * self.words)
        self.left, self.places = self.pool.words(self.words), self.pool.ints(self.words)
        for row in range(self.literals.size):
            budget.spend(cubes.count // 4)
            for index in range(cubes.count):
                lacks: u64 = not has_bit(cubes.at(index), self.literals.data[row])
                self.lacking[row * self.words + index // 64] |= lacks << (index & 63)

    @cfunc
    def around(self, cube: p_ulonglong) -> IntVector:
        """Returns the cubes that have no literal but those of this one."""
        left, places, size = self.left, self.places, self.words
        for word in range(size):
            left[word], places[word] = -1, word
        for row in range(self.literals.size):
            if not has_bit(cube, self.literals.data[row]):
                self.budget.spend(1 + size)
                lacking: p_ulonglong = self.lacking + row * self.words
                kept: i32 = 0
                for word in range(size):
                    bits: u64 = left[word] & lacking[places[word]]
                    left[kept], places[kept] = bits, places[word]
                    kept += bits != 0
                size = kept
        found: IntVector = IntVector()
        for word in range(size):
            bits = left[word]
            while bits and 64 * places[word] + lowest_bit(bits) < self.count:
                found.push(64 * places[word] + lowest_bit(bits))
                bits &= bits - 1
        self.budget.spend(100 + 8 * found.size)
        return found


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
