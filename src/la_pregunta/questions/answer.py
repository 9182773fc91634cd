"""The Answer that users get."""

from __future__ import annotations

from la_pregunta.errors import UnknownError
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.solvers.contract import NONE, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from la_pregunta.problems.cost_goals import CostGoal, Wish

CLAIMS = ("valid", "equiv", "entails")


class Answer:
    """True in an `if` when something was found or the claim holds. Unknown, it raises there.

    `status` is "found", "optimal", "none" or "unknown". For a claim it describes the search for
    a counterexample, and `holds` is the verdict.
    """

    __slots__ = (
        "_assignment",
        "_cost_goal",
        "_given_up",
        "_values",
        "_vocabulary",
        "cost",
        "lower_bound",
        "objective",
        "question",
        "reason",
        "seconds",
        "solver",
        "statistics",
        "status",
    )

    def __init__(self, question: str, status: str, solver: str, reason: str) -> None:
        self.question = question
        self.status = status
        self.solver = solver
        self.reason = reason
        self.cost: int | None = None
        self.lower_bound: int | None = None
        self.objective: int | None = None
        self.seconds = 0.0
        self.statistics: dict[str, Any] = {}
        self._vocabulary: Vocabulary | None = None
        self._values: bytes | None = None
        self._assignment: dict[Any, bool] | None = None
        self._cost_goal: CostGoal | None = None
        self._given_up: list[Wish] = []

    @property
    def assignment(self) -> dict[Any, bool] | None:
        """Name to value in natural order (for a Cnf, number to value); None without one."""
        if self._assignment is None and self._vocabulary and self._values is not None:
            self._assignment = self._vocabulary.assignment(self._values)
        return self._assignment

    @property
    def given_up(self) -> list[Wish]:
        """The wishes that the assignment breaks."""
        if self._cost_goal and self._values is not None:
            self._given_up, self._cost_goal = self._cost_goal.given_up(self._values), None
        return self._given_up

    @property
    def holds(self) -> bool | None:
        """Whether the claim holds; None when that is unknown, or the question was no claim."""
        return self.status == NONE if self.question in CLAIMS and self.status != UNKNOWN else None

    @property
    def counterexample(self) -> dict[Any, bool] | None:
        return self.assignment if self.question in CLAIMS else None

    def __bool__(self) -> bool:
        if self.status == UNKNOWN:
            raise UnknownError(f"the answer is unknown ({self.reason}); look at its status first")
        return (self.status == NONE) == (self.question in CLAIMS)

    def __repr__(self) -> str:
        parts = [f"{self.question}: {self.status}"]
        if self.holds is not None:
            parts.append(f"holds={self.holds}")
        if self.cost is not None:
            parts.append(f"cost={self.cost}")
        if 0 < len(self._values or self._assignment or ()) <= 30:
            parts.append(str(self.assignment))
        return f"<Answer {', '.join(parts)}>"

    def __reduce__(self) -> tuple[object, ...]:
        public = {name: getattr(self, name) for name in self.__slots__ if name[0] != "_"}
        arguments = (self.question, self.status, self.solver, self.reason)
        return (
            Answer,
            arguments,
            (None, public | {"_assignment": self.assignment, "_given_up": self.given_up}),
        )
