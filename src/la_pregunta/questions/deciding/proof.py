"""Writes the DRAT proof of a "none" to FILE, and the clauses that it refutes to FILE.cnf."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import ExitStack

from la_pregunta.errors import Error, FileError, printable
from la_pregunta.formats.dimacs_writer import dimacs_pieces
from la_pregunta.formats.files import whole_file
from la_pregunta.questions.deciding.certifying import check_draft
from la_pregunta.questions.deciding.drafts import Draft
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import NONE, Problem, Search, Verdict, finish


def finish_with_proof(
    search: Search, request: Request, problem: Problem, names: Iterable[str]
) -> tuple[Verdict, str | None]:
    """Runs the search, and writes both files if it ends in "none". Otherwise they are untouched.

    Returns the verdict, and what was checked if the request is to be certified.
    """
    path, deadline, checked = request.proof_path, request.deadline, None
    assert path is not None
    try:
        with ExitStack() as files:
            # Beside its goal, so that a bad path is told before the search.
            request.run.proof = drafts = Draft(os.path.dirname(path) or ".", files)
            verdict = finish(search, deadline)
            if verdict.status == NONE:
                draft = drafts.of(verdict.solver)
                if request.certify:
                    checked = check_draft(request, problem, draft, verdict.solver)
                with whole_file(path) as proof, whole_file(f"{path}.cnf") as cnf:
                    proof.writelines(draft.pieces(deadline))
                    proof.flush()
                    for piece in dimacs_pieces(draft.refuted_clauses(problem), names):
                        deadline.check()
                        cnf.write(piece.encode())
            return verdict, checked
    except Error:
        raise
    except OSError as error:
        raise FileError(f"cannot write {printable(path)}: {error.strerror}") from None
