"""A question as a front door hands it to `ask`: its input, its options and its clock."""

from __future__ import annotations

import os

from la_pregunta.deadline import Cause, Deadline
from la_pregunta.errors import UsageError, WrongTypeError, checked_flag, suggestion, warn_in_python
from la_pregunta.expr.formula import Expression
from la_pregunta.expr.names import checked_notation
from la_pregunta.problems.posing import usual_question
from la_pregunta.problems.reading import Input, Reader, Warn
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.vocabulary import Variables
from la_pregunta.questions.answer import Answer
from la_pregunta.solvers.contract import UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.registry import SOLVERS, find_solver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from la_pregunta.questions.options import Options


_OPTIONS = (
    "solver",
    "settings",
    "timeout",
    "seed",
    "jobs",
    "assume",
    "proof",
    "certify",
    "client",
    "notation",
    "data",
)
DECISIONS = ("falsify", "satisfy", "valid", "equiv", "entails")


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Request:
    """One question, with checked options. Its clock starts here, unless it is given a deadline.

    Without a `question`, the input decides which it is. The input is `inputs`, as the public
    functions take them, or else what `read` returns. With `is_list`, `why` quotes each input as one
    part. The other keywords mean what they mean for the public functions.
    """

    def __init__(
        self,
        question: str | None,
        options: Options,
        deadline: Deadline | None = None,
        *,
        inputs: Sequence[Input] = (),
        read: Callable[[Request], list[Subject]] | None = None,
        is_list: bool = False,
        minimal: bool = False,
        unique: bool | Variables = False,
        value: bool = True,
        over: Variables | None = None,
        approximate: bool = False,
        on_improvement: Callable[[Answer], object] | None = None,
        warn: Warn = warn_in_python,
    ) -> None:
        for name in options:
            if name not in _OPTIONS:
                raise WrongTypeError(f"there is no option {name}.{suggestion(name, _OPTIONS)}")
        seed, jobs = options.get("seed") or 0, options.get("jobs")
        if not hasattr(seed, "__index__"):
            raise UsageError(f"the seed is a whole number, not {seed!r}")
        if jobs is not None and not (hasattr(jobs, "__index__") and jobs >= 1):
            raise UsageError(f"the number of jobs is a whole number, 1 or more, not {jobs!r}")
        self.question = question or "falsify"
        self._input_decides = not question
        self._inputs, self._read, self.is_list = inputs, read, is_list
        if isinstance(unique, Expression) or hasattr(unique, "__iter__"):
            unique, over = True, unique  # type: ignore[assignment]
        self.minimal, self.unique = checked_flag("minimal", minimal), checked_flag("unique", unique)
        self.value, self.over = checked_flag("value", value), over
        self.approximate = checked_flag("approximate", approximate)
        self.on_improvement, self.warn = on_improvement, warn
        self.deadline = deadline or Deadline(options.get("timeout"))
        self.solver = find_solver(options.get("solver", "auto"))
        settings = options.get("settings")
        self.settings = self.solver.read_settings(settings) if settings else {}
        self.notation = checked_notation(options["notation"]) if "notation" in options else "auto"
        self.data = options.get("data")
        self.assume = options.get("assume")
        proof = options.get("proof")
        self.proof_path = None if proof is None else os.fspath(proof)
        self.client = options.get("client")
        if proof is not None:
            self._require_provable()
        self.certify = checked_flag("certify", options.get("certify", False))
        if self.certify:
            self._require_certifiable()
        self.run = Run(self.deadline, int(seed) % (1 << 64), jobs or available_cores())

    def _require_provable(self) -> None:
        if self.question not in DECISIONS:
            raise UsageError(f"a proof goes with {', '.join(DECISIONS)}")
        if self.client is not None:
            raise UsageError("a proof is written by one machine, and not by a cluster")
        if not self.solver.proves:
            able = ", ".join(name for name, solver in SOLVERS.items() if solver.proves)
            raise UsageError(f"{self.solver.name} writes no proof; these do: {able}")

    def _require_certifiable(self) -> None:
        if self.question not in (*DECISIONS, "optimize"):
            raise UsageError(
                f"{self.question} cannot be certified; {', '.join(DECISIONS)} and optimize can"
            )
        if self.minimal:
            raise UsageError("a minimal assignment cannot be certified")

    def read(self) -> list[Subject]:
        """Reads the input, and settles the question if that was left to it."""
        subjects = self._read(self) if self._read else self.reader().subjects(self._inputs)
        if self._input_decides:
            self.question = usual_question(subjects[0])
            if self.question == "optimize" and (self.minimal or self.unique):
                flag = "--minimal" if self.minimal else "--unique"
                raise UsageError(
                    f"{flag} goes with falsify and satisfy, and this input is for optimize"
                )
            if self.proof_path is not None:
                self._require_provable()
        return subjects

    def reader(self) -> Reader:
        return Reader(self.deadline, question=self.question, notation=self.notation, data=self.data)

    def deciding(self, problem: Problem, needs_general: bool = False) -> Search:
        """Starts the search for an assignment, on this machine or on the cluster.

        With `needs_general`, `auto` stands in for a solver that could not settle just any problem.
        """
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
        """Notes the problem's size in the statistics."""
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
        if self.certify:
            answer.certified = False
        answer.statistics = self.run.statistics
        answer.seconds = self.deadline.elapsed
        return answer

    def unknown(self, cause: Cause, reason: str) -> Answer:
        answer = self.answer(Verdict(UNKNOWN, reason=reason, solver=self.solver.name))
        answer._cause = cause
        return answer
