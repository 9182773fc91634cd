"""Seeded DIMACS and WCNF. Structured families are shuffled, renamed and sign-flipped."""

from itertools import combinations, product
from random import Random

Clauses = list[list[int]]


def dimacs(clauses: Clauses) -> str:
    count = max(abs(literal) for clause in clauses for literal in clause)
    return f"p cnf {count} {len(clauses)}\n" + "".join(map(_row, clauses))


def _row(numbers: list[int]) -> str:
    return " ".join(map(str, numbers)) + " 0\n"


def disguised(rng: Random, clauses: Clauses) -> str:
    count = max(abs(literal) for clause in clauses for literal in clause)
    new = [0, *(v * rng.choice((-1, 1)) for v in rng.sample(range(1, count + 1), count))]
    renamed = [[new[x] if x > 0 else -new[-x] for x in rng.sample(c, len(c))] for c in clauses]
    return dimacs(rng.sample(renamed, len(renamed)))


def _random_clause(rng: Random, variables: int, width: int) -> list[int]:
    return [v * rng.choice((-1, 1)) for v in rng.sample(range(1, variables + 1), width)]


def random_cnf(rng: Random, variables: int, clauses: int, width: int) -> str:
    return dimacs([_random_clause(rng, variables, width) for _ in range(clauses)])


def planted_two_sat(rng: Random, variables: int, clauses: int) -> str:
    hidden = [v * rng.choice((-1, 1)) for v in range(1, variables + 1)]
    pieces = [f"p cnf {variables} {clauses}\n"]
    for start in range(0, clauses, 100_000):
        size = min(100_000, clauses - start)
        signs = rng.choices([(1, 1), (1, -1), (-1, 1)], k=size)
        rows = zip(signs, rng.choices(hidden, k=size), rng.choices(hidden, k=size), strict=True)
        pieces.append("".join(f"{s * a} {t * b} 0\n" for (s, t), a, b in rows))
    return "".join(pieces)


def at_most_one(literals: list[int]) -> Clauses:
    return [[-first, -second] for first, second in combinations(literals, 2)]


def pigeonhole(rng: Random, holes: int) -> str:
    pigeons = [[p * holes + hole + 1 for hole in range(holes)] for p in range(holes + 1)]
    exclusions = [pair for hole in zip(*pigeons, strict=True) for pair in at_most_one([*hole])]
    return disguised(rng, pigeons + exclusions)


def mutilated_chessboard(rng: Random, size: int) -> str:
    """Dominoes cover each square just once, on a board without two opposite corners."""
    covers: dict[tuple[int, int], list[int]] = {x: [] for x in product(range(size), range(size))}
    del covers[0, 0], covers[size - 1, size - 1]
    pairs = [((r, c), b) for r, c in covers for b in ((r + 1, c), (r, c + 1)) if b in covers]
    for domino, (first, second) in enumerate(pairs, 1):
        covers[first].append(domino)
        covers[second].append(domino)
    return disguised(rng, [c for cover in covers.values() for c in (cover, *at_most_one(cover))])


def parity_chains(rng: Random, names: int) -> str:
    """Unsatisfiable: two orders of one chain differ."""
    clauses: Clauses = []
    last = names
    for sign in (1, -1):
        total, *rest = rng.sample(range(1, names + 1), names)
        for name in rest:
            last += 1
            clauses += [[a * total, b * name, a * b * last] for a, b in product((1, -1), repeat=2)]
            total = last
        clauses.append([sign * total])
    return disguised(rng, clauses)


def random_wcnf(rng: Random, variables: int, hard: int, soft: int, width: int, top: int) -> str:
    """The soft clauses weigh from 1 to `top`."""
    rows = ["h " + _row(_random_clause(rng, variables, 3)) for _ in range(hard)]
    rows += [
        _row([rng.randint(1, top), *_random_clause(rng, variables, width)]) for _ in range(soft)
    ]
    return "".join(rows)
