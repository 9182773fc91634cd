"""Writes choices as DRAT, and lets a search of what is left continue that proof.

A swap defines a new variable for each one that it moves, and derives the moved clauses again over
those. No variable is used twice, so the proof also holds for a checker that ignores deletions.
"""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.certificates.symmetry import Round
from la_pregunta.solvers.contract import PROMISING, Sliced
from la_pregunta.solvers.sat.symmetry.swaps import Clause, Propagation, Swap, steps_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.solvers.contract import Proof

MOST_LINES = 10_000_000
_LINES_PER_SLICE = 20_000
_PLANNED_LINES_PER_SLICE = 400_000
_PAUSE_LINES = 100_000  # that take as long to plan as the clauses before a pause take to read
_CHARACTERS_AT_ONCE = 1 << 20


class Continuation:
    """A proof that is under way, for the searches that add to it. They cannot restart it."""

    def __init__(self, proof: Proof) -> None:
        self._proof = proof

    def of(self, solver: str) -> Proof:
        return self

    def restart(self, clauses: ClauseSet | None = None) -> None:
        pass

    def add_lines(self, lines: str) -> None:
        self._proof.add_lines(lines)

    def add_steps(self, steps: ClauseSet) -> None:
        self._proof.add_steps(steps)


class _Names(dict[str, str]):
    """What to write for each word of a proof, now that swaps have replaced some variables."""

    def __init__(self, variable_count: int) -> None:
        super().__init__({"0": "0\n", "d": "d "})
        self.given = self.last = variable_count

    def renew(self, variable: int) -> None:
        self.last += 1
        self[str(variable)], self[str(-variable)] = f"{self.last} ", f"-{self.last} "

    def __missing__(self, word: str) -> str:
        if abs(int(word)) > self.given:  # a search has defined a variable of its own
            self.renew(abs(int(word)))
        return self.setdefault(word, f"{word} ")


class _Swapped(Continuation):
    """A proof that takes swaps, and renames the variables of the steps that follow them."""

    def __init__(self, proof: Proof, variable_count: int, deadline: Deadline) -> None:
        super().__init__(proof)
        self._deadline = deadline
        self._names = _Names(variable_count)
        self._words = [f"{sign}{v} " for v in range(variable_count + 1) for sign in ("", "-")]

    def add_lines(self, lines: str) -> None:
        start = 0
        while start < len(lines):
            self._deadline.check()
            end = lines.find("\n", start + _CHARACTERS_AT_ONCE) + 1 or len(lines)
            self._proof.add_lines("".join(map(self._names.__getitem__, lines[start:end].split())))
            start = end

    def add_steps(self, steps: ClauseSet) -> None:
        name, weights = self._names.__getitem__, steps.weights
        lines = [
            ("d " if weights is not None and weights[number] == 0 else "")
            + "".join(map(name, map(str, clause)))
            for number, clause in enumerate(self._deadline.polled(steps))
        ]
        self._write(lines, [])

    def add_propagation(self, step: Propagation) -> None:
        self._write(self._texts(step.added), self._texts(step.deleted))

    def add_swap(self, swap: Swap) -> None:
        words, old = self._words, self._texts(swap.moved)
        before = {literal: words[literal] for literal in swap.symmetry}
        for variable in {literal >> 1 for literal in swap.symmetry}:
            self._rename(variable)
        definitions = []
        for literal in swap.symmetry:
            # The new literal is true if the old one that it stands for is.
            for case, source in (
                (swap.condition, swap.symmetry[literal]),
                (swap.condition ^ 1, literal),
            ):
                if source != case ^ 1:
                    unless = "".join(before[x ^ 1] for x in dict.fromkeys((case, source)))
                    definitions.append(words[literal] + unless)
        new = self._texts(swap.moved)
        swapped = [text + before[swap.condition ^ 1] for text in new]
        is_trivial = any(literal ^ 1 in swap.holds for literal in swap.holds)
        holds = [] if is_trivial else self._texts([swap.holds])
        self._write(definitions + holds + swapped + new, swapped + old + definitions)

    def _rename(self, variable: int) -> None:
        self._names.renew(variable)
        self._words[2 * variable] = self._names[str(variable)]
        self._words[2 * variable + 1] = self._names[str(-variable)]

    def _texts(self, clauses: list[Clause]) -> list[str]:
        word = self._words.__getitem__
        return ["".join(map(word, clause)) for clause in clauses]

    def _write(self, added: list[str], deleted: list[str]) -> None:
        self._proof.add_lines("0\n".join([*added, *(f"d {text}" for text in deleted), ""]))


def planned(clauses: ClauseSet, rounds: list[Round]) -> Sliced[list[Swap | Propagation] | None]:
    """Returns the steps that prove checked rounds, or None if they take over MOST_LINES."""
    steps, lines, work = [], 0, 0
    for step in steps_of(clauses, rounds):
        steps.append(step)
        lines += line_count(step)
        if lines > MOST_LINES:
            return None
        work += line_count(step) or _PAUSE_LINES
        if work >= _PLANNED_LINES_PER_SLICE:
            work = 0
            yield PROMISING
    return steps


def written(
    steps: list[Swap | Propagation], proof: Proof, variable_count: int, deadline: Deadline
) -> Sliced[Proof]:
    """Writes the steps, and returns the proof as the search of what they leave must see it."""
    swapped, lines = _Swapped(proof, variable_count, deadline), 0
    for step in steps:
        if isinstance(step, Swap):
            swapped.add_swap(step)
        else:
            swapped.add_propagation(step)
        lines += line_count(step)
        if lines >= _LINES_PER_SLICE:
            lines = 0
            yield PROMISING
    return swapped


def line_count(step: Swap | Propagation) -> int:
    """A swap adds two lines and deletes two, for each literal and for each clause that it moves."""
    if isinstance(step, Swap):
        return 4 * (len(step.symmetry) + len(step.moved))
    return len(step.added) + len(step.deleted)
