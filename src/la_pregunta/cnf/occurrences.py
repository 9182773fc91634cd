"""For each literal, the clauses that hold it: `clauses[starts[literal]:starts[literal + 1]]`."""

from __future__ import annotations

from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Pool, poll

from la_pregunta.deadline import Deadline


class Occurrences:
    """The occurrence lists of a ClauseSet, in two flat arrays."""

    def __init__(self, source: ClauseSet, deadline: Deadline) -> None:
        literals, bounds = source.literals.data, source.starts.data
        literal_end = 2 * source.variable_count + 2
        self.pool = Pool()
        self.starts = self.pool.ints(literal_end + 2)
        self.clauses = self.pool.ints(source.literals.size)
        # Counted two places ahead and filled one place ahead, each start ends up in its own.
        for place in range(source.literals.size):
            poll(deadline, place)
            self.starts[literals[place] + 2] += 1
        for literal in range(literal_end):
            poll(deadline, literal)
            self.starts[literal + 2] += self.starts[literal + 1]
        for clause in range(source.count):
            poll(deadline, clause)
            for place in range(bounds[clause], bounds[clause + 1]):
                self.clauses[self.starts[literals[place] + 1]] = clause
                self.starts[literals[place] + 1] += 1
