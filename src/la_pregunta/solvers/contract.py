"""What every solver is given, and what it gives back.

A solver is a generator function of a Problem and a Run. It works for some milliseconds with the
GIL released, yields, and in the end returns a Verdict. Between two slices its caller looks at the
clock, lets Ctrl-C through, or gives another solver a turn; closing the generator stops it.
Slices are measured in work and never in seconds, so that results are repeatable; a solver that
only waited for another process or thread yields WAITING, and keeps its turn. One that has evidence
that it suits the problem yields PROMISING, and so gets six slices for one.

A solver that optimizes reports through `run.bounds`, and is stopped once they meet.
"""

from __future__ import annotations

import sys
from _thread import allocate_lock

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator
    from typing import Any, Protocol, TypeAlias, TypeVar

    class Proof(Protocol):
        """Takes the DRAT steps that lead up to the empty clause.

        A solver begins with `restart`, and may name another encoding of the gates for it to refute.
        """

        def of(self, solver: str) -> Proof: ...
        def restart(self, clauses: ClauseSet | None = None) -> None: ...
        def add_lines(self, lines: str) -> None: ...
        def add_steps(self, steps: ClauseSet) -> None: ...

    class Subtrees(Protocol):
        """The cubes of one tree that several searches share."""

        def take(self) -> tuple[int, ...] | None: ...
        def finish_one(self) -> bool: ...

    T = TypeVar("T")

Sliced: TypeAlias = "Generator[str | None, None, T]"
Search: TypeAlias = "Sliced[Verdict]"
Relaxation: TypeAlias = "tuple[Problem, list[Any]]"
Method: TypeAlias = "Callable[[Problem, Run], Search]"

FOUND = "found"
OPTIMAL = "optimal"
NONE = "none"
UNKNOWN = "unknown"
INFINITE = 1 << 63  # above every cost

# The work of one slice, about 10 ms. A unit is about one visit to a clause.
SLICE = 1_000_000
HAS_KISSAT = sys.platform != "win32"  # the one in python-sat's wheels crashes there
MAIN_ENGINE = "kissat" if HAS_KISSAT else "cadical"

WAITING = "waiting"
PROMISING = "promising"
CHARGES = {None: 1.0, PROMISING: 1 / 6, WAITING: 0.0}  # to a budget or a share, by what is yielded

# The setting with which a specialised solver gives up unless it finds its structure early.
SPECULATIVE = "bet"


class Gates:
    """The problem before Tseitin, over the user's variables alone."""

    __slots__ = ("circuit", "goal", "wishes")

    def __init__(self, circuit: Circuit, goal: int, wishes: list[tuple[int, int]]) -> None:
        self.circuit = circuit
        self.goal = goal
        self.wishes = wishes  # (literal, weight)


class Problem:
    """Normalized clauses, which no solver changes, and the gates that they came from, if any.

    Given a function in place of the clauses, it writes them when a solver first asks.
    """

    __slots__ = ("_clauses", "gates", "is_lexicographic")
    is_lazy = False  # see LazyProblem

    def __init__(
        self, clauses: ClauseSet | Callable[[], ClauseSet], gates: Gates | None = None
    ) -> None:
        self._clauses = clauses
        self.gates = gates
        # The optimum keeps each soft clause that it can, given what it does about those before.
        self.is_lexicographic = False

    @property
    def has_clauses(self) -> bool:
        return not callable(self._clauses)

    @property
    def clauses(self) -> ClauseSet:
        if callable(self._clauses):
            self._clauses = self._clauses()
        return self._clauses

    def relaxation(self) -> Relaxation:
        """Returns the problem without its lazy constraints, and those as a Cdcl takes them."""
        return self, []

    def as_solved(self) -> Problem:
        """Returns the form that the solvers have worked on, for the statistics."""
        return self

    def with_clause(self, clause: list[int]) -> Problem:
        """Returns the problem with one more clause over the user's variables."""
        clauses = self.clauses.copy()
        clauses.add(clause)
        if not self.gates:
            return Problem(clauses)
        circuit, holds = self.gates.circuit, 0
        for literal in clause:
            holds = circuit.either(holds, 2 * abs(literal) + (literal < 0))
        return Problem(clauses, Gates(circuit, circuit.both(self.gates.goal, holds), []))


