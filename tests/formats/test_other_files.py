"""OPB, judges' files and extended DIMACS, against their plain meaning."""

import json
import pickle
import random
from math import prod

import pytest

import la_pregunta as lp

from support import assignments, dimacs

RELATIONS = {">=": int.__ge__, "<=": int.__le__, "=": int.__eq__}


def true(literal, row):
    return row[abs(literal)] == (literal > 0)


def literals(rng, most):
    return [rng.randint(1, 7) * rng.choice([1, -1]) for _ in range(rng.randint(1, most))]


def random_sum(rng, scale):
    size = rng.choice([1, 1, 9])
    return [
        (scale * rng.randint(-size, size), literals(rng, rng.choice([1, 1, 3])))
        for _ in range(rng.randint(1, 8))
    ]


def sum_text(terms):
    names = [[f"{'~' * (x < 0)}x{abs(x)}" for x in factors] for _, factors in terms]
    return " ".join(f"{c:+} {' '.join(own)}" for (c, _), own in zip(terms, names, strict=True))


def total(terms, row):
    return sum(c * prod(true(x, row) for x in factors) for c, factors in terms)


@pytest.mark.parametrize("nodes", [50_000, 0])
def test_opb(file, monkeypatch, nodes):
    monkeypatch.setattr("la_pregunta.cnf.linear._DIAGRAM_NODES", nodes)
    rng = random.Random(1)
    for _ in range(60):
        scale, end = rng.choice([1, 1, 10**30 + 7]), rng.choice([" ;", ""])
        constraints = [
            (
                random_sum(rng, scale),
                rng.choice([">=", ">=", "<=", "="]),
                scale * rng.randint(-2, 2),
            )
            for _ in range(rng.randint(1, 3))
        ]
        objective = random_sum(rng, 1)
        body = "".join(f"{sum_text(terms)} {sign} {k}{end}\n" for terms, sign, k in constraints)
        rows = [
            row
            for row in assignments(range(1, 8))
            if all(RELATIONS[sign](total(terms, row), k) for terms, sign, k in constraints)
        ]
        plain = file(f"* #variable= 7\n{body}")
        clauses = lp.to_cnf(plain)[0]
        assert lp.count(plain) == lp.count(clauses) == len(rows)
        assert sum(value for _, value in lp.table(plain)) == len(rows)
        priced = file(f"* #variable= 7\nmin: {sum_text(objective)}{end}\n{body}")
        best = min((total(objective, row) for row in rows), default=None)
        assert lp.optimize(priced, solver="branch-and-bound").objective == best


def test_stated_pigeons_are_counted(cli, file):
    holes = range(40)
    lines = [f"{' '.join(f'+1 x{40 * p + h + 1}' for h in holes)} >= 1;" for p in range(41)]
    lines += [f"{' '.join(f'-1 x{40 * p + h + 1}' for p in range(41))} >= -1;" for h in holes]
    for objective in ("", "min: +1 x1 ;"):
        answer = lp.optimize(file("\n".join([objective, *lines])), timeout=60)
        assert (answer.status, answer.solver) == ("none", "counting")


@pytest.mark.parametrize(
    ("text", "status", "ending"),
    [
        ("min: -3 x1 ;\n+1 x1 +1 x2 = 1 ;", 30, "s OPTIMUM FOUND\nv x1 -x2\n"),
        ("+1 x1 +2 x2 = 1 ;", 10, "s SATISFIABLE\nv x1 -x2\n"),
        ("+1 x1 >= 2 ;", 20, "s UNSATISFIABLE\n"),
        ("2 2\n+ 1 - 2\n- 1 - 1", 0, "- -\n"),
        ("2 1\n+ 1 + 1\n- 1 - 1", 0, "IMPOSSIBLE\n"),
        ("2 2\n2 2\n-1 -1", 0, "1\n0 1\n"),
        ("2\n1 1\n-1 -1", 0, "0\n"),
    ],
)
def test_each_field_gets_its_own_lines(cli, file, text, status, ending):
    code, output, _ = cli("-f", file(text), "--competition")
    assert code == status and (output == ending if status == 0 else output.endswith(ending))
    assert ("o -3\n" in output) == ("min" in text)


