"""The forms of random functions with don't-cares, against plain enumeration."""

import random
from itertools import combinations, product

import pytest

import la_pregunta as lp


def random_function(seed, counts=(2, 3, 4)):
    """Its text, its inputs in the order that the text states, its true rows and its don't-cares."""
    rng = random.Random(seed)
    names = rng.sample("ABCDE", rng.choice(counts))
    signs = rng.choices("01-", (rng.random(), 0.6, seed % 2 / 5), k=1 << len(names))
    on, free = ([row for row, own in enumerate(signs) if own == sign] for sign in "1-")
    text = f"F({','.join(names)}) = Σm({','.join(map(str, on))})"
    return text + f" + d({','.join(map(str, free))})" * bool(free), names, {*on}, {*free}


def rows_of(formula, names):
    rows = enumerate(product((False, True), repeat=len(names)))
    return frozenset(x for x, bits in rows if formula.evaluate(dict(zip(names, bits, strict=True))))


def primes_of(allowed, count):
    cubes = [
        frozenset(int("".join(bits), 2) for bits in product(*pattern))
        for pattern in product(("0", "1", "01"), repeat=count)
    ]
    implicants = [cube for cube in cubes if cube <= allowed]
    return {cube for cube in implicants if not any(cube < other for other in implicants)}


def cheapest_covers(required, primes):
    for size in range(len(primes) + 1):
        covers = [own for own in combinations(primes, size) if required <= set().union(*own)]
        if covers:
            widths = [sum(len(cube).bit_length() for cube in cover) for cover in covers]
            return {
                frozenset(x) for x, own in zip(covers, widths, strict=True) if own == max(widths)
            }
    raise AssertionError("the primes cover nothing")


def chain(formula, operator):
    if formula.operator != operator:
        return [formula]
    return [part for operand in formula.operands for part in chain(operand, operator)]


def assert_reads_back(result, names, on, free):
    assert rows_of(lp.parse(str(result), notation="digital"), names) - free == on


@pytest.mark.parametrize("seed", range(30))
def test_canonical_forms_number_the_rows_in_the_stated_order(seed):
    text, names, on, free = random_function(seed)
    off = {*range(1 << len(names))} - on - free
    for form, rows in (("minterms", on), ("maxterms", off)):
        result = lp.minimal_form(text, form=form)
        assert (result.minterms, result.maxterms) == (sorted(on), sorted(off))
        assert result.dont_cares == sorted(free)
        assert (result.terms, result.literals) == (len(rows), len(rows) * len(names))
        assert_reads_back(result, names, on, free)
        again = lp.minimal_form(str(result).partition("# ")[2], form="minterms")
        assert (again.minterms, again.dont_cares) == (sorted(on), sorted(free))


@pytest.mark.parametrize("seed", range(60))
def test_primes_and_their_tables(seed):
    text, names, on, free = random_function(seed, (2, 3, 4, 5))
    primes = primes_of(on | free, len(names))
    essential = {x for x in primes if x & on - set().union(*(primes - {x}))}
    result = lp.minimal_form(text, form="primes", steps=True)
    assert result.terms == len(primes)
    assert {rows_of(prime, names) for prime in result.primes} == primes
    assert {rows_of(prime, names) for prime in result.essential} == essential
    entries = [entry for table in result.to_dict()["tables"] for entry in table]
    assert {frozenset(x["rows"]) for x in entries if not x["combined"]} == primes


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("form", ["dnf", "cnf"])
def test_all_minimal_forms(seed, form):
    text, names, on, free = random_function(seed, (3, 4))
    required = on if form == "dnf" else {*range(1 << len(names))} - on - free
    expected = cheapest_covers(required, primes_of(required | free, len(names)))
    result = lp.minimal_form(text, form=form, all=True)
    found = [
        frozenset(
            rows_of(term if form == "dnf" else ~term, names)
            for term in chain(own, "or" if form == "dnf" else "and")
            if required
        )
        for own in result.alternatives
    ]
    assert (len(found), {*found}) == (len(expected), expected)
    assert_reads_back(result, names, on, free)


@pytest.mark.parametrize("seed", range(30))
def test_the_algebraic_normal_form_has_each_product_once_and_no_negation(seed):
    text, names, on, free = random_function(seed, (2, 3, 4, 5))
    result = lp.minimal_form(text, form="anf")
    terms = chain(result.formula, "xor")
    assert all(x.operator in ("variable", "true", "false") for y in terms for x in chain(y, "and"))
    assert len({rows_of(term, names) for term in terms}) == len(terms)
    with_zeros = [x for x in range(1 << len(names)) if sum(row & x == row for row in on) % 2]
    assert result.terms <= len(with_zeros) if free else result.terms == len(with_zeros)
    assert_reads_back(result, names, on, free)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("form", ["nand", "nor"])
def test_one_kind_of_gate(seed, form):
    text, names, on, free = random_function(seed, (3, 4))
    result = lp.minimal_form(text, form=form)
    gates = [part for part in result.formula.subformulas() if part.operands]
    assert {gate.operator for gate in gates} <= {form}
    assert result.gates == len(gates)
    assert_reads_back(result, names, on, free)


def test_the_fewest_nand_gates_are_those_of_a_search_through_all_circuits():
    fewest, circuits = {}, {frozenset({0b11110000, 0b11001100, 0b10101010})}
    for size in range(5):
        fewest = dict.fromkeys(set().union(*circuits), size) | fewest
        circuits = {x | {255 ^ (a & b)} for x in circuits for a, b in product(x, x) if size < 4}
    for table in fewest.keys() - {0, 255}:
        rows = ",".join(str(row) for row in range(8) if table >> row & 1)
        result = lp.minimal_form(f"F(A,B,C) = Σm({rows})", form="nand")
        assert (result.gates, result.is_minimal) == (fewest[table], True)
