"""What the texts of one question share while they are read."""

from __future__ import annotations

from la_pregunta.deadline import Deadline
from la_pregunta.expr.value_variable import Variable


class Context:
    """`is_named`: the notation was asked for, and not guessed."""

    def __init__(self, deadline: Deadline, is_named: bool = False) -> None:
        self.deadline = deadline
        self.is_named = is_named
        self.variables: dict[str, Variable] = {}
        self.arrays: dict[str, list[str]] = {}  # the names of the entries of each
        self.words: set[str] = set()  # that are values of some variable
        self.parameters: dict[str, int] = {}
        self.code_names: object = None  # what the code notation has found out

    def declare(self, variable: Variable) -> None:
        self.variables[variable.name] = variable
        stem, bracket, _ = variable.name.partition("[")
        if bracket:
            self.arrays.setdefault(stem, []).append(variable.name)
        if isinstance(variable.values, tuple) and isinstance(variable.values[0], str):
            self.words.update(variable.values)
