"""Counts the independent parts of some clauses, and keeps those that prove hard for later."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from math import gcd, prod

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.components import renamed, split, used_variables
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import SLICE, Sliced
from la_pregunta.solvers.models.counting import stages

Weight = int | Fraction

_PART_VARIABLES = 200
_WORK_PER_LITERAL = 200  # which any part may take


class Tally:
    """Sums the weights of the assignments of `projection` that extend to a model.

    The sum is `known` times the count of the parts that are still `hard`. `model` may be short.
    """

    def __init__(
        self,
        clauses: ClauseSet,
        projection: list[int],
        weights: Mapping[int, Weight],
        model: bytes,
        deadline: Deadline,
    ) -> None:
        self.hard: list[_Part] = []
        self._factors: list[Weight] = []
        unused = set(projection)
        parts = split(clauses, _PART_VARIABLES, 1 << 30, deadline)
        whole = [(clauses, list(range(1, clauses.variable_count + 1)))]
        for own, variables in [(part.clauses, part.variables.to_list()) for part in parts] or whole:
            deadline.check()
            shown = [v for v in used_variables(own) if variables[v - 1] in unused]
            unused.difference_update(variables[v - 1] for v in shown)
            self.hard.append(_Part(own, variables, shown, weights, model, deadline))
        weighted = [v for v in unused if v in weights] if weights else []
        self._factors += [weights[v] + weights[-v] for v in weighted]
        self._factors.append(1 << len(unused) - len(weighted))

    @property
    def known(self) -> Weight:
        return _product(self._factors)

    def count_easy_parts(self, slices: int, foreseen: int) -> Sliced[None]:
        """Gives each part a little work for its size, and all of them together so many `slices`.

        A search also goes on while its progress says that it will end within `foreseen` slices,
        unless another has failed already.
        """
        hard = []
        self.hard.sort(key=lambda part: part.clauses.literal_count, reverse=True)
        while self.hard:
            part = self.hard.pop()
            own_slices = 1 + _WORK_PER_LITERAL * part.clauses.literal_count // SLICE
            used = 0
            while part.advance():
                used += 1
                if used >= max(own_slices + slices, part.progress * foreseen):
                    break
                yield None
            slices = max(0, slices - max(0, used - own_slices))
            if part.is_counted:
                self._factors.append(part.total)
            else:
                hard.append(part)
                foreseen = 0
            yield None
        self.hard = hard

    def count_all(self) -> Sliced[Weight]:
        """Returns the whole sum, and changes neither `known` nor what `rest` returns."""
        factors = [self.known]
        for part in self.hard if factors[0] else ():
            while part.advance():
                yield None
            factors.append(part.total)
            yield None
        return _product(factors)

    def rest(self) -> tuple[ClauseSet, list[int]]:
        """Returns the clauses of the hard parts as they were given, and their projection."""
        clauses, projection = ClauseSet(), []
        for part in self.hard:
            clauses.extend(renamed(part.clauses, part.variables))
            projection += [part.variables[v - 1] for v in part.shown]
        return clauses, projection


class _Part:
    """Clauses over variables of their own: its variable v is `variables[v - 1]` of the whole."""

    def __init__(
        self,
        clauses: ClauseSet,
        variables: list[int],
        shown: list[int],
        weights: Mapping[int, Weight],
        model: bytes,
        deadline: Deadline,
    ) -> None:
        self.clauses, self.variables, self.shown = clauses, variables, shown
        whole: dict[int, int] = {}
        scales = []
        for variable in shown if weights else ():
            if (outer := variables[variable - 1]) in weights:
                scale, if_true, if_false = _in_whole_numbers(weights[outer], weights[-outer])
                scales.append(scale)
                if if_true != if_false:
                    whole |= {variable: if_true, -variable: if_false}
        self._scale = _product(scales)
        phases = bytes([0, *(v < len(model) and model[v] for v in variables)])
        self._search = stages.count(clauses, shown, whole, phases, deadline)
        self.progress = 0.0
        self.total: Weight = 0
        self.is_counted = False

    def advance(self) -> bool:
        """Counts for a slice, and tells whether there is more to do."""
        if not self.is_counted:
            try:
                self.progress = next(self._search)
            except StopIteration as end:
                self.total, self.is_counted = self._scale * end.value, True
        return not self.is_counted


def _in_whole_numbers(first: Weight, second: Weight) -> tuple[Weight, int, int]:
    """Returns a factor, and the two weights as its least multiples. Equal ones become 1."""
    if first == second:
        return first, 1, 1
    left, right = first.numerator * second.denominator, second.numerator * first.denominator
    common = gcd(left, right)
    return Fraction(common, first.denominator * second.denominator), left // common, right // common


def _product(factors: list[Weight]) -> Weight:
    """Multiplies in pairs, since one growing number would take quadratic time."""
    while len(factors) > 1:
        factors = [prod(factors[place : place + 2]) for place in range(0, len(factors), 2)]
    return factors[0] if factors else 1
