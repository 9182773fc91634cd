"""The work that one step of a minimisation may do. A unit is about a word or an entry visited."""

from __future__ import annotations

from collections.abc import Callable

from cython import declare, longlong as i64
from cython.cimports.la_pregunta.native.memory import Done

from la_pregunta.deadline import Deadline

UNLIMITED = 1 << 62
BETWEEN_LOOKS = declare(i64, 500_000)  # at the clock


class OutOfWorkError(Exception):
    """A step has spent its budget, so a cheaper one has to take its place."""


class Budget:
    """Counts the work that is `left`, and looks at the deadline now and then."""

    # Inline, in the .pxd file:
    spend: Callable[[int], None]

    def __init__(self, work: i64, deadline: Deadline) -> None:
        self.left = self.next_look = work
        self.deadline = deadline

    def look(self) -> Done:
        if self.left < 0:
            raise OutOfWorkError
        self.deadline.check()
        self.next_look = max(0, self.left - BETWEEN_LOOKS)
