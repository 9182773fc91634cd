"""Lets solvers that know no lazy constraint work on a relaxation, which cuts tighten in rounds."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import Problem, Run, Sliced
from la_pregunta.solvers.sat.cdcl.search import Cdcl


class Rounds:
    """`relaxed` is what to solve next. Every model of the problem is one of it."""

    def __init__(self, problem: Problem, run: Run) -> None:
        self.relaxed, lazy = problem.relaxation()
        assert self.relaxed.gates is not None
        self._inputs = range(1, self.relaxed.gates.circuit.variable_count + 1)
        self.checker = Cdcl(self.relaxed.clauses, run.deadline, lazy=lazy)
        self._given = self.relaxed
        self._cuts = self.checker.cuts = ClauseSet()

    def accepts(self, values: bytes) -> Sliced[bool]:
        """Tells whether a model of `relaxed` meets the lazy constraints, or else cuts it off."""
        literals = [v if values[v] else -v for v in self._inputs]
        if (yield from self.checker.solve(literals)):
            return True
        # The checker may have refused it by what it learned from earlier cuts.
        self._cuts.add([-literal for literal in self.checker.failed()])
        clauses = self._given.clauses.copy()
        clauses.extend(self._cuts)
        self.relaxed = Problem(clauses.normalized())
        self.relaxed.is_lexicographic = self._given.is_lexicographic
        self.checker.prefer(literals)
        return False
