"""What the page asks, checked before any work begins."""

from __future__ import annotations

import json
from typing import NamedTuple

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr.names import checked_notation

MOST_CHARACTERS = 100_000
SECONDS = 30
VIEWS = ("verdict", "table", "steps", "minimal", "picture", "solutions")
_CHOICES = {
    "view": VIEWS,
    "question": ("", "falsify", "satisfy", "equiv", "entails"),
    "method": ("", "laws", "tree", "search"),
    "drawn": ("", "parts", "gates"),
}
TOO_LONG = f"the page takes {MOST_CHARACTERS:,} characters; the command takes far more"
TIME_IS_UP = f"the page stops after {SECONDS} seconds; the command has no such limit"


class Query(NamedTuple):
    """One request of the page. Where a choice is empty, the text decides it."""

    text: str = ""
    view: str = "verdict"
    question: str = ""
    notation: str = "auto"
    symbols: str = ""
    subformulas: bool = True
    form: str = ""
    flipped: tuple[str, ...] = ()
    method: str = ""  # of the steps
    goal: str = ""  # the form that a derivation leads to
    drawn: str = ""  # the kind of picture
    gates: str = ""  # the form whose circuit is drawn


def query_of(body: bytes) -> Query:
    try:
        fields = json.loads(body)
        query = Query(**fields)
        query = query._replace(flipped=tuple(map(str, query.flipped)))
    except (ValueError, TypeError, RecursionError):
        raise UsageError(f"a query is a JSON object of {', '.join(Query._fields)}") from None
    for name, given, default in zip(Query._fields, query, Query(), strict=True):
        if type(given) is not type(default):
            raise UsageError(f"{name} is of the wrong type")
        if given not in _CHOICES.get(name, [given]):
            raise UsageError(f"there is no such {name}")
    if len(query.text) > MOST_CHARACTERS:
        raise LimitError(TOO_LONG)
    checked_notation(query.notation)
    return query
