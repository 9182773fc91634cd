"""The form in which formulas are pickled.

`unpack_source` reads every version ever written.
Version 1: the names; (operator, left, right) of every node as little-endian 32-bit integers; the
root; and for parsed text, the text and the fields of its statements.
Version 2 adds a dictionary: the attributes that are not at their defaults, the payloads of nodes (a
Variable as its fields), the opaque names, and the repeated lines. A formula that needs none of it
is still written as version 1.
Version 3 has the Constraint of each global constraint among the payloads. Before it there was only
alldifferent, which had none.
"""

from __future__ import annotations

import sys
from array import array
from pkgutil import resolve_name
from typing import Any

from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import dag_of_fields
from la_pregunta.expr.source import Source, Statements
from la_pregunta.expr.value_variable import Variable
from la_pregunta.native.memory import ints_from_bytes

VERSION = 3
# Like every class that a pickle names, it is looked up when the pickle is opened.
_CONSTRAINT_OF_VERSION_2 = "la_pregunta.constraints.all_different:AllDifferent"
_DEFAULTS = {
    "notation": "standard",
    "is_argument": False,
    "is_model": False,
    "dont_care": None,
    "headings": None,
    "notes": None,
}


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
    packed = (dag.names, little_endian(dag.fields().to_bytes()), source.root)
    lines = source.statements
    quoted = ("", b"") if lines is None else (lines.text, little_endian(lines.fields.to_bytes()))
    more = {name: getattr(source, name) for name in _DEFAULTS}
    more = {name: value for name, value in more.items() if value != _DEFAULTS[name]}
    payloads = {n: x.fields() if isinstance(x, Variable) else x for n, x in dag.payloads.items()}
    tables = {"payloads": payloads, "opaque": dag.opaque, "repeats": lines and lines.repeats}
    more |= {name: table for name, table in tables.items() if table}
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
    more = dict(more or {})
    integers = ints_from_bytes(little_endian(nodes))
    stored = more.pop("payloads", {}).items()
    payloads = {node: Variable(*x) if isinstance(x, tuple) else x for node, x in stored}
    for node, operator in enumerate(integers.to_list()[::3] if version < 3 else ()):
        if operator == op.CONSTRAINT:
            payloads[node] = resolve_name(_CONSTRAINT_OF_VERSION_2)()
    dag = dag_of_fields(integers, names, payloads, more.pop("opaque", {}))
    if not 0 <= root < dag.size:
        raise UsageError("the stored formula is damaged")
    statements = Statements(text, ints_from_bytes(little_endian(fields))) if text else None
    if statements is not None:
        statements.repeats = more.pop("repeats", [])
    source = Source(dag, root, statements)
    for name, value in more.items():
        setattr(source, name, value)
    return source
