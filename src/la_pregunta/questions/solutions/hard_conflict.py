"""Shrinks a conflict that clause learning alone cannot refute, such as too many pigeons."""

from __future__ import annotations

from functools import reduce

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UnknownError
from la_pregunta.problems.goal import problem_of
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, NONE, Problem, finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_QUICK_SLICES = 3


def problem_of_all(circuit: Circuit, required: list[int], deadline: Deadline) -> Problem:
    return problem_of(circuit, reduce(circuit.both, required, 1), deadline)


class HardConflict:
    """A conflict among the literals `roots` of a circuit, beside those that are `given`."""

    def __init__(
        self, request: Request, circuit: Circuit, roots: list[int], given: list[int]
    ) -> None:
        self.request, self.circuit, self.roots, self.given = request, circuit, roots, given
        encoder = Encoder(
            circuit, [*roots, *(root ^ 1 for root in roots), *given], request.deadline
        )
        for literal in given:
            encoder.require(literal)
        self.holds = [encoder.select(root) for root in roots]
        self.fails = [encoder.select(root ^ 1) for root in roots]
        self.search = Cdcl(encoder.clauses.normalized(request.deadline), request.deadline)

    def shrink(self, candidates: list[int]) -> list[int]:
        """Gives the indices of a minimal conflict, looking first among the `candidates`."""
        undecided = list(range(len(self.roots)))
        if len(candidates) < len(undecided) and not self._is_possible(candidates):
            undecided = candidates
        needed: list[int] = []
        stride = 1
        while undecided:
            rest = undecided[:-stride]
            quick = self._quick_try(rest, undecided[-1]) if stride == 1 else None
            if not (self._is_possible(needed + rest) if quick is None else quick):
                undecided, stride = rest, 2 * stride
            elif stride > 1:
                stride = 1
            else:
                needed.append(undecided.pop())
                self.search.add_clause([self.holds[needed[-1]]])
        return sorted(needed)

    def _quick_try(self, kept: list[int], dropped: int) -> bool | None:
        """Whether the kept roots can hold, or None if a short search cannot tell.

        Their model must break the root that is dropped, which guides the search.
        """
        steps = self.search.solve([self.fails[dropped], *(self.holds[index] for index in kept)])
        try:
            for _ in range(_QUICK_SLICES):
                self.request.deadline.check()
                next(steps)
        except StopIteration as end:
            return bool(end.value)
        return None

    def _is_possible(self, indices: list[int]) -> bool:
        required = self.given + [self.roots[index] for index in sorted(indices)]
        problem = problem_of_all(self.circuit, required, self.request.deadline)
        verdict = finish(self.request.deciding(problem, needs_general=True), self.request.deadline)
        if verdict.status not in (FOUND, NONE):
            raise UnknownError(verdict.reason)
        return verdict.status == FOUND
