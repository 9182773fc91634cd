"""Runs conditions in the real languages: CPython, SQLite, the C compiler, Node and Java.

>>> run("python", [Trial("a and f(a) > 1", {"a": 1, "f(a)": 2})])
[Outcome(result='true', evaluated=('a', 'f(a)'))]
"""

from __future__ import annotations

from collections.abc import Sequence
from shutil import which

from benchmarks.oracles import c, java, javascript, preprocessor, python, sql
from benchmarks.oracles.trials import ERROR, NOT_TRUE, REFUSED, TRUE, Outcome, Symbol, Trial

__all__ = ["ERROR", "NOT_TRUE", "REFUSED", "TRUE", "Outcome", "Symbol", "Trial"]

_ORACLES = {
    "python": python,
    "sql": sql,
    "c": c,
    "#if": preprocessor,
    "javascript": javascript,
    "java": java,
}


def is_installed(language: str) -> bool:
    return all(map(which, _ORACLES[language].PROGRAMS))


def run(language: str, trials: Sequence[Trial]) -> list[Outcome]:
    """An outcome for each trial. They all share one process or one compilation."""
    return _ORACLES[language].run(trials) if trials else []
