"""From text to an answer on easy input, with one job."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import clauses, formulas, programs
from benchmarks.inputs import generated
from benchmarks.measure import measure
from benchmarks.programs import Program, Result, installed, ours, side_by_side

_LIMIT = 300
_ONE_LINERS = {
    "z3py": "from z3 import *; p, q, r = Bools('p q r'); solve(Not(And(Implies(p, q), r)))",
    "SymPy": "from sympy import *; print(satisfiable(~parse_expr('(p >> q) & r')))",
    "pyeda": "from pyeda.inter import *; print(expr('~((p => q) & r)').satisfy_one())",
}
# title, generator, sizes, the sizes of ten times as much, peer
_LARGE = [
    (
        "random formula, 1,000,000 leaves",
        formulas.random_formula,
        (10**6, 250_000),
        (10**7, 2_500_000),
        programs.LIMBOOLE,
    ),
    (
        "negated 2-CNF as text, 500,000 clauses",
        formulas.negated_two_cnf,
        (500_000, 500_000),
        (5_000_000, 5_000_000),
        programs.LIMBOOLE,
    ),
    (
        "2-SAT as DIMACS, 2,000,000 clauses",
        clauses.planted_two_sat,
        (500_000, 2_000_000),
        (5_000_000, 20_000_000),
        programs.CADICAL_BINARY,
    ),
    ("40 queens as text", formulas.queens, (40,), (85,), programs.LIMBOOLE),
]


def reading(options: Namespace) -> Iterator[list[str]]:
    yield ["input", "peer", "ours", "theirs", "times faster", "share of their memory"]
    yield from _one_line(5 * options.runs)
    for title, make, sizes, _, peer in _LARGE:
        peers = installed([peer, *options.peer])
        own, *others = side_by_side(
            [ours("--jobs", "1"), *peers], generated(make, *sizes), _LIMIT, options.runs
        )
        for program, other in zip(peers, others, strict=True):
            yield _row(title, program.name, own, other)
    yield from _calls(generated(formulas.short_lines, 10_000))


def scaling(options: Namespace) -> Iterator[list[str]]:
    yield ["ten times the size of", "ours", "times the time", "times the memory"]
    for title, make, *both_sizes, _ in _LARGE:
        small, large = (generated(make, *sizes) for sizes in both_sizes)
        one_job = ours("--jobs", "1")
        both = [one_job, Program("", one_job.command, lambda _, large=large: large)]
        base, tenfold = side_by_side(both, small, _LIMIT, options.runs)
        ratios = [tenfold.seconds / base.seconds, tenfold.megabytes / base.megabytes]
        yield [title, _cell(tenfold), *(f"{ratio:.1f}" for ratio in ratios)]


def _one_line(runs: int) -> Iterator[list[str]]:
    commands = [[programs.executable("la-pregunta"), "(p -> q) & r"]]
    commands += [[sys.executable, "-c", code] for code in _ONE_LINERS.values()]
    rounds = [[measure(command, _LIMIT) for command in commands] for _ in range(runs)]
    own, *others = (
        Result("found" if "r" in x[0].output else None, median(m.seconds for m in x), *x[0][1:])
        for x in zip(*rounds, strict=True)
    )
    for name, other in zip(_ONE_LINERS, others, strict=True):
        yield _row("`(p -> q) & r`", name, own, other)


def _calls(path: Path) -> Iterator[list[str]]:
    results = {}
    for library in ("la_pregunta", "sympy", "pyeda", "z3"):
        _, megabytes, output = measure(programs.script("calls", library, str(path)), _LIMIT)
        seconds, verdicts = output.split()
        results[library] = Result("found", float(seconds), megabytes, verdicts)
    own = results.pop("la_pregunta")
    for name, other in zip(("SymPy", "pyeda", "z3py"), results.values(), strict=True):
        if other.output != own.output:
            raise SystemExit(f"{path}: {name} disagrees")
        yield _row("10,000 calls on ten-term strings", name, own, other)


def _cell(result: Result) -> str:
    return f"{result.seconds:.3g} s, {result.megabytes:,.0f} MB" if result.verdict else "no answer"


def _row(title: str, peer: str, own: Result, other: Result) -> list[str]:
    ratios = [f"{other.seconds / own.seconds:.1f}", f"{own.megabytes / other.megabytes:.2f}"]
    return [
        title,
        peer,
        _cell(own),
        _cell(other),
        *(ratios if own.verdict and other.verdict else ["", ""]),
    ]
