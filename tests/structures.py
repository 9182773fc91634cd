"""Problems with a structure to be found, and the same structure with a way out."""

import itertools
import random

from support import random_clauses


class Builder:
    def __init__(self):
        self.clauses, self.count = [], 0

    def new(self, count=1):
        self.count += count
        return list(range(self.count - count + 1, self.count + 1))

    def pairwise(self, literals, most=1):
        self.clauses += [[-x for x in c] for c in itertools.combinations(literals, most + 1)]

    def sequential(self, literals, most=1):
        before = []
        for literal in literals:
            now = self.new(most)
            self.clauses += [
                [-literal, now[0]],
                *([-a, b] for a, b in zip(before, now, strict=False)),
            ]
            self.clauses += [[-literal, -a, b] for a, b in zip(before, now[1:], strict=False)]
            self.clauses += [[-literal, -last] for last in before[-1:]]
            before = now

    def bitwise(self, literals, most=1):
        bits = self.new(len(literals).bit_length())
        for number, literal in enumerate(literals):
            self.clauses += [[-literal, b if number >> i & 1 else -b] for i, b in enumerate(bits)]

    def plain(self, literals):
        self.clauses.append(list(literals))

    def functional(self, literals):
        self.plain(literals)
        self.pairwise(literals)

    def cut(self, literals):
        while len(literals) > 3:
            (link,) = self.new()
            self.plain([*literals[:2], link])
            literals = [-link, *literals[2:]]
        self.plain(literals)

    def gates(self, literals):
        total, *rest = literals
        for literal in rest:
            (gate,) = self.new()
            self.clauses += [[-gate, total, literal], [gate, -total], [gate, -literal]]
            total = gate
        self.plain([total])

    def xor(self, variables, odd):
        for signs in itertools.product([1, -1], repeat=len(variables)):
            if signs.count(-1) % 2 != odd:
                self.plain([sign * v for sign, v in zip(signs, variables, strict=True)])


def disguised(clauses, seed=0):
    rng = random.Random(seed)
    count = max(abs(x) for clause in clauses for x in clause)
    new = [0, *(v * rng.choice([-1, 1]) for v in rng.sample(range(1, count + 1), count))]
    renamed = [[new[x] if x > 0 else -new[-x] for x in rng.sample(c, len(c))] for c in clauses]
    return rng.sample(renamed, len(renamed))


def pigeonhole(pigeons, holes, demand="plain", limit="pairwise", capacity=1, onto=False):
    builder = Builder()
    rows = [builder.new(holes) for _ in range(pigeons)]
    for row in rows:
        getattr(builder, demand)(row)
    for column in zip(*rows, strict=True):
        getattr(builder, limit)(column, capacity)
        builder.clauses += [list(column)] * onto
    return builder.clauses


def dominoes(size, missing):
    builder = Builder()
    covers = {x: [] for x in itertools.product(range(size), repeat=2) if x not in missing}
    for r, c in covers:
        for other in {(r + 1, c), (r, c + 1)} & covers.keys():
            covers[r, c] += builder.new()
            covers[other].append(builder.count)
    for cover in covers.values():
        builder.functional(cover)
    return builder.clauses


def colouring(vertices, colours, clique):
    rng, builder = random.Random(1), Builder()
    rows = [builder.new(colours) for _ in range(vertices)]
    for row in rows:
        builder.plain(row)
    for a, b in itertools.combinations(range(vertices), 2):
        if b < clique or rng.random() < 0.1:
            builder.clauses += [[-x, -y] for x, y in zip(rows[a], rows[b], strict=True)]
    return builder.clauses


def parity_chains(names, differ):
    rng, builder = random.Random(1), Builder()
    inputs = builder.new(names)
    for sign in (1, -1 if differ else 1):
        total, *rest = rng.sample(inputs, names)
        for name in rest:
            builder.xor([total, name, *builder.new()], 0)
            total = builder.count
        builder.plain([sign * total])
    return builder.clauses


def relativised_pigeonhole(pigeons, places, holes):
    builder = Builder()
    rests = [builder.new(places) for _ in range(pigeons)]
    used, moves = builder.new(places), [builder.new(holes) for _ in range(places)]
    for row in rests:
        builder.plain(row)
    for place, column in enumerate(zip(*rests, strict=True)):
        builder.pairwise(column)
        builder.clauses += [[-x, used[place]] for x in column] + [[-used[place], *moves[place]]]
    for a, b in itertools.combinations(range(places), 2):
        pairs = zip(moves[a], moves[b], strict=True)
        builder.clauses += [[-used[a], -used[b], -x, -y] for x, y in pairs]
    return builder.clauses


