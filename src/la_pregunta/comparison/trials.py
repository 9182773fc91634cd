"""Runs several solvers on the same inputs, and sums up how each did."""

from __future__ import annotations

from collections.abc import Iterable
from statistics import fmean
from typing import NamedTuple

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.deadline import TimeUpError, cause_of
from la_pregunta.errors import UsageError, printable
from la_pregunta.problems.costs.goals import WeightedGoal
from la_pregunta.problems.posing import usual_question
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.solvers.registry import find_solver

QUESTIONS = ("falsify", "satisfy", "optimize")


class Contender(NamedTuple):
    """A solver with its settings, under the label that the results give it."""

    label: str
    solver: str
    settings: dict[str, object]


class Trial(NamedTuple):
    """The result of one solver on one input with one seed."""

    input: str
    solver: str
    seed: int
    question: str
    status: str  # an answer's, or "refused"
    cost: int | None
    share: float | None  # of the clauses, or of the soft weight, that is satisfied
    seconds: float
    improvements: list[tuple[float, int]]  # (seconds, cost)

    @property
    def solved(self) -> bool:
        return self.status in ("none", "optimal") or (self.status, self.cost) == ("found", None)


class Summary(NamedTuple):
    """The results of one solver over all its trials."""

    solver: str
    runs: int
    solved: int
    refused: int
    mean_share: float | None
    mean_seconds: float


def contenders(
    names: Iterable[str], settings: dict[str, object], sweep: str | None
) -> list[Contender]:
    """Gives each named solver the settings that it has, once for each value of the sweep.

    A name may carry settings of its own, as in "tabu3:rule=optimistic".
    """
    swept, _, values = (sweep or "").partition("=")
    if sweep is not None and not values:
        raise UsageError(f"--sweep takes KEY=A,B,C, not {printable(sweep)}")
    unused = {*settings, swept} - {""}
    chosen = []
    for label in names:
        name, *pairs = label.split(":")
        solver = find_solver(name)
        known = solver.read_settings()
        unused -= known.keys()
        own = {key: value for key, value in settings.items() if key in known}
        own |= {key: value for key, _, value in (pair.partition("=") for pair in pairs)}
        if swept in known:
            chosen += [
                Contender(f"{label}:{swept}={value}", name, own | {swept: value})
                for value in values.split(",")
            ]
        else:
            chosen.append(Contender(label, name, own))
    if unused:
        raise UsageError(f"none of these solvers has the setting {printable(min(unused))}")
    for contender in chosen:
        find_solver(contender.solver).read_settings(contender.settings)
    return chosen


def try_solver(
    name: str, subject: Subject, contender: Contender, question: str | None, options: Options
) -> Trial:
    question = question or _question_for(subject, contender.solver)
    options = options | {"solver": contender.solver, "settings": contender.settings}
    improvements: list[tuple[float, int]] = []
    heading = (name, contender.label, options["seed"], question)

    def record(better: Answer) -> None:
        improvements.append((better.seconds, better.cost or 0))

    try:
        request = Request(question, options, inputs=[subject], on_improvement=record)
        answer = request.deadline.enforce(lambda: ask(request))
    except TimeUpError as error:
        answer = request.unknown(*cause_of(error))
    except UsageError:
        return Trial(*heading, "refused", None, None, 0.0, [])
    share = _share(subject, answer)
    return Trial(*heading, answer.status, answer.cost, share, answer.seconds, improvements)


def _question_for(subject: Subject, name: str) -> str:
    """The usual question, but a heuristic optimizes a CNF, so that it shows how near it came."""
    question = usual_question(subject).replace("entails", "falsify")
    return "optimize" if question == "satisfy" and not find_solver(name).decide else question


def _share(subject: Subject, answer: Answer) -> float | None:
    if answer.cost is None:
        return 1.0 if (answer.question, answer.status) == ("satisfy", "found") else None
    if isinstance(subject, Cnf):
        return 1 - answer.cost / max(1, len(subject))
    if isinstance(answer._cost_goal, WeightedGoal):
        return 1 - answer.cost / max(1, answer._cost_goal.clauses.totals().soft_weight)
    return None


def summarize(trials: list[Trial]) -> list[Summary]:
    summaries = []
    for label in dict.fromkeys(trial.solver for trial in trials):
        own = [trial for trial in trials if trial.solver == label]
        served = [trial for trial in own if trial.status != "refused"]
        shares = [trial.share for trial in own if trial.share is not None]
        summaries.append(
            Summary(
                label,
                len(own),
                sum(trial.solved for trial in own),
                len(own) - len(served),
                fmean(shares) if shares else None,
                fmean([trial.seconds for trial in served] or [0]),
            )
        )
    return summaries
