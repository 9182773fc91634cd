"""sat.py SOLVER FILE: a solver of python-sat, or CryptoMiniSat, on a DIMACS file."""

import sys
from collections.abc import Iterator


def clauses_of(path: str) -> Iterator[list[int]]:
    clause: list[int] = []
    with open(path) as lines:
        for line in lines:
            if line.lstrip()[:1] not in ("c", "p", ""):
                clause += map(int, line.split())
                while 0 in clause:
                    end = clause.index(0)
                    yield clause[:end]
                    clause = clause[end + 1 :]


def main(name: str, path: str) -> None:
    if name == "cryptominisat":
        import pycryptosat

        solver = pycryptosat.Solver()
    else:
        import pysat.solvers

        solver = getattr(pysat.solvers, name)()
    for clause in clauses_of(path):
        if not clause:
            print("s UNSATISFIABLE")
            return
        solver.add_clause(clause)
    satisfiable, model = solver.solve() if name == "cryptominisat" else (solver.solve(), None)
    print("s SATISFIABLE" if satisfiable else "s UNSATISFIABLE")
    if satisfiable:
        print("v", *(model or solver.get_model()))


main(*sys.argv[1:])
