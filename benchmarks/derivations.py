"""How short the derivations of textbook exercises are, and how fast they are found.

In exercises.tsv an exercise without a goal is to be simplified. The search was built on the set
"tuning", and the set "later" was written when it worked.
"""

import csv
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median
from time import process_time

import la_pregunta as lp

MOST_LINES, MOST_SECONDS = 12, 1.0
RANDOM_EXERCISES = 50

Exercise = tuple[str, str | None]


def exercises() -> dict[str, list[Exercise]]:
    sets: dict[str, list[Exercise]] = {}
    with Path(__file__).with_name("exercises.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            sets.setdefault(row["set"], []).append((row["start"], row["goal"] or None))
    return sets


def random_formula(random: Random, leaves: int, names: str, signs: str) -> str:
    if leaves == 1:
        return "¬" * (random.random() < 0.4) + random.choice(names)
    first = random.randint(1, leaves - 1)
    left, right = (random_formula(random, count, names, signs) for count in (first, leaves - first))
    return f"{'¬' * (random.random() < 0.2)}({left} {random.choice(signs)} {right})"


def random_sum(random: Random) -> str:
    names = "ABCDE"[: random.randint(3, 5)]
    products = (sorted(random.sample(names, random.randint(2, 3))) for _ in range(6))
    return " + ".join("".join(x + "'" * random.randint(0, 1) for x in own) for own in products)


def derivations(options: Namespace) -> Iterator[list[str]]:
    yield [
        *("exercises", "count", f"in {MOST_LINES} lines and {MOST_SECONDS:g} s"),
        *("median lines", "most lines", "through a normal form", "none", "median time", "slowest"),
    ]
    random, sets = Random(options.seed), exercises()
    count = range(RANDOM_EXERCISES)
    formulas = [random_formula(random, random.randint(5, 9), "pqrs", "∧∧∧∨∨∨→→↔⊕") for _ in count]
    lp.derivation("p | p")  # which loads the modules
    yield _row("used for tuning", sets["tuning"])
    yield _row("written later", sets["later"])
    yield _row("random sums of 6 products", [(random_sum(random), None) for _ in count])
    yield _row("random formulas of 5 to 9 leaves", [(text, None) for text in formulas])


def _row(title: str, own: list[Exercise]) -> list[str]:
    lines, seconds, routes = [], [], []
    for start, goal in own:
        before = process_time()
        found = lp.derivation(start, goal)
        seconds.append(process_time() - before)
        lines.append(len(found.steps))
        routes.append(found.route)
    good = sum(
        route != "too long" and count <= MOST_LINES and time <= MOST_SECONDS
        for count, time, route in zip(lines, seconds, routes, strict=True)
    )
    counts = (
        len(own),
        good,
        median(lines),
        max(lines),
        *map(routes.count, ("normal form", "too long")),
    )
    return [title, *(f"{x:g}" for x in counts), f"{median(seconds):.2f} s", f"{max(seconds):.2f} s"]
