"""The examples in the help, completion, and colour."""

import os
import shlex
import shutil
import subprocess
import sys

import pytest

from la_pregunta.cli.help import EXAMPLES
from la_pregunta.cli.interface import COMMANDS

from support import COMMAND, ROOT

CIRCUIT = ".model m\n.inputs a b\n.outputs y\n.names a b y\n11 1\n.end\n"
FILES = {
    "problem.cnf": "p cnf 2 1\n1 2 0\n",
    "problems/one.cnf": "p cnf 1 1\n1 0\n",
    "problem.wcnf": "h 1 2 0\n3 -1 0\n2 -2 0\n",
    "output.txt": "s SATISFIABLE\nv 1 2 0\n",
    "formulas.txt": "p | ~p\nq\n",
    "rules.txt": "island -> air\n~air\n",
    "before.blif": CIRCUIT,
    "after.blif": CIRCUIT,
}


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_each_command_has_examples_that_run(name, cli, file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("la_pregunta.cli.commands.web.web", lambda arguments: 0)
    (tmp_path / "problems").mkdir()
    for path, content in FILES.items():
        file(content, path)
    text = cli(*name.split(), "--help")[1].partition("examples:\n")[2].partition("\n\n")[0]
    assert len(text.splitlines()) == len(EXAMPLES[name]) >= 2
    for line in text.splitlines():
        status, _, errors = cli(*shlex.split(line.partition(" > ~")[0])[1:])
        assert status in (0, 1) and "warning" not in errors, line


def test_new_commands_are_still_names_elsewhere(cli):
    assert "web = true" in cli("satisfy", "web")[1]
    assert "completion = false" in cli("--", "completion")[1]


def completions(shell, script, line):
    words = line.split(" ")
    programs = {
        "bash": f"source {script}; COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1};"
        '_la_pregunta; printf "%s\\n" "${COMPREPLY[@]}"',
        "fish": f"source {script}; complete -C {shlex.quote(line)}",
    }
    if shell == "zsh":
        command = ["zsh", "-f", ROOT / "tests/cli/complete.zsh", script, line]
    else:
        command = [shell, "-c", programs[shell]]
    return subprocess.check_output(command, text=True, timeout=60, cwd=script.parent)


@pytest.mark.process
@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_completion(shell, cli, file):
    if not shutil.which(shell):
        pytest.skip(f"needs {shell}")
    script = file(cli("completion", shell)[1])
    for line, word in (
        ("la-pregunta simp", "simplify"),
        ("la-pregunta table --true", "--true-first"),
        ("la-pregunta satisfy --solver kis", "kissat"),
        ("la-pregunta --notation dig", "digital"),
    ):
        assert word in completions(shell, script, line)
    assert "--true-first" not in completions(shell, script, "la-pregunta count --true")


@pytest.mark.process
@pytest.mark.skipif(sys.platform == "win32", reason="needs a terminal device")
@pytest.mark.parametrize(
    ("formula", "environment", "start"),
    [
        ("p", {}, b"\033[1;31mFalsifiable:\033[0m this"),
        ("p | ~p", {}, b"\033[1;32mNot falsifiable:"),
        ("p |", {}, b"\033[1;31merror:"),
        ("p", {"NO_COLOR": "1"}, b"Falsifiable"),
        ("p", {"TERM": "dumb"}, b"Falsifiable"),
    ],
)
def test_colour_on_a_terminal(formula, environment, start):
    screen, terminal = os.openpty()
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | environment
    subprocess.run([*COMMAND, formula], stdout=terminal, stderr=terminal, env=environment)
    shown = os.read(screen, 1000)
    os.close(screen), os.close(terminal)
    assert start in shown and (b"\033" in shown) == (b"\033" in start)