class Bounds:
    """What the solvers of one optimization know between them. It is thread-safe.

    The optimum is at least `lower`, and at most `cost`, the cost of `values`.
    Both are INFINITE when the hard clauses are proved to have no solution.
    """

    __slots__ = ("_lock", "best", "lower", "prover")

    def __init__(self, lower: int = 0) -> None:
        self._lock = allocate_lock()
        self.best: tuple[int, bytes | None, str] = (INFINITE, None, "")  # cost, values, finder
        self.lower = lower
        self.prover = ""

    def __reduce__(self) -> tuple[object, ...]:
        return Bounds, (self.lower,), (None, {"best": self.best, "prover": self.prover})

    @property
    def cost(self) -> int:
        return self.best[0]

    @property
    def values(self) -> bytes | None:
        return self.best[1]

    @property
    def closed(self) -> bool:
        return self.lower >= self.best[0]

    def offer(self, values: bytes, cost: int, finder: str) -> None:
        """Keeps an assignment that satisfies the hard clauses at that cost, if it is the best."""
        with self._lock:
            if cost < self.best[0]:
                self.best = (cost, values, finder)

    def raise_lower(self, bound: int, prover: str) -> None:
        with self._lock:
            if bound > self.lower:
                self.lower = bound
                self.prover = prover

    def close(self, prover: str) -> None:
        """Records that the best assignment so far is proved optimal."""
        self.raise_lower(self.cost, prover)


class Run:
    """The options of one search, such as its deadline, seed and cores, and its statistics."""

    bounds: Bounds  # set where something is optimized

    def __init__(self, deadline: Deadline, seed: int = 0, jobs: int = 1) -> None:
        self.deadline = deadline
        self.seed = seed
        self.jobs = jobs
        self.proof: Proof | None = None
        self.takes_certificates = False  # a checked one may stand for the proof, or for its start
        self.team_substitute: Method | None = None  # what a cluster does in place of a team
        self.is_beside_kissat = False  # which has a core of its own, beyond these `jobs`
        self.frontier: Subtrees | None = None
        self.solver = ""
        self.settings: dict[str, Any] = {}  # all of that solver's
        self.statistics: dict[str, Any] = {}

    def but(self, **changes: object) -> Run:
        other = object.__new__(Run)
        other.__dict__ = self.__dict__ | changes
        return other

    def seed_at(self, place: int) -> int:
        """Returns the seed for the search at that place in a team."""
        return (self.seed + place) % (1 << 64)

    def count(self, what: str, amount: float) -> None:
        name = f"{self.solver} {what}"
        self.statistics[name] = self.statistics.get(name, 0) + amount


class Verdict:
    """What a search ends with: a status, and the solver and the reason behind it.

    With FOUND, `values[v]` is variable v, for the user's variables at least. With UNKNOWN, `rest`
    may be an easier problem with the same models. With NONE, a `certificate` has been checked.
    """

    __slots__ = ("certificate", "reason", "rest", "solver", "status", "values")

    def __init__(
        self, status: str, values: bytes | None = None, reason: str = "", solver: str = ""
    ) -> None:
        self.status = status
        self.values = values
        self.reason = reason
        self.rest: Problem | None = None
        self.certificate: object = None
        self.solver = solver


def certified(certificate: object) -> Verdict:
    verdict = Verdict(NONE)
    verdict.certificate = certificate
    return verdict


def finish(search: Sliced[T], deadline: Deadline) -> T:
    """Runs a search to its end. Raises TimeUpError at the deadline."""
    try:
        while True:
            next(search)
            deadline.check()
    except StopIteration as end:
        result: T = end.value
        return result
    finally:
        search.close()
