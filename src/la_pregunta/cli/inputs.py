"""From the words of the command line to formulas and clause sets."""

from __future__ import annotations

import os
import sys

from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import warn
from la_pregunta.cli.interface import COMMANDS
from la_pregunta.deadline import Deadline
from la_pregunta.errors import FileError, ParseError, UsageError, printable, suggestion
from la_pregunta.expr.builders import all_of
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.formats.unpacking import read_descriptor, read_path
from la_pregunta.problems.reading import Reader, bare_rows_for
from la_pregunta.problems.subject import Optimization, Subject, formula_of

_EXTENSIONS = "bool bz2 cnf dimacs formula gz limboole logic opb sat txt wcnf xz zip"
_QUOTE_IT = 'put the whole formula in quotes, as in la-pregunta "p -> q"'


def is_path(word: str) -> bool:
    """Whether a bare argument names a file, so that it must never be read as a variable."""
    if word == "-" or (("/" in word or "." in word) and os.path.isfile(word)):
        return True
    if any(sign in word for sign in ("/\\", "\\/", "//", '"', "#", "%", *"&|^<>=;")):
        return False
    stem, dot, extension = word.rpartition(".")
    has_extension = bool(dot and stem) and extension.lower() in _EXTENSIONS.split()
    return "/" in word or (has_extension and " " not in word)


def files_under(folder: str) -> list[str]:
    """All files in a folder and below, hidden ones aside, in natural order; none if it is none."""
    paths = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths += [os.path.join(parent, name) for name in names if not name.startswith(".")]
    paths.sort()
    return [paths[index] for index in natural_order(paths).to_list()]


def given_inputs(arguments: Arguments) -> list[tuple[bool, str]]:
    """Standard input when there is none."""
    if not arguments.inputs and (sys.stdin is None or sys.stdin.isatty()):
        raise UsageError("give a formula, -f FILE or a pipe; see la-pregunta --help")
    return arguments.inputs or [(True, "-")]


def read_each(arguments: Arguments) -> list[Subject]:
    inputs = given_inputs(arguments)
    subjects = [read_input(arguments, is_file or is_path(word), word) for is_file, word in inputs]
    _warn_of_letter_case(subjects)
    return subjects


def read_one(arguments: Arguments) -> Subject:
    """Several arguments are a conjunction, or else one formula that the shell has split."""
    words = [word for is_file, word in arguments.inputs if not is_file]
    if words and not arguments.name:
        _refuse_misspelt_command(words[0], len(arguments.inputs) > 1)
    if len(words) > 1 and words[-1] in ("-", "="):
        raise UsageError(f"the shell seems to have taken > for a redirection; {_QUOTE_IT}")
    if len(words) > 1 and len(words) == len(arguments.inputs) and not any(map(is_path, words)):
        return _read_split(arguments, words)
    subjects = read_each(arguments)
    return subjects[0] if len(subjects) == 1 else all_of(map(formula_of, subjects))


def _read_split(arguments: Arguments, words: list[str]) -> Subject:
    try:
        whole = read_input(arguments, False, " ".join(words))
    except ParseError as error:
        try:
            parts = read_each(arguments)
        except ParseError as error_in_part:
            warn(f"if the shell has split one formula into {len(words)} words, {_QUOTE_IT}")
            raise (error_in_part if any(" " in word for word in words) else error) from None
        if not any(" " in word for word in words):
            warn(f"{len(words)} formulas are read as their conjunction; if one, {_QUOTE_IT}")
        if any(isinstance(part, Optimization) for part in parts):
            return read_input(arguments, False, "\n;".join(words))
        return all_of(map(formula_of, parts))
    warn(f"the shell has split the formula into {len(words)} words; {_QUOTE_IT}")
    _warn_of_letter_case([whole])
    return whole


def _refuse_misspelt_command(word: str, more_follows: bool) -> None:
    if len(word) >= 3 and word.isalpha():
        from difflib import get_close_matches

        if get_close_matches(word.lower(), COMMANDS, cutoff=0.65 if more_follows else 0.8):
            near = suggestion(word, COMMANDS)
            if more_follows:
                raise UsageError(f"there is no command {word}.{near} If it is a name, {_QUOTE_IT}")
            warn(f"{word} is read as a variable.{near}")


def read_input(
    arguments: Arguments, is_file: bool, word: str, deadline: Deadline | None = None
) -> Subject:
    reader = Reader(
        deadline or arguments.deadline,
        format=arguments.input_format(),
        bare_rows=None if arguments.name == "compare" else bare_rows_for(arguments.name),
        warn=warn,
    )
    if not is_file:
        # Through bytes, since a terminal's encoding need not be the locale's.
        return reader.from_bytes(os.fsencode(word), None)
    try:
        return reader.from_bytes(bytes_of(word, reader.deadline), word)
    except ParseError as error:
        if word != "-":
            error.add_note(printable(word))
        raise


def bytes_of(path: str, deadline: Deadline) -> bytes:
    if path != "-":
        return read_path(path, deadline)
    try:
        return read_descriptor(0, deadline)
    except OSError as error:
        raise FileError(f"cannot read standard input: {error.strerror}") from None


def _warn_of_letter_case(subjects: list[Subject]) -> None:
    names = [name for s in subjects if isinstance(s, Formula) for name in s._flat().dag.names]
    together = "".join(names)
    if together.islower() or together.isupper():
        return
    first_spelling: dict[str, str] = {}
    for name in names:
        if first_spelling.setdefault(name.lower(), name) != name:
            first, second = printable(first_spelling[name.lower()]), printable(name)
            warn(f"{first} and {second} differ only in letter case, and are two variables")
            return
