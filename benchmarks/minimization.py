"""Two-level minimisation, beside SymPy and Espresso."""

import json
import random
import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from statistics import median

from benchmarks.inputs import FOLDER
from benchmarks.measure import measure
from benchmarks.programs import executable, script
from benchmarks.public_sets import unpacked

_PLA_LIMIT = 5
_SYMPY_LIMIT = 40
_SIX_VARIABLE_FUNCTIONS = 60


def simplify(options: Namespace) -> Iterator[list[str]]:
    yield ["input", "ours", "peer", "result"]
    yield _six_variables()
    for seed in range(options.runs):
        yield _ten_variables(seed)
    names = [f"x{i}" for i in range(1, 1001)]
    absorbed = [f"({a} & ~{b})" for a, b in pairwise(names)]
    seconds, result = _ours(" | ".join(names + absorbed))
    yield ["an or of 1,000 names and 999 absorbed terms", f"{seconds:.2f} s", "", _size(result)]


def _sum_of_minterms(count: int, rows: list[int]) -> str:
    literals = [[f"{'~' * (not row >> v & 1)}x{v}" for v in range(count)] for row in rows]
    return " | ".join(f"({' & '.join(term)})" for term in literals)


def _ours(text: str, *words: str) -> tuple[float, dict]:
    FOLDER.mkdir(parents=True, exist_ok=True)
    (path := FOLDER / "function.txt").write_text(text)
    measured = measure([executable("la-pregunta"), "simplify", str(path), "--json", *words], 60)
    return measured.seconds, json.loads(measured.output)


def _size(result: dict) -> str:
    has_fewest = result["terms"] == result["fewest_terms"]
    return f"{result['terms']:,} terms, {'proved the fewest' if has_fewest else 'not proved'}"


def _six_variables() -> list[str]:
    """Dense and symmetric functions have the largest cyclic cores."""
    rng = random.Random(0)
    functions = [
        [row for row in range(64) if rng.random() < density]
        for density in (0.5, 0.7, 0.8, 0.9) * (_SIX_VARIABLE_FUNCTIONS // 4)
    ]
    for low in range(1, 4):
        functions += [
            [row for row in range(64) if low <= row.bit_count() <= high] for high in range(low, 6)
        ]
    runs = [_ours(_sum_of_minterms(6, rows)) for rows in functions]
    times, proved = [seconds for seconds, _ in runs], sum(result["minimal"] for _, result in runs)
    title = f"{len(runs)} random and symmetric functions of 6 variables"
    return [title, f"median {median(times):.2f} s, most {max(times):.2f} s", "", f"{proved} proved"]


def _ten_variables(seed: int) -> list[str]:
    rng = random.Random(seed)
    text = _sum_of_minterms(10, [row for row in range(1024) if rng.random() < 0.5])
    seconds, result = _ours(text, "--form", "dnf")
    peer = measure(script("minimizers", "sympy", str(FOLDER / "function.txt")), _SYMPY_LIMIT)
    is_late = peer.seconds >= _SYMPY_LIMIT
    theirs = f"SymPy {peer.seconds:.1f} s, {peer.output.strip()} terms"
    theirs = f"SymPy over {_SYMPY_LIMIT} s" if is_late else theirs
    ratio = f"{'over ' * is_late}{peer.seconds / seconds:.0f} times faster"
    return [
        f"a random function of 10 variables, seed {seed}",
        f"{seconds:.2f} s",
        theirs,
        f"{_size(result)}; {ratio}",
    ]


def pla(options: Namespace) -> Iterator[list[str]]:
    yield ["file", "our terms", "Espresso's", "our seconds", "Espresso's"]
    our_sum = their_sum = 0.0
    counts = []
    for packed in sorted((options.corpus / "pla").glob("*.pla*")):
        path = Path(unpacked(packed))
        command = [executable("la-pregunta"), "simplify", str(path), "--json"]
        command += ["--timeout", str(_PLA_LIMIT)]
        peer = script("minimizers", "espresso", str(path))
        runs = [(measure(command, 60), measure(peer, 60)) for _ in range(options.runs)]
        ours, theirs = (sorted(own)[len(own) // 2] for own in zip(*runs, strict=True))
        our_sum, their_sum = our_sum + ours.seconds, their_sum + theirs.seconds
        result = json.loads(ours.output)
        counts.append((result["terms"], int(theirs.output)))
        terms = f"{result['terms']}{'*' * (result['terms'] == result['fewest_terms'])}"
        row = [
            path.stem,
            terms,
            theirs.output.strip(),
            f"{ours.seconds:.2f}",
            f"{theirs.seconds:.2f}",
        ]
        print(*row, file=sys.stderr)
        yield row
    if counts:
        sums = (str(sum(own)) for own in zip(*counts, strict=True))
        yield ["in sum", *sums, f"{our_sum:.2f}", f"{their_sum:.2f}"]
        fewer, more = sum(a < b for a, b in counts), sum(a > b for a, b in counts)
        ratio = f"{our_sum / their_sum:.2f} of its time"
        yield ["beside Espresso", f"fewer on {fewer}, more on {more}", "", ratio, ""]
