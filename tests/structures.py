"""Problems with a structure to be found, and the same structure with a way out."""

import itertools
import random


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
