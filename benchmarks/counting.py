"""The files from the Model Counting Competitions, beside Ganak."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from math import isclose

from benchmarks.measure import measure
from benchmarks.programs import executable, script
from benchmarks.public_sets import LIMIT, unpacked

_NEAR = 10  # times Ganak's time


def counting(options: Namespace) -> Iterator[list[str]]:
    folder = options.corpus / "counting"
    lines = (folder / "EXPECTED.tsv").read_text("utf-8").splitlines()[1:]
    times, differing, near = [], [], []
    for name, expected, kind, *_ in (line.split("\t") for line in lines):
        path = unpacked(folder / name)
        arguments = ["count", path, "--jobs", "1"]
        own = measure([executable("la-pregunta"), *arguments], 6 * LIMIT)
        theirs = measure(script("ganak", path), 6 * LIMIT)
        times.append((own.seconds, theirs.seconds))
        print(name, *(f"{seconds:.2f}" for seconds in times[-1]), file=sys.stderr)
        count = own.output.strip()
        is_weighted = "." in expected
        if not (isclose(float(count or 0), float(expected)) if is_weighted else count == expected):
            differing.append(name.partition(".")[0])
        if kind == "plain":
            alone = measure(script("count_alone", *arguments), _NEAR * theirs.seconds)
            near.append(alone.output.strip() == expected)
    ours_sum, their_sum = map(sum, zip(*times, strict=True))
    yield [
        *("files", "ours", "Ganak alone", "our share of its time", "slower on"),
        f"plain files within {_NEAR} times its time, where it is not installed",
        "other counts than the corpus",
    ]
    delays = [own - theirs for own, theirs in times if own > theirs]
    yield [
        *(str(len(times)), f"{ours_sum:.1f} s", f"{their_sum:.1f} s"),
        f"{ours_sum / their_sum:.2f}",
        f"{len(delays)}, by up to {max(delays, default=0):.2f} s",
        f"{sum(near)} of {len(near)}",
        ", ".join(differing) or "none",
    ]
