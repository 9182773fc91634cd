"""Reads the names that comments such as `c 1 rain` give to variables, as `cnf` writes them."""

from __future__ import annotations

import re

_HEADER = re.compile(r"^[ \t]*p[ \t]", re.M | re.I)
_CLAUSE = re.compile(r"^[ \t]*[-0-9]", re.M)
_NAMING = re.compile(r"^[ \t]*c[ \t]+([1-9][0-9]{0,8})\$?[ \t]+(\S.*)", re.M)


def names_in(text: str, variable_count: int) -> dict[int, str]:
    """Returns the names if they stand before the clauses and number the first variables once each.

    That tells them from prose, such as `c 20 variables`.
    """
    header = _HEADER.search(text)
    pairs = _NAMING.findall(text, 0, header.start()) if header else []
    if not pairs:
        clause = _CLAUSE.search(text)
        pairs = _NAMING.findall(text, 0, clause.start() if clause else len(text))
    names = {int(number): name.strip() for number, name in pairs}
    is_whole = len(pairs) == len(set(names.values())) == len(names) == max(names, default=0)
    return dict(sorted(names.items())) if is_whole and len(names) <= variable_count else {}
