"""The commands that look for one assignment: the decisions, and `optimize`."""

from __future__ import annotations

import sys

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import GREEN, RED, YELLOW, can_draw, emit, tell, with_label_painted
from la_pregunta.cli.inputs import read_each, read_one
from la_pregunta.deadline import EVERY_STOP, INTERRUPT, MEMORY, TimeUpError, call_off_watchdog
from la_pregunta.errors import UsageError
from la_pregunta.problems.posing import sides_of_claim
from la_pregunta.problems.subject import Cases, Optimization, Subject
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask_each
from la_pregunta.questions.request import Request
from la_pregunta.report.text import answer_text, is_good_news, proof_sentence, statistics_text


def answer_question(arguments: Arguments) -> int:
    """Runs the command. Without one, the input decides which question it is."""
    announced_cost = None

    def announce(better: Answer) -> None:
        nonlocal announced_cost
        call_off_watchdog(even_for_ctrl_c=True)  # there is an assignment to lose
        if arguments.has("competition") and better.cost != announced_cost:
            from la_pregunta.report.competition import cost_line

            emit([cost_line(better, arguments.subjects)])
            announced_cost = better.cost

    if arguments.has("steps"):
        from la_pregunta.cli.commands.working import show_work

        return exit_status(show_work(arguments, arguments.request(lambda _: _read(arguments))))
    if arguments.has("markdown") or arguments.has("latex"):
        raise UsageError("--markdown and --latex go with --steps")
    if arguments.name == "optimize":
        arguments.deadline.stop_on_sigterm()
    if (picture_path := arguments.text("output")) is not None:
        from la_pregunta.cli.pictures import check_picture_path

        check_picture_path(picture_path)
    request = arguments.request(lambda _: _read(arguments), announce)
    answer, *others = answers = ask_each(request, EVERY_STOP)
    if others:
        return _print_cases(arguments, request, answers)
    settle(arguments, answer)
    if answer.cost is not None:
        announce(answer)
    elif answer._cause is MEMORY:
        arguments.subjects = []
    if request.proof_path:
        tell(proof_sentence(answer, request.proof_path))
    tell_statistics(arguments, answer)
    code = exit_status(answer)
    if arguments.has("competition"):
        code = _print_for_competition(arguments, answer)
    elif arguments.has("json"):
        _print_json(arguments, answer)
    else:
        _print_text(arguments, request, answer)
    if picture_path is not None:
        from la_pregunta.cli.pictures import draw_answer

        draw_answer(arguments, answer, picture_path)
    return code


def _read(arguments: Arguments) -> list[Subject]:
    try:
        if arguments.name in ("equiv", "entails"):
            arguments.subjects = sides_of_claim(arguments.name, read_each(arguments))
            return arguments.subjects
        subject = read_one(arguments)
    except TimeUpError as error:
        raise TimeUpError(f"{error} while reading") from None
    if isinstance(subject, Cases) and arguments.has("output"):
        raise UsageError(f"a picture shows one case, and the input holds {len(subject):,}")
    if not arguments.name and isinstance(subject, Optimization):
        arguments.deadline.stop_on_sigterm()
    return [subject]


def settle(arguments: Arguments, answer: Answer) -> None:
    """Stops the clock. From here on the answer is printed whole, however late it is."""
    arguments.deadline.settle()
    answer.seconds = arguments.deadline.elapsed


def tell_statistics(arguments: Arguments, answer: Answer) -> None:
    if arguments.has("stats") and not arguments.has("json"):
        tell("".join(statistics_text(answer.statistics, answer.seconds)))


def exit_status(answer: Answer) -> int:
    if answer._cause is INTERRUPT:
        return status.INTERRUPTED
    if answer.status == "unknown":
        return status.UNKNOWN
    is_yes = not answer if answer.question == "why" else answer  # `why` looks for a conflict
    return status.YES if is_yes else status.NO


def _print_cases(arguments: Arguments, request: Request, answers: list[Answer]) -> int:
    """Prints an answer for each case. The status is that of the worst, or for a judge 0."""
    from la_pregunta.report.cases import cases_for_a_judge, cases_json, cases_text

    arguments.deadline.settle()
    (cases,), show = arguments.subjects, arguments.shown()
    assert isinstance(cases, Cases)
    if arguments.has("stats"):
        tell("".join(statistics_text(request.run.statistics, arguments.deadline.elapsed)))
    code = max(map(exit_status, answers))
    if arguments.has("competition"):
        emit(["".join(cases_for_a_judge(answers, cases))])
        return code if code == status.INTERRUPTED else status.YES
    if arguments.has("json"):
        from la_pregunta.report.json_text import reading_json

        emit(cases_json(answers, reading_json([], arguments.warnings), request.unique, show))
    else:
        emit(cases_text(answers, request, arguments.assumed(), show))
    return code


def _print_text(arguments: Arguments, request: Request, answer: Answer) -> None:
    subjects, assumed, show = arguments.subjects, arguments.assumed(), arguments.shown()
    lines = answer_text(answer, request, subjects, assumed, show, arguments.reader, can_draw())
    colour = YELLOW if answer.status == "unknown" else GREEN if is_good_news(answer) else RED
    emit([with_label_painted(next(lines), colour, sys.stdout)])
    emit(lines)


def _print_json(arguments: Arguments, answer: Answer) -> None:
    from la_pregunta.report.json_text import answer_json, reading_json, unique_json

    more = unique_json(answer, arguments.shown()) if arguments.has("unique") else {}
    more |= reading_json(arguments.subjects, arguments.warnings)
    emit(answer_json(answer, arguments.has("stats"), more, arguments.shown()))


def _print_for_competition(arguments: Arguments, answer: Answer) -> int:
    from la_pregunta.report.competition import competition_lines, competition_status

    emit(competition_lines(answer, arguments.subjects))
    # The MaxSAT Evaluation ends anytime solvers by SIGTERM, and reads their usual status.
    if answer._cause is INTERRUPT and answer.question != "optimize":
        return status.INTERRUPTED
    return competition_status(answer, arguments.subjects)
