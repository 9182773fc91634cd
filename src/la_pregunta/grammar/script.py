"""What a formula text says."""

from __future__ import annotations

from la_pregunta.expr.source import Source, Statements


class Script:
    """The rules that must hold, and what `optimize` is to make of them. All share one Dag."""

    __slots__ = (
        "comparisons",
        "doubts",
        "first_soft_position",
        "rules",
        "sense",
        "terms",
        "weights",
        "wishes",
    )

    def __init__(
        self,
        rules: Source,
        wishes: Statements,
        weights: list[int],
        sense: str | None,
        terms: list[tuple[int, int]],
        first_soft_position: int | None,
    ) -> None:
        self.rules = rules
        self.wishes = wishes
        self.weights = weights
        self.sense = sense  # "maximize" or "minimize"
        self.terms = terms  # (coefficient, node)
        self.first_soft_position = first_soft_position  # None: no wish and no objective
        self.comparisons: list[int] = []  # where the core has read =, == or !=
        self.doubts: list[str] = []  # about a reading, for when no notation was named
