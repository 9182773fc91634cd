"""`auto` beside single solvers, on kinds of input that each need their own method."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import clauses, formulas, programs
from benchmarks.inputs import from_corpus, generated
from benchmarks.programs import Result, installed, ours, side_by_side

LIMIT = 10
_APPLICATIONS = ("sat-application/*", "satlib-structured/*/*")
_PEERS = [programs.KISSAT, programs.CADICAL, programs.CRYPTOMINISAT, programs.Z3, programs.LIMBOOLE]


class Family(NamedTuple):
    title: str
    paths: list[Path]
    options: tuple[str, ...] = ()


def families(corpus: Path, every: int) -> list[Family]:
    large_random = [(2000, 8300, 3), (20_000, 83_000, 3), (500, 9500, 5)]
    chains = [generated(m.parity_chains, n) for m in (formulas, clauses) for n in (50, 1000)]
    counting = [generated(clauses.pigeonhole, 40), generated(clauses.mutilated_chessboard, 20)]
    return [
        Family("ILTP", from_corpus(corpus, "iltp/*")[::every]),
        Family(
            "uuf250, `--jobs 1`",
            from_corpus(corpus, "satlib-uniform/uuf250*/*")[::every],
            ("--jobs", "1"),
        ),
        Family("large random", [generated(clauses.random_cnf, *sizes) for sizes in large_random]),
        Family("parity chains", chains),
        Family("pigeonhole, chessboard", counting),
        Family("24 names, 6,000 leaves", [generated(formulas.dense_tautology, 24, 6000)]),
        Family(
            "applications, structured",
            from_corpus(corpus, *_APPLICATIONS)[::every],
        ),
    ]


def structure(options: Namespace) -> Iterator[list[str]]:
    peers = installed([*_PEERS, *options.peer])
    yield ["input", "files", "ours", "our slowest", *(p.name for p in peers), "best peer per file"]
    everything = []
    for title, paths, own_options in families(options.corpus, options.every):
        rows = [side_by_side([ours(*own_options), *peers], path, LIMIT, 1) for path in paths]
        everything += rows
        if rows:
            yield _summary(title, rows)
    yield _summary("all", everything)


def applications(options: Namespace) -> Iterator[list[str]]:
    yield ["input", "files", "ours", "our slowest", programs.KISSAT.name, "our share of its time"]
    paths = from_corpus(options.corpus, *_APPLICATIONS)
    rows = [side_by_side([ours(), programs.KISSAT], path, LIMIT, 1) for path in paths]
    if rows:
        own, theirs = (sum(map(_charged, column)) for column in zip(*rows, strict=True))
        yield [*_summary("applications, structured", rows)[:-1], f"{own / theirs:.2f}"]


def _charged(result: Result) -> float:
    return result.seconds if result.verdict else 2 * LIMIT


def _summary(title: str, rows: list[list[Result]]) -> list[str]:
    columns = [*zip(*rows, strict=True), [min(row[1:], key=_charged) for row in rows]]
    own, *others = (
        f"{sum(bool(r.verdict) for r in column)} in {sum(map(_charged, column)):.1f} s"
        for column in columns
    )
    slowest = max((row[0].seconds for row in rows if row[0].verdict), default=0)
    return [title, str(len(rows)), own, f"{slowest:.2f} s", *others]
