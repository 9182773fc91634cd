"""Seeded formula text, in the part of the syntax that limboole shares."""

from itertools import combinations, product
from random import Random


def random_formula(rng: Random, leaves: int, names: int) -> str:
    """A tree with uniformly random splits over &, |, -> and <->."""
    pieces: list[str] = []
    pending: list[int | str] = [leaves]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
        elif item == 1:
            pieces.append(f"{'!' * (rng.random() < 0.3)}x{rng.randrange(names)}")
        else:
            left = rng.randrange(1, item)
            pending += [")", item - left, rng.choice((" & ", " | ", " -> ", " <-> ")), left, "("]
    return "".join(pieces)


def negated_two_cnf(rng: Random, names: int, clauses: int) -> str:
    def literal() -> str:
        return f"{rng.choice(('', '!'))}x{rng.randrange(names)}"

    return "!(" + " &\n".join(f"({literal()} | {literal()})" for _ in range(clauses)) + ")"


def queens(rng: Random, size: int) -> str:
    """False just for the placements in which no two queens attack each other."""
    squares = list(product(range(size), repeat=2))
    rows = ["(" + " | ".join(f"q{r}_{c}" for c in range(size)) + ")" for r in range(size)]
    pairs = [
        f"!(q{r}_{c} & q{s}_{d})"
        for (r, c), (s, d) in combinations(squares, 2)
        if r == s or c == d or abs(r - s) == abs(c - d)
    ]
    return "!(" + " &\n".join(rows + pairs) + ")"


def parity_chains(rng: Random, names: int) -> str:
    """Valid: two orders of one chain agree."""
    order = [f"x{index}" for index in range(names)]
    chains = []
    for _ in range(2):
        rng.shuffle(order)
        chains.append("(" * (names - 1) + order[0] + "".join(f" <-> {x})" for x in order[1:]))
    return " <-> ".join(chains)


def dense_tautology(rng: Random, names: int, leaves: int) -> str:
    """So many parities of small random formulas that one of them is nearly surely true."""
    count = names + 6
    parities = []
    for _ in range(count):
        first, *rest = (random_formula(rng, 10, names) for _ in range(leaves // (10 * count)))
        parities.append("(" * len(rest) + first + "".join(f" <-> {part})" for part in rest))
    return " | ".join(parities)


def short_lines(rng: Random, count: int) -> str:
    return "\n".join(random_formula(rng, 10, 8) for _ in range(count))
