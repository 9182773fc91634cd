"""The bounds of an optimization, as seen by the solvers that work on what elimination has left."""

from __future__ import annotations

from la_pregunta.solvers.contract import Bounds
from la_pregunta.solvers.maxsat.elimination import Reduction

Best = tuple[int, bytes | None, str]


class ReducedBounds(Bounds):
    """It keeps nothing of its own, and translates the assignments that come and go."""

    def __init__(self, given: Bounds, reduction: Reduction) -> None:
        self._given, self._reduction = given, reduction
        self._translated: tuple[bytes | None, bytes | None] = (None, None)

    @property
    def best(self) -> Best:  # type: ignore[override]
        cost, values, finder = self._given.best
        last, reduced = self._translated
        if values is not None and values is not last:
            reduced = self._reduction.reduced(values)
            self._translated = (values, reduced)
        return cost, None if values is None else reduced, finder

    @property
    def lower(self) -> int:  # type: ignore[override]
        return self._given.lower

    @property
    def prover(self) -> str:  # type: ignore[override]
        return self._given.prover

    def offer(self, values: bytes, cost: int, finder: str) -> None:
        if cost < self._given.cost:
            self._given.offer(self._reduction.restored(values), cost, finder)

    def raise_lower(self, bound: int, prover: str) -> None:
        self._given.raise_lower(bound, prover)
