"""From the words of the command line to formulas and clause sets."""

from __future__ import annotations

import os
import sys

from la_pregunta.choosing.texts import Text
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import tell
from la_pregunta.cli.interface import COMMANDS, COMMANDS_MEANT
from la_pregunta.deadline import Deadline
from la_pregunta.errors import FileError, ParseError, UsageError, printable, suggestion
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.formats.detection import has_known_extension
from la_pregunta.native.memory import prefer_huge_heap
from la_pregunta.problems.joining import as_one
from la_pregunta.problems.netlist import Netlist, only_output
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import Optimization, Subject, formula_of
from la_pregunta.report.text import notation_line, readings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.grammar.models.grids import Data

_MIDDLING = range(1 << 19, 1 << 23)  # bytes; the arrays of a larger file get huge pages anyway
_HEAP_PER_BYTE = 12  # of a file, which its arrays take at least
_QUOTE_IT = 'put the whole formula in quotes, as in la-pregunta "p -> q"'


def is_path(word: str) -> bool:
    """Whether a bare argument names a file, so that it must never be read as a variable."""
    if word == "-" or (("/" in word or "." in word or os.sep in word) and os.path.isfile(word)):
        return True
    # Other words with backslashes may be LaTeX.
    if os.sep == "\\" and word.startswith((".\\", "..\\")):
        return True
    if has_known_extension(word):
        return True
    is_plain = all(sign.isalnum() or sign in "/._-~ " for sign in word)
    return "/" in word and is_plain and not any(sign in word for sign in (" /", "/ ", "//"))


def files_under(folder: str) -> list[str]:
    """The files in a folder and below it, in natural order and without the hidden ones."""
    paths = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths += [os.path.join(parent, name) for name in names if not name.startswith(".")]
    paths.sort()
    return [paths[index] for index in natural_order(paths).to_list()]


def given_inputs(arguments: Arguments) -> list[tuple[bool, str]]:
    """The inputs of the command line, or standard input if there are none."""
    if not arguments.inputs and (sys.stdin is None or sys.stdin.isatty()):
        raise UsageError("give a formula, -f FILE or a pipe; see la-pregunta --help")
    return arguments.inputs or [(True, "-")]


def read_each(arguments: Arguments, question: str | None = None) -> list[Subject]:
    """A subject for each input of the command line, read for this question or for the command."""
    return _remembered(arguments, _read_together(arguments, given_inputs(arguments), question))


def _read_together(
    arguments: Arguments, inputs: list[tuple[bool, str]], question: str | None = None
) -> list[Subject]:
    reader = reader_for(arguments)
    reader.question = question or reader.question
    return reader.subjects([load(reader, is_file or is_path(x), x) for is_file, x in inputs])


def read_one(arguments: Arguments) -> Subject:
    """Reads all inputs as one subject: their conjunction, or a formula that the shell split."""
    words = [word for is_file, word in arguments.inputs if not is_file]
    if words and not arguments.name:
        _look_for_misspelt_command(arguments, words[0])
    if len(words) > 1 and words[-1] in ("-", "="):
        raise UsageError(f"the shell seems to have taken > for a redirection; {_QUOTE_IT}")
    if len(words) > 1 and len(words) == len(arguments.inputs) and not any(map(is_path, words)):
        subjects = _read_split(arguments, words)
    else:
        subjects = read_each(arguments)
    return _as_one(arguments, subjects)


def _as_one(arguments: Arguments, subjects: list[Subject]) -> Subject:
    arguments.subjects = [as_one(subjects)]
    return arguments.subjects[0]


def read_for_programs(arguments: Arguments) -> Subject:
    """Like `read_one`, and tells on standard error how the input was read."""
    subject = read_one(arguments)
    tell_reading(arguments)
    return subject


def read_with_dont_care(arguments: Arguments) -> tuple[Subject, Formula | None]:
    """Reads the input and --dont-care together, so that both have the same notation."""
    words = arguments.all("dont-care")
    if not words:
        return read_for_programs(arguments), None
    given = given_inputs(arguments)
    subjects = _read_together(arguments, given + [(False, word) for word in words])
    own, free = _remembered(arguments, subjects[: len(given)]), subjects[len(given) :]
    subject = _as_one(arguments, own)
    tell_reading(arguments)
    from la_pregunta.expr.builders import any_of

    dont_care = any_of([*map(formula_of, free)])
    if not isinstance(subject, Netlist):
        for name in sorted(set(dont_care.variables) - set(formula_of(subject).variables))[:1]:
            arguments.warn(f"--dont-care has {printable(name)}, which the formula does not have")
    return subject, dont_care


def tell_reading(arguments: Arguments) -> None:
    if sys.stderr is not None and sys.stderr.isatty():
        tell("".join(readings(arguments.subjects, arguments.assumed(), arguments.reader)))
    elif not arguments.has("notation") and not arguments.has("json"):
        tell("".join(notation_line(arguments.subjects)))


