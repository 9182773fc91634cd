import json
import os
import re
import signal
import subprocess
import sys

import pytest

from support import COMMAND, dimacs, random_clauses


def test_wishes_are_optimized_without_a_command(cli):
    status, output, _ = cli("a | b; soft 3: ~a; rest: soft: ~b")
    assert status == 0
    assert output.startswith("Optimal: this assignment costs 1")
    assert "line 1, rest: ~b  (weight 1)" in output


def test_json(cli):
    answer = json.loads(cli("optimize", "maximize: 3 a", "soft 2: ~a", "--json")[1])
    assert (answer["cost"], answer["objective"], answer["lower_bound"]) == (2, 3, 2)
    assert answer["given_up"] == [{"line": 2, "label": None, "text": "~a", "weight": 2}]


@pytest.mark.parametrize(
    ("content", "status", "ending"),
    [
        ("h 1 0\n5 -1 0\n1 -2 0\n", 30, "s OPTIMUM FOUND\nv 10\n"),
        ("h 1 0\nh -1 0\n", 20, "s UNSATISFIABLE\n"),
    ],
)
def test_competition(cli, file, content, status, ending):
    got, output, _ = cli("-f", file(content), "--competition")
    assert got == status
    assert output.endswith(ending)
    assert ("o 5\n" in output) == (status == 30)


def test_a_heuristic_that_gives_up_says_unknown(cli):
    assert cli("--solver", "genetic", "p | ~p")[0] == 3
    assert cli("--solver", "genetic", "p | q")[0] == 0


@pytest.mark.process
@pytest.mark.skipif(sys.platform == "win32", reason="needs a terminal device and signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_run_prints_its_best(file, stop):
    path = file(dimacs(random_clauses(1, 400, 4000)))
    screen, terminal = os.openpty()
    words = [*COMMAND, "optimize", "-f", path, "--json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        while not re.search(rb"best \d+  bound", os.read(screen, 1000)):
            pass
        process.send_signal(stop)
        answer = json.load(process.stdout)
    os.close(screen)
    assert (process.returncode, answer["status"], len(answer["assignment"])) == (130, "found", 400)
