import json
import os
import signal
import subprocess

import pytest

import la_pregunta as lp

from support import COMMAND, children_of, dimacs, hard_clauses, random_clauses, wait_for


def rows(text):
    return [json.loads(line) for line in text.splitlines()]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_of_all_kinds(jobs, cli, file, tmp_path):
    contents = [
        "p | ~p",
        dimacs([[1]]),
        "p & & q",
        dimacs(hard_clauses()),
        "soft: a; ~a",
        b"\0\0\1",
    ]
    for number, content in enumerate(contents):
        file(content, f"in{5 * number}")
    status, output, _ = cli("batch", tmp_path, "--jobs", jobs, "--timeout", 1)
    statuses = [row["status"] for row in rows(output)]
    assert (status, statuses) == (0, ["none", "found", "error", "unknown", "optimal", "error"])


def test_lines_and_lists(cli, file):
    listed = file(dimacs([[1], [-1]]), "x.cnf")
    path = file(f"# a comment\na | ~a\n\n{listed}\nmissing.cnf\n", "lines.txt")
    answers = rows(cli("batch", path, "--question", "satisfy")[1])
    assert [row["status"] for row in answers] == ["found", "none", "error"]
    assert answers[0]["input"] == f"{path}:2"
    assert len(rows(cli("batch", file("a\nb\n", "two.txt"), "--each", "file")[1])) == 1
    assert len(rows(cli("batch", listed)[1])) == 1


def test_rows_keep_their_order_in_python():
    answers = list(lp.batch([f"x{n}" for n in range(500)] + [lp.Cnf([[1]]), 7], jobs=2))
    assert [row["assignment"] for row in answers[:500]] == [{f"x{n}": False} for n in range(500)]
    assert [row["status"] for row in answers[500:]] == ["found", "error"]


def test_it_resumes_from_any_byte(cli, file, tmp_path):
    path, output = file("a\nb | ~b\n&\n", "lines.txt"), tmp_path / "out"
    cli("batch", path, "-o", output, "--jobs", 1)
    whole = output.read_bytes()
    for cut in [*range(0, len(whole), 13), whole.index(b"\n"), whole.index(b"\n") + 1, len(whole)]:
        output.write_bytes(whole[:cut])
        assert cli("batch", path, "-o", output, "--jobs", 1)[0] == 0
        assert output.read_bytes().startswith(whole[: whole.rfind(b"\n", 0, cut) + 1])
        assert [row["status"] for row in rows(output.read_text())] == ["found", "none", "error"]


@pytest.mark.parametrize("content", ["my notes", '{"index": 0, "input": "other"}\n', "[]\n"])
def test_another_file_is_left_alone(content, cli, file):
    output = file(content, "out")
    assert cli("batch", "a", "b", "-o", output)[0] == 2
    assert output.read_text() == content


@pytest.mark.process
@pytest.mark.parametrize("victim", ["the run", "a worker"])
def test_a_kill_loses_and_repeats_no_row(victim, file, tmp_path):
    for number in range(60):
        file(dimacs(random_clauses(number, 150, 700)), f"{number}.cnf")
    output = tmp_path / "out.jsonl"
    command = [*COMMAND, "batch", tmp_path, "-o", output, "--jobs", "2"]
    with subprocess.Popen(command) as process:
        wait_for(lambda: output.exists() and output.stat().st_size)
        os.kill(process.pid if victim == "the run" else children_of(process.pid)[0], signal.SIGKILL)
    assert process.returncode == (-9 if victim == "the run" else 0)
    subprocess.run(command, check=True)
    answers = rows(output.read_text())
    assert [row["index"] for row in answers] == list(range(60))
    assert {row["status"] for row in answers} <= {"found", "none"}
