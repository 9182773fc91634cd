"""Breaks each choice down into conditional swaps (after Heule, Hunt and Wetzler, 2015).

A swap applies a symmetry to the assignment if one literal of the clause is true, and so hands that
truth on to a literal nearer to the chosen one. Literals are 2v and 2v + 1.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.certificates.symmetry import Round
from la_pregunta.solvers.sat.symmetry.breaking import Symmetry

Clause = tuple[int, ...]

_CLAUSES_AT_ONCE = 2000


class Swap(NamedTuple):
    """If `condition` is true, each literal takes the value of its image. Then `holds` is true."""

    condition: int
    symmetry: Symmetry
    moved: list[Clause]
    holds: Clause


class Propagation(NamedTuple):
    """The clauses that unit propagation gives, units first, and those that they replace."""

    added: list[Clause]
    deleted: list[Clause]


def steps_of(clauses: ClauseSet, rounds: list[Round]) -> Iterator[Swap | Propagation]:
    """Yields the steps of checked rounds. Those that change nothing are only a chance to pause."""
    rest = _Rest()
    for clause in clauses:
        rest.add(tuple([2 * x if x > 0 else 1 - 2 * x for x in clause]))
        if len(rest.clauses) % _CLAUSES_AT_ONCE == 0:
            yield Propagation([], [])
    yield rest.propagate([clause[0] for clause in rest.clauses if len(clause) == 1])
    for generators, choices in rounds:
        for number, chosen in choices:
            if rest.is_refuted:
                return
            holds = set(rest.clauses[number])
            for literal, nearer, symmetry in reversed(_tree(chosen, generators)):
                if literal in holds:
                    holds = holds - {literal} | {nearer}
                    yield Swap(literal, symmetry, rest.moved_by(symmetry), tuple(holds))
            yield rest.propagate([chosen])
            generators = rest.surviving(generators)


def _tree(root: int, generators: list[Symmetry]) -> list[tuple[int, int, Symmetry]]:
    """Spans the orbit, nearest first: a literal, its parent, and what maps the parent to it."""
    edges, queue, seen = [], [root], {root}
    for parent in queue:
        for generator in generators:
            if (literal := generator.get(parent, parent)) not in seen:
                edges.append((literal, parent, generator))
                queue.append(literal)
                seen.add(literal)
    return edges


class _Rest:
    """What the choices so far have left of each clause."""

    def __init__(self) -> None:
        self.clauses: list[Clause] = []
        self.uses: defaultdict[int, set[int]] = defaultdict(set)  # in clauses that are not true
        self.true: set[int] = set()
        self.is_refuted = False

    def add(self, clause: Clause) -> None:
        for literal in clause:
            self.uses[literal].add(len(self.clauses))
        self.clauses.append(clause)
        self.is_refuted |= not clause

    def moved_by(self, symmetry: Symmetry) -> list[Clause]:
        numbers = set[int]().union(*[self.uses[literal] for literal in symmetry])
        return [self.clauses[number] for number in numbers]

    def surviving(self, generators: list[Symmetry]) -> list[Symmetry]:
        """Returns the generators that keep the values, without the literals that have one."""
        true = self.true
        return [
            {x: image for x, image in own.items() if x not in true and x ^ 1 not in true}
            for own in generators
            if all(own[x] in true for x in own.keys() & true)
        ]

    def propagate(self, units: list[int]) -> Propagation:
        before: dict[int, Clause] = {}
        satisfied: set[int] = set()
        derived: list[Clause] = []
        for unit in units:
            self.true.add(unit)
            for number in list(self.uses[unit]):
                before.setdefault(number, self.clauses[number])
                satisfied.add(number)
                for literal in self.clauses[number]:
                    self.uses[literal].remove(number)
            for number in self.uses.pop(unit ^ 1, ()):
                before.setdefault(number, self.clauses[number])
                self.clauses[number] = left = tuple(
                    x for x in self.clauses[number] if x != unit ^ 1
                )
                self.is_refuted |= not left
                if len(left) == 1 and left[0] not in self.true:
                    self.true.add(left[0])
                    units.append(left[0])
                    derived.append(left)
            if self.is_refuted:
                return Propagation([], [])
        shortened = [self.clauses[number] for number in before if number not in satisfied]
        return Propagation(derived + shortened, [old for old in before.values() if len(old) > 1])
