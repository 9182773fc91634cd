"""Whatever the input and the command, the status is never that of an internal fault."""

import random

import pytest
from generated import SCALE, described, generated_input

from la_pregunta.cli import status
from la_pregunta.cli.interface import COMMANDS
from la_pregunta.expr.names import NOTATIONS
from la_pregunta.formats.detection import FORMATS

WITHOUT_INPUT = {"solvers", "web", "completion"}
FLAGS = ["json", "competition", "minimal", "unique", "false", "negate", "karnaugh", "latex"]


def options_for(rng, command, file):
    known = COMMANDS[command].options
    options = [f"--{flag}" for flag in FLAGS if flag in known and rng.random() < 0.2]
    options += ["--limit", "5"] * ("limit" in known) + ["--jobs", "1"] * ("jobs" in known)
    if command == "check":
        options += ["--answer", file(rng.choice(["UNSAT", "x = 1e400", "v 1 -2 0"]), "answer")]
    return [*options, "--timeout", "2", *["--solver", "cdcl"] * (command == "compare")]


@pytest.mark.parametrize("kind", [*NOTATIONS, *FORMATS])
def test_generated_inputs_go_through_every_command(cli, file, kind):
    rng, faults, answered = random.Random(kind), [], 0
    for round_number in range((12 if kind in NOTATIONS else 2) * SCALE):
        first, second = (generated_input(rng, kind, file) for _ in range(2))
        given = first[2:] if rng.random() < 0.3 else first
        for command in sorted(COMMANDS.keys() - WITHOUT_INPUT):
            if command == "batch" and round_number % 12:  # which starts a process
                continue
            other = second[2:] * (command in ("equiv", "entails"))
            words = [command, *given, *other, *options_for(rng, command, file)]
            code, _, errors = cli(*words)
            answered += code in (status.YES, status.NO)
            if code == status.INTERNAL_FAULT:
                faults.append(f"{described(words)}\n{errors[-600:]}")
    assert not faults, "\n".join(faults)
    assert answered >= 5 * SCALE
