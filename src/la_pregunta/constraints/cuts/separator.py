"""What finds the cuts of one lazy constraint."""

from __future__ import annotations

from cython import longlong as i64
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector


class Separator:
    """Looks at the values of a constraint's literals, which are its variables 1 to n."""

    work: i64  # so far, in the units of a slice

    def cuts(self, values: IntVector) -> ClauseSet:
        """Returns clauses that the constraint implies, and that these values break or make unit.

        `values[i]` is for variable i + 1: positive if true, negative if false, and 0 if open. Its
        size is 1 if it is settled for good, and greater the later the search has chosen it. When
        no value is open, there must be a broken clause unless the constraint holds.
        """
        raise NotImplementedError

    def repair(self, values: IntVector) -> None:
        """May change values of size 2 so that the constraint holds. The search tries those next."""
