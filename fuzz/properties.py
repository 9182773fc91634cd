"""What must hold of the readers, whatever bytes they are given."""

import pickle

import la_pregunta as lp
from la_pregunta.formats.dimacs_writer import dimacs_pieces
from la_pregunta.problems.reading import Reader

SEEDS = {
    "formula": [
        "(p -> q) & r",
        'x: año ∧ ¬"g++" v cell[1, 2]\n  | ite(a, b\', 0) #\natmost(1, a, b) <-> exactly(2, c, d)',
        "$\\neg \\left(p_{1} \\land q\\right) \\to r$; a nand (b ⊕ c) <- true",
        "a | b\nsoft 3: ~a\nmaximize: 3 a - 2 * ~b + (a & c) + 7",
    ],
    "cnf": ["c hi\np cnf 3 2\n1 -2 0\n2 3\n-1 0\n%\n0\n", "1 2 0 -1 0\r\n0"],
    "wcnf": [
        "p wcnf 2 3 10\n10 1 2 0\n3 -1 0\n4 -2 0\n",
        "h 1 2 0\n4611686018427387904 -1 0\n0 0\n",
    ],
    "opb": ["* #constraint= 2\nmin: +2 x1 -1 x2 ;\n+1 x1 +3 ~x2 >= 2 ;\n1 x3 +1 x1 = 1;\n"],
}
_FEW = 10  # variables


def check_reader(data: bytes, format: str) -> None:
    """Reading gives an error of ours, or something that survives being written and solved."""
    for stated in (None, format):
        try:
            subject = _read(data, stated)
        except lp.InternalError:
            raise
        except lp.Error as error:
            assert str(error).replace("\n", "").isprintable()
            continue
        if stated and isinstance(subject, lp.Formula):
            _check_formula(subject)
        elif stated and isinstance(subject, lp.Cnf):
            _check_clauses(subject)
        elif stated and subject._goal(None).vocabulary.count <= _FEW:
            exact, other = (
                lp.optimize(subject, solver=s) for s in ("brute-force", "branch-and-bound")
            )
            assert (exact.status, exact.cost) == (other.status, other.cost)


def _read(data: bytes, format: str | None) -> lp.Formula | lp.Cnf | lp.Optimization:
    reader = Reader(question=None, format=format, warn=str)
    return reader.subject(reader.from_bytes(data, ""))


def _check_formula(formula: lp.Formula) -> None:
    assert lp.parse(str(formula)) == formula == pickle.loads(pickle.dumps(formula))
    if len(formula.variables) <= _FEW:
        assert (
            lp.falsify(formula, solver="cdcl").status
            == lp.falsify(formula, solver="brute-force").status
        )


def _check_clauses(cnf: lp.Cnf) -> None:
    assert _read("".join(dimacs_pieces(cnf._clauses, ())).encode(), "cnf") == cnf
    if cnf.variable_count <= _FEW:
        assert lp.satisfy(cnf, solver="cdcl").status == lp.satisfy(cnf, solver="brute-force").status
