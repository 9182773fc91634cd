"""The options that questions share, checked once."""

from __future__ import annotations

import os

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, WrongTypeError, suggestion
from la_pregunta.expr.names import checked_notation
from la_pregunta.problems.reading import Reader
from la_pregunta.questions.answer import Answer
from la_pregunta.solvers.contract import UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.registry import SOLVERS, find_solver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.questions.options import Options


_OPTIONS = (
    "solver",
    "settings",
    "timeout",
    "seed",
    "jobs",
    "assume",
    "proof",
    "client",
    "notation",
)
_PROVABLE = ("falsify", "satisfy", "valid", "equiv", "entails")


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Request:
    """One question being asked. Its clock starts here, unless it is given one."""

    def __init__(self, question: str, options: Options, deadline: Deadline | None = None) -> None:
        for name in options:
            if name not in _OPTIONS:
                raise WrongTypeError(f"there is no option {name}.{suggestion(name, _OPTIONS)}")
        seed, jobs = options.get("seed") or 0, options.get("jobs")
        if not hasattr(seed, "__index__"):
            raise UsageError(f"the seed is a whole number, not {seed!r}")
        if jobs is not None and not (hasattr(jobs, "__index__") and jobs >= 1):
            raise UsageError(f"the number of jobs is a whole number, 1 or more, not {jobs!r}")
        self.question = question
        self.deadline = deadline or Deadline(options.get("timeout"))
        self.solver = find_solver(options.get("solver", "auto"))
        self.settings = self.solver.read_settings(options.get("settings"))
        self.notation = checked_notation(options.get("notation"))
        self.assume = options.get("assume")
        self.first_answer: Answer | None = None  # of a question that begins with a search
        proof = options.get("proof")
        self.proof_path = None if proof is None else os.fspath(proof)
        if proof is not None and question not in _PROVABLE:
            raise UsageError(f"a proof goes with {', '.join(_PROVABLE)}")
        self.client = options.get("client")
        if proof is not None and self.client is not None:
            raise UsageError("a proof is written by one machine, and not by a cluster")
        if proof is not None and not self.solver.proves:
            able = ", ".join(name for name, solver in SOLVERS.items() if solver.proves)
            raise UsageError(f"{self.solver.name} writes no proof; these do: {able}")
        self.run = Run(self.deadline, int(seed) % (1 << 64), jobs or available_cores())

    @property
    def reader(self) -> Reader:
        return Reader(self.deadline, question=self.question, notation=self.notation)

    def deciding(self, problem: Problem, needs_general: bool = False) -> Search:
        solver, settings = self.solver, self.settings
        if needs_general and (
            not solver.general or not solver.complete or solver.name == "two-sat"
        ):
            solver, settings = SOLVERS["auto"], {}
        if self.client is None:
            return solver.deciding(problem, self.run, "asked for", **settings)
        from la_pregunta.solvers.cluster.entry import deciding

        return deciding(self.client, solver, problem, self.run, settings)

    def optimizing(self, problem: Problem) -> Search:
        if self.client is None:
            return self.solver.optimizing(problem, self.run, **self.settings)
        from la_pregunta.solvers.cluster.entry import optimizing

        return optimizing(self.client, self.solver, problem, self.run, self.settings)

    def measure(self, problem: Problem, variable_count: int) -> None:
        statistics = self.run.statistics
        statistics["variables"] = variable_count
        if problem.has_clauses:
            clauses = problem.clauses
            statistics["helpers"] = clauses.variable_count - variable_count
            statistics["clauses"] = clauses.count
            statistics["literals"] = clauses.literal_count

    def answer(self, verdict: Verdict) -> Answer:
        answer = Answer(self.question, verdict.status, verdict.solver, verdict.reason)
        answer._certificate = verdict.certificate
        answer.statistics = self.run.statistics
        answer.seconds = self.deadline.elapsed
        return answer

    def unknown(self, reason: str) -> Answer:
        answer = Answer(self.question, UNKNOWN, self.solver.name, reason)
        answer.statistics = self.run.statistics
        answer.seconds = self.deadline.elapsed
        return answer
