"""Reads the user's values out of a model of a Solver's clauses."""

from __future__ import annotations

from typing import Any

from cython import Py_ssize_t, cclass, declare, final, int as i32, p_const_uchar, p_uchar
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.native.memory import ints_from_bytes
from la_pregunta.problems.vocabulary import LEFT_OUT


@final
@cclass
class Names:
    """Turns model after model into an assignment, each by changing a copy of the one before."""

    places = declare(dict, visibility="readonly")
    keys: list[Any]  # of the truth values
    variables: IntVector
    values: IntVector
    fields: dict[Any, Any]
    current: dict[Any, Any]

    def __init__(self, places: dict[Any, Any]) -> None:
        self.places, self.current = places, dict.fromkeys(places, False)
        self.fields = {key: place for key, place in places.items() if type(place) is not int}
        self.keys = [key for key in places if key not in self.fields]
        self.variables = IntVector([places[key] for key in self.keys])
        self.values = IntVector([0] * len(self.keys))

    def assignment(self, model: bytes) -> dict[Any, Any]:
        for index in range(self.variables.size):
            value: i32 = model[self.variables.data[index]]
            if value != self.values.data[index]:
                self.values.data[index] = value
                self.current[self.keys[index]] = value == 1
        assignment = self.current.copy()
        assignment.update(decoded(model, self.fields))
        return assignment


def picked(model: bytes, numbers: Any) -> bytes:
    """Returns the values of the variables in an array. One newer than the model is false."""
    variables: IntVector = ints_from_bytes(numbers.tobytes())
    values = bytearray(variables.size)
    source: p_const_uchar = model  # type: ignore[assignment]
    target: p_uchar = values  # type: ignore[assignment]
    end: Py_ssize_t = len(model)
    for index in range(variables.size):
        if variables.data[index] < end:
            target[index] = source[variables.data[index]]
    return bytes(values)


def decoded(values: bytes, places: dict[Any, Any]) -> dict[Any, Any]:
    """Returns the value for each key's variable or Field, unless some of that is LEFT_OUT."""
    assignment: dict[Any, Any] = {}
    left_out: i32 = LEFT_OUT
    for key, place in places.items():
        if type(place) is int:
            variable: i32 = place
            if values[variable] != left_out:
                assignment[key] = values[variable] == 1
        elif LEFT_OUT not in values[place.first : place.first + place.width]:
            assignment[key] = place.value_in(values)
    return assignment


def variables_at(places: dict[Any, Any]) -> list[int]:
    """Returns the variables that spell all these values, each once."""
    variables: list[int] = []
    for place in dict.fromkeys(places.values()):
        variables += [place] if type(place) is int else place.bits
    return variables
