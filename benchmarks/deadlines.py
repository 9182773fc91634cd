"""Every command, function and solver on large and hard inputs: how soon after a limit it stops."""

import os
import re
import signal
import subprocess
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryFile
from typing import IO, NamedTuple
from uuid import uuid4

import la_pregunta as lp
from benchmarks import clauses, formulas, other_formats, puzzle_texts
from benchmarks.inputs import ROOT, generated
from benchmarks.programs import executable
from benchmarks.timed_call import CALLS

ALLOWED_SECONDS = 0.5
LIMITS = (0.5, 1.0, 1.5, 2.5)  # each case draws one, so that every phase is hit somewhere
_PATIENCE = 20  # seconds past the limit, after which the program is killed
_EXIT_SECONDS = 0.5  # for children to be gone
_MARK = "LA_PREGUNTA_BENCHMARK_CASE"

INPUTS = {
    "large formula": (formulas.random_formula, 500_000, 50_000),
    "loops": (puzzle_texts.bounded_sums, 200_000),
    "hard puzzle": (puzzle_texts.magic_square, 14),
    "long sum": (other_formats.subset_sum_txt, 10_000),
    "long condition": (other_formats.condition_txt, 20_000),
    "large CNF": (clauses.random_cnf, 500_000, 2_120_000, 3),
    "dense CNF": (clauses.pigeonhole, 130),
    "hard CNF": (clauses.random_cnf, 700, 3200, 3),
    "wide header": (other_formats.wide_header_cnf, 20_000_000),
    "large WCNF": (clauses.random_wcnf, 200_000, 400_000, 600_000, 2, 1000),
    "unit WCNF": (other_formats.units_wcnf, 50_000),
    "hard WCNF": (clauses.random_wcnf, 300, 300, 6000, 2, 10),
    "knapsack": (other_formats.knapsack_opb, 50_000),
    "PLA": (other_formats.cubes_pla, 60, 20_000),
    "BENCH": (other_formats.gates_bench, 200, 200_000),
    "BLIF": (other_formats.gates_blif, 200, 100_000),
    "AIGER": (other_formats.gates_aag, 200, 500_000),
}
# {} is the input.
COMMANDS = (
    "falsify {} --minimal",
    "satisfy {}",
    "satisfy {} --minimal",
    "satisfy {} --unique",
    "valid {}",
    "equiv {} {}",
    "entails {} {}",
    "optimize {}",
    "models {}",
    "count {}",
    "backbone {}",
    "why {}",
    "check {} --answer {answer}",
    "table {}",
    "steps {}",
    "simplify {}",
    "draw {}",
    "draw {} --implications",
    "cnf {}",
)
# The commands with more to tidy up.
WRITING = ("satisfy {} --proof {proof}", "valid {} --proof {proof}", "satisfy {} --certify")
# These say themselves how long the limited work took. Their start is no part of it.
MANY_INPUTS = (
    "batch {} --each file --jobs 1",
    "batch {} --each file --jobs 2",
    "compare {} --solver auto --json",
)
_DECIDED = ("large formula", "large CNF", "dense CNF", "hard CNF")
_OPTIMIZED = ("large WCNF", "unit WCNF", "hard WCNF", "knapsack")


class Case(NamedTuple):
    command: str
    input: str
    limit: float

    def words(self, path: Path) -> list[str]:
        answer = path.with_name("refuted.answer")
        answer.write_text("s UNSATISFIABLE\n", "utf-8")
        files = {"answer": answer, "proof": path.with_name("written.drat")}
        return [word.format(path, **files) for word in self.command.split()]


class Stop(NamedTuple):
    late: float  # seconds past the limit
    status: int
    left_behind: int  # processes


def cases() -> list[Case]:
    pairs = [(command, name) for name in INPUTS for command in COMMANDS]
    for solver in lp.list_solvers():
        pairs += [(f"satisfy {{}} --solver {solver['name']}", name) for name in _DECIDED]
        if solver["optimizes"]:
            pairs += [(f"optimize {{}} --solver {solver['name']}", name) for name in _OPTIMIZED]
    return _with_limits(pairs)


def cases_of(commands: Iterable[str]) -> list[Case]:
    return _with_limits([(command, name) for name in INPUTS for command in commands])


def _with_limits(pairs: list[tuple[str, str]]) -> list[Case]:
    """Gives them in a mixed order, so that every Nth of them is a fair sample."""
    rng = Random(1)
    chosen = [Case(*pair, rng.choice(LIMITS)) for pair in pairs]
    rng.shuffle(chosen)
    return chosen


