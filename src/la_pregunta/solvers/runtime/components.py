"""The component filter, which runs any solver on each independent part of a problem."""

from __future__ import annotations

from la_pregunta.cnf.components import Part
from la_pregunta.solvers.contract import (
    FOUND,
    INFINITE,
    NONE,
    UNKNOWN,
    Bounds,
    Method,
    Problem,
    Run,
    Search,
    Verdict,
)
from la_pregunta.solvers.runtime.portfolio import in_turns
from la_pregunta.solvers.wrappers import Running

_MANY_PARTS = 100
_SLICES_PER_REPORT = 64  # joining the parts' assignments costs a pass over all variables


def decide_components(method: Method, parts: list[Part], problem: Problem, run: Run) -> Search:
    """Decides the parts from the smallest up, since any part's "none" is the answer."""
    run.statistics["parts"] = len(parts)
    values = bytearray(problem.clauses.variable_count + 1)
    unknown = None
    for part in sorted(parts, key=lambda part: part.clauses.literal_count):
        verdict = yield from method(Problem(part.clauses), run)
        if verdict.status == NONE:
            return verdict
        if verdict.values is None:
            unknown = verdict
        else:
            part.write_into(values, verdict.values)
        yield None
    verdict.status, verdict.values = FOUND, bytes(values)
    return unknown or verdict


def optimize_components(method: Method, parts: list[Part], problem: Problem, run: Run) -> Search:
    """Optimizes the parts in turns, each with bounds of its own, and reports the sums."""
    run.statistics["parts"] = len(parts)
    total = _Sum(problem.clauses.variable_count, len(parts), run)
    largest = max(parts, key=lambda part: part.clauses.literal_count)
    shares = [
        (total.follow(method, part, run.but(jobs=run.jobs if part is largest else 1)), 1)
        for part in parts
    ]
    try:
        with Running(in_turns(shares)) as running:
            for slices, signal in enumerate(running, 1):
                if total.is_urgent or len(parts) < _MANY_PARTS or slices % _SLICES_PER_REPORT == 0:
                    total.report()
                yield signal
    finally:
        total.report()
    return running.verdict


class _Sum:
    """Adds up the parts' costs, lower bounds and assignments for the bounds of the whole."""

    def __init__(self, variable_count: int, part_count: int, run: Run) -> None:
        self.bounds = run.bounds
        self.values = bytearray(variable_count + 1)
        self.without_values = part_count
        self.cost = self.lower = 0
        self.finder = self.prover = run.solver

    @property
    def is_urgent(self) -> bool:
        return not self.without_values and (self.bounds.values is None or self.lower == self.cost)

    def report(self) -> None:
        if not self.without_values and self.cost < self.bounds.cost:
            self.bounds.offer(bytes(self.values), self.cost, self.finder)
        self.bounds.raise_lower(min(self.lower, INFINITE), self.prover)

    def follow(self, method: Method, part: Part, run: Run) -> Search:
        """Runs the search of one part, and adds what it learns to the sums."""
        own = Bounds(part.clauses.totals().lost_weight)
        search = method(Problem(part.clauses), run.but(bounds=own))
        cost, lower = INFINITE, 0
        verdict = None
        try:
            while True:
                try:
                    signal = next(search)
                except StopIteration as end:
                    verdict = end.value
                (new_cost, values, finder), new_lower = own.best, own.lower
                if values is not None and new_cost < cost:
                    part.write_into(self.values, values)
                    self.without_values -= cost == INFINITE
                    self.cost += new_cost - (0 if cost == INFINITE else cost)
                    cost, self.finder = new_cost, finder
                if new_lower > lower:
                    self.lower += new_lower - lower
                    lower, self.prover = new_lower, own.prover or self.prover
                if verdict is not None or lower >= cost:
                    return verdict or Verdict(UNKNOWN)
                yield signal
        finally:
            search.close()
