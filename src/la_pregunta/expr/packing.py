"""The form in which formulas are pickled.

`unpack_source` reads every version ever written.
Version 1: the names; (operator, left, right) of every node as little-endian 32-bit integers; the
root; and for parsed text, the text and the fields of its statements.
Version 2 adds a dictionary of the attributes that are not at their defaults. A formula that needs
none is still written as version 1.
"""

from __future__ import annotations

import sys
from array import array
from itertools import chain
from typing import Any

from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import Source, Statements
from la_pregunta.native.memory import IntVector, ints_from_bytes

VERSION = 2
_DEFAULTS = {"notation": "standard", "is_argument": False, "dont_care": None}


def little_endian(data: bytes) -> bytes:
    """Converts 32-bit integers between this machine's byte order and the stored one."""
    if sys.byteorder == "little":
        return data
    integers = array("i", data)
    integers.byteswap()
    return integers.tobytes()


def require_version(version: int) -> None:
    if not 1 <= version <= VERSION:
        raise UsageError(f"this was stored by a later release of la-pregunta (format {version})")


def pack_source(source: Source) -> tuple[object, ...]:
    dag = source.dag
    nodes = IntVector(chain.from_iterable(map(dag.node, range(dag.size))))
    packed = (dag.names, little_endian(nodes.to_bytes()), source.root)
    lines = source.statements
    quoted = ("", b"") if lines is None else (lines.text, little_endian(lines.fields.to_bytes()))
    more = {name: getattr(source, name) for name in _DEFAULTS}
    more = {name: value for name, value in more.items() if value != _DEFAULTS[name]}
    return (VERSION, *packed, *quoted, more) if more else (1, *packed, *quoted)


def unpack_source(
    version: int,
    names: list[str],
    nodes: bytes,
    root: int,
    text: str = "",
    fields: bytes = b"",
    more: dict[str, Any] | None = None,
) -> Source:
    require_version(version)
    dag = Dag()
    integers = array("i", little_endian(nodes))
    for first in range(3 * dag.size, len(integers), 3):
        operator, left, right = integers[first : first + 3]
        if operator == op.VARIABLE:
            dag.variable(names[left])
        elif operator == op.NUMBER or (0 <= left < dag.size and 0 <= right < dag.size):
            dag.make(operator, left, right)
    if 3 * dag.size != len(integers) or not 0 <= root < dag.size:
        raise UsageError("the stored formula is damaged")
    statements = Statements(text, ints_from_bytes(little_endian(fields))) if text else None
    source = Source(dag, root, statements)
    for name, value in (more or {}).items():
        setattr(source, name, value)
    return source
