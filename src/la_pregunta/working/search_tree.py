"""The tree of a DPLL search, rebuilt from the solver's own trace, and the refutation in it."""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import NONE, Run, Verdict
from la_pregunta.solvers.sat.dpll import EVENTS, traced

MOST_EVENTS = 3000
_RANDOM_TRIES = 20  # for a shorter refutation


class Event(NamedTuple):
    """One step of the search. Pickles hold these fields."""

    kind: str  # "decision", "other branch", "unit", "pure" or "conflict"
    literal: int
    clause: int | None  # that is unit or false, counted from 1
    depth: int  # the number of decisions above it


class Resolvent(NamedTuple):
    """A line of a refutation. The given clauses are the first lines, and these follow them."""

    literals: tuple[int, ...]
    parents: tuple[int, int]
    pivot: int


def search_events(
    clauses: ClauseSet, deadline: Deadline, seed: int | None = None
) -> tuple[list[Event], Verdict | None]:
    """Runs DPLL, with a seed on random branches. A search that grows too long has no verdict."""
    run = Run(deadline, seed or 0)
    run.settings = {"branching": "informed" if seed is None else "random"}
    trace, verdict = traced(clauses, run, MOST_EVENTS)
    events: list[Event] = []
    untried: list[int] = []  # the depths of the decisions whose other branch is to come
    depth = 0
    for code, literal, clause in zip(trace[::3], trace[1::3], trace[2::3], strict=True):
        kind = EVENTS[code]
        if kind == "decision":
            untried.append(depth)
        elif kind == "other branch":
            depth = untried.pop()
        events.append(
            Event(kind, literal, clause + 1 if kind in ("unit", "conflict") else None, depth)
        )
        depth += kind in ("decision", "other branch")
    return events, verdict


def short_refutation(clauses: ClauseSet, deadline: Deadline) -> list[Resolvent] | None:
    """Refutes unsatisfiable clauses by the shortest of several searches; None if all are long."""
    found = []
    for seed in (None, *range(_RANDOM_TRIES)):
        events, verdict = search_events(clauses, deadline, seed)
        if verdict and verdict.status == NONE:
            found.append(_Resolution(clauses).refutation(events))
        elif seed is None:
            break
    return min(found, key=len, default=None)


class _Resolution:
    """Turns a failed search into a refutation.

    It goes back up from each conflict, and resolves away what the branch has assigned.
    """

    def __init__(self, clauses: ClauseSet) -> None:
        self.given_count = clauses.count
        self.lines = [frozenset(), *map(frozenset, clauses)]
        self.number_of = {line: number for number, line in reversed([*enumerate(self.lines)][1:])}
        self.origins: dict[int, tuple[int, int, int]] = {}

    def refutation(self, events: list[Event]) -> list[Resolvent]:
        # Each literal of the branch, with the line that forces it. A decision has none, until
        # the line that refutes it forces the other branch.
        trail: list[tuple[int, int | None]] = []
        line = 0
        for kind, literal, clause, _ in events:
            if kind == "conflict" and clause:
                line = clause
                while trail and (reason := trail[-1][1]) is not None:
                    line = self._without(line, trail.pop()[0], reason)
            elif kind == "other branch":
                trail[-1] = (literal, line)
            elif kind != "pure":  # whose negation is in no clause that could matter
                trail.append((literal, clause))
        return self._needed_for(line)

    def _without(self, line: int, literal: int, reason: int) -> int:
        """Gives a line that lacks the negation of `literal`, which the line `reason` forces."""
        if -literal not in self.lines[line]:
            return line
        if literal not in self.lines[reason]:  # the first branch failed whatever was decided
            return reason
        resolvent = (self.lines[line] | self.lines[reason]) - {literal, -literal}
        if resolvent not in self.number_of:
            self.number_of[resolvent] = len(self.lines)
            self.origins[len(self.lines)] = (min(line, reason), max(line, reason), abs(literal))
            self.lines.append(resolvent)
        return self.number_of[resolvent]

    def _needed_for(self, last: int) -> list[Resolvent]:
        """Keeps only the lines that lead to `last`, and numbers them anew."""
        needed = {last}
        for line in sorted(self.origins, reverse=True):
            needed.update(self.origins[line][:2] if line in needed else ())
        derived = sorted(needed & self.origins.keys())
        moved = {line: number for number, line in enumerate(derived, self.given_count + 1)}
        resolvents = []
        for line in derived:
            first, second, pivot = self.origins[line]
            parents = moved.get(first, first), moved.get(second, second)
            resolvents.append(Resolvent(tuple(sorted(self.lines[line], key=abs)), parents, pivot))
        return resolvents
