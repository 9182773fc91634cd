"""Asks an installed la-pregunta a question of each kind, from an empty folder.

It needs only the standard library, so that every platform's wheel gets the same test.
"""

import argparse
import itertools
import os
import random
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

PATIENCE = 120  # seconds for one question, which leaves room for an emulator
ENGINE = "cadical" if sys.platform == "win32" else "kissat"  # see docs/installing.md


class Case(NamedTuple):
    words: list[str]
    expected: str
    status: int = 0
    typed: bytes = b""


ESSENTIAL = [
    Case(["(p -> q) & r"], "Falsifiable"),
    Case(["count", "colours.txt", "--data", "edges,n=triangle.col"], "210\n"),
    Case(
        ["equiv", "--notation", "sql", "NOT (age < 18)", "age >= 18 OR age IS NULL"],
        "age = NULL",
        status=1,
    ),
    Case(["satisfy", "x in 1..9; x * x = 49", "--solver", ENGINE], "x = 7"),
    Case(["simplify", "AB + AB'", "--notation", "digital"], "A\n"),
]
FURTHER = [
    Case(["satisfy", "x in 1..9; x * x = 50", "--solver", "cadical"], "Unsatisfiable", status=1),
    # Two teams, which are named by their reasons.
    Case(["satisfy", "team.cnf", "--jobs", "2"], "the variables are few", status=1),
    Case(["satisfy", "mixed.cnf", "--jobs", "2"], "a short search was not enough", status=1),
    Case(["count", " | ".join(f"p{number}" for number in range(70))], f"{2**70 - 1}\n"),
    Case(["optimize", "weights.wcnf"], "5000000000"),
    Case(["optimize", "weights.wcnf", "--solver", "core-guided"], "5000000000"),
    Case(["optimize", "light.wcnf", "--solver", "highs"], "517"),
    Case(["satisfy", "hard.cnf", "--timeout", "1"], "time ran out", status=3),
    Case(["satisfy", "hard.cnf", "--timeout", "1", "--solver", ENGINE], "time ran out", status=3),
    Case(["equiv", "--notation", "c", "!(a && b)", "!a || !b"], "Equivalent"),
    Case(["satisfy", "-"], "α = true", typed="α ∧ ¬β\r\n".encode()),
    Case(["batch", "weights.wcnf", "triangle.cnf", "--jobs", "2"], '"index": 1'),
]


def random_clauses(variables: int, clauses: int, lengths: tuple[int, ...] = (3,)) -> str:
    rng = random.Random(1)
    lines = [f"p cnf {variables} {clauses}"]
    for _ in range(clauses):
        chosen = rng.sample(range(1, variables + 1), rng.choice(lengths))
        lines.append(" ".join(str(rng.choice((-1, 1)) * name) for name in chosen) + " 0")
    return "\n".join(lines) + "\n"


def write_inputs(folder: Path) -> None:
    pairs = list(itertools.combinations((1, 2, 3), 2))
    texts = {
        "colours.txt": "c[1..n] in 1..7\nfor a, b in edges: c[a] != c[b]\n",
        "triangle.col": "p edge 3 3\n" + "".join(f"e {a} {b}\n" for a, b in pairs),
        "triangle.cnf": "p cnf 3 3\n" + "".join(f"{a} {b} 0\n" for a, b in pairs),
        # The weights need more than the 32 bits of a C long on Windows.
        "weights.wcnf": "h 1 2 0\n5000000000 -1 0\n6000000000 -2 0\n",
        "light.wcnf": "h 1 2 0\n517 -1 0\n600 -2 0\n",
        "team.cnf": random_clauses(210, 950),
        "mixed.cnf": random_clauses(150, 1300, (3, 4, 5)),
        "hard.cnf": random_clauses(2000, 9000),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")


def passes(case: Case, command: list[str], folder: str) -> bool:
    start = time.monotonic()
    result = subprocess.run(
        [*command, *case.words], input=case.typed, capture_output=True, cwd=folder, timeout=PATIENCE
    )
    output = result.stdout.decode(errors="replace").replace(os.linesep, "\n")
    is_right = result.returncode == case.status and case.expected in output
    shown = " ".join(case.words)[:70]
    print(f"{'ok' if is_right else 'FAILED':6} {time.monotonic() - start:5.1f} s  {shown}")
    if not is_right:
        print(f"wanted status {case.status} and {case.expected!a}, got {result.returncode}")
        print(result.stdout[:2000], result.stderr[-2000:], sep="\n")
    return is_right


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--brief", action="store_true", help="ask only the essential questions")
    parser.add_argument("--module", action="store_true", help="run `python -m la_pregunta`")
    options = parser.parse_args()
    launcher = os.path.join(sysconfig.get_path("scripts"), "la-pregunta")
    command = [sys.executable, "-m", "la_pregunta"] if options.module else [launcher]
    cases = ESSENTIAL if options.brief else ESSENTIAL + FURTHER
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(Path(folder))
        results = [passes(case, command, folder) for case in cases]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
