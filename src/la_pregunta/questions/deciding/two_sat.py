"""2-SAT as competitive programmers write it."""

from __future__ import annotations

from collections.abc import Iterable

from la_pregunta.cnf.clause_list import add_clauses, checked_variable_count, from_clauses
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import UsageError
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.functions import satisfy


class TwoSat:
    """Clauses of two literals over the variables 1 to n; -3 is the negation of variable 3."""

    def __init__(self, n: int) -> None:
        self._clauses = ClauseSet(checked_variable_count(n))

    def add_clause(self, first: int, second: int) -> None:
        """Requires one of the two literals to be true. The same literal twice makes it true."""
        count = self._clauses.variable_count
        if not (-count <= first <= count and -count <= second <= count):
            raise UsageError(f"the variables are 1 to {count}; got the clause ({first}, {second})")
        self._clauses.add((first, second))

    def add_clauses(self, pairs: Iterable[Iterable[int]]) -> None:
        """Adds pairs, or at C speed a NumPy array of shape (m, 2). All are added, or none."""
        more = ClauseSet()
        add_clauses(more, pairs)
        if more.variable_count > self._clauses.variable_count or more.longest > 2:
            raise UsageError(
                f"expected pairs over the variables 1 to {self._clauses.variable_count}"
            )
        self._clauses.extend(more)

    def solve(self) -> Answer:
        """Solves the clauses. The answer is true if there is an `assignment`, keyed 1 to n."""
        return satisfy(from_clauses(self._clauses), solver="two-sat")
