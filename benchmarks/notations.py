"""How long a large text takes to read in each notation, beside the same text in the core."""

import warnings
from argparse import Namespace
from collections.abc import Iterator
from random import Random
from statistics import median
from time import perf_counter

import la_pregunta as lp
from benchmarks import formulas


def _respelt(text: str, spellings: dict[str, str]) -> str:
    for old, new in spellings.items():
        text = text.replace(old, new)
    return text


# title, the notation that is named, what is replaced, a line that is added
_VARIANTS = [
    ("one more line, `if a then b`", "auto", {}, "if a then b"),
    ("one more line, `n in 1..3`", "auto", {}, "n in 1..3"),
    ("one more line, `therefore x1`", "auto", {}, "therefore x1"),
    ("Spanish", "auto", {"&": "y", "|": "o", "!": "no "}, ""),
    ("`logic`", "logic", {"&": "∧", "|": "∨", "!": "¬"}, ""),
    ("`digital`", "digital", {" & ": " ", "|": "+", "!": "/"}, ""),
    ("`code`", "code", {"&": "&&", "|": "||"}, ""),
]


def notations(options: Namespace) -> Iterator[list[str]]:
    texts = [
        formulas.random_formula(Random(1), 10**6, 250_000),
        formulas.negated_two_cnf(Random(1), 500_000, 500_000)[2:-1].replace(" &\n", "\n"),
    ]
    yield ["the text, with", "one formula of 1,000,000 leaves", "500,000 lines"]
    rows = [("nothing but the core", "auto", {}, ""), *_VARIANTS]
    rounds = [
        [
            [_seconds(f"{_respelt(text, spellings)}\n{line}", notation) for text in texts]
            for _, notation, spellings, line in rows
        ]
        for _ in range(options.runs)
    ]
    times = [[*map(median, zip(*row, strict=True))] for row in zip(*rounds, strict=True)]
    yield [rows[0][0], *(f"{seconds:.2f} s" for seconds in times[0])]
    for (title, *_), own in zip(rows[1:], times[1:], strict=True):
        yield [title, *(f"{a / b:.1f} times that" for a, b in zip(own, times[0], strict=True))]


def _seconds(text: str, notation: str) -> float:
    start = perf_counter()
    with warnings.catch_warnings(action="ignore"):
        lp.parse(text, notation=notation)
    return perf_counter() - start
