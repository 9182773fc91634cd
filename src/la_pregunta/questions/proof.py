"""Writes the DRAT proof of a "none" to FILE, and the clauses that it refutes to FILE.cnf."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterable
from typing import IO

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import Error, FileError, printable
from la_pregunta.formats.dimacs_writer import clause_lines, dimacs_pieces
from la_pregunta.formats.files import whole_file
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import NONE, Search, Verdict, finish


class _Draft:
    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream

    def restart(self) -> None:
        self._stream.seek(0)
        self._stream.truncate()

    def add_lines(self, lines: str) -> None:
        self._stream.write(lines.encode())

    def add_steps(self, steps: ClauseSet) -> None:
        self.add_lines(clause_lines(steps, 0, steps.count))


def finish_with_proof(
    search: Search, request: Request, clauses: ClauseSet, names: Iterable[str]
) -> Verdict:
    """Any other verdict leaves both paths as they were."""
    path = request.proof_path
    assert path is not None
    try:
        # Beside its goal, so that a bad path is told before the search.
        with tempfile.TemporaryFile(dir=os.path.dirname(path) or ".") as draft:
            request.run.proof = _Draft(draft)
            verdict = finish(search, request.deadline)
            if verdict.status == NONE:
                with whole_file(path) as proof, whole_file(f"{path}.cnf") as cnf:
                    draft.seek(0)
                    shutil.copyfileobj(draft, proof)
                    proof.write(b"0\n")
                    proof.flush()
                    cnf.writelines(piece.encode() for piece in dimacs_pieces(clauses, names))
            return verdict
    except Error:
        raise
    except OSError as error:
        raise FileError(f"cannot write {printable(path)}: {error.strerror}") from None
