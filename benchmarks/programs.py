"""Our command and the peers', and how their answers are read and held against each other."""

import json
import re
import shlex
import shutil
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.inputs import ROOT, as_cnf, as_limboole, rows_of
from benchmarks.measure import measure

_BIN = str(Path(sys.executable).parent)
_NONE = re.compile(r'"status": "none"|^s UNSAT|^unsat|^% VALID', re.MULTILINE)
_FOUND = re.compile(r'"status": "(found|optimal)"|^s (SAT|OPT)|^sat|^% INVALID', re.MULTILINE)


class Program(NamedTuple):
    """`command` is followed by the path that `form` makes of the input."""

    name: str
    command: list[str]
    form: Callable[[Path], Path] = Path


class Result(NamedTuple):
    verdict: str | None  # "found" or "none"
    seconds: float
    megabytes: float
    output: str


def executable(name: str) -> str:
    return shutil.which(name, path=_BIN) or shutil.which(name) or name


def ours(*options: str) -> Program:
    return Program("la-pregunta", [executable("la-pregunta"), *options, "--json", "-f"])


def script(name: str, *arguments: str) -> list[str]:
    return [sys.executable, "-P", str(ROOT / "benchmarks" / "peers" / f"{name}.py"), *arguments]


def named_by_user(description: str) -> Program:
    """NAME=COMMAND, for a program that takes DIMACS and prints the competition's s line."""
    name, _, command = description.partition("=")
    return Program(name, shlex.split(command or name), as_cnf)


KISSAT = Program("Kissat 4", script("sat", "Kissat404"), as_cnf)
CADICAL = Program("CaDiCaL 3", script("sat", "Cadical300"), as_cnf)
CRYPTOMINISAT = Program("CryptoMiniSat", script("sat", "cryptominisat"), as_cnf)
Z3 = Program("z3", [executable("z3"), "-dimacs"], as_cnf)
LIMBOOLE = Program("limboole", [executable("limboole")], as_limboole)
CADICAL_BINARY = Program("`cadical` binary", [executable("cadical"), "-q"], as_cnf)


def kissat_of(peers: Sequence[Program]) -> Program:
    """The binary that was given as `--peer kissat=COMMAND`, or else python-sat's Kissat."""
    return next((peer for peer in peers if peer.name.lower() == "kissat"), KISSAT)


def installed(programs: Sequence[Program]) -> list[Program]:
    for program in programs:
        if not shutil.which(program.command[0]):
            print(f"{program.name} is not installed, and is left out", file=sys.stderr)
    return [program for program in programs if shutil.which(program.command[0])]


def side_by_side(programs: Sequence[Program], path: Path, limit: float, runs: int) -> list[Result]:
    """Each program's median. They take turns, so that a slow spell of the machine hits all."""
    commands = [[*program.command, str(program.form(path))] for program in programs]
    rounds = [[_run(command, limit) for command in commands] for _ in range(runs)]
    verdicts = {result.verdict for results in rounds for result in results} - {None}
    if len(verdicts) > 1:
        raise SystemExit(f"{path}: the programs disagree: {[r.verdict for r in rounds[0]]}")
    results = [
        own[0]._replace(
            verdict=own[0].verdict if all(result.verdict for result in own) else None,
            seconds=median(result.seconds for result in own),
        )
        for own in zip(*rounds, strict=True)
    ]
    if path.suffix == ".cnf" and results[0].verdict == "found" and path.stat().st_size < 1 << 26:
        _check_model(path, json.loads(results[0].output)["assignment"])
    times = ", ".join(f"{r.seconds:.2f}{'' if r.verdict else '?'}" for r in results)
    print(f"{path.name}: {times}", file=sys.stderr)
    return results


def _run(command: list[str], limit: float) -> Result:
    seconds, megabytes, output = measure(command, limit)
    verdict = "none" if _NONE.search(output) else "found" if _FOUND.search(output) else None
    return Result(verdict if seconds < limit else None, seconds, megabytes, output)


def _check_model(path: Path, assignment: dict[str, bool]) -> None:
    true = {name if value else f"-{name}" for name, value in assignment.items()}
    if any(true.isdisjoint(row) for row in rows_of(path)):
        raise SystemExit(f"{path}: our assignment breaks a clause")
