"""Every error that the package raises."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

OUT_OF_MEMORY = "the machine ran out of memory"


class Error(Exception):
    """The base of all errors of la-pregunta."""


class UsageError(Error, ValueError):
    """A request that cannot be served as it stands: a bad option, or an unfit solver."""


class WrongTypeError(UsageError, TypeError):
    """A Python operator or argument that does not mean what it seems to."""


class FileError(Error, OSError):
    """A file that cannot be read, unpacked or written."""


class LimitError(Error, ValueError):
    """Input beyond one of the documented limits."""


class ClusterError(Error, ConnectionError):
    """A scheduler that cannot be reached, or workers that cannot do the work."""


class UnknownError(Error):
    """A definite answer was needed, but time ran out or the solver gave up."""


class InternalError(Error):
    """A fault of ours, such as an answer that failed its check."""


class ReadingWarning(UserWarning):
    """Input that was read, but that may have been meant otherwise."""


class ParseError(Error, ValueError):
    """Text that cannot be read. `line` and `column` count from 1."""

    def __init__(self, message: str, line: int, column: int, excerpt: str = "") -> None:
        super().__init__(message, line, column, excerpt)
        self.message = message
        self.line = line
        self.column = column
        self.excerpt = excerpt

    def __str__(self) -> str:
        heading = f"line {self.line}, column {self.column}: {self.message}"
        return f"{heading}\n{self.excerpt}" if self.excerpt else heading

    @classmethod
    def at(cls, text: str, position: int, message: str) -> ParseError:
        """Makes the error for `text[position]`, with its line and a caret."""
        line_start = text.rfind("\n", 0, position) + 1
        first = max(line_start, position - 60)
        before = ("..." if first > line_start else "") + text[first:position]
        after = text[position : position + 41].partition("\n")[0]
        if len(after) > 40:
            after = after[:40] + "..."
        before, after = (printable(part.replace("\t", " ")) for part in (before, after))
        excerpt = f"  {before}{after}\n  {' ' * display_width(before)}^"
        return cls(message, text.count("\n", 0, position) + 1, position - line_start + 1, excerpt)


def warn_in_python(message: str) -> None:
    """Issues a ReadingWarning, which points at the first caller outside this package."""
    import warnings

    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("la_pregunta."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadingWarning, stacklevel=level)


def display_width(text: str) -> int:
    """The number of columns that the text takes on a terminal."""
    from unicodedata import combining, east_asian_width

    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def printable(text: str) -> str:
    """`text` with control codes spelt out, so that a terminal shows them and does not obey them."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def checked_flag(name: str, value: object) -> bool:
    """Returns an argument that is to be True or False, and refuses what only passes for one."""
    if value is not None and not _is_bit(value):
        raise WrongTypeError(f"{name} is True or False, not {value!r}")
    return bool(value)


def _is_bit(value: object) -> bool:
    is_number = hasattr(value, "__index__") or type(value).__name__ in ("bool", "bool_")
    return is_number and not hasattr(value, "__len__") and value in (0, 1)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known word, or nothing when none is near."""
    from difflib import get_close_matches

    by_lower_case = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower(), by_lower_case, n=1)
    return f" Did you mean {printable(by_lower_case[nearest[0]])}?" if nearest else ""
