"""Writes many models quickly, from pieces of text that are made once."""

from __future__ import annotations

from cython import int as i32
from cython.cimports.la_pregunta.native.memory import IntVector


def write_rows(
    rows: list[bytes], projection: list[int], pieces: list[str], opening: str, closing: str
) -> str:
    """`pieces[2 * place + value]` stands for the variable at that place in the projection."""
    variables = IntVector(projection)
    text: list[str] = []
    row: bytes
    for row in rows:
        text.append(opening)
        for place in range(variables.size):
            value: i32 = row[variables.data[place]]
            text.append(pieces[2 * place + value])
        text.append(closing)
    return "".join(text)
