import json
import signal
import subprocess
import sys

import pytest

from support import COMMAND, children_of, dimacs, hard_clauses, is_running, run, wait_for

pytestmark = [
    pytest.mark.process,
    pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc"),
]


@pytest.fixture
def searching(file):
    """The command in mid-search, and its child."""
    words = ["-f", file(dimacs(hard_clauses())), "--solver", "kissat", "--json"]
    with subprocess.Popen([*COMMAND, *words], stdout=subprocess.PIPE) as process:
        yield process, wait_for(lambda: children_of(process.pid))[0]
        process.kill()


def test_ctrl_c(searching):
    process, child = searching
    process.send_signal(signal.SIGINT)
    assert json.load(process.stdout)["status"] == "unknown"
    assert process.wait() == 130
    wait_for(lambda: not is_running(child))


def test_a_time_limit(file):
    status, output, _ = run("-f", file(dimacs(hard_clauses())), "--timeout", "0.5", "--json")
    assert (status, json.loads(output)["status"]) == (3, "unknown")


def test_the_time_limit_covers_a_silent_pipe():
    with subprocess.Popen(
        [*COMMAND, "--timeout", "0.2"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as process:
        assert process.wait(30) == 3


def test_a_script_needs_no_main_guard(file):
    script = file("import la_pregunta as lp\nprint(lp.satisfy('a', solver='cadical').assignment)")
    assert subprocess.check_output([sys.executable, script], text=True) == "{'a': True}\n"
