"""The `compare` command."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import files_under, is_path, load, reader_for
from la_pregunta.comparison.families import generate
from la_pregunta.comparison.tables import comparison_csv, comparison_json, comparison_table
from la_pregunta.comparison.trials import QUESTIONS, Trial, contenders, try_solver
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import UsageError
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.options import Options
from la_pregunta.report.json_text import reading_json
from la_pregunta.report.pictures.renderer import picture_format
from la_pregunta.solvers.contract import MAIN_ENGINE

DEFAULT_TIMEOUT = 10.0  # seconds for each run


def compare(arguments: Arguments) -> int:
    arguments.deadline.stop_on_sigterm()
    names = (arguments.joined("solver") or f"auto,cdcl,{MAIN_ENGINE},probsat").split(",")
    solvers = contenders(names, arguments.settings(), arguments.text("sweep"))
    question, plot = arguments.text("question"), arguments.text("plot")
    first_seed, seed_count = arguments.integer("seed") or 0, arguments.count("seeds", 1)
    jobs, timeout = arguments.count("jobs", 1), arguments.seconds("timeout")
    if question not in (None, *QUESTIONS):
        raise UsageError(f"--question takes one of {', '.join(QUESTIONS)}")
    if plot:
        picture_format(plot)
    inputs = list(_inputs(arguments, first_seed))
    if not inputs:
        raise UsageError("compare needs files, folders, formulas or --generate")
    runs = list(product(inputs, solvers, range(first_seed, first_seed + seed_count)))
    limit = DEFAULT_TIMEOUT if timeout is None else timeout
    trials: list[Trial] = []
    code = status.YES
    try:
        for (name, subject), contender, seed in runs:
            arguments.count_done = len(trials), len(runs)
            options: Options = {"seed": seed, "jobs": jobs, "timeout": limit}
            trials.append(try_solver(name, subject, contender, question, options))
    except KeyboardInterrupt:
        code = status.INTERRUPTED
    if arguments.has("json"):
        lines = comparison_json(trials, reading_json([], arguments.warnings))
    else:
        lines = comparison_csv(trials) if arguments.has("csv") else comparison_table(trials)
    emit(lines, arguments.text("output"))
    if plot and trials:
        from la_pregunta.comparison.plots import plot_comparison

        plot_comparison(trials, plot)
    return code


def _inputs(arguments: Arguments, seed: int) -> Iterator[tuple[str, Subject]]:
    reader = reader_for(arguments, NO_DEADLINE)
    for is_file, word in arguments.inputs:
        paths = files_under(word)
        for name in paths or [word]:
            yield name, reader.subject(load(reader, bool(is_file or paths or is_path(word)), name))
    for description in arguments.all("generate"):
        yield from generate(description, seed)
