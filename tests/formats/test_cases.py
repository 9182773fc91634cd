"""Judges' files of several cases, through every front door."""

import json
import pickle
import random

import pytest

import la_pregunta as lp
from la_pregunta.formats.detection import judge_format
from la_pregunta.problems.reading import Reader
from la_pregunta.report.competition import for_a_judge
from la_pregunta.web.query import VIEWS, Query
from la_pregunta.web.views import content_for

from support import clause_models, satisfies

LAYOUTS = {
    "pairs": ("{n} {m}", "{} {}".format),
    "stanford": ("{m}", "{} {}".format),
    "cses": ("{m} {n}", lambda *pair: " ".join(f"{'+-'[x < 0]} {abs(x)}" for x in pair)),
    "library-checker": ("p cnf {n} {m}", "{} {} 0".format),
}
FRAMES = {"counted": ("{}\n", ""), "to the end": ("", ""), "ended": ("", "0 0\n")}
TWO = "2\n3 2\n1 2\n-1 -1\n1 2\n1 1\n-1 -1\n"


def random_cases(rng, count, layout):
    cases = []
    for _ in range(count):
        n = rng.randint(1, 4)
        m = n if layout == "stanford" else rng.randint(0 if cases else 1, 7)
        literals = [rng.choice([1, -1]) * rng.randint(1, n) for _ in range(2 * m)]
        cases.append((n, [*map(list, zip(literals[:m], literals[m:], strict=True))]))
    return cases


def text_of(cases, layout, frame):
    (sizes, clause), (before, after) = LAYOUTS[layout], FRAMES[frame]
    lines = []
    for n, clauses in cases:
        lines += [sizes.format(n=n, m=len(clauses)), *(clause(*pair) for pair in clauses)]
    return before.format(len(cases)) + "\n".join(lines) + "\n" + after


def stated(layout):
    return ["--format", layout] * (layout == "library-checker")


@pytest.mark.parametrize("count", [1, 2, 1000])
@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_case_is_answered_and_checked(cli, file, layout, frame, count):
    cases = random_cases(random.Random(f"{layout} {frame} {count}"), count, layout)
    given = ["-f", file(text_of(cases, layout, frame)), *stated(layout)]
    code, output, errors = cli(*given, "--json")
    answers = [*map(json.loads, output.splitlines())]
    assert not errors or count < 5
    assert [answer.get("case", 1) for answer in answers] == [*range(1, count + 1)]
    for (n, clauses), answer in zip(cases, answers, strict=True):
        if answer["status"] == "found":
            values = {int(name): value for name, value in answer["assignment"].items()}
            assert len(values) == n and satisfies(values, clauses)
        else:
            assert answer["status"] == "none" and not clause_models(clauses, n)
    assert code == any(answer["status"] == "none" for answer in answers)
    for form in (["--json"], [], ["--competition"]):
        answer = file(cli(*given, *form)[1], "answer")
        code, output, _ = cli("check", *given, "--answer", answer)
        assert (code, output.count("Right: ")) == (0, count)


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_file_is_read_as_it_was_meant_or_the_user_is_told(file, layout, frame):
    rng, refused = random.Random(layout + frame), 0
    for _ in range(200):
        cases = random_cases(rng, rng.randint(2, 6), layout)
        try:
            read = lp.read(file(text_of(cases, layout, frame)), format=[None, *stated(layout)][-1])
        except lp.ParseError as error:
            refused += 1
            assert "two readings" in error.message
        else:
            read = read if isinstance(read, lp.Cases) else [read]
            assert [(case.variable_count, [*case]) for case in read] == cases
    assert refused < 5


