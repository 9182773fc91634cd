"""Other programs' answers, in the forms that they come in."""

import json

import pytest

import la_pregunta as lp

CNF = "p cnf 3 3\n1 2 0\n-1 3 0\n-2 -3 0\n"
PAIRS = "3 3\n1 2\n-1 3\n-2 -3\n"
NONE = "1 2\n1 1\n-1 -1\n"
WCNF = "h 1 2 0\n3 -1 0\n2 -2 0\n"
OPB = "min: -1 x1 +2 x2 ;\n+1 x1 +1 x2 >= 1 ;\n+1 x1 x2 <= 0 ;\n"
PUZZLE = "x in 1..3\nc in {red, blue}\nbig: x > 2\nc = red\nmaximize: x\n"


@pytest.mark.parametrize(
    ("problem", "answer", "status", "words"),
    [
        (CNF, "c hi\ns SATISFIABLE\nv 1 -2\nv 3 0", 0, "satisfies"),
        (CNF, "SAT\n1 -2 3 0", 0, "satisfies"),
        (CNF, "v 1 2 3 0", 1, "breaks line 4: -2 -3 0"),
        (CNF, "101", 0, "satisfies"),
        (CNF, "1\n0\n1", 0, "satisfies"),
        (CNF, "+ - +", 0, "satisfies"),
        (CNF, "--+", 1, "line 2"),
        (CNF, "YES\nT F T", 0, "satisfies"),
        (CNF, "1 0", 1, "2 values, for 3 variables"),
        (CNF, "v 1 -1 0", 1, "two values"),
        (CNF, "v 1 4 0", 1, "no variable 4"),
        (CNF, "v 1 3 0", 1, "no value to 2"),
        ("p cnf 2 1\n1 2 0", "v 1 -2 0\no 1", 1, "costs 0"),
        ("p cnf 3 1\n1 2 0", "v 1 0", 0, "whatever the other"),
        (CNF, "s UNSATISFIABLE", 1, "but there is one"),
        (CNF, "s UNKNOWN", 1, "no answer"),
        (CNF, "UNSAT\n1 -2 3", 1, "and gives one"),
        (CNF, "what?", 2, "no value and no literal"),
        (CNF, "", 2, "no assignment"),
        (PAIRS, "1\n1 0 1", 0, "satisfies"),
        (PAIRS, "1", 0, "there is a solution"),
        (PAIRS, "0", 1, "but there is one"),
        (NONE, "0", 0, "no solution"),
        (NONE, "-1", 0, "no solution"),
        (NONE, "IMPOSSIBLE", 0, "no solution"),
        (NONE, "1\n1", 1, "line 3"),
        (NONE, "YES", 1, "but there is none"),
        ("a | b\nrule: a -> c", "a = true, b = 0\nc: F", 1, "line 2: a -> c"),
        ("a | b\nrule: a -> c", '{"a": false, "b": true, "c": false}', 0, "satisfies"),
        ("a | b", "~a & b", 0, "satisfies"),
        ("a | b", "a = maybe\nb = 1", 1, "true or false"),
        ("p -> q, q |- p", "p = 0\nq = 1", 0, "counterexample"),
        ("p -> q, q |- p", "p = 1\nq = 1", 1, "no counterexample"),
        (WCNF, "o 3\no 2\ns OPTIMUM FOUND\nv 01", 0, "costs 2, and none is better"),
        (WCNF, "o 3\ns OPTIMUM FOUND\nv 10", 1, "another costs 2"),
        (WCNF, "o 3\nv 1 -2", 0, "costs 3"),
        (WCNF, "o 2\nv 10", 1, "it says 2, but the assignment costs 3"),
        (WCNF, "v 00", 1, "line 1"),
        (WCNF, "s UNSATISFIABLE", 1, "there is one"),
        (OPB, "o -1\ns OPTIMUM FOUND\nv x1 -x2", 0, "objective -1, and none"),
        (OPB, "v x1 x2", 1, "line 3"),
        (PUZZLE, "x = 3\nc = red", 0, "objective 3"),
        (PUZZLE, "x = 2\nc = red", 1, "line 3"),
        (PUZZLE, "x = 9\nc = red", 1, "9"),
    ],
)
def test_answers(cli, file, problem, answer, status, words):
    name = "a.wcnf" if problem == WCNF else "input"
    code, output, errors = cli("check", "-f", file(problem, name), "--answer", file(answer, "out"))
    assert code == status and words in output + errors


@pytest.mark.parametrize("form", ["--json", "--competition", "--show=all"])
@pytest.mark.parametrize(
    ("command", "problem"),
    [
        ("satisfy", CNF),
        ("satisfy", "c 1 rain\nc 2 wet\np cnf 2 1\n-1 2 0"),
        ("satisfy", PAIRS),
        ("satisfy", NONE),
        ("satisfy", "2 2\n+ 1 - 2\n- 1 - 1"),
        ("satisfy", 'b & ~a & "c d" & s & ~v'),
        ("optimize", "p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n2 -2 0"),
        ("optimize", OPB),
        ("optimize", "a | b\nsoft 2: ~a\nsoft: ~b"),
    ],
)
def test_our_own_answers_are_right(cli, file, command, problem, form):
    path = file(problem)
    answer = file(cli(command, "-f", path, form)[1], "answer")
    assert cli("check", "-f", path, "--answer", answer)[0] == 0


@pytest.mark.parametrize("form", ["--json", "--show=all"])
@pytest.mark.parametrize("words", [["falsify", "p -> q"], ["valid", "p | ~p"], ["equiv", "p", "q"]])
def test_the_answer_says_what_was_asked(cli, file, words, form):
    assert cli("check", *words[1:], "--answer", file(cli(*words, form)[1]))[0] == 0


def test_json_and_python(cli, file):
    wcnf = file(WCNF, "a.wcnf")
    result = json.loads(cli("check", wcnf, "--answer", file("v 00"), "--json")[1])
    assert (result["right"], result["broken"][0]["line"]) == (False, 1)
    assert lp.check(wcnf, "v 11").cost == 5
    assert lp.check("p & ~p", "UNSAT") and not lp.check("p", "UNSAT")


@pytest.mark.parametrize(
    ("formula", "words", "answer", "code"),
    [
        ("a | b", ["--assume", "~a,~b"], "UNSATISFIABLE", 0),
        ("a | b", ["--assume", "~a"], "a = true, b = true", 1),
        ("a & b", ["--assume", "a"], "b = true", 0),
        ("a & b", ["--assume", "a,~a"], "UNSATISFIABLE", 2),
        ("x, y in 1..3; x < y", ["--assume", "x=3"], "UNSATISFIABLE", 0),
        ("x, y in 1..3; x < y", ["--assume", "x=2"], "x = 1, y = 3", 1),
        ("a | b; soft 2: ~a; soft: c", ["--assume", "~a,~b,c"], "UNSATISFIABLE", 0),
        ("a | b; soft 2: ~a", ["--assume", "a"], "OPTIMUM FOUND\na = 1, b = 0", 0),
        ("a ^ b", ["--over", "a"], "a\n~a", 0),
        ("a & (b | c)", ["--over", "a"], "~a", 1),
        ("x, y in 1..3; x < y", ["--over", "x"], "x = 1\nx = 2", 0),
        ("x, y in 1..3; x < y", ["--over", "x"], "x = 3", 1),
    ],
)
def test_assume_and_over(cli, file, formula, words, answer, code):
    assert cli("check", formula, *words, "--answer", file(answer))[0] == code