def pigeonhole_with_twins(pigeons, places, holes):
    """A relativised pigeonhole where some helpers have a twin with random clauses of its own."""
    clauses = relativised_pigeonhole(pigeons, places, holes)
    used, twin = pigeons * places + 1, max(abs(x) for clause in clauses for x in clause)
    for place in range(places // 2):
        twin += 1
        clauses += [[own[0], twin] for own in clauses if own[1:] == [used + place]]
        clauses += [[-twin, *own] for own in random_clauses(place, used - 3, 3)]
    return clauses


def symmetric_clauses(rng):
    """Closed under all orders of the rows of a grid, and perhaps of its columns or its signs."""
    rows, columns = rng.choice([(3, 3), (4, 2), (2, 4), (3, 2), (5, 2)])
    orders = list(itertools.permutations(range(columns)))[: rng.choice([1, 99])]
    seeds = [
        random_clauses(rng.random(), rows * columns, 1, rng.choice([2, 2, 3, 4]))[0]
        for _ in range(rng.randint(1, 3))
    ]
    seeds += [[1 + columns * row for row in range(rows)], [*range(1, columns + 1)]][
        : rng.randrange(3)
    ]
    signs = rng.choice([[1], [1], [1, -1]])

    def moved(literal, down, across):
        row, column = divmod(abs(literal) - 1, columns)
        return (1 + columns * down[row] + across[column]) * (1 if literal > 0 else -1)

    return sorted(
        {
            tuple(sorted(sign * moved(literal, down, across) for literal in seed))
            for seed in seeds
            for down in itertools.permutations(range(rows))
            for across in orders
            for sign in signs
        }
    )


def clique_colouring(vertices, clique, colours):
    builder = Builder()
    members = [builder.new(vertices) for _ in range(clique)]
    paints = [builder.new(colours) for _ in range(vertices)]
    builder.clauses += members + paints
    for column in zip(*members, strict=True):
        builder.pairwise(column)
    for a, b in itertools.combinations(range(vertices), 2):
        (edge,) = builder.new()
        builder.clauses += [[edge, -x[a], -y[b]] for x, y in itertools.permutations(members, 2)]
        builder.clauses += [[-edge, -x, -y] for x, y in zip(paints[a], paints[b], strict=True)]
    return builder.clauses


def planted_edges(seed, vertices, colours, density):
    rng = random.Random(seed)
    pairs = itertools.combinations(range(vertices), 2)
    return [(a, b) for a, b in pairs if (a - b) % colours and rng.random() < density]


def mycielski_edges(colours):
    """It needs so many colours, and has no triangle."""
    count, edges = 2, [(0, 1)]
    for _ in range(colours - 2):
        edges += [pair for a, b in edges for pair in ((a, count + b), (count + a, b))]
        edges += [(count + vertex, 2 * count) for vertex in range(count)]
        count = 2 * count + 1
    return edges


def colouring_of(edges, colours):
    rows = [[v * colours + c + 1 for c in range(colours)] for v in range(1 + max(map(max, edges)))]
    return rows + [[-x, -y] for a, b in edges for x, y in zip(rows[a], rows[b], strict=True)]


def colouring_text(edges, colours):
    lines = [f"c[0..{max(map(max, edges))}] in 1..{colours}"]
    return "\n".join(lines + [f"c[{a}] != c[{b}]" for a, b in edges])


def noisy_parities(seed, bits, errors):
    """Twice as many random sums as bits, of which a few may be wrong."""
    rng, builder = random.Random(seed), Builder()
    secret, wrong = [rng.randrange(2) for _ in range(bits)], rng.sample(range(2 * bits), errors)
    inputs, flags = builder.new(bits), builder.new(2 * bits)
    for index, flag in enumerate(flags):
        chosen = rng.sample(range(bits), bits // 2 + rng.randrange(2))
        total = flag
        for place in chosen:
            builder.xor([total, inputs[place], *builder.new()], 0)
            total = builder.count
        builder.xor([total], (sum(secret[place] for place in chosen) + (index in wrong)) % 2)
    builder.sequential(flags, errors)
    return builder.clauses
