"""Seeded families of instances for `compare`, named as in "random:variables=50,clauses=218"."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations
from random import Random

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.errors import UsageError, printable, suggestion

Clauses = list[list[int]]


def _random(rng: Random, variables: int, clauses: int, width: int) -> Clauses:
    if width > variables:
        raise UsageError("a clause cannot be wider than the number of variables")
    pool = range(1, variables + 1)
    return [
        [v * rng.choice((-1, 1)) for v in rng.sample(pool, width)]
        for _ in range(clauses or round(4.26 * variables))
    ]


def _maxcut(rng: Random, vertices: int, edges: int) -> Clauses:
    if vertices < 2:
        raise UsageError("an edge needs two vertices")
    pairs = (rng.sample(range(1, vertices + 1), 2) for _ in range(edges or 4 * vertices))
    return [clause for a, b in pairs for clause in ([a, b], [-a, -b])]


def _pigeonhole(rng: Random, holes: int) -> Clauses:
    pigeons = [[p * holes + hole + 1 for hole in range(holes)] for p in range(holes + 1)]
    pairs = [[-a, -b] for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    return rng.sample(pigeons + pairs, len(pigeons + pairs))


_FAMILIES: dict[str, tuple[Callable[..., Clauses], dict[str, int]]] = {
    "random": (_random, {"variables": 50, "clauses": 0, "width": 3}),
    "maxcut": (_maxcut, {"vertices": 40, "edges": 0}),
    "pigeonhole": (_pigeonhole, {"holes": 7}),
}


def generate(description: str, seed: int) -> Iterator[tuple[str, Cnf]]:
    """Yields the instances that the description asks for, each with a name."""
    family, _, listed = description.partition(":")
    if family not in _FAMILIES:
        raise UsageError(f"the families are {', '.join(_FAMILIES)}.{suggestion(family, _FAMILIES)}")
    make, defaults = _FAMILIES[family]
    sizes = defaults | {"count": 10}
    for pair in filter(None, listed.split(",")):
        key, _, value = pair.partition("=")
        if key not in sizes or not (value.isascii() and value.isdigit() and len(value) < 9):
            keys = ", ".join(f"{name}=N" for name in sizes)
            raise UsageError(f"{family} takes {keys}, not {printable(pair)}")
        sizes[key] = int(value)
    count = sizes.pop("count")
    for index in range(count):
        yield f"{description}#{index + 1}", Cnf(make(Random(f"{seed}/{index}"), **sizes))
