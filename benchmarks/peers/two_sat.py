"""two_sat.py WAY FILE: answers a judge's cases of 2-SAT, as a contestant's program would.

`judge` prints the judge's lines by ac-library-python. `atcoder` and `la_pregunta` make the same
calls on cases that were read before the clock starts, and print the seconds and the verdicts.
"""

import gc
import sys
import time
from collections.abc import Iterator

Case = tuple[int, list[tuple[int, bool, int, bool]]]


def cases_in(path: str) -> Iterator[Case]:
    """The Library Checker's one case, or counted cases of `n m` and pairs."""
    with open(path) as stream:
        first = stream.readline().split()
        for _ in range(1 if first[0] == "p" else int(first[0])):
            n, m = map(int, first[2:] or stream.readline().split())
            clauses = []
            for _ in range(m):
                a, b = map(int, stream.readline().split()[:2])
                clauses.append((abs(a) - 1, a > 0, abs(b) - 1, b > 0))
            yield n, clauses


def solved(problem, clauses) -> list[bool] | None:
    for i, f, j, g in clauses:
        problem.add_clause(i, f, j, g)
    return problem.answer() if problem.satisfiable() else None


def main(way: str, path: str) -> None:
    if way == "la_pregunta":
        from la_pregunta import TwoSat as make

        options = {"base": 0}
    else:
        from atcoder.twosat import TwoSAT as make

        options = {}
    if way == "judge":
        answers = (solved(make(n), clauses) for n, clauses in cases_in(path))
        rows = ("0" if x is None else "1\n" + " ".join(["01"[v] for v in x]) for x in answers)
        print("\n".join(rows))
        return
    cases = list(cases_in(path))
    gc.freeze()  # so that neither pays for collecting the input
    start = time.perf_counter()
    answers = [solved(make(n, **options), clauses) for n, clauses in cases]
    print(time.perf_counter() - start, "".join("10"[x is None] for x in answers))


main(*sys.argv[1:])
