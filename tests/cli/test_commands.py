import json

import pytest

import la_pregunta as lp

from support import run


def test_the_main_job(cli):
    status, output, errors = cli("x10 | x2 & ~b -> b")
    assert (status, errors) == (0, "")
    lines = output.splitlines()
    assert lines[0].startswith("Falsifiable")
    assert [line.split()[0] for line in lines[1:4]] == ["b", "x2", "x10"]
    assert lines[4] == "Read as: (x10 | (x2 & ~b)) -> b"


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["p | ~p"], 1),
        (["-p"], 0),
        (["-f & g"], 0),
        (["--", "--json"], 0),
        (["satisfy", "p & ~p"], 1),
        (["satisfy", "p | q", "~p", "~q & true"], 1),
        (["--seed=3", "satisfy", "p"], 0),
        (["valid", "p | ~p"], 0),
        (["valid", "p"], 1),
        (["valid", "p", "--assume", "p"], 0),
        (["equiv", "p -> q", "~q -> ~p"], 0),
        (["equiv", "p -> q", "q -> p"], 1),
        (["equiv", "p; ~~p"], 0),
        (["entails", "p", "p -> q", "q"], 0),
        (["entails", "q; p -> q; p"], 1),
        (["equiv", "p"], 2),
        (["p &"], 2),
        ([""], 2),
        (["soft: p", "--solver", "two-sat"], 2),
        (["satisfy", "soft: p"], 2),
        (["satisfy", "a | b | c", "--solver", "two-sat"], 2),
        (["p", "--timeout", "soon"], 2),
        (["p", "--timeout"], 2),
        (["p", "--negate"], 2),
        (["p", "--set", "branching"], 2),
        (["p", "--solver", "dpll", "--set", "branching=random"], 0),
        (["missing.cnf"], 2),
        (["some/where"], 2),
        (["cfg.debug"], 0),
        (["p/\\q"], 0),
        (["p", "--competition"], 10),
        (["p | ~p", "--competition"], 20),
        (["--help"], 0),
        (["cnf", "--help"], 0),
        (["solvers"], 0),
    ],
)
def test_exit_statuses(cli, words, status):
    got, output, errors = cli(*words)
    assert got == status
    assert errors.startswith("error: ") and not output if status == 2 else output


def test_json(cli):
    answer = json.loads(cli("valid", '"año \\" | "1"', "--json")[1])
    assert answer.pop("seconds") >= 0
    assert answer == {
        "question": "valid",
        "status": "found",
        "assignment": {"1": False, "año \\": False},
        "cost": None,
        "solver": "two-sat",
        "reason": "no clause has more than two literals",
        "holds": False,
    }


def test_json_without_variables(cli):
    assert json.loads(cli("false", "--json")[1])["assignment"] == {}
    assert json.loads(cli("true", "--json")[1])["assignment"] is None


def test_a_cnf_is_satisfied_when_there_is_no_command(cli, file):
    path = file("p cnf 3 2\n1 0\n-2 0\n", "x.cnf")
    answer = json.loads(cli(path, "--json")[1])
    assert answer["question"] == "satisfy"
    assert answer["assignment"] == {"1": True, "2": False, "3": False}
    assert cli("-f", path, "--competition")[1].endswith("s SATISFIABLE\nv 1 -2 -3 0\n")


def test_cnf_writes_names_and_reads_back(cli, file):
    output = cli("cnf", "rain -> wet", "--negate")[1]
    assert output.startswith("c 1 rain\nc 2 wet\np cnf 2 2\n")
    assert lp.satisfy(file(output)).assignment == {1: True, 2: False}


def test_statistics_stay_out_of_the_answer(cli):
    _, output, errors = cli("p", "--stats")
    assert "tried: two-sat" in errors
    assert "tried" not in output


def test_version(cli):
    assert cli("--version")[1] == f"la-pregunta {lp.__version__}\n"


@pytest.mark.process
@pytest.mark.parametrize("words", [[], ["-f", "-"]])
def test_standard_input(words):
    status, output, _ = run("satisfy", *words, "--json", stdin=b"a\n~b\n")
    assert (status, json.loads(output)["assignment"]) == (0, {"a": True, "b": False})
