import json
import subprocess
from xml.etree import ElementTree

import pytest

from support import COMMAND


def test_models(cli):
    status, output, _ = cli("models", "a ^ b", "--json")
    rows = [json.loads(line) for line in output.splitlines()]
    assert status == 0
    assert sorted(row["a"] for row in rows) == [False, True]
    assert all(row["a"] != row["b"] for row in rows)
    assert cli("models", "a & ~a")[:2] == (1, "")
    assert cli("models", "a | b | c", "--limit", 2)[1].count("\n") == 2
    assert cli("models", "a | b", "--false", "--over", "b")[1] == "~b\n"


@pytest.mark.process
def test_models_stop_quietly_when_the_reader_has_enough():
    loose = " | ".join(f"p{i}" for i in range(60))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "models", loose], **pipes) as process:
        assert b"p59" in process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_the_json_of_further_questions(cli):
    assert json.loads(cli("count", "a | b", "--json")[1])["count"] == 3
    assert json.loads(cli("backbone", "a & (b | c)", "--json")[1])["backbone"] == {"a": True}
    conflict = json.loads(cli("why", "x: a\nb\n~a", "--json")[1])["conflict"]
    assert conflict == [
        {"line": 1, "label": "x", "text": "a"},
        {"line": 3, "label": None, "text": "~a"},
    ]
    assert cli("why", "a")[0] == cli("count", "a & ~a")[0] == cli("backbone", "a & ~a")[0] == 1


def test_a_count_of_many_digits(cli, file):
    digits = cli("count", "-f", file("p cnf 20000 0\n"))[1].strip()
    assert (len(digits), int(digits[-9:])) == (6021, pow(2, 20000, 10**9))


def test_tables(cli):
    assert cli("table", "a -> b", "--csv")[1] == "a,b,a -> b\n0,0,1\n0,1,1\n1,0,0\n1,1,1\n"
    assert cli("table", "a", "--markdown")[1].endswith("|---|---|\n| 0 | 0 |\n| 1 | 1 |\n")


def test_pictures(cli, tmp_path):
    assert cli("draw", "(a & b) | (a & b)")[1].count("label=") == 4
    assert cli("draw", "(a -> b) & (b -> a)", "--implications", "-o", tmp_path / "g.svg")[0] == 0
    texts = ElementTree.parse(tmp_path / "g.svg").iterfind("{*}text")
    assert sorted(text.text for text in texts) == [*["C1", "C1", "C2", "C2", "a", "b", "~a", "~b"]]
    assert cli("draw", "a -> b", "-o", tmp_path / "g.png")[0] == 0
    assert (tmp_path / "g.png").read_bytes().startswith(b"\x89PNG")
