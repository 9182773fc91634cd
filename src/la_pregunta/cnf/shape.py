"""Cheap measurements of clauses, none of which depends on names, order or signs."""

from __future__ import annotations

from cython import double, int as i32
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Pool


class Shape:
    """How long the clauses are and how evenly they use the variables, leaving out units."""

    def __init__(self, clauses: ClauseSet) -> None:
        pool = Pool()
        uses = pool.ints(clauses.variable_count + 1)
        of_length = pool.ints(clauses.longest + 3)
        starts, literals = clauses.starts.data, clauses.literals.data
        for clause in range(clauses.count):
            if starts[clause + 1] - starts[clause] > 1:
                of_length[starts[clause + 1] - starts[clause]] += 1
                for place in range(starts[clause], starts[clause + 1]):
                    uses[literals[place] >> 1] += 1
        used: i32 = 0
        total: double = 0
        squares: double = 0
        for variable in range(1, clauses.variable_count + 1):
            used += uses[variable] > 0
            total += uses[variable]
            squares += 1.0 * uses[variable] * uses[variable]
        self.variables: int = used
        self.lengths: dict[int, int] = {
            length: of_length[length] for length in range(clauses.longest + 1) if of_length[length]
        }
        # The variance of the variables' uses over their mean, which is 1 for random clauses.
        self.unevenness: float = squares / total - total / used if used else 0.0
