"""2-SAT beside ac-library-python: the same calls in one process, and whole programs on a file."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.inputs import generated
from benchmarks.measure import measure
from benchmarks.programs import executable, script

_LIMIT = 120
_LARGEST = 500_000  # variables and clauses, at the Library Checker


def tiny_cases_txt(rng: Random, count: int) -> str:
    lines = [str(count)]
    for _ in range(count):
        n = rng.randint(2, 10)
        m = rng.randint(1, 2 * n)
        literals = [rng.choice([1, -1]) * rng.randint(1, n) for _ in range(2 * m)]
        lines += [f"{n} {m}", *map("{} {}".format, literals[:m], literals[m:])]
    return "\n".join([*lines, ""])


def random_pairs_cnf(rng: Random, size: int) -> str:
    literals = [rng.choice([1, -1]) * rng.randint(1, size) for _ in range(2 * size)]
    return f"p cnf {size} {size}\n" + "".join(
        map("{} {} 0\n".format, literals[:size], literals[size:])
    )


def contradictory_cycle_cnf(rng: Random, size: int) -> str:
    """One cycle of implications through a variable and its negation, in a random order."""
    first, *others = (v * rng.choice([1, -1]) for v in rng.sample(range(1, size), size - 1))
    cycle = [first, *others[: size // 2], -first, *others[size // 2 :], first]
    rows = [f"{-a} {b} 0\n" for a, b in pairwise(cycle)]
    rng.shuffle(rows)
    return f"p cnf {size} {len(rows)}\n{''.join(rows)}"


def two_sat_rows(options: Namespace) -> Iterator[list[str]]:
    """Rows for the `queries` table. The large ones are run once, since the peer takes seconds."""
    large = "library-checker"
    for title, path, format in (
        ("10,000 tiny cases", generated(tiny_cases_txt, 10_000), "2sat"),
        (f"{_LARGEST:,} random clauses", generated(random_pairs_cnf, _LARGEST), large),
        (f"a cycle of {_LARGEST:,} clauses", generated(contradictory_cycle_cnf, _LARGEST), large),
    ):
        for way, timed in (("by `TwoSat`", _calls), ("by the command, on a file", _programs)):
            rounds = [timed(path, format) for _ in range(1 if format == large else options.runs)]
            if len({verdicts for both in rounds for _, verdicts in both}) > 1:
                raise SystemExit(f"{path}: ac-library-python disagrees")
            own, other = (median(x for x, _ in side) for side in zip(*rounds, strict=True))
            cells = [f"{own:.3g} s", "ac-library-python", f"{other:.3g} s", f"{other / own:.1f}"]
            yield [f"2-SAT, {title}, {way}", *cells]


def _calls(path: Path, format: str) -> list[tuple[float, str]]:
    commands = [script("two_sat", library, str(path)) for library in ("la_pregunta", "atcoder")]
    outputs = [measure(command, _LIMIT).output.split() for command in commands]
    return [(float(seconds), verdicts) for seconds, verdicts in outputs]


def _programs(path: Path, format: str) -> list[tuple[float, str]]:
    ours = [executable("la-pregunta"), str(path), "--format", format, "--competition"]
    runs = [measure(x, _LIMIT) for x in (ours, script("two_sat", "judge", str(path)))]
    return [(run.seconds, _verdicts(run.output)) for run in runs]


def _verdicts(output: str) -> str:
    verdicts = {"1": "1", "0": "0", "s SATISFIABLE": "1", "s UNSATISFIABLE": "0"}
    return "".join(verdicts.get(line, "") for line in output.splitlines())
