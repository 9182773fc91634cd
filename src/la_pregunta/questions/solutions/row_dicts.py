"""Turns many models into dictionaries, each by changing a copy of the one before."""

from __future__ import annotations

from typing import Any

from cython.cimports.la_pregunta.native.memory import IntVector


def as_dicts(rows: list[bytes], projection: list[int], keys: list[Any]) -> list[dict[Any, bool]]:
    variables = IntVector(projection)
    current: dict[Any, bool] = dict.fromkeys(keys, False)
    previous: bytes = bytes(len(rows[0]))
    dicts = []
    row: bytes
    for row in rows:
        for place in range(variables.size):
            variable = variables.data[place]
            if row[variable] != previous[variable]:
                current[keys[place]] = row[variable] == 1
        dicts.append(current.copy())
        previous = row
    return dicts