@pytest.mark.parametrize("frame", ["counted", "to the end"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_cut_names_its_case(cli, file, layout, frame):
    cases = random_cases(random.Random(1), 40, layout)
    for number in range(6, 41):
        whole = text_of(cases[:number], layout, "to the end")
        if cases[number - 1][1]:
            cut = FRAMES[frame][0].format(40) + whole[: whole.rstrip().rfind("\n")]
            code, output, errors = cli("-f", file(cut), *stated(layout))
            assert (code, output) == (2, "") and "cut short" in errors
            assert f"case {number}" in errors


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("3 1\n1 1\n1 1\n-1 -1", "put the line 2 before them. If it is one case of 1 variable"),
        ("5\n3 1\n1 2\n3 2\n1 2", "case 2 of 5: it has 1 of its 2 clauses. If it is one case"),
        ("3\n4 1\n1 2\n4 1\n1 2", "case 3 of 3 is missing"),
        ("1\n2 3\n1 2\n-1 2", "2 of its 3 clauses. If it is 1 case with the two sizes the other"),
        ("1\n4 1\n1 2\n4 1\n1 2", "announces 1 case, but there is more"),
        ("2\n4 1\n1 2\n4 2\n1 2\n-", "cut short in case 2 of 2"),
        ("4 1\n1 2\n4", "cut short in the sizes of case 2"),
        ("4 1\n1 2\n4 2\n1 2\n0 0", "cut short in case 2"),
        ("4 1\n1 2\n0 0\n4 1\n1 2", "there is more after it"),
        ("4 1\n1 2\n-1 2", "case 2 should begin here"),
        ("2\n4 1\n1 2\n3 1\n1 -9", "case 2 of 2 has 3 variables, but this clause has 9"),
        ("2\n2 3\n+ 1 - 2\n1 3\n+ 1 - 2", "case 1 of 2 is cut short"),
        ("2\n3 1\n1 0\n3 1\n2 0", "variables count from 1"),
        ("3 2\n0 1\n-1 2\n0 0", "variables count from 1"),
        ("3 2\n1 0\n-2 0", "variables count from 1"),
        ("2\n3 0\n2 0", "--format 2sat or --format cnf"),
        ("3 2\n1 2 0\n-1 2 0", "--format 2sat or --format cnf"),
        ("3 1\n1 1 3 0", "expected two literals on a line"),
        ("p cnf 1 1\n1 1 0\np cnf 1 1\n-1 -1 0", "--format library-checker"),
        ("2\np cnf 1 1\n1 1 0\np cnf 1 1\n-1 x 0", "line 5, column 4: in case 2 of 2"),
        ("2\n99999999999 1\n1 2\n4 1\n1 2", "past the limit"),
    ],
)
def test_refusals(cli, file, text, words):
    code, output, errors = cli("-f", file(text))
    assert (code, output) == (2, "") and words in errors


@pytest.mark.parametrize(
    ("text", "clauses", "warning"),
    [
        ("2\n1 2\n-1 -1", [[1, 2], [-1, -1]], ""),
        ("3\n1 -2\n-1 3", [[1, -2], [-1, 3]], "the first line is taken for the variables"),
        ("2 3\n1 -2\n-1 3", [[1, -2], [-1, 3]], "the first line is taken for 3 variables"),
        ("1 0\n2 0\n-1 2 0", [[1], [2], [-1, 2]], ""),
        ("1 2\n0\n-1 2\n0", [[1, 2], [-1, 2]], ""),
        ("1 3\n3 4\n5 0", [[1, 3, 3, 4, 5]], ""),
        ("1\n3 1\n1 -2 0", [[1, -2]], ""),
        ("1\n1 1\n-1 -1", [[-1, -1]], "the first line is taken for the number of cases"),
    ],
)
def test_one_case(file, text, clauses, warning):
    told = []
    reader = Reader(warn=told.append)
    assert [*reader.subject(file(text))] == clauses
    assert "".join(told).startswith(warning) and bool(told) == bool(warning)


@pytest.mark.parametrize(
    "text", ["1 1\n0 0", "1 1\n0 1", "11 1\n10 1\n01 1\n00 0", "1 1\n- 1\n0 1"]
)
def test_rows_of_bits_stay_a_truth_table(text):
    assert judge_format(text) is None


def test_any_rows_are_read_or_refused(file):
    rng, kinds = random.Random(0), set()
    rows = ["0", "1", "2", "0 0", "1 0", "0 2", "1 1", "2 1", "1 2", "2 2", "-1 2", "+ 1 - 2", "-"]
    rows += ["1 2 0", "p cnf 2 1", "1 1 2 0", "9999999999 1", ""]
    for _ in range(6000):
        text = "\n".join(rng.choices(rows, k=rng.randint(1, 6)))
        reader = Reader(format=rng.choice([None, "2sat", "library-checker"]), warn=len)
        try:
            kinds.add(type(reader.from_bytes(text.encode(), "input")))
        except lp.ParseError as error:
            assert 1 <= error.line <= text.count("\n") + 1
    assert {lp.Cnf, lp.Cases} <= kinds


@pytest.mark.parametrize("layout", ["pairs", "cses", "library-checker"])
def test_check_finds_just_the_wrong_cases(file, layout):
    rng = random.Random(layout)
    for _ in range(150):
        cases = random_cases(rng, rng.randint(5, 7), layout)
        output, expected = "", []
        for n, clauses in cases:
            values = rng.choice([None, *[[rng.random() < 0.5 for _ in range(n)]] * 3])
            output += for_a_judge(values and bytes([0, *values]), layout)
            if values:
                expected.append(satisfies(dict(enumerate(values, 1)), clauses))
            else:
                expected.append(not clause_models(clauses, n))
        judgement = lp.check(file(text_of(cases, layout, "counted")), output)
        assert [*map(bool, judgement.cases)] == expected, output


