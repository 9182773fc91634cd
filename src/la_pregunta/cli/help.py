"""The text of --help."""

from __future__ import annotations

import sys
from collections.abc import Iterator

from la_pregunta.cli.console import BOLD, painted
from la_pregunta.cli.interface import COMMANDS, options_of

EXAMPLES = {
    "": ('"(p -> q) & r"', '"p -> q, ~q |- ~p"', "problem.cnf --timeout 10", "web"),
    "falsify": ('"(p -> q) & r"', '"a & b & (c | d)" --minimal'),
    "satisfy": ('"(a | b) & ~a"', '"x in 1..9; x * x = 49" --unique'),
    "valid": ('"(p -> q) | (q -> p)" --steps', '"x > 5 || x < 9"'),
    "equiv": ('"p -> q" "~q -> ~p"', "before.blif after.blif"),
    "entails": ('"rain -> wet" "rain" "wet"', '"p | q, ~p |- q"'),
    "optimize": ('"a | b; soft 3: ~a; soft 2: ~b"', "problem.wcnf --timeout 10"),
    "models": ('"a ^ b"', '"a | b | c" --over a,b --limit 2 --json'),
    "count": ('"a | b | c"', '"q[1..6] in 1..6; alldifferent(q)"'),
    "backbone": ('"(a | b) & (a | ~b) & (b | c)"', '"a -> b" --assume a'),
    "why": ('"(a -> b) & a & c & ~b"', "rules.txt --assume island"),
    "check": ("problem.cnf --answer output.txt", "problem.cnf --answer output.txt --json"),
    "table": ('"(p -> q) & r" --steps --symbols TF', '"p -> q, q |- p" --latex'),
    "steps": ('"(p -> q) & p -> q"', '"(a | b | c) & ~a" --question satisfy --output search.svg'),
    "simplify": ("\"AB + AB' + A'BC\" --steps", '"a & b & c" --dont-care "a & ~b" --form cnf'),
    "draw": ('"(p -> q) & r" --gates --output circuit.svg', '"AB + A\'C + BC" --karnaugh'),
    "cnf": ('"rain -> wet"', '"a ^ b ^ c" --negate --output negation.cnf'),
    "solvers": ("", "--json"),
    "compare": (
        "problem.cnf --solver dpll,cdcl",
        "--generate random:variables=50,count=5 --solver walksat --sweep noise=0.2,0.5",
    ),
    "batch": ("formulas.txt --question valid", "problems/ --timeout 5 --output answers.jsonl"),
    "web": ("", "--port 9000 --no-browser"),
    "completion": (
        "bash > ~/.local/share/bash-completion/completions/la-pregunta",
        "fish > ~/.config/fish/completions/la-pregunta.fish",
    ),
}
_OPENING = """\
Is there an assignment that makes this Boolean formula false?

usage: la-pregunta [COMMAND] [FORMULA... | -f FILE] [options]

Operators, tightest first: ~ (not), & (and), ^ (xor), | (or), -> (implies), <-> (iff).
Functions: ite(c, a, b), atmost(k, ...), atleast(k, ...), exactly(k, ...).
"""
_CLOSING = """
Exit status: 0 found, or the claim holds; 1 there is none, or the claim fails; 2 bad input;
3 unknown; 4 an internal fault; 130 interrupted.
"""


def help_text(name: str) -> Iterator[str]:
    options = options_of(name)
    if name:
        command = COMMANDS[name]
        words = ["usage: la-pregunta", name, command.operands, "[options]" * bool(options)]
        yield f"{' '.join(filter(None, words))}\n\n{command.summary}\n"
    else:
        yield _OPENING
    yield _heading("examples:")
    for example in EXAMPLES[name]:
        yield f"  {' '.join(filter(None, ['la-pregunta', name, example]))}\n"
    if not name:
        yield _heading("commands (la-pregunta COMMAND --help shows more):")
        yield from (f"  {word:<12}{other.summary}\n" for word, other in COMMANDS.items())
        options["version"] = "", "print the version"
    if options:
        yield _heading("options:")
    for option, (placeholder, explanation) in options.items():
        yield f"  {f'--{option} {placeholder}':<21}{explanation}\n"
    yield _CLOSING


def _heading(text: str) -> str:
    return f"\n{painted(text, BOLD, sys.stdout)}\n"
