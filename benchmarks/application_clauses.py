"""Seeded DIMACS of the kinds that applications give: hardware, ciphers, plans and schedules."""

from functools import reduce
from itertools import combinations, pairwise, product
from random import Random

from benchmarks.clauses import Clauses, at_most_one, dimacs

Word = list[int]  # literals, the lowest bit first
TRUE, FALSE = 1, -1


class _Encoder:
    """Writes gates as clauses. Variable 1 is true."""

    def __init__(self) -> None:
        self.clauses: Clauses = [[TRUE]]
        self.count = 1

    def fresh(self, width: int) -> Word:
        self.count += width
        return list(range(self.count - width + 1, self.count + 1))

    def both(self, a: int, b: int) -> int:
        if abs(a) == TRUE or abs(b) == TRUE:
            return FALSE if FALSE in (a, b) else a * b
        [gate] = self.fresh(1)
        self.clauses += [[-gate, a], [-gate, b], [gate, -a, -b]]
        return gate

    def either(self, a: int, b: int) -> int:
        return -self.both(-a, -b)

    def xor(self, a: int, b: int) -> int:
        if abs(a) == TRUE or abs(b) == TRUE:
            return -a * b
        [gate] = self.fresh(1)
        self.clauses += [[s * a, t * b, -s * t * gate] for s, t in product((1, -1), repeat=2)]
        return gate

    def choice(self, condition: int, then: Word, otherwise: Word) -> Word:
        pairs = zip(then, otherwise, strict=True)
        return [self.either(self.both(condition, a), self.both(-condition, b)) for a, b in pairs]

    def sum(self, first: Word, second: Word) -> Word:
        bits, carry = [], FALSE
        for a, b in zip(first, second, strict=True):
            half = self.xor(a, b)
            bits.append(self.xor(half, carry))
            carry = self.either(self.both(a, b), self.both(half, carry))
        return bits

    def differ(self, first: Word, second: Word) -> int:
        return reduce(self.either, map(self.xor, first, second))

    def less(self, first: Word, second: Word) -> int:
        less = FALSE
        for a, b in zip(first, second, strict=True):
            [less] = self.choice(self.xor(a, b), [b], [less])
        return less

    def one_of(self, literals: list[int]) -> None:
        self.clauses += [literals, *at_most_one(literals)]

    def text(self, *facts: int) -> str:
        return dimacs(self.clauses + [[fact] for fact in facts])


def _constant(number: int, width: int) -> Word:
    return [TRUE if number >> bit & 1 else FALSE for bit in range(width)]


def factoring_cnf(rng: Random, bits: int) -> str:
    """Two factors of so many bits, for a random odd number that may have none."""
    cnf = _Encoder()
    a, b = cnf.fresh(bits), cnf.fresh(bits)
    rows = [
        [FALSE] * shift + [cnf.both(x, y) for x in a] + [FALSE] * (bits - shift)
        for shift, y in enumerate(b)
    ]
    number = rng.getrandbits(2 * bits - 2) | 1 << 2 * bits - 2 | 1
    return cnf.text(-cnf.differ(reduce(cnf.sum, rows), _constant(number, 2 * bits)))


def preimage_cnf(rng: Random, rounds: int, fixed: int) -> str:
    """An input to rounds of adding, rotating and xor, for which so many output bits are given."""
    cnf = _Encoder()
    message = [cnf.fresh(32) for _ in range(4)]
    a, b, c, d = (_constant(rng.getrandbits(32), 32) for _ in range(4))
    for step in range(rounds):
        mixed = list(map(cnf.xor, b, map(cnf.both, c, d)))
        total, turn = cnf.sum(cnf.sum(a, mixed), message[step % 4]), rng.randrange(3, 29)
        a, b, c, d = d, cnf.sum(b, total[turn:] + total[:turn]), b, c
    return cnf.text(*(bit * rng.choice((1, -1)) for bit in (b + c + d + a)[:fixed]))


def queues_cnf(rng: Random, places: int, width: int, steps: int) -> str:
    """Unsatisfiable: an unrolled queue that shifts gives another value than one in a ring."""
    cnf = _Encoder()
    shifting = ring = [[FALSE] * width] * places
    size = [TRUE] + [FALSE] * places
    head = tail = [TRUE] + [FALSE] * (places - 1)
    faults = []
    for _ in range(steps):
        (wants_push, wants_pop), value = cnf.fresh(2), cnf.fresh(width)
        push = cnf.both(wants_push, -size[-1])
        pop = cnf.both(cnf.both(wants_pop, -push), -size[0])
        front = ring[0]
        for is_head, word in zip(head[1:], ring[1:], strict=True):
            front = cnf.choice(is_head, word, front)
        faults.append(cnf.both(pop, cnf.differ(front, shifting[0])))
        shifting = [
            cnf.choice(cnf.both(push, is_end), value, cnf.choice(pop, behind, word))
            for is_end, word, behind in zip(size, shifting, [*shifting[1:], value], strict=False)
        ]
        ring = [cnf.choice(cnf.both(push, t), value, w) for t, w in zip(tail, ring, strict=True)]
        size = cnf.choice(push, [FALSE, *size[:-1]], cnf.choice(pop, [*size[1:], FALSE], size))
        head = cnf.choice(pop, head[-1:] + head[:-1], head)
        tail = cnf.choice(push, tail[-1:] + tail[:-1], tail)
    return cnf.text(reduce(cnf.either, rng.sample(faults, steps)))


