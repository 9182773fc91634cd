"""Groups things that share a name, directly or through others."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeVar

T = TypeVar("T")


def groups_sharing_names(names_of: Mapping[T, Iterable[str]]) -> list[list[T]]:
    groups: list[tuple[set[str], list[T]]] = []
    for member, own in names_of.items():
        names, members = {*own}, [member]
        for other in [group for group in groups if not names.isdisjoint(group[0])]:
            groups.remove(other)
            names, members = names | other[0], other[1] + members
        groups.append((names, members))
    return [members for _, members in groups]
