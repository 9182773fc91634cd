"""Whole public sets, each beside the peer of its field: Kissat and ABC."""

import lzma
import re
import shutil
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from benchmarks.inputs import FOLDER, from_corpus
from benchmarks.measure import measure
from benchmarks.plot import record_times
from benchmarks.programs import KISSAT, Result, executable, kissat_of, ours, side_by_side

LIMIT = 10
_ALLOWED_FACTOR, _ALLOWED_SECONDS = 1.5, 0.3  # beyond which a file counts as a loss
_SAME = re.compile(r'"holds": true|Networks are equivalent')
_DIFFERENT = re.compile(r'"holds": false|Networks are NOT EQUIVALENT', re.IGNORECASE)


def competition(options: Namespace) -> Iterator[list[str]]:
    paths = from_corpus(options.corpus, "sat-competition/*.cnf*")
    programs = [ours("--jobs", "1"), ours("--jobs", "2"), kissat_of(options.peer)]
    rows = [side_by_side(programs, path, LIMIT, 1) for path in paths]
    names = [path.name.removeprefix("sat-competition-").partition(".cnf")[0] for path in paths]
    yield [
        "program",
        f"solved of {len(rows)}",
        "time where both succeed",
        "slower on",
        "losses",
        "where our Kissat answers",
    ]
    *own, theirs = zip(*rows, strict=True)
    if options.record:
        columns = {"la-pregunta": own[0], KISSAT.name: theirs}
        record_times(f"{len(rows)} files from the SAT Competitions", columns, LIMIT)
    for title, column in zip(("ours, one core", "ours, two cores"), own, strict=True):
        yield [
            title,
            *beside(names, column, theirs),
            share_where_kissat_answers(own[0], column, theirs),
        ]
    yield [KISSAT.name, str(sum(bool(result.verdict) for result in theirs)), "", "", "", ""]


def circuits(options: Namespace) -> Iterator[list[str]]:
    folder = options.corpus / "circuits"
    pairs = [
        line.split("\t") for line in (folder / "PAIRS.tsv").read_text("utf-8").splitlines()[1:]
    ]
    rows = []
    for first, second, expected, matching, *_ in pairs:
        a, b = unpacked(folder / first), unpacked(folder / second)
        by_order = "-n " if matching == "order" else ""
        commands = [
            [executable("la-pregunta"), "equiv", a, b, "--jobs", "1", "--json"],
            [executable("berkeley-abc"), "-q", f"cec {by_order}{a} {b}"],
            [executable("berkeley-abc"), "-q", f"miter {by_order}{a} {b}; &get; &cec -m"],
        ]
        rows.append([_compare(command, expected) for command in commands])
        print(
            second,
            *(f"{r.seconds:.2f}{'' if r.verdict else '?'}" for r in rows[-1]),
            file=sys.stderr,
        )
    names = [pair[1].partition(".")[0] for pair in pairs]
    own, *theirs = zip(*rows, strict=True)
    if options.record:
        columns = {"la-pregunta": own, "ABC cec": theirs[0], "ABC &cec": theirs[1]}
        record_times(f"{len(rows)} pairs of circuits", columns, LIMIT)
    yield [
        "peer",
        f"it decides, of {len(rows)}",
        "we decide",
        "our time where both succeed",
        "slower on",
        "losses",
    ]
    for title, column in zip(("`cec`", "`&cec`"), theirs, strict=True):
        yield [title, str(sum(bool(r.verdict) for r in column)), *beside(names, own, column)]


def unpacked(path: Path) -> str:
    target = FOLDER / path.name.removesuffix(".xz")
    FOLDER.mkdir(parents=True, exist_ok=True)
    with (
        (lzma.open if path.suffix == ".xz" else open)(path, "rb") as source,
        target.open("wb") as file,
    ):
        shutil.copyfileobj(source, file)
    return str(target)


def _compare(command: list[str], expected: str) -> Result:
    seconds, megabytes, output = measure(command, LIMIT)
    verdict = (
        "different" if _DIFFERENT.search(output) else "equivalent" if _SAME.search(output) else None
    )
    if verdict not in (None, expected):
        raise SystemExit(f"{command}: {verdict}, but they are {expected}")
    return Result(verdict if seconds < LIMIT else None, seconds, megabytes, output)


def share_where_kissat_answers(
    one_core: tuple[Result, ...], own: tuple[Result, ...], theirs: tuple[Result, ...]
) -> str:
    """Our time as a share of the peer's, on the files that we leave to Kissat on one core."""
    pairs = [
        (ours_result.seconds, their_result.seconds)
        for alone, ours_result, their_result in zip(one_core, own, theirs, strict=True)
        if '"solver": "kissat"' in alone.output and their_result.verdict
    ]
    ours_sum, their_sum = map(sum, zip(*pairs, strict=True))
    return f"{len(pairs)} files: {ours_sum / their_sum:.2f}"


def beside(names: list[str], own: tuple[Result, ...], theirs: tuple[Result, ...]) -> list[str]:
    """How many we solved, our time as a share of theirs, and where we are slower or lose."""
    both = [(a, b) for a, b in zip(own, theirs, strict=True) if a.verdict and b.verdict]
    ours_sum, their_sum = (sum(pair[side].seconds for pair in both) for side in (0, 1))
    losses = [
        f"{name} ({f'{a.seconds:.1f} s' if a.verdict else 'unsolved'} to {b.seconds:.1f} s)"
        for name, a, b in zip(names, own, theirs, strict=True)
        if b.verdict
        and (not a.verdict or a.seconds > _ALLOWED_FACTOR * b.seconds + _ALLOWED_SECONDS)
    ]
    share = f"{ours_sum:.1f} s to {their_sum:.1f} s: {ours_sum / their_sum:.2f}"
    delays = [a.seconds - b.seconds for a, b in both if a.seconds > b.seconds]
    slower = f"{len(delays)} of {len(both)}, by up to {max(delays, default=0):.2f} s"
    solved = sum(bool(result.verdict) for result in own)
    return [str(solved), share, slower, ", ".join(losses) or "none"]
