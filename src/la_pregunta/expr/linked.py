"""What Python's operators build: an operator that is linked to its operands."""

from __future__ import annotations

from la_pregunta.expr.source import Source


class Linked:
    __slots__ = ("_detail", "_operands", "_operator", "_source")

    _operator: int | None  # None for a formula that only exists flat
    _operands: tuple[Linked, ...]
    _detail: object  # a variable's name, a Variable, a constant, or a cardinality's bound
    _source: Source | None  # the flat form, once there is one
