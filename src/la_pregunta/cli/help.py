"""The text of --help."""

from __future__ import annotations

from collections.abc import Iterator

from la_pregunta.cli.interface import COMMANDS, NO_COMMAND, OPTIONS, OWN_OPTIONS

_OPENING = """\
Is there an assignment that makes this Boolean formula false?

usage: la-pregunta "(p -> q) & r"
       la-pregunta COMMAND [FORMULA... | -f FILE] [options]

Operators, tightest first: ~ (not), & (and), ^ (xor), | (or), -> (implies), <-> (iff).
Functions: ite(c, a, b), atmost(k, ...), atleast(k, ...), exactly(k, ...).
"""
_CLOSING = """
Exit status: 0 found, or the claim holds; 1 there is none, or the claim fails; 2 bad input;
3 unknown; 4 an internal fault; 130 interrupted.
"""


def help_text(name: str) -> Iterator[str]:
    command = COMMANDS.get(name, NO_COMMAND)
    if name:
        yield f"usage: la-pregunta {name} {command.operands} [options]\n\n{command.summary}\n"
    else:
        yield f"{_OPENING}\ncommands (la-pregunta COMMAND --help shows more):\n"
        for other_name, other in COMMANDS.items():
            yield f"  {other_name:<10}{other.summary}\n"
    yield "\noptions:\n"
    for option in command.options:
        placeholder, explanation = (OPTIONS | OWN_OPTIONS.get(name, {}))[option]
        yield f"  {f'--{option} {placeholder}':<21}{explanation}\n"
    if not name:
        yield f"  {'--version':<21}print the version\n"
    yield _CLOSING