def _read_split(arguments: Arguments, words: list[str]) -> list[Subject]:
    """Reads several bare words, as formulas of their own or as the pieces of one."""
    reader = reader_for(arguments)

    def joined(between: str) -> list[Subject]:
        return _remembered(arguments, reader.subjects([load(reader, False, between.join(words))]))

    is_spaced = any(" " in word for word in words)
    whole = load(reader, False, " ".join(words))
    # Words that are formulas each, like x y z, stay apart even if another notation would join them.
    if isinstance(whole, Text) and not whole.basic_script(reader.deadline):
        try:
            parts = read_each(arguments)
        except ParseError as error_in_part:
            try:
                subjects = joined(" ")
            except ParseError as error:
                advice = f"if the shell has split one formula into {len(words)} words, {_QUOTE_IT}"
                arguments.warn(advice)
                raise (error_in_part if is_spaced else error) from None
        else:
            if not is_spaced:
                arguments.warn(
                    f"{len(words)} formulas are read as their conjunction; if one, {_QUOTE_IT}"
                )
            return joined("\n;") if any(isinstance(x, Optimization) for x in parts) else parts
    else:
        subjects = joined(" ")
    arguments.warn(f"the shell has split the formula into {len(words)} words; {_QUOTE_IT}")
    return subjects


def _look_for_misspelt_command(arguments: Arguments, word: str) -> None:
    if len(word) < 3 or not word.replace("-", "").isalpha():
        return
    from difflib import get_close_matches

    more_follows = len(arguments.inputs) > 1
    known = [*COMMANDS, "help"]
    if get_close_matches(word.lower(), known, cutoff=0.65 if more_follows else 0.8):
        near = suggestion(word, known)
        if more_follows:
            raise UsageError(f"there is no command {word}.{near} If it is a name, {_QUOTE_IT}")
        arguments.warn(f"{word} is read as a variable.{near}")
    elif more_follows and (meant := get_close_matches(word.lower(), COMMANDS_MEANT, 1, 0.8)):
        command = COMMANDS_MEANT[meant[0]]
        arguments.warn(f"{word} is no command, and is read as a variable. Did you mean {command}?")
    elif more_follows and not arguments.inputs[1][1].isalnum():
        arguments.warn(f"{word} is no command, and is read as a variable; see la-pregunta help")


def reader_for(arguments: Arguments, deadline: Deadline | None = None) -> Reader:
    arguments.reader = Reader(
        deadline or arguments.deadline,
        question=None if arguments.name in ("", "compare") else arguments.name,
        format=arguments.input_format(),
        notation=arguments.text("notation"),
        warn=arguments.warn,
        data=given_data(arguments, deadline or arguments.deadline),
    )
    return arguments.reader


def given_data(arguments: Arguments, deadline: Deadline) -> dict[str, Data] | None:
    """The values of --data, whose files are read only once."""
    if arguments.data is not None or not arguments.has("data"):
        return arguments.data
    from la_pregunta.problems.data import from_bytes, names_in

    data: dict[str, Data] = {}
    is_input_taken = "-" in [*arguments.all("answer"), *(x for _, x in given_inputs(arguments))]
    for pair in arguments.all("data"):
        key, _, path = pair.partition("=")
        if not path:
            raise UsageError(f"--data takes NAME=FILE, not {printable(pair)}")
        if path == "-" and is_input_taken:
            raise UsageError("only one file can come from standard input")
        is_input_taken |= path == "-"
        names = names_in(key, data)
        content = bytes_of(os.path.expanduser(path), deadline)  # zsh leaves a ~ after NAME=
        data |= from_bytes(content, path, names, deadline, arguments.warn)
    arguments.data = data
    return data


def load(reader: Reader, is_file: bool, word: str) -> Subject | Text:
    if not is_file:
        # Through bytes, since a terminal's encoding need not be the locale's.
        return reader.from_bytes(os.fsencode(word), None)
    try:
        if word != "-":
            if os.path.isfile(word) and (size := os.path.getsize(word)) in _MIDDLING:
                prefer_huge_heap(_HEAP_PER_BYTE * size)
            return reader.from_path(word)
        return reader.from_bytes(bytes_of(word, reader.deadline), word)
    except ParseError as error:
        if word != "-":
            error.add_note(printable(word))
        raise


def bytes_of(path: str, deadline: Deadline) -> bytes:
    from la_pregunta.formats.unpacking import read_descriptor, read_path

    if path != "-":
        return read_path(path, deadline)
    try:
        return read_descriptor(0, deadline)
    except OSError as error:
        raise FileError(f"cannot read standard input: {error.strerror}") from None


def _remembered(arguments: Arguments, subjects: list[Subject]) -> list[Subject]:
    """Applies --output-name, and keeps the subjects in `arguments` for the report."""
    if (name := arguments.text("output-name")) is not None:
        netlists = [subject for subject in subjects if isinstance(subject, Netlist)]
        if not netlists:
            raise UsageError("--output-name is for a circuit, and none is given")
        narrowed = iter(only_output(netlists, name))
        subjects = [next(narrowed) if isinstance(x, Netlist) else x for x in subjects]
    arguments.subjects = subjects
    _warn_of_letter_case(arguments, subjects)
    return subjects


def _warn_of_letter_case(arguments: Arguments, subjects: list[Subject]) -> None:
    names: list[str] = []
    for subject in subjects:
        if isinstance(subject, Formula):
            names += to_source(subject).dag.names
    together = "".join(names)
    if together in (together.lower(), together.upper()):
        return
    first_spelling: dict[str, str] = {}
    for name in names:
        if first_spelling.setdefault(name.lower(), name) != name:
            first, second = printable(first_spelling[name.lower()]), printable(name)
            arguments.warn(
                f"{first} and {second} differ only in letter case, and are two variables"
            )
            return
