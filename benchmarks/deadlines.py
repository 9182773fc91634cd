"""Every command and every solver on large and on hard inputs: how soon after a limit it stops."""

import os
import signal
import subprocess
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryFile
from typing import IO, NamedTuple
from uuid import uuid4

import la_pregunta as lp
from benchmarks import clauses, formulas, other_formats, puzzle_texts
from benchmarks.inputs import generated
from benchmarks.programs import executable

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
    "batch {} --each file",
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
        return [word.format(path, answer=answer) for word in self.command.split()]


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
    rng = Random(1)
    return [Case(*pair, rng.choice(LIMITS)) for pair in pairs]


def stop_of(
    words: list[str], limit: float, by_ctrl_c: bool, errors: IO[bytes] | int = subprocess.DEVNULL
) -> Stop:
    mark = uuid4().hex
    start = time.monotonic()
    process = subprocess.Popen(
        [executable("la-pregunta"), *words, *([] if by_ctrl_c else ["--timeout", str(limit)])],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=errors,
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


def deadlines(options: Namespace) -> Iterator[list[str]]:
    chosen = cases()[:: options.every]
    yield ["stopped by", "cases", "cut short", "in time", "processes left", "the latest"]
    for title, by_ctrl_c in (("`--timeout`", False), ("Ctrl-C", True)):
        stops = []
        for case in chosen:
            words = case.words(generated(*INPUTS[case.input]))
            with TemporaryFile() as errors:
                stop = stop_of(words, case.limit, by_ctrl_c, errors)
                if stop.status not in (0, 1, 2, 3, 130, -signal.SIGKILL):
                    errors.seek(0)
                    said = errors.read().decode(errors="replace")
                    raise SystemExit(f"{case} ended with the status {stop.status}:\n{said}")
            if stop.late > ALLOWED_SECONDS:
                print(title, case, stop, file=sys.stderr)
            stops.append(stop)
        latest, case = max(zip(stops, chosen, strict=True))
        yield [
            title,
            str(len(stops)),
            str(sum(stop.late >= 0 for stop in stops)),
            str(sum(stop.late <= ALLOWED_SECONDS for stop in stops)),
            str(sum(stop.left_behind for stop in stops)),
            f"{latest.late:.2f} s late: `{case.command.replace(' {}', '')}` on {case.input}",
        ]
