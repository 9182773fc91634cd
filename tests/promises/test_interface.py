"""A program that was written against a release keeps working."""

import json
from pathlib import Path

import pytest

import la_pregunta as lp

from promises import release

RECORD = Path(__file__).parent / "format-1"
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL")


def recorded(part):
    return json.loads((RECORD / f"{part}.json").read_text())


@pytest.fixture
def run(cli):
    return lambda words: cli(*words)[:2]


def test_names_keep_their_parameters_and_new_ones_are_optional():
    for name, old in recorded("names").items():
        value = lp
        for part in name.split("."):
            value = getattr(value, part)
        assert name.split(".")[0] in lp.__all__
        if old is not None:
            new = release.parameters_of(value)
            by_place = [parameter for parameter in old if parameter[1] in POSITIONAL]
            assert new[: len(by_place)] == by_place, name
            assert all(parameter in new for parameter in old), name
            added = [parameter for parameter in new if parameter not in old]
            assert all(default or kind.startswith("VAR") for _, kind, default in added), name


def test_questions_keep_their_options(tmp_path):
    options = {"solver": "cdcl", "settings": {"decay": 0.9}, "timeout": 60, "seed": 1, "jobs": 1}
    answer = lp.satisfy("a -> b", assume="a,~b", proof=tmp_path / "proof", client=None, **options)
    assert (answer.status, answer.solver, (tmp_path / "proof").exists()) == ("none", "cdcl", True)


def test_errors_are_caught_as_before():
    now = release.error_bases()
    for name, bases in recorded("errors").items():
        assert set(bases) <= set(now[name])


def test_commands_keep_their_flags(run):
    now = release.flags_of_commands(run)
    for command, flags in recorded("flags").items():
        assert flags and set(flags) <= set(now[command]), command


def test_solvers_keep_their_names_and_settings():
    now = release.solver_settings()
    for name, settings in recorded("solvers").items():
        assert set(settings) <= set(now[name])


@pytest.mark.parametrize("call", recorded("calls"))
def test_calls_keep_their_exit_status_and_json_keys(call, run, tmp_path):
    old, new = recorded("calls")[call], release.outcome_of(json.loads(call), run, tmp_path)
    assert new["status"] == old["status"]
    assert set(old["keys"]) <= set(new["keys"])
