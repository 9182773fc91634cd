"""A short, seeded share of `make fuzz`, and the cases that it has found."""

import random

import pytest

from fuzz.properties import SEEDS, check_reader
from fuzz.solvers import check_solvers

FOUND = []


@pytest.mark.parametrize("format", SEEDS)
def test_mutated_input(format):
    rng = random.Random(1)
    for _ in range(600):
        data = bytearray(rng.choice(SEEDS[format]).encode())
        for _ in range(rng.randint(0, 3)):
            place, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
            piece = rng.choice([b"", rng.randbytes(1), data[other : other + 4], b"9" * 11])
            data[place : place + rng.randint(0, 2)] = piece
        check_reader(bytes(data), format)


@pytest.mark.parametrize(("format", "data"), FOUND)
def test_found_case(format, data):
    check_reader(data, format)


@pytest.mark.parametrize("seed", range(40))
def test_solvers_agree(seed):
    check_solvers(seed)
