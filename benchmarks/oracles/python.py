"""CPython as an oracle."""

from __future__ import annotations

import builtins
import math
import warnings
from collections.abc import Sequence
from functools import lru_cache
from types import CodeType
from typing import Any

from benchmarks.oracles.trials import (
    ERROR,
    NOT_TRUE,
    REFUSED,
    TRUE,
    Outcome,
    Symbol,
    Trial,
    with_stubs,
)

PROGRAMS = ()
_FUNCTIONS = {x: getattr(builtins, x) for x in ("abs", "bool", "float", "int", "len", "max", "min")}
_WORDS = (
    *_FUNCTIONS,
    *("and", "or", "not", "in", "is", "if", "else", "None", "True", "False", "b", "r", "u"),
    *("math", "inf", "nan", "isnan", "floor", "trunc"),
)


class _Names(dict):
    """The names of one trial, which note that they are read."""

    def __init__(self, trial: Trial) -> None:
        objects: dict[str, object] = {}
        for name, value in trial.values.items():
            value = value * 1 if type(value) is float else value  # no NaN `is` another
            self[name] = objects.setdefault(value, object()) if type(value) is Symbol else value
        self.operands, self.evaluated = [*trial.values], []

    def __getitem__(self, name: str) -> Any:
        value = super().__getitem__(name)
        self.evaluated.append(name)
        return value

    def read(self, place: int, owner: object = True) -> Any:
        if owner is None:
            raise AttributeError(self.operands[place])
        return self[self.operands[place]]


def run(trials: Sequence[Trial]) -> list[Outcome]:
    return [*map(_outcome, trials)]


def _stub(place: int, owner: str | None, source: str) -> str:
    is_name = source.isidentifier() and source != "__debug__"  # which the compiler fills in
    return source if is_name else f"_read({place}, {owner or True})"


@lru_cache(maxsize=256)
def _compiled(text: str, operands: tuple[str, ...]) -> CodeType | None:
    code = with_stubs(text, operands, _stub, _WORDS)
    try:
        with warnings.catch_warnings(action="ignore"):
            return compile(f"({code}\n)", "condition", "eval") if code else None
    except SyntaxError:
        return None


def _outcome(trial: Trial) -> Outcome:
    if (code := _compiled(trial.text, (*trial.values,))) is None:
        return Outcome(REFUSED)
    names = _Names(trial)
    known = {"__builtins__": _FUNCTIONS, "math": math, "isnan": math.isnan, "_read": names.read}
    try:
        result = TRUE if eval(code, known, names) else NOT_TRUE
    except NameError:
        result = REFUSED
    except Exception:
        result = ERROR
    return Outcome(result, (*names.evaluated,))
