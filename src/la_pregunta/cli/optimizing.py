"""The `optimize` command: it prints its best however it is stopped."""

from __future__ import annotations

import signal

from la_pregunta.cli import status
from la_pregunta.cli.answering import show
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import WATCHDOG, emit, treat_sigterm_as_ctrl_c
from la_pregunta.cli.inputs import read_one
from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import OUT_OF_MEMORY, UsageError
from la_pregunta.problems.costs.objectives import cost_goal
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.optimize import Optimizer
from la_pregunta.report.competition import convention_of, cost_line


def optimize(arguments: Arguments, subject: Subject | None = None) -> int:
    for flag in filter(arguments.has, ("minimal", "unique")):
        raise UsageError(f"--{flag} goes with falsify and satisfy, and this input is for optimize")
    treat_sigterm_as_ctrl_c()
    request = arguments.request("optimize")
    optimizer = None
    announced = None

    def announce(answer: Answer) -> None:
        nonlocal announced
        WATCHDOG.stand_down(even_for_ctrl_c=True)  # there is an assignment to lose
        if arguments.has("competition") and answer.cost not in (None, announced):
            emit([cost_line(answer, convention_of(arguments.subjects, "optimize"))])
            announced = answer.cost

    try:
        problem = read_one(arguments) if subject is None else subject
        optimizer = Optimizer(request, cost_goal(problem, request.assume))
        answer = optimizer.run(announce)
    except TimeUpError:
        reason = "time ran out" if optimizer else "time ran out while reading"
        answer = optimizer.stopped(reason) if optimizer else request.unknown(reason)
    except MemoryError:
        answer = optimizer.stopped(OUT_OF_MEMORY) if optimizer else request.unknown(OUT_OF_MEMORY)
    except KeyboardInterrupt:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)  # `timeout` sends it twice
        answer = optimizer.stopped("interrupted") if optimizer else request.unknown("interrupted")
        announce(answer)
        code = show(arguments, answer)
        # The MaxSAT Evaluation ends anytime solvers by SIGTERM, and reads their usual status.
        return code if arguments.has("competition") else status.INTERRUPTED
    return show(arguments, answer)
