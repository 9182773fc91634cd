"""What is assumed about other programs and libraries, and what happens where it does not hold."""

import os
import sys
from itertools import combinations, islice
from random import Random

import pytest
from child_jobs import complain_and_exit, kissat_of_another_build

import la_pregunta as lp
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.external import installed, kissat_library
from la_pregunta.solvers.models.counting import handover
from la_pregunta.solvers.runtime.child import Child, ChildFailedError
from la_pregunta.solvers.runtime.interpreter import find_interpreter


def pigeons(holes):
    rows = [[holes * pigeon + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    pairs = [[-a, -b] for column in zip(*rows, strict=True) for a, b in combinations(column, 2)]
    return lp.Cnf(rows + pairs)


def first_message(job, *arguments):
    with Child(job, *arguments) as child:
        return finish(child.receive(), Deadline(60))


def test_the_end_of_what_a_child_printed_is_in_the_message():
    with pytest.raises(ChildFailedError, match=r"exited with 7, .*libgmp is missing$") as failure:
        first_message(complain_and_exit)
    assert len(str(failure.value)) < 400 and "\x1b" not in str(failure.value)


@pytest.fixture
def host(tmp_path, monkeypatch):
    """Makes `sys.executable` a program that must not be started."""
    program = tmp_path / "python-studio"
    program.write_text(f"#!/bin/sh\ntouch '{tmp_path}/started'\n")
    program.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(program))
    yield
    assert not (tmp_path / "started").exists()


def test_an_embedding_program_uses_the_python_of_its_installation(host):
    assert lp.satisfy(pigeons(3), solver="kissat").status == "none"


@pytest.mark.parametrize("executable", [None, ""])
def test_python_is_found_without_an_executable(monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    assert os.path.basename(find_interpreter()).startswith("python")


def test_a_frozen_program_goes_on_with_our_own_solvers(host, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    answer = lp.satisfy(pigeons(3), solver="kissat")
    assert answer.status == "unknown" and "no Python to run" in answer.reason
    assert [row["status"] for row in lp.batch(["a", "a | ~a"], jobs=2)] == ["found", "none"]
    rng = Random(1)
    cnf = lp.Cnf([[rng.choice((v, -v)) for v in rng.sample(range(1, 51), 3)] for _ in range(110)])
    expected = lp.count(cnf, jobs=1)
    monkeypatch.setattr(handover, "FIRST_SLICES", 0)
    monkeypatch.setattr(handover, "FORESEEN_SLICES", 0)
    assert lp.count(cnf, jobs=1) == expected


def test_this_kissat_takes_turns():
    assert first_message(kissat_library.solve, pigeons(12)._clauses, 0, {}, 100, 4) == 4


@pytest.mark.parametrize("difference", ["structure", "symbols"])
def test_a_kissat_without_turns_blocks_nobody(difference):
    easy, hard = pigeons(4)._clauses, pigeons(14)._clauses
    assert first_message(kissat_of_another_build, difference, easy, 0, {}, 1, 4)[0] is None
    with pytest.raises(ChildFailedError, match="default mode"):
        first_message(kissat_of_another_build, difference, hard, 0, {"stable": 2}, 1, 4)
    with Child(kissat_of_another_build, difference, hard, 0, {}, 1, 4) as child:
        assert None in islice(child.receive(), 1000)  # a slice, after which another has its turn


def test_a_module_that_went_with_another_package_is_to_be_reinstalled(monkeypatch):
    monkeypatch.setattr(installed, "find_spec", lambda _: None)
    with pytest.raises(lp.UsageError, match="--force-reinstall numpy"):
        installed.require_engine("numpy", "engines", "it needs NumPy")
    with pytest.raises(lp.UsageError, match=r"la-pregunta\[engines\]"):
        installed.require_engine("no_such_engine", "engines", "it needs that")