@pytest.mark.parametrize(
    ("answer", "verdicts"),
    [
        ("1\n0 1 0\n0", "RR"),
        ("YES\n010\nNO", "RR"),
        ("Yes\n0\n1\n0\nNo", "RR"),
        ("- + -\nIMPOSSIBLE", "RR"),
        ("-1 2 3\n-1", "RR"),
        ("1\n0", "RR"),
        ("Case #1: YES\n0 1 1\nCase #2: NO", "RR"),
        ("s SATISFIABLE\nv -1 2\nv 3 0\ns UNSATISFIABLE", "RR"),
        ("1\n1 1 0\n0", "WR"),
        ("1\n0 1\n0", "WR"),
        ("1\n0 1 0\n1\n0", "RW"),
        ("0\n1", "WW"),
        ("1\n0 1 0", "RW"),
        ("1\n0 1 0\n0\n0", "RW"),
    ],
)
def test_the_forms_of_an_output(cli, file, answer, verdicts):
    code, output, _ = cli("check", file(TWO), "--answer", file(answer, "answer"), "--json")
    rulings = [*map(json.loads, output.splitlines())]
    assert "".join("WR"[ruling["right"]] for ruling in rulings) == verdicts
    assert code == ("W" in verdicts)
    judgement = lp.check(file(TWO), answer)
    assert "".join("WR"[bool(case)] for case in judgement.cases) == verdicts
    assert bool(judgement) == ("W" not in verdicts)


def test_a_lone_case_may_have_its_heading(file):
    assert lp.check(file("1\n2 1\n1 2"), "Case #1: YES\n0 1")
    assert "breaks line 3" in lp.check(file("1\n2 1\n1 2"), "Case #1: YES\n0 0").fault


def test_an_unreadable_answer_names_its_case_and_line(file):
    with pytest.raises(lp.ParseError, match=r"line 4, column 1: in case 2, \?"):
        lp.check(file(TWO), "YES\n0 1 0\nYES\n?")


@pytest.mark.parametrize(
    ("clauses", "answer", "is_right"),
    [
        ("-1 -1\n-1 -1", "-1", True),
        ("1 1\n-1 -1", "-1", True),
        ("1 1\n1 1", "-1", False),
        ("-1 -1\n-1 -1", "1\n-1", True),
    ],
)
def test_minus_one_for_one_variable(file, clauses, answer, is_right):
    assert bool(lp.check(file(f"1 2\n{clauses}"), answer)) == is_right


@pytest.mark.parametrize(
    "words",
    [
        *([name] for name in ("falsify", "valid", "optimize", "models", "count", "backbone")),
        *([name] for name in ("why", "table", "steps", "simplify", "draw", "cnf")),
        *(["equiv", "a"], ["entails", "a"], ["satisfy", "a"]),
    ],
)
def test_cases_are_never_taken_together(cli, file, words):
    code, output, errors = cli(*words, file(TWO))
    assert (code, output) == (2, "") and "holds 2 cases" in errors


def test_options(cli, file, tmp_path):
    def answers(*words):
        lines = cli(file(TWO), "--json", *words)[1].splitlines()
        return [json.loads(line) | {"seconds": 0} for line in lines]

    assert [x["solver"] for x in answers("--solver", "dpll")] == ["dpll", "dpll"]
    assert [x["status"] for x in answers("--assume", "1")] == ["none", "none"]
    assert [x["unique"] for x in answers("--unique")] == [False, None]
    alone = json.loads(cli(file("3 2\n1 2\n-1 -1", "first"), "--json")[1])
    assert answers()[0] == alone | {"seconds": 0, "case": 1}
    assert "in case 2, there is no variable" in cli(file(TWO), "--assume", "3")[2]
    for flag in ("--proof", "--output"):
        assert "one case" in cli(file(TWO), flag, tmp_path / "out.svg")[2]


def test_cases_after_a_stop_are_unknown(cli, file, monkeypatch):
    def stop_at_the_second(clauses, deadline):
        if clauses.variable_count == 1:
            raise MemoryError
        return b"\0\0\1\0"

    monkeypatch.setattr("la_pregunta.questions.deciding.cases.checked_values", stop_at_the_second)
    assert cli(file(TWO), "--competition")[:2] == (0, "1\n0 1 0\ns UNKNOWN\n")
    assert cli(file(TWO))[0] == 3


def test_python(file):
    cases = pickle.loads(pickle.dumps(lp.read(file(TWO))))
    assert repr(cases) == "<Cases: 2 with 4 clauses in all>"
    assert [bool(lp.satisfy(case)) for case in cases] == [True, False]
    assert [line.line for line in lp.why(cases[-1])] == [6, 7]
    for question in (lp.satisfy, lp.count, lp.Solver, lp.to_cnf, lambda x: lp.check(x, {1: True})):
        for given in (cases, file(TWO), [cases]):
            with pytest.raises(lp.UsageError, match="holds 2 cases"):
                question(given)
    (row,) = lp.batch([file(TWO)], jobs=1)
    assert (row["status"], [x["status"] for x in row["cases"]]) == ("cases", ["found", "none"])


@pytest.mark.parametrize("view", VIEWS)
def test_the_page(view):
    content = content_for(Query(TWO, view))
    if view == "verdict":
        assert content["remarks"] == ["Case 1: satisfiable, by -1 2 -3", "Case 2: unsatisfiable"]
    else:
        assert "answers each of 2" in content["error"]["text"]
    assert "error" not in content_for(Query("3 2\n1 2\n-1 -1", view))
