"""Shrinks a conflict that clause learning alone cannot refute, such as too many pigeons."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.tseitin import Encoder, tseitin
from la_pregunta.errors import UnknownError
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, NONE, Gates, Problem, finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_QUICK_SLICES = 3


def problem_of(circuit: Circuit, required: list[int], request: Request) -> Problem:
    goal = 1
    for literal in required:
        goal = circuit.both(goal, literal)
    return Problem(lambda: tseitin(circuit, goal, request.deadline), Gates(circuit, goal, []))


class HardConflict:
    """`roots` are literals of the circuit that cannot hold together with those in `given`."""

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

    def shrink(self, suspects: list[int]) -> list[int]:
        """The indices of a minimal set, for which `suspects` may be enough."""
        doubtful = list(range(len(self.roots)))
        if len(suspects) < len(doubtful) and not self._is_possible(suspects):
            doubtful = suspects
        needed: list[int] = []
        stride = 1
        while doubtful:
            rest = doubtful[:-stride]
            quick = self._quick(rest, doubtful[-1]) if stride == 1 else None
            if not (self._is_possible(needed + rest) if quick is None else quick):
                doubtful, stride = rest, 2 * stride
            elif stride > 1:
                stride = 1
            else:
                needed.append(doubtful.pop())
                self.search.add_clause([self.holds[needed[-1]]])
        return sorted(needed)

    def _quick(self, kept: list[int], dropped: int) -> bool | None:
        """A model of the others must break the one that is dropped, which guides the search."""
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
        problem = problem_of(self.circuit, required, self.request)
        verdict = finish(self.request.deciding(problem, needs_general=True), self.request.deadline)
        if verdict.status not in (FOUND, NONE):
            raise UnknownError(verdict.reason)
        return verdict.status == FOUND
