"""A 2-SAT refutation is a variable from which propagation fails, whichever value it gets."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.solvers.certificates.inference import Inference


def check_witness(clauses: ClauseSet, variable: int, deadline: Deadline) -> None:
    """Checks that both values of the variable fail. With 0, the units alone must fail."""
    inference = Inference(clauses, deadline)
    if not (inference.refutes([2 * variable]) and inference.refutes([2 * variable + 1])):
        raise InternalError("a refutation by propagation failed its check")
