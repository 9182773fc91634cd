"""The smallest cover that can be found: Espresso's loop first, then all primes if they are few."""

from __future__ import annotations

from contextlib import suppress

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.solvers.minimization.absorption import absorbed
from la_pregunta.solvers.minimization.budget import UNLIMITED, Budget, OutOfWorkError
from la_pregunta.solvers.minimization.espresso import Espresso
from la_pregunta.solvers.minimization.merging import merged
from la_pregunta.solvers.minimization.recursion import all_primes
from la_pregunta.solvers.minimization.selection import select

PRIME_WORK = 1_500_000_000
CHART_WORK = 1_000_000_000
MOST_PRIMES = 100_000
LOOP_WORK = 2_000_000_000
# The loop ends after rounds that gain nothing: more of them where they are cheap.
LEAST_IDLE_ROUNDS, MOST_IDLE_ROUNDS, IDLE_WORK = 3, 30, 200_000_000


class Minimizer:
    """Improves `cover`, which is right at all times. No cover has fewer cubes than `fewest`.

    `is_minimal` means the fewest cubes, and where there is one output, then the fewest literals.
    """

    def __init__(self, function: Cubes, dont_care: Cubes) -> None:
        self.cover = function
        self.dont_care = dont_care
        self.fewest = 0
        self.is_minimal = False

    def run(self, deadline: Deadline) -> None:
        """Minimises the cover. At the deadline it keeps the best so far."""
        with suppress(TimeUpError):
            self.cover = merged(self.cover, Budget(UNLIMITED, deadline))
            self.dont_care = merged(self.dont_care, Budget(UNLIMITED, deadline))
            if self._is_unate():  # then each cube is an essential prime
                self.fewest, self.is_minimal = self.cover.count, True
                return
            self._descend(deadline)
            try:
                self._choose_among_all_primes(deadline)
            except OutOfWorkError:
                with suppress(OutOfWorkError):
                    self._loop(deadline)
            if self.cover.output_count > 1:
                self._disconnect_outputs(deadline)

    def _is_unate(self) -> bool:
        if self.dont_care.count or self.cover.output_count > 1:
            return False
        literals = {literal for cube, _ in self.cover for literal in cube}
        return not any(-literal in literals for literal in literals)

    def _offer(self, cover: Cubes) -> bool:
        """Keeps the cover if it is no larger, and tells whether it has fewer cubes."""
        before = self.cover
        if (cover.count, cover.literal_count) <= (before.count, before.literal_count):
            self.cover = cover.copy()
        return cover.count < before.count

    def _descend(self, deadline: Deadline) -> None:
        espresso = Espresso(self.cover, self.dont_care, Budget(UNLIMITED, deadline))
        try:
            espresso.expand()
            espresso.drop_redundant()
            while self._offer(espresso.cover):
                espresso.reduce(by_size=True)
                espresso.expand()
                espresso.drop_redundant()
        finally:
            self._offer(espresso.cover)

    def _choose_among_all_primes(self, deadline: Deadline) -> None:
        allowed = self.cover.joined(self.dont_care)
        primes = all_primes(allowed, Budget(PRIME_WORK, deadline), MOST_PRIMES)
        selection = select(primes, self.cover, self.dont_care, Budget(CHART_WORK, deadline))
        self._offer(selection.cover)
        self.fewest, self.is_minimal = selection.fewest, selection.is_proved

    def _loop(self, deadline: Deadline) -> None:
        """Repeats Espresso's steps, and chooses the cover among all primes that have turned up."""
        budget = Budget(LOOP_WORK, deadline)
        current = candidates = self.cover
        rounds, last_gain, left_at_gain = 0, 0, budget.left
        while rounds - last_gain < LEAST_IDLE_ROUNDS or (
            rounds - last_gain < MOST_IDLE_ROUNDS and left_at_gain - budget.left < IDLE_WORK
        ):
            rounds += 1
            espresso = Espresso(current, self.dont_care, budget, seed=rounds)
            candidates = candidates.joined(espresso.last_gasp())
            espresso.reduce(by_size=rounds % 2 == 1)
            espresso.expand()
            candidates = absorbed(candidates.joined(espresso.cover), budget)
            espresso.drop_redundant()
            current = espresso.cover
            has_gained = self._offer(current)
            try:
                chosen = select(candidates, self.cover, self.dont_care, budget).cover
            except OutOfWorkError:
                chosen = candidates = current
            if self._offer(chosen) or has_gained:
                current, last_gain, left_at_gain = self.cover, rounds, budget.left

    def _disconnect_outputs(self, deadline: Deadline) -> None:
        """Takes from each cube the outputs that do not need it, so that it may lose more inputs."""
        espresso = Espresso(self.cover, self.dont_care, Budget(UNLIMITED, deadline))
        try:
            espresso.reduce(by_size=True, with_inputs=False)
            espresso.expand(with_outputs=False)
        finally:
            self._offer(espresso.cover)
