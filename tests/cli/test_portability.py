"""What differs between systems. `make try-windows` runs these where it matters most."""

import errno
import json
import os
import subprocess
import sys

import pytest

from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import is_path
from la_pregunta.cli.windows import with_patterns_expanded
from la_pregunta.errors import FileError

from support import COMMAND

WITHOUT_KISSAT = """
import json
from la_pregunta.solvers import contract
contract.HAS_KISSAT, contract.MAIN_ENGINE = False, "cadical"
import la_pregunta as lp
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.dispatch.deciding_teams import TEAMS
from la_pregunta.solvers.dispatch.measurements import Measurements
from la_pregunta.solvers.dispatch.rules import first_that_applies

cnf = lp.Cnf([[1, 2, 3, 4], [-1, 2], [-2, -3, 4]])
results = [lp.satisfy(cnf, solver="kissat").reason]
for jobs in (1, 2, 8):
    problem = Measurements(contract.Problem(cnf._clauses), contract.Run(Deadline(), jobs=jobs))
    team = first_that_applies(TEAMS, problem).team
    results.append([member.solver.name for member in team if member.takes_part(problem)])
print(json.dumps(results))
"""


@pytest.mark.process
def test_a_reader_that_has_had_enough_is_no_error():
    words = [*COMMAND, "table", " ^ ".join("abcdefghijklmn")]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize(("system", "error"), [("win32", BrokenPipeError), ("linux", FileError)])
def test_windows_calls_a_closed_pipe_an_invalid_argument(monkeypatch, system, error):
    def pieces():
        yield ""
        raise OSError(errno.EINVAL, "Invalid argument")

    with monkeypatch.context() as patch, pytest.raises(error):
        patch.setattr("sys.platform", system)
        emit(pieces())


@pytest.mark.process
@pytest.mark.parametrize(("chosen", "name"), [("", "α".encode()), ("ascii", rb"\u03b1")])
def test_windows_redirects_in_utf_8_unless_told_otherwise(chosen, name):
    program = (
        "import sys; from la_pregunta.cli.main import run; sys.platform = 'win32'; "
        "sys.stdout.reconfigure(encoding='cp1252'); run()"
    )
    result = subprocess.run(
        [sys.executable, "-c", program, "satisfy", "α"],
        env=os.environ | {"PYTHONIOENCODING": chosen},
        capture_output=True,
    )
    assert name + b" = true" in result.stdout


@pytest.mark.process
def test_cadical_leads_each_team_where_kissat_does_not_run():
    result = subprocess.run([sys.executable, "-c", WITHOUT_KISSAT], capture_output=True, check=True)
    reason, *teams = json.loads(result.stdout)
    assert "cadical" in reason
    assert [(team.count("cadical"), team.count("kissat")) for team in teams] == [(1, 0)] * 3


def test_patterns_are_expanded_and_formulas_are_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.cnf", "a.cnf", "a[1].wcnf", "ab"):
        (tmp_path / name).touch()
    words = ["batch", "*.cnf", "a[1]*.wcnf", "*.opb", "a*b", "a?"]
    assert with_patterns_expanded(words) == ["batch", "a.cnf", "b.cnf", "a[1].wcnf", *words[3:]]


def test_the_separator_of_this_system_marks_a_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "input").touch()
    paths = [("sub", "input"), (tmp_path, "sub", "input"), (".", "absent"), ("my files", "a.cnf")]
    assert all(is_path(os.path.join(*parts)) for parts in paths)
    assert not any(map(is_path, [r"p\land\lnot q", r"\top", r"p:\neg(q)"]))
