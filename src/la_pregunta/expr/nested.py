"""Nested lists, in which arrays and grids are handed about."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any


def flattened(nested: Iterable[Any]) -> list[Any]:
    members = []
    for member in nested:
        if isinstance(member, list):
            members += flattened(member)
        else:
            members.append(member)
    return members