def test_library_checker(cli, file):
    words = "--format", "library-checker", "--competition"
    assert cli("-f", file(dimacs([[1, 1], [-2, -2]])), *words)[:2] == (
        0,
        "s SATISFIABLE\nv 1 -2 0\n",
    )


def test_extended_dimacs(file):
    rng = random.Random(2)
    for _ in range(60):
        lines, tests = [], []
        for _ in range(rng.randint(1, 5)):
            own, k = literals(rng, 6), rng.randint(0, 3)
            form, test = rng.choice(
                [
                    ("x{} 0", lambda n: n % 2),
                    ("x {} 0", lambda n: n % 2),
                    ("{} 0", bool),
                    (f"{{}} <= {k}", k.__ge__),
                    (f"{{}} >= {k}", k.__le__),
                ]
            )
            lines.append(form.format(" ".join(map(str, own))))
            tests.append((own, test))
        rows = [
            row
            for row in assignments(range(1, 8))
            if all(test(sum(true(x, row) for x in own)) for own, test in tests)
        ]
        read = pickle.loads(
            pickle.dumps(lp.read(file("\n".join([f"p cnf+ 7 {len(lines)}", *lines]))))
        )
        assert sorted(lp.models(read), key=str) == sorted(rows, key=str)


def test_long_xors_go_straight_to_elimination(file):
    rng = random.Random(3)
    rows = [rng.sample(range(1, 401), 200) for _ in range(380)]
    text = "".join(f"x{' '.join(map(str, row))} 0\n" for row in rows)
    answer = lp.satisfy(file(f"p cnf 400 380\n{text}"))
    assert (answer.solver, answer.statistics["tried"]) == ("parity", ["parity"])
    assert all(sum(answer.assignment[v] for v in row) % 2 for row in rows)


def test_names_in_comments(cli, file):
    path = file(cli("cnf", 'rain & ~"wet grass"')[1])
    assert "  1 (rain) = true\n  2 (wet grass) = false\n" in cli("-f", path)[1]
    assert "names" not in json.loads(cli("-f", file("c 2 variables\np cnf 2 1\n1 0"), "--json")[1])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2\n3 1\n1 2\n2 2\n1 1", "case 2 of 2"),
        ("3 5\n1 2\n1 -2", "it has 2 of its 5 clauses"),
        ("2 2\n1 2\n1 -2 1", "two literals on a line"),
        ("p cnf 3 2\n1 2\nx 3 0", "a line of its own"),
        ("p cnf+ 3 1\n1 2 <= -1", "a bound is"),
        ("fof(a, conjecture, p | ~p).", "TPTP"),
        ("c a graph\np edge 2 1\ne 1 2", "DIMACS graph"),
        ("; hi\n(set-logic QF_UF)", "SMT-LIB"),
    ],
)
def test_refusals(cli, file, text, words):
    status, _, errors = cli("satisfy", "-f", file(text))
    assert status == 2 and words in errors


def test_rows_with_a_zero_keep_their_reading(file):
    assert list(lp.read(file("2 1\n1 -2 0", "a.cnf"))) == [[2, 1, 1, -2]]


def test_the_hard_part_alone(cli, file):
    for command in ("count", "why", "table", "models", "backbone"):
        assert "wishes" in cli(command, "a | b; soft: a")[2]
    assert cli("count", file("h 1 2 0\n3 -1 0"))[1] == "3\n"
    assert "line 3" in cli("why", file("2 1 0\nh 1 0\nh -1 0"))[1]


def test_empty_and_missing_files(cli, file):
    for text in ("", "p wcnf 0 0"):
        assert "holds no clause" in cli(file(text, "empty.wcnf"))[2]
    assert "No such file" in cli("x.wbo")[2]
