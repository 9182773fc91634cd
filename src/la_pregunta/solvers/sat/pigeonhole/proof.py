"""A DRAT proof of a shortage, with unary counters as new variables.

Each limit gets a counter over its literals, whose outputs are its places: a place is taken once so
many of them are true. No counter overflows, so each demand takes a place that was free. A second
counter, over the places of the open limits, therefore rises with every demand, until it needs more
places than there are. For n pigeons that takes some n^3 steps.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.cones import clauses_with_definitions
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.certificates.inference import Inference
from la_pregunta.solvers.certificates.pigeonhole import Shortage
from la_pregunta.solvers.contract import WAITING, Gates, Problem, Sliced
from la_pregunta.solvers.sat.pigeonhole.schedule import Schedule, schedule_of

if TYPE_CHECKING:
    from la_pregunta.solvers.contract import Proof

MOST_GATES = 300_000  # of some 14 lines each
MOST_CASES = 300_000  # to show that no counter overflows
MOST_ROOM = 200  # of one limit, which is how deep the cases are nested
_CASES_PER_SLICE = 200
_LINES_PER_SLICE = 5000

Clause = list[int]
Counter = list[list[int]]  # [i][k]: at least k of the first i literals are true
Row = dict[int, int]  # [k]: at least k of the places from here on are taken


class _TooLargeError(Exception):
    """The proof would not be worth its size."""


def write_proof(
    shortage: Shortage, problem: Problem, proof: Proof, deadline: Deadline
) -> Sliced[bool]:
    """Writes the proof, or returns False if it is too large. This is charged to no budget."""
    schedule = schedule_of(shortage)
    if schedule.gate_count() > MOST_GATES or max(schedule.rooms.values(), default=0) > MOST_ROOM:
        return False
    clauses = problem.clauses
    if problem.gates and any(bound.stated for side in shortage for bound in side):
        clauses = _with_all_gates(clauses, problem.gates, deadline)
    proof.restart(None if clauses is problem.clauses else clauses)
    writer = _Writer(clauses.variable_count, proof)
    try:
        counters = yield from _Limits(writer, clauses, deadline).count(schedule)
    except _TooLargeError:
        proof.restart()
        return False
    # The sum needs only what has been derived, and a checker is faster without the rest.
    deleted = ClauseSet(weighted=True)
    deleted.extend(clauses, weight=0)
    proof.add_steps(deleted)
    yield from _Sum(writer, schedule, counters).run()
    return True


def _with_all_gates(clauses: ClauseSet, gates: Gates, deadline: Deadline) -> ClauseSet:
    """Adds every gate in full, numbered as in the certificate, since counts may be over gates."""
    inputs, shift = gates.circuit.variable_count, clauses.variable_count
    whole = clauses.copy()
    whole.variable_count = shift + gates.circuit.size - 1
    for clause in clauses_with_definitions(gates.circuit, gates.goal):
        deadline.check()
        whole.add([x + shift if x > inputs else x - shift if x < -inputs else x for x in clause])
    return whole.normalized(deadline)


class _Writer:
    """Writes the lines of the proof, and numbers its new variables."""

    def __init__(self, variable_count: int, proof: Proof) -> None:
        self.proof = proof
        self.true = self.last = variable_count + 1
        self.lines = [f"{self.true} 0\n"]

    def flush(self) -> None:
        self.proof.add_lines("".join(self.lines))
        self.lines = []

    def add(self, *literals: int) -> list[Clause]:
        """Writes a clause and returns it as written, unless it always holds."""
        clause = dict.fromkeys(literals)
        clause.pop(-self.true, None)
        if self.true in clause or len(set(map(abs, clause))) < len(clause):
            return []
        written = list(clause) or [-self.true]
        self.lines.append(f"{' '.join(map(str, written))} 0\n")
        return [written]

    def delete(self, clauses: Iterable[Clause]) -> None:
        self.lines += [f"d {' '.join(map(str, own))} 0\n" for own in clauses if len(own) > 1]

    def gate(self, already: int, first: int, second: int, definitions: list[Clause]) -> int:
        """Returns a literal for `already | first & second`, and adds its clauses to the list."""
        true = self.true
        if already == true or -true in (first, second) or first == -second:
            return already
        if already == -true and true in (first, second):
            return second if first == true else first
        gate = self.last = self.last + 1
        definitions += self.add(gate, -already) + self.add(gate, -first, -second)
        definitions += self.add(-gate, already, first) + self.add(-gate, already, second)
        return gate


class _Limits:
    """Defines each limit's counter, and derives that a literal is false once it is full."""

    def __init__(self, writer: _Writer, clauses: ClauseSet, deadline: Deadline) -> None:
        self.writer, self.clauses, self.deadline = writer, clauses.copy(), deadline
        self.cases = 0

    def count(self, schedule: Schedule) -> Sliced[dict[int, Counter]]:
        literals_of = schedule.literals_by_limit()
        counters = {}
        self.clauses.add([self.writer.true])
        for limit, literals in literals_of.items():
            counters[limit] = self._define(literals, schedule.rooms[limit])
            yield WAITING
        self.inference = Inference(self.clauses, self.deadline)
        for limit, literals in literals_of.items():
            counter, room = counters[limit], schedule.rooms[limit]
            for place in range(room, len(literals)):
                yield from self._exclude(counter, literals, place, room, [literals[place]])
        for step in schedule.steps:
            if not self._propagation_refutes([-literal for literal, _ in step]):
                raise _TooLargeError
            self.writer.add(*[literal for literal, _ in step])
            yield WAITING
        self.writer.flush()
        return counters

    def _define(self, literals: list[int], room: int) -> Counter:
        writer = self.writer
        definitions: list[Clause] = []
        counter = [[writer.true] + [-writer.true] * room]
        for literal in literals:
            row = counter[-1]
            rises = [writer.gate(row[k + 1], row[k], literal, definitions) for k in range(room)]
            counter.append([writer.true, *rises])
        for clause in definitions:
            self.clauses.add(clause)
        writer.flush()
        return counter

    def _exclude(
        self, counter: Counter, literals: list[int], end: int, least: int, chosen: list[int]
    ) -> Sliced[list[Clause]]:
        """Derives that the `chosen` are not true along with `least` of the first `end` literals.

        Where propagation does not show it, the cases are which of those is the last to be counted.
        """
        writer, others = self.writer, [-literal for literal in chosen]
        self.cases += 1
        if self.cases % _CASES_PER_SLICE == 0:
            writer.flush()
            yield WAITING
        cases: list[Clause] = []
        if not self._propagation_refutes([counter[end][least], *chosen]):
            if least == 0 or self.cases > MOST_CASES:
                raise _TooLargeError
            for last in range(least - 1, end):
                more = [*chosen, literals[last]]
                cases += yield from self._exclude(counter, literals, last, least - 1, more)
                if last + 1 < end:
                    cases += writer.add(-counter[last + 1][least], *others)
        derived = writer.add(-counter[end][least], *others)
        writer.delete(cases)
        return derived

    def _propagation_refutes(self, literals: list[int]) -> bool:
        return self.inference.refutes([2 * abs(x) + (x < 0) for x in literals])


