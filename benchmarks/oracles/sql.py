"""SQLite as an oracle. Each operand becomes a parameter."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from contextlib import closing

from benchmarks.oracles.trials import ERROR, NOT_TRUE, REFUSED, TRUE, Outcome, Trial, with_stubs

PROGRAMS = ()
_WORDS = (
    *("and", "or", "not", "in", "is", "null", "true", "false", "between", "distinct", "from"),
    *("case", "when", "then", "else", "end", "coalesce", "ifnull", "nullif", "iif", "abs", "like"),
    *("isnull", "notnull", "length", "min", "max", "cast", "as", "integer", "real", "text"),
)


def run(trials: Sequence[Trial]) -> list[Outcome]:
    with closing(sqlite3.connect(":memory:")) as database:
        return [Outcome(_result(database, trial)) for trial in trials]


def _stub(place: int, owner: str | None, source: str) -> str:
    return f"(:v{place})"


def _result(database: sqlite3.Connection, trial: Trial) -> str:
    if (code := with_stubs(trial.text, (*trial.values,), _stub, _WORDS, is_sql=True)) is None:
        return REFUSED
    values = {f"v{place}": value for place, value in enumerate(trial.values.values())}
    try:
        rows = database.execute(f"SELECT 1 WHERE {code}\n", values).fetchall()
    except (sqlite3.Error, OverflowError) as error:
        return ERROR if "overflow" in str(error) else REFUSED
    return TRUE if rows else NOT_TRUE
