"""An input that only `optimize` takes."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from la_pregunta.errors import Error
    from la_pregunta.problems.cost_goals import CostGoal
    from la_pregunta.problems.vocabulary import Assumptions


class Optimization:
    """What `read` returns for WCNF, for OPB, and for formula text with wishes or an objective."""

    __slots__ = ("_goal", "_kind", "_refusal")

    def __init__(
        self, kind: str, goal: Callable[[Assumptions | None], CostGoal], refusal: Error | None
    ) -> None:
        self._kind = kind
        self._goal = goal
        self._refusal = refusal  # for the other questions; None if there is nothing to optimize

    def __repr__(self) -> str:
        return f"<Optimization from {self._kind}>"