def sums_cnf(rng: Random, terms: int, width: int) -> str:
    """Unsatisfiable: the same words, added in two orders, give different sums."""
    cnf = _Encoder()
    words = [cnf.fresh(width) for _ in range(terms)]
    return cnf.text(cnf.differ(reduce(cnf.sum, words), reduce(cnf.sum, rng.sample(words, terms))))


def sorting_cnf(rng: Random, count: int, width: int) -> str:
    """Unsatisfiable: bubble sort leaves two neighbours out of order."""
    cnf = _Encoder()
    words = rng.sample([cnf.fresh(width) for _ in range(count)], count)
    for end in range(count - 1, 0, -1):
        for place in range(end):
            a, b = words[place : place + 2]
            swaps = cnf.less(b, a)
            words[place : place + 2] = cnf.choice(swaps, b, a), cnf.choice(swaps, a, b)
    return cnf.text(reduce(cnf.either, (cnf.less(b, a) for a, b in pairwise(words))))


def job_shop_cnf(rng: Random, jobs: int, horizon: int) -> str:
    """As many machines as jobs, in the order encoding: `by[t]` says that a task has begun by t."""
    cnf = _Encoder()
    on_machine: list[list[tuple[Word, int]]] = [[] for _ in range(jobs)]

    def precedes(guard: int, first: tuple[Word, int], second: tuple[Word, int]) -> None:
        earlier = [FALSE] * first[1] + first[0]
        cnf.clauses += [[-guard, -b, a] for a, b in zip(earlier, second[0], strict=False)]

    for _ in range(jobs):
        tasks = [(cnf.fresh(horizon), rng.randint(1, 20)) for _ in range(jobs)]
        for machine, (by, length) in zip(rng.sample(on_machine, jobs), tasks, strict=True):
            cnf.clauses += [[-a, b] for a, b in pairwise(by)] + [[by[horizon - length]]]
            machine.append((by, length))
        for first, second in pairwise(tasks):
            precedes(TRUE, first, second)
    for machine in on_machine:
        for first, second in combinations(machine, 2):
            [is_first] = cnf.fresh(1)
            precedes(is_first, first, second)
            precedes(-is_first, second, first)
    return cnf.text()


def sliding_cnf(rng: Random, side: int, scrambles: int, steps: int) -> str:
    """A plan of so many moves for a sliding puzzle. Tile 0 is the gap."""
    cnf, cells = _Encoder(), range(side * side)
    near = [
        [b for b in cells if abs(a // side - b // side) + abs(a % side - b % side) == 1]
        for a in cells
    ]
    start, gap, last = list(cells), 0, 0
    for _ in range(scrambles):
        last, gap = gap, rng.choice([cell for cell in near[gap] if cell != last])
        start[last], start[gap] = start[gap], 0
    boards = [[cnf.fresh(len(cells)) for _ in cells] for _ in range(steps + 1)]
    for now, then in pairwise(boards):
        for cell in cells:
            cnf.one_of(now[cell])
            cnf.one_of([tiles[cell] for tiles in now])
            cnf.clauses.append([-now[cell][0], *(then[other][0] for other in near[cell])])
            for tile in cells[1:]:
                cnf.clauses.append([-now[cell][tile], then[cell][0], then[cell][tile]])
    for cell in cells:
        cnf.one_of(boards[-1][cell])
    return cnf.text(*(boards[0][c][start[c]] for c in cells), *(boards[-1][c][c] for c in cells))


def latin_square_cnf(rng: Random, order: int, percent_open: int) -> str:
    """A cyclic Latin square with shuffled rows and columns, of which some cells are erased."""
    cnf, places = _Encoder(), range(order)
    rows, columns = rng.sample(places, order), rng.sample(places, order)
    cells = list(product(places, places))
    erased = rng.sample(cells, len(cells) * percent_open // 100)
    missing_in_row, missing_in_column = [set() for _ in places], [set() for _ in places]
    for row, column in erased:
        missing_in_row[row].add((rows[row] + columns[column]) % order)
        missing_in_column[column].add((rows[row] + columns[column]) % order)
    groups: dict[tuple[str, int, int], list[int]] = {}
    for row, column in erased:
        for value in sorted(missing_in_row[row] & missing_in_column[column]):
            [variable] = cnf.fresh(1)
            for key in (("cell", row, column), ("row", row, value), ("column", column, value)):
                groups.setdefault(key, []).append(variable)
    for group in groups.values():
        cnf.one_of(group)
    return cnf.text()


def progressions_cnf(rng: Random, length: int, numbers: int) -> str:
    """Two colours for the numbers, with no progression of 3 in one nor of `length` in the other."""
    names = rng.sample(range(1, numbers + 1), numbers)
    return dimacs(
        [
            [sign * names[start + step * k] for k in range(size)]
            for sign, size in ((-1, 3), (1, length))
            for step in range(1, numbers)
            for start in range(numbers - step * (size - 1))
        ]
    )
