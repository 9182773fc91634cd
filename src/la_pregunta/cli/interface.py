"""The commands and their options, as data for the argument reader and the help."""

from __future__ import annotations

# name: (the value's placeholder, or "" for a switch; help)
OPTIONS = {
    "file": ("FILE", "read a file, or - for standard input (also -f)"),
    "format": ("NAME", "formula, cnf, wcnf or opb, in place of what the content suggests"),
    "solver": ("NAME", "the method (default auto); `la-pregunta solvers` lists them"),
    "set": ("KEY=VALUE", "a setting of that solver; may be repeated"),
    "timeout": ("SECONDS", "give up after this long, reading included"),
    "seed": ("N", "the seed of all random choices (default 0)"),
    "jobs": ("N", "how many cores to use (default all)"),
    "assume": ("a,~b", "fix these variables"),
    "negate": ("", "encode the formula's negation"),
    "output": ("FILE", "write to this file, whole or not at all (also -o)"),
    "stats": ("", "show what was measured and tried"),
    "json": ("", "print JSON"),
    "competition": ("", "print the competitions' s, v and o lines, and exit with their statuses"),
}
SHORT_OPTIONS = {"-f": "--file", "-o": "--output", "-h": "--help"}


class Command:
    """`handler` is "module:function" in this package; `options` are names, between spaces."""

    __slots__ = ("handler", "operands", "options", "summary")

    def __init__(self, handler: str, operands: str, summary: str, options: str) -> None:
        self.handler = handler
        self.operands = operands
        self.summary = summary
        self.options = options.split()


_READING = "file format timeout"
_SOLVING = f"{_READING} solver set seed jobs assume stats json competition"

COMMANDS = {
    "falsify": Command("deciding:decide", "FORMULA", "an assignment that makes it false", _SOLVING),
    "satisfy": Command("deciding:decide", "FORMULA", "an assignment that makes it true", _SOLVING),
    "valid": Command("deciding:decide", "FORMULA", "is it always true?", _SOLVING),
    "equiv": Command("deciding:decide", "A B", "do the two always agree?", _SOLVING),
    "entails": Command(
        "deciding:decide", "PREMISE... CONCLUSION", "does the conclusion follow?", _SOLVING
    ),
    "cnf": Command(
        "writing:cnf",
        "FORMULA",
        "DIMACS, with the names in comments",
        f"{_READING} assume negate output",
    ),
    "solvers": Command("writing:solvers", "", "the solvers and their settings", "json"),
}
# Without a command, the input decides which question it is.
NO_COMMAND = Command("deciding:decide", "FORMULA", "", _SOLVING)
