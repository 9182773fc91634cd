"""The Answer that users get."""

from __future__ import annotations

from la_pregunta.deadline import GAVE_UP, TIME, Cause, TimeUpError
from la_pregunta.errors import UnknownError, UsageError
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.solvers.contract import NONE, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fractions import Fraction
    from typing import Any, Protocol

    from la_pregunta.problems.costs.goals import CostGoal, Wish
    from la_pregunta.questions.solutions.conflict import Conflict

    # None where the status says so. Type checkers then ask for no test of it, as in typeshed.
    MaybeNone = Any

    class Unseen(Protocol):
        """The model of a Solver's query, which has yet to be checked."""

        def assignment(self) -> dict[Any, Any]: ...
        def labels(self) -> dict[int, str]: ...


CLAIMS = ("valid", "equiv", "entails")


class Answer:
    """The answer to a question, with the assignment if there is one.

    In an `if` it is true when something was found or the claim holds, and it raises UnknownError if
    it is unknown. `status` is "found", "optimal", "none" or "unknown". For a claim, `status`
    describes the search for a counterexample, and `holds` is the verdict.
    """

    # The slots make these names visible on the class, as those with a default are.
    # A Solver's Query sets all of them itself.
    __slots__ = (
        "__dict__",
        "_query",
        "opaque",
        "question",
        "reason",
        "seconds",
        "solver",
        "statistics",
        "status",
    )

    cost: int | MaybeNone = None
    lower_bound: int | MaybeNone = None
    objective: int | MaybeNone = None
    unique: bool | MaybeNone = None  # if that was asked, and there is an assignment
    sides: tuple[bool, bool] | MaybeNone = None  # of `equiv`, under its counterexample
    line: int | MaybeNone = None  # the first of a derivation that differs from the one before
    output: str | MaybeNone = None  # of two circuits, in which they differ
    matched_by: dict[str, str] | MaybeNone = None  # their ports: by name or by order
    certified: bool | MaybeNone = None  # if that was asked: a "none", optimum or only one was
    _checked: str | None = None  # the proof or certificate behind that
    _vocabulary: Vocabulary | None = None
    _values: bytes | None = None
    _assignment: dict[Any, Any] | None = None
    _second_values: bytes | None = None
    _second: dict[Any, Any] | None = None
    _labels: dict[int, str] | None = None  # the names of a DIMACS file's variables
    _by_label: dict[Any, Any] | None = None
    _cause: Cause | None = None  # why the work stopped short
    _given_up: list[Wish] | None = None
    _is_model = False
    _is_about_steps = False  # of a derivation
    _certificate: object = None
    _cost_goal: CostGoal | None = None
    _count: int | Fraction | float | MaybeNone = None  # a float has been rounded
    _backbone: bytes | None = None  # values, with LEFT_OUT where none is forced
    _conflict: Conflict | MaybeNone = None

    def __init__(self, question: str, status: str, solver: str, reason: str) -> None:
        self.question = question
        self.status = status
        self.solver = solver
        self.reason = reason
        self.opaque: list[str] = []  # the conditions from code that were not looked into
        self.statistics: dict[str, Any] = {}
        self.seconds = 0.0
        self._query: Unseen | None = None
        if status == UNKNOWN:
            self._cause = GAVE_UP

    def _unknown_error(self, message: str) -> UnknownError:
        """The error to raise where this answer is unknown, and a definite one was needed."""
        return (TimeUpError if self._cause is TIME else UnknownError)(message)

    def _note_check(self, checked: str) -> None:
        self.certified, self._checked = True, checked
        self.statistics["checked"] = checked

    def _definite(self) -> Answer:
        """Returns this answer, or raises UnknownError if it is unknown."""
        if self.status == UNKNOWN:
            raise self._unknown_error(self.reason)
        return self

    @property
    def assignment(self) -> dict[Any, Any] | MaybeNone:
        """The value of each name (for a Cnf, of each number) in natural order, or None."""
        if (query := self._query) is not None:
            self._assignment, self._labels, self._query = query.assignment(), query.labels(), None
        elif self._assignment is None and self._vocabulary and self._values is not None:
            self._assignment = self._vocabulary.assignment(self._values)
        return self._assignment

    @property
    def second(self) -> dict[Any, Any] | MaybeNone:
        """Another assignment, where `unique` is False."""
        if self._second is None and self._vocabulary and self._second_values is not None:
            self._second = self._vocabulary.assignment(self._second_values)
        return self._second

    def __getitem__(self, what: Any) -> Any:
        """The value of a name, a formula or a term; for an array of them, a NumPy array."""
        assignment = self.assignment
        if assignment is None:
            raise UsageError(f"there is no assignment, since the status is {self.status}")
        from la_pregunta.questions.lookup import value_of

        if self._labels and not isinstance(what, int):
            if self._by_label is None:
                labels = self._labels.items()
                self._by_label = {name: assignment[x] for x, name in labels if x in assignment}
                self._by_label |= assignment
            assignment = self._by_label
        return value_of(what, assignment)

    def evaluate(self, term: Any) -> Any:
        """The value of a term or a formula under the assignment."""
        return self[term]

    __iter__ = None

    def _repr_html_(self) -> str:
        from la_pregunta.questions.lookup import as_html

        return as_html(self._heading(), self.assignment or {})

    @property
    def given_up(self) -> list[Wish]:
        """The wishes that the assignment breaks."""
        if self._cost_goal and self._values is not None:
            self._given_up, self._cost_goal = self._cost_goal.given_up(self._values)[0], None
        return self._given_up or []

    def _first_given_up(self, most: int) -> tuple[list[Wish], int]:
        """The first broken wishes and the number of all, which may be too many to quote."""
        if self._cost_goal and self._values is not None:
            return self._cost_goal.given_up(self._values, most)
        return self.given_up[:most], len(self.given_up)

    @property
    def holds(self) -> bool | None:
        """Whether the claim holds; None when that is unknown, or the question was no claim."""
        return self.status == NONE if self.question in CLAIMS and self.status != UNKNOWN else None

    @property
    def counterexample(self) -> dict[Any, Any] | MaybeNone:
        return self.assignment if self.question in CLAIMS else None

    def __bool__(self) -> bool:
        if self.status == UNKNOWN:
            raise UnknownError(f"the answer is unknown ({self.reason}); look at its status first")
        return (self.status == NONE) == (self.question in CLAIMS)

    def _heading(self) -> str:
        parts = [f"{self.question}: {self.status}"]
        for name in ("holds", "cost", "objective", "unique"):
            if getattr(self, name) is not None:
                parts.append(f"{name}={getattr(self, name)}")
        return ", ".join(parts + ["certified"] * bool(self.certified))

    def __repr__(self) -> str:
        has_values = self._vocabulary is not None and self._vocabulary.has_values
        size = len(self._values if self._values and not has_values else self.assignment or ())
        return f"<Answer {self._heading()}{f', {self.assignment}' if 0 < size <= 30 else ''}>"

    def __reduce__(self) -> tuple[object, ...]:
        """Stores the assignments in place of the goal and the vocabulary behind them."""
        state = {name: value for name, value in vars(self).items() if name[0] != "_"}
        state.update(opaque=self.opaque, statistics=self.statistics, seconds=self.seconds)
        state.update(_assignment=self.assignment, _given_up=self.given_up, _second=self.second)
        state.update({"_labels": self._labels} if self._labels else {})
        return Answer, (self.question, self.status, self.solver, self.reason), (None, state)
