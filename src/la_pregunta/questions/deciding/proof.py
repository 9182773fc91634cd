"""Writes the DRAT proof of a "none" to FILE, and the clauses that it refutes to FILE.cnf."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import ExitStack
from typing import IO

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import Error, FileError, printable
from la_pregunta.formats.dimacs_writer import clause_lines, dimacs_pieces
from la_pregunta.formats.files import whole_file
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import NONE, Problem, Search, Verdict, finish


class _Draft:
    """The proof that one solver has written so far, in a temporary file."""

    def __init__(self, folder: str, files: ExitStack) -> None:
        self._folder, self._files = folder, files
        self.stream: IO[bytes] = files.enter_context(tempfile.TemporaryFile(dir=folder))  # noqa: SIM115
        self.clauses: ClauseSet | None = None
        self.by_solver: dict[str, _Draft] = {}

    def of(self, solver: str) -> _Draft:
        if solver not in self.by_solver:
            self.by_solver[solver] = _Draft(self._folder, self._files)
        return self.by_solver[solver]

    def restart(self, clauses: ClauseSet | None = None) -> None:
        self.stream.seek(0)
        self.stream.truncate()
        self.clauses = clauses

    def add_lines(self, lines: str) -> None:
        self.stream.write(lines.encode())

    def add_steps(self, steps: ClauseSet) -> None:
        self.add_lines(clause_lines(steps, 0, steps.count))


def finish_with_proof(
    search: Search, request: Request, problem: Problem, names: Iterable[str]
) -> Verdict:
    """Runs the search, and writes both files if it ends in "none". Otherwise they are untouched."""
    path = request.proof_path
    assert path is not None
    try:
        with ExitStack() as files:
            # Beside its goal, so that a bad path is told before the search.
            request.run.proof = drafts = _Draft(os.path.dirname(path) or ".", files)
            verdict = finish(search, request.deadline)
            if verdict.status == NONE:
                draft = drafts.of(verdict.solver)
                clauses = problem.clauses if draft.clauses is None else draft.clauses
                with whole_file(path) as proof, whole_file(f"{path}.cnf") as cnf:
                    draft.stream.seek(0)
                    shutil.copyfileobj(draft.stream, proof)
                    proof.write(b"0\n")
                    proof.flush()
                    cnf.writelines(piece.encode() for piece in dimacs_pieces(clauses, names))
            return verdict
    except Error:
        raise
    except OSError as error:
        raise FileError(f"cannot write {printable(path)}: {error.strerror}") from None
