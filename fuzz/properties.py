"""What must hold of the readers, whatever bytes they are given."""

import pickle
import re

import la_pregunta as lp
from la_pregunta.formats.dimacs_writer import dimacs_pieces
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import Subject

SEEDS = {
    "formula": [
        "(p -> q) & r",
        'x: año ∧ ¬"g++" v cell[1, 2]\n  | ite(a, b\', 0) #\natmost(1, a, b) <-> exactly(2, c, d)',
        "$\\neg \\left(p_{1} \\land q\\right) \\to r$; a nand (b ⊕ c) <- true",
        "a | b\nsoft 3: ~a\nmaximize: 3 a - 2 * ~b + (a & c) + 7",
        "q[1..3] in 1..3\nc in {red, blue}\nfor i in 1..2: c = red -> abs(q[i] - q[i+1]) != 1",
    ],
    "cnf": [
        "c hi\np cnf 3 2\n1 -2 0\n2 3\n-1 0\n%\n0\n",
        "1 2 0 -1 0\r\n0",
        "c 1 a\np cnf+ 3 3\nx1 -2 3 0\n1 2 3 <= 1\n-1 0\n",
        "p dnf 2 2\n1 2 0\n-1 0",
    ],
    "2sat": [
        "2 3\n1 2\n-1 2\n-1 -2\n",
        "2\n1 2\n-1 -1",
        "2 2\n+ 1 - 2\n- 1 - 1\n",
        "2\n3 1\n1 -2\n1 1\n1 1\n0 0\n",
    ],
    "wcnf": [
        "p wcnf 2 3 10\n10 1 2 0\n3 -1 0\n4 -2 0\n",
        "h 1 2 0\n4611686018427387904 -1 0\n0 0\n",
    ],
    "aiger": ["aag 3 2 0 1 1\n2\n4\n7\n6 2 5\ni0 a\no0 y\nc\n", "aig 3 2 0 1 1\n6\n\x02\x02i1 b\n"],
    "blif": [
        ".model m\n.inputs a b \\\nc\n.outputs y\n.names a b t\n1- 0\n.names t c y\n01 1\n.end"
    ],
    "bench": ["INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, t) # c\nt = LUT 0x6 (a, b)\n"],
    "pla": [".i 3\n.o 2\n.ilb a b c\n.type fd\n.p 2\n1-0 1-\n011 01\n.e\n"],
    "answer": [
        "s SATISFIABLE\no 1\nv 1 -2 3 0",
        "1\n1 0 1",
        "+ - +",
        '{"1": true}',
        "1 = true, 2 = 0\n3: T",
    ],
    "opb": [
        "* #constraint= 2\nmin: +2 x1 -1 x2 ;\n+1 x1 +3 ~x2 >= 2 ;\n1 x3 +1 x1 = 1;\n",
        "* #variable= 3\nmin: 2*x1 ~x2\n+1 x1 x2 -1 x3 >= 0\n",
    ],
}
_FEW = 10  # variables
# Millions of variables that each get a name are only slow.
_MANY_NAMES = re.compile(rb"(?is)(?=.*(cnf\+|dnf|\nx|#variable)).*(?<![0-9])[0-9]{5,8}(?![0-9])")


def check_reader(data: bytes, format: str) -> None:
    """Reading gives an error of ours, or something that survives being written and solved."""
    if format == "answer":
        return _check_answer(data)
    if _MANY_NAMES.match(data):
        return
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
        elif isinstance(subject, lp.Cases):
            for case in subject:
                _check_clauses(case)
        elif isinstance(subject, lp.Netlist):
            _check_formula(subject[subject.outputs[0]])
        elif stated and subject._goal(None).vocabulary.count <= _FEW:
            exact, other = (
                lp.optimize(subject, solver=s) for s in ("brute-force", "branch-and-bound")
            )
            assert (exact.status, exact.cost) == (other.status, other.cost)


def _check_answer(data: bytes) -> None:
    try:
        judgement = lp.check(lp.Cnf([[1, 2], [-2], [3]]), data.decode("utf-8", "replace"))
        assert (judgement.fault or "").isprintable()
    except (lp.ParseError, lp.UsageError) as error:
        assert str(error).replace("\n", "").isprintable()


def _read(data: bytes, format: str | None) -> Subject:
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
