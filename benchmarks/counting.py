"""The files from the Model Counting Competitions, beside Ganak."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from math import isclose

from benchmarks.measure import measure
from benchmarks.programs import executable, script
from benchmarks.public_sets import LIMIT, unpacked


def counting(options: Namespace) -> Iterator[list[str]]:
    folder = options.corpus / "counting"
    lines = (folder / "EXPECTED.tsv").read_text("utf-8").splitlines()[1:]
    times, differing = [], []
    for name, expected, *_ in (line.split("\t") for line in lines):
        path = unpacked(folder / name)
        own = measure([executable("la-pregunta"), "count", path, "--jobs", "1"], 6 * LIMIT)
        theirs = measure(script("ganak", path), 6 * LIMIT)
        times.append((own.seconds, theirs.seconds))
        print(name, *(f"{seconds:.2f}" for seconds in times[-1]), file=sys.stderr)
        count = own.output.strip()
        is_weighted = "." in expected
        if not (isclose(float(count or 0), float(expected)) if is_weighted else count == expected):
            differing.append(name.partition(".")[0])
    ours_sum, their_sum = map(sum, zip(*times, strict=True))
    yield ["files", "ours", "Ganak alone", "our share of its time", "other counts than the corpus"]
    seconds = f"{ours_sum:.1f} s", f"{their_sum:.1f} s", f"{ours_sum / their_sum:.2f}"
    yield [str(len(times)), *seconds, ", ".join(differing) or "none"]
