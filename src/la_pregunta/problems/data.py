"""From what is given as `data=` or with --data to the constants that a text may use."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, UsageError, WrongTypeError, printable
from la_pregunta.formats.data.reading import read_data
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.unpacking import read_path, unpack
from la_pregunta.grammar.models.grids import BLANKS, Data, Row

_DEEPEST = 32  # lists within lists


def data_of(
    given: Mapping[str, Any], deadline: Deadline, warn: Callable[[str], object]
) -> dict[str, Data]:
    """Checks the values. A path is read, and so is text of several lines."""
    if not isinstance(given, Mapping):
        raise WrongTypeError('data maps names to values, as in data={"w": [3, 5, 2]}')
    data: dict[str, Data] = {}
    for key, value in given.items():
        names = names_in(key, data)
        if isinstance(value, os.PathLike):
            path = os.fspath(value)
            data |= from_bytes(read_path(path, deadline), path, names, deadline, warn)
        elif isinstance(value, str) and "\n" in value:
            data |= _from_text(value, f"the data {key}", names, warn)
        elif len(names) > 1:
            raise UsageError(f"several names, as in {key}, take the parts of a file")
        else:
            if isinstance(value, str) and "." in value and os.path.isfile(value):
                warn(f"{key} is the word {printable(value)}; for a file, give a pathlib.Path")
            data[names[0]] = _checked(value, key, 0)
    return data


def names_in(key: object, taken: Iterable[str]) -> list[str]:
    """Returns the one name, or the several between commas, of which none may be taken."""
    names = [name.strip() for name in key.split(",")] if isinstance(key, str) else [""]
    for place, name in enumerate(names):
        if not name.isidentifier():
            raise UsageError(f"data needs a plain name, such as g or edges, and not {key!r}")
        if name in taken or name in names[:place]:
            raise UsageError(f"the data {name} is given twice")
    return names


def from_bytes(
    content: bytes, path: str, names: list[str], deadline: Deadline, warn: Callable[[str], object]
) -> dict[str, Data]:
    return _from_text(decode(unpack(content, deadline)), path, names, warn)


def _from_text(
    text: str, origin: str, names: list[str], warn: Callable[[str], object]
) -> dict[str, Data]:
    shown = "standard input" if origin == "-" else printable(origin)
    try:
        return read_data(tidy(text), origin, names, lambda remark: warn(f"{shown}: {remark}"))
    except (ParseError, UsageError) as error:
        error.add_note(shown)
        raise


def _checked(value: Any, place: str, depth: int) -> Data:
    value = value.tolist() if hasattr(value, "tolist") else value  # NumPy's arrays and numbers
    if value is None or isinstance(value, Row):
        return value
    if isinstance(value, str):
        return None if value in BLANKS else value
    if isinstance(value, int) or (isinstance(value, float) and value.is_integer()):
        return int(value)
    if depth == _DEEPEST:
        raise UsageError(f"the data {place.partition('[')[0]} is nested too deeply")
    if isinstance(value, Iterable) and not isinstance(value, Mapping | bytes | set | frozenset):
        return [_checked(x, f"{place}[{i}]", depth + 1) for i, x in enumerate(value)]
    what = repr(value) if isinstance(value, float) else f"a {type(value).__name__}"
    raise WrongTypeError(f"data holds whole numbers, words, None and lists; {place} is {what}")
