"""Has a "none" proved and checked before anyone sees it.

The search that found it runs as it always does, and writes nothing. A second search then refutes
the same problem with the solvers that give a proof or a certificate.
"""

from __future__ import annotations

from contextlib import ExitStack

from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import Error, FileError, InternalError, UnknownError
from la_pregunta.questions.deciding.drafts import Draft
from la_pregunta.questions.request import Request
from la_pregunta.solvers.certificates.drat.checker import check_proof
from la_pregunta.solvers.contract import FOUND, NONE, Problem, Verdict, finish
from la_pregunta.solvers.registry import SOLVERS

_UNFINISHED = "before the answer was certified"


def certify(request: Request, problem: Problem, claimant: str, as_asked: bool = False) -> str:
    """Certifies the claim that the problem has no solution, and returns what was checked.

    Raises UnknownError if that is not finished, and InternalError if the claim or its proof is
    wrong. With `as_asked`, the request's own solver suits the problem, and may write the proof.
    """
    try:
        with ExitStack() as files:
            drafts = Draft(None, files)
            verdict = _refute(request, problem, drafts, as_asked and request.solver.proves)
            if verdict.status == FOUND:
                raise InternalError(f"{verdict.solver} found a solution that {claimant} ruled out")
            if verdict.status != NONE:
                raise UnknownError(f"the solvers gave up {_UNFINISHED}")
            draft = drafts.of(verdict.solver)
            if verdict.certificate is None:
                return check_draft(request, problem, draft, verdict.solver)
            # The solver has had its certificate checked, which may leave clauses to refute.
            if not draft.is_begun:
                return certificate_from(verdict.solver)
            check_draft(request, problem, draft, verdict.solver)
            return f"{certificate_from(verdict.solver)}, and the DRAT proof of what it leaves"
    except TimeUpError:
        raise TimeUpError(f"time ran out {_UNFINISHED}") from None
    except Error:
        raise
    except OSError as error:
        raise FileError(f"cannot keep the proof in a temporary file: {error.strerror}") from None


def certificate_from(solver: str) -> str:
    return f"the certificate from {solver}"


def check_draft(request: Request, problem: Problem, draft: Draft, solver: str) -> str:
    """Checks the proof that the solver has written, and returns what was checked."""
    deadline, start = request.deadline, request.deadline.elapsed
    try:
        lemmas = check_proof(draft.refuted_clauses(problem), draft.pieces(deadline), deadline)
    except InternalError as error:
        raise InternalError(f"from {solver}, {error}") from None
    run = request.run.but(solver="checker")
    run.count("lemmas", lemmas)
    run.count("seconds", deadline.elapsed - start)
    return f"the DRAT proof from {solver}"


def _refute(request: Request, problem: Problem, drafts: Draft, as_asked: bool) -> Verdict:
    deadline, start = request.deadline, request.deadline.elapsed
    run = request.run.but(proof=drafts, takes_certificates=True, statistics={})
    try:
        if as_asked:
            search = request.solver.deciding(problem, run, "", **request.settings)
            if (verdict := finish(search, deadline)).status in (FOUND, NONE):
                return verdict
        return finish(SOLVERS["auto"].deciding(problem, run, ""), deadline)
    finally:
        request.run.but(solver="proof").count("seconds", deadline.elapsed - start)
