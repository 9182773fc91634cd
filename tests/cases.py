"""Tables of model-written inputs: a command, its input, and what is expected of its JSON."""

import json
import re
from pathlib import Path


def rows_of(path):
    return [line.split("\t") for line in Path(path).read_text("utf-8").splitlines()[1:]]


def assert_case(cli, file, command, typed, expected):
    """Expectations are KEY=JSON, KEY#SIZE, KEY<=N, `warns WORD`, `quiet` or `refused WORD`."""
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
        elif size := re.fullmatch(r"(\w+)(#|<=)(\d+)", expectation):
            value = answer[size[1]]
            number = value if isinstance(value, int) else len(value)
            assert number == int(size[3]) if size[2] == "#" else number <= int(size[3])
        else:
            key, _, value = expectation.partition("=")
            assert answer[key] == json.loads(value)
