"""The proofs that solvers are writing, in temporary files without a name."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.formats.dimacs_writer import clause_lines
from la_pregunta.solvers.contract import Problem

_PIECE_BYTES = 1 << 20


class Draft:
    """The proof that one solver has written so far. Without a `folder`, the system chooses it."""

    def __init__(self, folder: str | None, files: ExitStack) -> None:
        self._folder, self._files = folder, files
        self._stream: IO[bytes] = files.enter_context(tempfile.TemporaryFile(dir=folder))  # noqa: SIM115
        self._clauses: ClauseSet | None = None
        self._by_solver: dict[str, Draft] = {}
        self.is_begun = False

    def of(self, solver: str) -> Draft:
        if solver not in self._by_solver:
            self._by_solver[solver] = Draft(self._folder, self._files)
        return self._by_solver[solver]

    def restart(self, clauses: ClauseSet | None = None) -> None:
        self._stream.seek(0)
        self._stream.truncate()
        self._clauses, self.is_begun = clauses, True

    def add_lines(self, lines: str) -> None:
        self._stream.write(lines.encode())

    def add_steps(self, steps: ClauseSet) -> None:
        self.add_lines(clause_lines(steps, 0, steps.count))

    def refuted_clauses(self, problem: Problem) -> ClauseSet:
        return problem.clauses if self._clauses is None else self._clauses

    def pieces(self, deadline: Deadline) -> Iterator[bytes]:
        """Yields the text of the proof, up to its empty clause."""
        self._stream.seek(0)
        while piece := self._stream.read(_PIECE_BYTES):
            deadline.check()
            yield piece
        yield b"0\n"
