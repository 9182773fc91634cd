"""The best assignment and the best lower bound, shared by the solvers of one optimization."""

from __future__ import annotations

from _thread import allocate_lock

INFINITE = 1 << 63  # above every cost


class Bounds:
    """The optimum is at least `lower`, and at most `cost`, the cost of `values`. Thread-safe.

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
