"""The smallest cover that can be found: among all primes if they are few, or by Espresso's loop."""

from __future__ import annotations

from contextlib import suppress

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.solvers.minimization.absorption import absorbed
from la_pregunta.solvers.minimization.budget import UNLIMITED, Budget, OutOfWorkError
from la_pregunta.solvers.minimization.chart import chart, chart_of_signatures
from la_pregunta.solvers.minimization.diagrams import Diagrams, TooManyPrimesError
from la_pregunta.solvers.minimization.effort import BRIEF, THOROUGH, USUAL, Effort
from la_pregunta.solvers.minimization.espresso import Espresso
from la_pregunta.solvers.minimization.merging import merged
from la_pregunta.solvers.minimization.recursion import all_primes
from la_pregunta.solvers.minimization.selection import Selection, select

MOST_PRIMES = 100_000
SMALL_PORTS = 14  # inputs and outputs together, up to which a function is always done thoroughly
# The work of each step on diagrams, which grows with the input, as Espresso's time does. Those that
# are slow to build have too many primes, or inputs that no one order suits.
DIAGRAM_WORK, DIAGRAM_PRIME_WORK, SIGNATURE_WORK = 1_500_000, 12_000_000, 25_000_000
LITERALS_PER_ALLOWANCE, MOST_ALLOWANCES = 20_000, 8
MOST_IDLE_ROUNDS = 30


class Minimizer:
    """Improves `cover`, which is right at all times. No cover has fewer cubes than `fewest`.

    `is_minimal` means the fewest cubes, and where there is one output, then the fewest literals.
    """

    def __init__(self, function: Cubes, dont_care: Cubes) -> None:
        self.cover = function
        self.dont_care = dont_care
        self.fewest = 0
        self.is_minimal = False

    def run(self, deadline: Deadline, is_thorough: bool = False) -> None:
        """Minimises the cover. At the deadline it keeps the best so far."""
        with suppress(TimeUpError):
            self.cover = merged(self.cover, Budget(UNLIMITED, deadline))
            self.dont_care = merged(self.dont_care, Budget(UNLIMITED, deadline))
            if self._is_unate():  # then each cube is an essential prime
                self.fewest, self.is_minimal = self.cover.count, True
                return
            if self.cover.input_count + self.cover.output_count <= SMALL_PORTS:
                self._work_on_cubes(THOROUGH, True, deadline)
            else:
                self._work_on_diagrams_first(is_thorough, deadline)
            if self.cover.output_count > 1:
                self._disconnect_outputs(deadline)

    def _work_on_diagrams_first(self, is_thorough: bool, deadline: Deadline) -> None:
        start, effort = self.cover, THOROUGH if is_thorough else USUAL
        literals = start.literal_count + self.dont_care.literal_count
        scale = min(1 + literals / LITERALS_PER_ALLOWANCE, MOST_ALLOWANCES)
        for_diagrams, for_primes, for_signatures = (
            Budget(int(scale * work), deadline)
            for work in (DIAGRAM_WORK, DIAGRAM_PRIME_WORK, SIGNATURE_WORK)
        )
        may_list = True
        try:
            diagrams = Diagrams(start, self.dont_care, for_diagrams)
            primes = diagrams.all_primes(for_primes, MOST_PRIMES)
            may_list = is_thorough  # since their chart is no easier on cubes
            signatures = diagrams.largest_signatures(for_signatures)
            budget = Budget(effort.chart, deadline)
            rows = chart_of_signatures(primes, signatures, diagrams.inputs, budget)
            is_settled = self._accept(select(primes, rows, budget, effort))
            if self.is_minimal or (is_settled and not is_thorough):
                return
        except TooManyPrimesError:
            may_list = False
        except OutOfWorkError:
            pass
        found = self.cover
        try:
            self.cover = start if is_thorough else found  # a fresh start is a second chance
            self._work_on_cubes(effort, may_list, deadline)
        finally:
            self._offer(found)

    def _work_on_cubes(self, effort: Effort, may_list: bool, deadline: Deadline) -> None:
        self._descend(deadline)
        budget = Budget(effort.loop, deadline)
        with suppress(OutOfWorkError):
            espresso = Espresso(self.cover, self.dont_care, budget)
            essential = espresso.set_aside_essentials()
            self.fewest = max(self.fewest, essential.count)
            self.is_minimal = espresso.cover.count == 0
            if not self.is_minimal and not (may_list and self._choose_on_cubes(effort, deadline)):
                self._loop(espresso, essential, effort, budget)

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

    def _accept(self, selection: Selection) -> bool:
        """Takes over a selection among all primes, and tells whether its search has settled."""
        self._offer(selection.cover)
        self.fewest, self.is_minimal = max(self.fewest, selection.fewest), selection.is_proved
        return not selection.is_hasty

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

    def _choose_on_cubes(self, effort: Effort, deadline: Deadline) -> bool:
        """Chooses among all primes, and tells whether that has left nothing for the loop to do."""
        try:
            allowed = self.cover.joined(self.dont_care)
            primes = all_primes(allowed, Budget(effort.primes, deadline), MOST_PRIMES)
            budget = Budget(effort.chart, deadline)
            rows = chart(primes, self.cover, self.dont_care, budget)
            return self._accept(select(primes, rows, budget, effort))
        except OutOfWorkError:
            return False

    def _loop(self, espresso: Espresso, essential: Cubes, effort: Effort, budget: Budget) -> None:
        """Repeats Espresso's steps, and chooses the cover among all primes that have turned up."""
        best = current = candidates = espresso.cover
        rounds, last_gain, left_at_gain = 0, 0, budget.left
        while rounds - last_gain < effort.idle_rounds or (
            rounds - last_gain < MOST_IDLE_ROUNDS and left_at_gain - budget.left < effort.idle
        ):
            rounds += 1
            is_odd = rounds % 2 == 1
            espresso.restart(current, rounds)
            candidates = candidates.joined(espresso.last_gasp())
            espresso.reduce(by_size=is_odd)
            if is_odd and current.output_count > 1:
                espresso.split_outputs()
                espresso.reduce(by_size=True)
            espresso.expand(inputs_first=is_odd and current.output_count > 1)
            candidates = absorbed(candidates.joined(espresso.cover), budget)
            espresso.drop_redundant()
            current = espresso.cover
            has_gained = self._offer(essential.joined(current))
            rows = chart(candidates, best, espresso.dont_care, budget)
            chosen = select(candidates, rows, budget, effort if effort is THOROUGH else BRIEF).cover
            best = min(chosen, current, best, key=lambda x: (x.count, x.literal_count))
            if self._offer(essential.joined(chosen)) or has_gained:
                current, last_gain, left_at_gain = best, rounds, budget.left

    def _disconnect_outputs(self, deadline: Deadline) -> None:
        espresso = Espresso(self.cover, self.dont_care, Budget(UNLIMITED, deadline))
        try:
            espresso.disconnect_outputs()
            if self.cover.count > self.fewest:
                espresso.drop_redundant()
        finally:
            self._offer(espresso.cover)