class _Sum:
    """Derives, step by step, how many places of the open limits are taken at least."""

    def __init__(self, writer: _Writer, schedule: Schedule, counters: dict[int, Counter]) -> None:
        self.writer, self.schedule, self.counters = writer, schedule, counters
        self.seen: dict[int, int] = {}  # of each open limit, how many of its literals
        self.taken = 0
        # The open places, each with the counter over it and those that close after it.
        self.rows: dict[tuple[int, int], Row] = {}
        self.definitions: list[Clause] = []

    def run(self) -> Sliced[None]:
        for number, step in enumerate(self.schedule.steps):
            before = self.seen.copy()
            for _, limit in step:
                self.seen[limit] = self.seen.get(limit, 0) + 1
            is_refuted = yield from self._advance(number, before)
            self.writer.flush()
            if is_refuted:
                return
            yield WAITING

    def _advance(self, number: int, before: dict[int, int]) -> Sliced[bool]:
        """Counts the places anew, and shows that one more is taken. Tells if that is too many."""
        writer, true, last_steps = self.writer, self.writer.true, self.schedule.last_steps
        places = [
            (limit, level)
            for limit in sorted(self.seen, key=lambda limit: (last_steps[limit], limit))
            for level in range(1, min(self.seen[limit], self.schedule.rooms[limit]) + 1)
        ]
        closing = sum(last_steps[limit] == number for limit, _ in places)
        spent, self.definitions = self.definitions, []
        self.taken += 1
        rows, old, new, has_risen = {}, {0: true}, {0: true}, -true
        for index in reversed(range(len(places))):
            limit, level = place = places[index]
            was = self.counters[limit][before.get(limit, 0)][level]
            now = self.counters[limit][self.seen[limit]][level]
            # Lower counts could not reach `taken`, even with all the places ahead of this one.
            counts = range(max(self.taken - index, 1), min(self.taken, len(places) - index) + 1)
            new = rows[place] = {0: true} | {
                k: writer.gate(new.get(k, -true), now, new.get(k - 1, -true), self.definitions)
                for k in counts
            }
            old = self.rows.get(place, old)
            rose_later, has_risen = has_risen, writer.gate(has_risen, now, -was, spent)
            for k in range(max(self.taken - index - 1, 0), self.taken):
                if k in old:
                    if k in new:
                        spent += writer.add(-old[k], new[k])
                    higher = new.get(k + 1, -true)
                    if rose_later not in (has_risen, -true):
                        spent += writer.add(-old[k], -rose_later, higher)
                    spent += writer.add(-old[k], -has_risen, higher)
            if closing and index >= closing:
                for k in counts[1:]:
                    spent += writer.add(-new[k], new[k - 1])
            if len(writer.lines) > _LINES_PER_SLICE:
                writer.flush()
                yield WAITING
        for literal, _ in self.schedule.steps[number]:
            spent += writer.add(-literal, has_risen)
        writer.add(has_risen)
        writer.add(new.get(self.taken, -true))
        if self.taken > len(places):
            return True
        self.taken = max(self.taken - closing, 0)
        if closing:
            rest = rows[places[closing]] if closing < len(places) else {0: true}
            writer.add(rest.get(self.taken, -true))
        writer.delete(spent)
        self.rows = rows
        self.seen = {limit: n for limit, n in self.seen.items() if last_steps[limit] > number}
        return False
