"""A program that was written against a release keeps working."""

import json

import pytest

import la_pregunta as lp

from promises import release

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL")


def recorded(part):
    """The entries of that part of every record."""
    paths = [record / f"{part}.json" for record in release.RECORDS]
    return [entry for path in paths for entry in json.loads(path.read_text()).items()]


@pytest.fixture
def run(cli):
    return lambda words: cli(*words)[:2]


def test_names_keep_their_parameters_and_new_ones_are_optional():
    for name, old in recorded("names"):
        value = lp
        for part in name.split("."):
            value = getattr(value, part)
        assert name.split(".")[0] in lp.__all__
        if old is not None:
            required = {word for word, _, default in old if not default}  # may gain a default
            new = [
                [word, kind, None if word in required else default]
                for word, kind, default in release.parameters_of(value)
            ]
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
    for name, bases in recorded("errors"):
        assert set(bases) <= set(now[name])


def test_commands_keep_their_flags(run):
    now = release.flags_of_commands(run)
    for command, flags in recorded("flags"):
        assert set(flags) <= set(now[command]), command


def test_solvers_keep_their_names_and_settings():
    now = release.solver_settings()
    for name, settings in recorded("solvers"):
        assert set(settings) <= set(now[name])


@pytest.mark.parametrize(("call", "old"), recorded("calls"))
def test_calls_keep_their_exit_status_and_json_keys(call, old, run, tmp_path):
    new = release.outcome_of(json.loads(call), run, tmp_path)
    assert new["status"] == old["status"]
    assert set(old["keys"]) <= set(new["keys"])
