"""The C preprocessor as an oracle, for what follows an #if.

A macro is defined with its value, unless the operand `defined(MACRO)` is false.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from benchmarks.oracles.trials import ERROR, NOT_TRUE, TRUE, Outcome, Trial, finished, with_stubs

PROGRAMS = ("cc",)
_DEFINED = re.compile(r"defined\((\w+)\)")


def run(trials: Sequence[Trial]) -> list[Outcome]:
    source = "".join(_lines(number, trial) for number, trial in enumerate(trials, 1))
    process = finished(["cc", "-E", "-P", "-undef", "-w", "-x", "c", "-"], source)
    true = {*map(int, process.stdout.split())}
    faulty = {*map(int, re.findall(r"^trial(\d+):", process.stderr, re.MULTILINE))}
    return [
        Outcome(ERROR if number in faulty else TRUE if number in true else NOT_TRUE)
        for number in range(1, len(trials) + 1)
    ]


def _lines(number: int, trial: Trial) -> str:
    """The macros get names of their own, since some that a condition asks for are built in."""
    macros, others = {}, {}
    for operand, value in trial.values.items():
        if found := _DEFINED.fullmatch(operand):
            macros |= {found[1]: trial.values.get(found[1], 1)} if value else {}
        elif not operand.isidentifier():
            others[operand] = value
        elif trial.values.get(f"defined({operand})", True):
            macros[operand] = value
    numbers = [*map(_literal, others.values())]
    words = (*re.findall(r"[\w$]+", trial.text),)
    code = with_stubs(trial.text, (*others,), lambda place, *_: numbers[place], words) or ""
    code = re.sub(
        r"('(?:[^'\\]|\\.)*')|\b(?!defined\b)[A-Za-z_]\w*",
        lambda found: found[1] or f"m{number}_{found[0]}",
        code.replace("\\\n", " ").replace("\n", " "),
    )
    definitions = "".join(f"#define m{number}_{x} {_literal(macros[x])}\n" for x in macros)
    return f'#line 1 "trial{number}"\n{definitions}#if {code}\n{number}\n#endif\n'


def _literal(value: int | None) -> str:
    number = int(value or 0)
    return f"({number + 1} - 1)" if number < 0 else str(number)
