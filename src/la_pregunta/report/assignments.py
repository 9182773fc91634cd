"""Writes assignments of any size without building a dictionary."""

from __future__ import annotations

from cython import Py_UCS4, bint, cfunc, int as i32, p_const_uchar
from cython.cimports.la_pregunta.native.memory import IntVector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from la_pregunta.questions.vocabulary import Vocabulary


def spell_out(
    vocabulary: Vocabulary,
    values: bytes,
    escape: Callable[[str], str],
    before: str,
    if_false: str,
    if_true: str,
) -> str:
    """`before`, the name and one of the endings, for each variable whose value is 0 or 1."""
    value: p_const_uchar = values  # type: ignore[assignment]
    names: list[str] | None = vocabulary.names
    order: IntVector | None = vocabulary.order
    count: i32 = min(vocabulary.count, len(values) - 1)
    endings = (if_false + before, if_true + before)
    numeric: bint = vocabulary.numeric_keys
    pieces = [before]
    for place in range(count):
        index: i32 = place if order is None else order.data[place]
        if value[index + 1] < 2:
            name: str = str(index + 1) if names is None else names[index]
            pieces.append(name if numeric or _is_plain(name) else escape(name))
            pieces.append(endings[value[index + 1]])
    pieces[-1] = pieces[-1].removesuffix(before)
    return "".join(pieces)


@cfunc
def _is_plain(name: str) -> bint:
    """A quick yes for names like x12, which no format escapes and no keyword resembles."""
    has_digit: bint = False
    character: Py_UCS4
    for character in name:
        if "0" <= character <= "9":
            has_digit = True
        elif not ("a" <= character <= "z" or "A" <= character <= "Z" or character == "_"):
            return False
    return (has_digit or len(name) == 1) and not "0" <= name[0] <= "9"
