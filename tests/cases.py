"""Tables of model-written inputs: a command, its input, and what is expected of its JSON."""

import json
from pathlib import Path


def rows_of(path):
    return [line.split("\t") for line in Path(path).read_text("utf-8").splitlines()[1:]]


def assert_case(cli, file, command, typed, expected):
    """Expectations are KEY=JSON, `warns WORD`, `quiet` or `refused WORD`, between semicolons."""
    command, _, name = command.partition(" as ")
    path = file(typed.replace("\\n", "\n") + "\n", name or "input.txt")
    status, output, errors = cli(*command.split(), "-f", path, "--json")
    for expectation in expected.split("; "):
        kind, _, word = expectation.partition(" ")
        if kind == "refused":
            assert status == 2 and word.lower() in errors.lower(), output + errors
            continue
        assert output, errors
        answer = json.loads(output)
        if kind == "warns":
            assert any(word.lower() in warning.lower() for warning in answer["warnings"])
        elif kind == "quiet":
            assert "warnings" not in answer and not errors
        else:
            key, _, value = expectation.partition("=")
            assert answer[key] == json.loads(value)
