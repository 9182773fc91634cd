"""A slice of the benchmark `deadlines`, with margins for a busy machine, and the progress line."""

import json
import os
import subprocess
import sys

import pytest

from benchmarks.deadlines import INPUTS, MANY_INPUTS, Case, cases, stop_of
from benchmarks.inputs import generated
from la_pregunta.cli.interface import COMMANDS

from support import COMMAND, dimacs, hard_clauses, run

pytestmark = [
    pytest.mark.process,
    pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc"),
]

MARGIN = 3  # seconds; left alone, each of these runs for over ten
SLICE = [
    Case("optimize {}", "knapsack", 1),
    Case("optimize {} --solver branch-and-bound", "unit WCNF", 1),
    Case("draw {}", "long sum", 0.5),
    Case("models {}", "wide header", 0.5),
    Case("count {}", "wide header", 0.5),
    Case("why {}", "wide header", 0.5),
    Case("satisfy {} --minimal", "wide header", 0.5),
    Case("count {}", "hard CNF", 1),
]


@pytest.mark.parametrize("by_ctrl_c", [False, True])
@pytest.mark.parametrize("case", SLICE, ids=lambda case: f"{case.command} {case.input}")
def test_it_stops_and_leaves_nothing(case, by_ctrl_c):
    stop = stop_of(case.words(generated(*INPUTS[case.input])), case.limit, by_ctrl_c)
    assert stop.late < MARGIN and not stop.left_behind
    assert stop.status in ((130,) if by_ctrl_c else (0, 3))


STEP_WITHOUT_POLLS = """
import time
from la_pregunta.questions import ask

def decide(request, goal):
    time.sleep(30)

ask.decide = decide
"""


@pytest.mark.parametrize(
    "words",
    [
        ["batch", "a", "b", "--jobs", "1"],
        ["batch", "a", "b", "--jobs", "2"],
        ["compare", "a", "b", "--solver", "cdcl", "--json"],
    ],
)
def test_each_input_has_its_limit_enforced(file, words):
    folder = file(STEP_WITHOUT_POLLS, "sitecustomize.py").parent
    environment = os.environ | {"PYTHONPATH": str(folder)}
    command = [*COMMAND, *words, "--timeout", "0.1"]
    output = subprocess.check_output(command, env=environment, text=True, timeout=20)
    assert output.count('"status": "unknown"') == 2


def test_the_table_has_every_command_with_a_limit():
    limited = {name for name, command in COMMANDS.items() if "timeout" in command.options}
    commands = [*(case.command for case in cases()), *MANY_INPUTS]
    assert limited <= {command.split()[0] for command in commands}


@pytest.mark.parametrize(("command", "key"), [("count", "count"), ("why", "conflict")])
def test_a_step_that_cannot_be_cut_still_ends_in_json(file, command, key):
    path = file("p cnf 50000000 1\n1 2 3 0\n")
    status, output, _ = run(command, "-f", path, "--timeout", "0.2", "--json")
    answer = json.loads(output)
    assert (status, answer["status"], answer[key]) == (3, "unknown", None)


def test_an_answer_is_whole_however_slowly_it_is_read(file):
    words = ["satisfy", "-f", file("p cnf 100000 1\n1 0\n"), "--json", "--timeout", "2"]
    unbuffered = os.environ | {"PYTHONUNBUFFERED": "1"}
    with subprocess.Popen([*COMMAND, *words], stdout=subprocess.PIPE, env=unbuffered) as process:
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(3)
        assert len(json.load(process.stdout)["assignment"]) == 100_000


@pytest.mark.parametrize("command", ["satisfy", "count"])
def test_a_long_run_shows_progress_and_clears_it(file, command):
    screen, terminal = os.openpty()
    words = [command, "-f", file(dimacs(hard_clauses())), "--timeout", "2"]
    subprocess.run(
        [*COMMAND, *words], stdout=terminal, stderr=terminal, env=os.environ | {"NO_COLOR": "1"}
    )
    *_, progress, _, blank, verdict = os.read(screen, 1 << 16).split(b"Unknown")[0].split(b"\r")
    os.close(screen), os.close(terminal)
    assert b" s  searching" in progress and blank.isspace() and not verdict


SLOW_PROGRESS_IMPORT = """
import sys, time
from la_pregunta.cli.main import run

def delay(event, arguments):
    if event == "exec" and arguments[0].co_filename.endswith("progress.py"):
        time.sleep(0.3)

sys.addaudithook(delay)
run()
"""


def test_a_tick_may_arrive_while_the_last_one_imports(file):
    screen, terminal = os.openpty()
    words = ["satisfy", "-f", file(dimacs(hard_clauses())), "--timeout", "2"]
    command = [sys.executable, "-c", SLOW_PROGRESS_IMPORT, *words]
    status = subprocess.run(command, stdout=terminal, stderr=terminal).returncode
    os.close(screen), os.close(terminal)
    assert status == 3


def test_text_lists_the_first_wishes_of_very_many(file):
    path = file("h 1 0\n" + "2 -1 0\n" * 10_003, "many.wcnf")
    _, output, _ = run("optimize", "-f", path)
    assert output.count("(weight 2)") == 10_000 and "and 3 more, which --json lists" in output