def stop_of(
    words: list[str], limit: float, by_ctrl_c: bool, errors: IO[bytes] | int = subprocess.DEVNULL
) -> Stop:
    command = [executable("la-pregunta"), *words, *([] if by_ctrl_c else ["--timeout", str(limit)])]
    return _stop_of(command, limit, by_ctrl_c, subprocess.DEVNULL, errors)


def reported_stop(case: Case, path: Path, errors: IO[bytes] | int = subprocess.DEVNULL) -> Stop:
    """Goes by the seconds that a call in Python, a batch's row or a comparison's run took."""
    if case.command in CALLS:
        command = [sys.executable, "-m", "benchmarks.timed_call", case.command, str(path)]
    else:
        command = [executable("la-pregunta"), *case.words(path), "--timeout"]
    with TemporaryFile() as output:
        stop = _stop_of([*command, str(case.limit)], case.limit, False, output, errors)
        output.seek(0)
        seconds = re.search(rb'"seconds": ([\d.e-]+)', output.read())
    return stop._replace(late=float(seconds[1]) - case.limit) if seconds else stop


def _stop_of(
    command: list[str],
    limit: float,
    by_ctrl_c: bool,
    output: IO[bytes] | int,
    errors: IO[bytes] | int,
) -> Stop:
    mark = uuid4().hex
    start = time.monotonic()
    process = subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=errors,
        cwd=ROOT,
        env=os.environ | {_MARK: mark},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    if by_ctrl_c and not _ends_within(process, limit):
        process.send_signal(signal.SIGINT)
    if not _ends_within(process, limit + _PATIENCE):
        process.kill()
    late, status = time.monotonic() - start - limit, process.wait()
    if _processes_with(mark):
        time.sleep(_EXIT_SECONDS)
    return Stop(late, status, _processes_with(mark))


def _ends_within(process: subprocess.Popen[bytes], seconds: float) -> bool:
    end = time.monotonic() + seconds
    while process.poll() is None and time.monotonic() < end:
        time.sleep(0.005)
    return process.poll() is not None


def _processes_with(mark: str) -> int:
    count = 0
    for path in Path("/proc").glob("[0-9]*/environ"):
        try:
            count += mark.encode() in path.read_bytes()
        except OSError:
            continue
    return count


def _command_stop(by_ctrl_c: bool, case: Case, path: Path, errors: IO[bytes]) -> Stop:
    return stop_of(case.words(path), case.limit, by_ctrl_c, errors)


def deadlines(options: Namespace) -> Iterator[list[str]]:
    by_limit, by_ctrl_c = partial(_command_stop, False), partial(_command_stop, True)
    rows = (
        ("`--timeout`", "command", cases(), by_limit),
        ("Ctrl-C", "command", cases() + cases_of(WRITING + MANY_INPUTS), by_ctrl_c),
        ("`--timeout`, with a proof", "proof", cases_of(WRITING), by_limit),
        ("`--timeout` of `batch` and `compare`", "many", cases_of(MANY_INPUTS), reported_stop),
        ("`timeout=` in Python", "python", cases_of(CALLS), reported_stop),
    )
    yield ["stopped by", "cases", "cut short", "in time", "processes left", "the latest"]
    for title, word, every_case, measure in rows:
        if not options.only or word in options.only:
            yield _row(title, every_case[:: options.every], measure)


def _row(
    title: str, chosen: list[Case], measure: Callable[[Case, Path, IO[bytes]], Stop]
) -> list[str]:
    stops = []
    for case in chosen:
        with TemporaryFile() as errors:
            stop = measure(case, generated(*INPUTS[case.input]), errors)
            if stop.status not in (0, 1, 2, 3, 130, -signal.SIGKILL):
                errors.seek(0)
                said = errors.read().decode(errors="replace")
                raise SystemExit(f"{case} ended with the status {stop.status}:\n{said}")
        if stop.late > ALLOWED_SECONDS:
            print(title, case, stop, file=sys.stderr)
        stops.append(stop)
    latest, case = max(zip(stops, chosen, strict=True))
    return [
        title,
        str(len(stops)),
        str(sum(stop.late >= 0 for stop in stops)),
        str(sum(stop.late <= ALLOWED_SECONDS for stop in stops)),
        str(sum(stop.left_behind for stop in stops)),
        f"{latest.late:.2f} s late: `{re.sub(' {.*?}', '', case.command)}` on {case.input}",
    ]
