"""The minimiser, against an exhaustive search over all covers."""

import json
import random
from functools import cache
from itertools import product

import pytest

import la_pregunta as lp
from la_pregunta.questions.forms import simplify as simplify_module
from la_pregunta.solvers.minimization import minimizer, selection

from support import assignments, random_tree, text_of, value_of


def rows_of(cube):
    return frozenset(
        int("".join(bits), 2) for bits in product(*("01" if x == "-" else x for x in cube))
    )


def optimum(count, on, free):
    """(terms, literals) for one output; `on` and `free` have a set of rows for each."""
    columns = {}
    for cube in product("01-", repeat=count):
        rows = rows_of(cube)
        covered = frozenset(
            (j, row) for j in range(len(on)) if rows <= on[j] | free[j] for row in rows - free[j]
        )
        columns[covered] = min(columns.get(covered, count), count - cube.count("-"))
    columns = {
        own: size
        for own, size in columns.items()
        if not any(own < other and columns[other] <= size for other in columns)
    }

    @cache
    def best(rest):
        if not rest:
            return 0, 0
        options = min(([own for own in columns if x in own] for x in rest), key=len)
        return min((best(rest - own)[0] + 1, best(rest - own)[1] + columns[own]) for own in options)

    return best(frozenset((j, row) for j in range(len(on)) for row in on[j] - free[j]))


def random_planes(rng, count, outputs):
    density, freedom = rng.choice([0.3, 0.5, 0.7, 0.85]), rng.choice([0, 0, 0.15])
    return [
        [{row for row in range(1 << count) if rng.random() < share} for _ in range(outputs)]
        for share in (density, freedom)
    ]


def pla_of(count, on, free):
    lines = [f".i {count}", f".o {len(on)}"]
    for row in range(1 << count):
        signs = ("-" if row in free[j] else "01"[row in on[j]] for j in range(len(on)))
        lines.append(f"{row:0{count}b} {''.join(signs)}")
    return "\n".join(lines)


def assert_covers(pla, on, free):
    rows = [line.split() for line in pla.splitlines() if line[0] != "."]
    for j in range(len(on)):
        covered = set().union(*(rows_of(cube) for cube, served in rows if served[j] == "1"))
        assert on[j] - free[j] <= covered <= on[j] | free[j]
    return len(rows)


@pytest.fixture(params=["cubes", "diagrams"])
def method(request, monkeypatch):
    if request.param == "diagrams":
        monkeypatch.setattr(minimizer, "SMALL_PORTS", 0)


@pytest.mark.usefixtures("method")
@pytest.mark.parametrize("searches", [True, False])
def test_one_output_is_minimal(file, monkeypatch, searches):
    if not searches:  # so that branch and bound has to find the optimum itself
        monkeypatch.setattr(
            selection, "_local_search", lambda _, costs, *__: [*range(1, len(costs))]
        )
    rng = random.Random(1)
    for _ in range(120):
        count = rng.choice([1, 3, 4, 5, 5, 5])
        on, free = random_planes(rng, count, 1)
        result = lp.minimal_form(file(pla_of(count, on, free)))
        assert assert_covers(result.to_pla(), on, free) == result.terms == result.fewest_terms
        assert result.is_minimal
        assert (result.terms, result.literals) == optimum(count, on, free)


@pytest.mark.usefixtures("method")
@pytest.mark.parametrize("most_primes", [10**5, 0])
def test_several_outputs_share_terms(file, monkeypatch, most_primes):
    monkeypatch.setattr(minimizer, "MOST_PRIMES", most_primes)
    rng = random.Random(2)
    for _ in range(40):
        count = rng.choice([2, 3, 4])
        on, free = random_planes(rng, count, rng.choice([2, 3]))
        result = lp.minimal_form(file(pla_of(count, on, free)))
        fewest = optimum(count, on, free)[0]
        assert result.fewest_terms <= fewest <= assert_covers(result.to_pla(), on, free)
        assert result.terms == fewest or not (most_primes or result.is_minimal)


def test_only_a_long_time_limit_makes_the_search_longer(file, monkeypatch):
    monkeypatch.setattr(minimizer, "SMALL_PORTS", 0)
    monkeypatch.setattr(minimizer, "DIAGRAM_PRIME_WORK", 0)
    monkeypatch.setattr(minimizer, "USUAL", minimizer.USUAL._replace(primes=0))
    source = file(pla_of(3, [{0, 1, 2, 5, 6, 7}], [set()]))
    proved = [lp.minimal_form(source, timeout=limit).is_minimal for limit in (None, 99, 100)]
    assert proved == [False, False, True]


def test_essential_primes_prove_a_cover_whose_primes_are_too_many(file):
    rng = random.Random(6)
    terms = [dict.fromkeys(rng.sample(range(130), 4)) for _ in range(70)]
    rows = ["".join(rng.choice("01") if v in own else "-" for v in range(130)) for own in terms]
    result = lp.minimal_form(file("\n".join([".i 130", ".o 1", *(f"{x} 1" for x in rows)])))
    assert (result.terms, result.is_minimal) == (70, True)


def test_more_inputs_and_outputs_than_a_word_holds(file):
    rng = random.Random(3)
    rows = []
    for _ in range(30):
        cube, served = rng.choices("01" + "-" * 20, k=70), "".join(rng.choices("0001", k=70))
        rows += [f"{''.join(cube[:65])}{bit}{''.join(cube[66:])} {served}" for bit in "01"]
    source = file("\n".join([".i 70", ".o 70", *rows]), "wide.pla")
    result = lp.minimal_form(source)
    assert result.terms <= 30
    assert lp.equivalent(source, file(result.to_pla(), "small.pla"))


def test_any_formula_with_dont_cares():
    rng = random.Random(4)
    for _ in range(60):
        tree, free = random_tree(rng, 12), ("&", random_tree(rng, 3), random_tree(rng, 3))
        for form in ("dnf", "cnf", None):
            simple = lp.simplify(text_of(tree), form=form, dont_care=text_of(free))
            for row in assignments(["a", "b", "c", "d", "x2", "x10"]):
                assert value_of(free, row) or simple.evaluate(row) == value_of(tree, row)


def test_seven_terms_suffice():
    rows = sorted(set(range(32)) - {2, 5, 8, 10, 14, 19, 24, 25})
    result = lp.minimal_form(f"Σm({','.join(map(str, rows))})", form="sop")
    assert (result.terms, result.is_minimal) == (7, True)


def test_wide_functions_need_no_table():
    names = [f"x{i}" for i in range(1, 201)]
    assert str(lp.simplify(" | ".join([*names, "(x1 & x2)"]))) == " | ".join(names)
    pairs = " | ".join(f"(a{i} & b{i})" for i in range(40))
    assert lp.minimal_form(f"{pairs} | (a1 & b1 & b2)").terms == 40
    with pytest.raises(lp.LimitError):
        lp.simplify(pairs, form="cnf")


def test_what_is_short_already_stays(cli):
    assert cli("simplify", "a ^ b ^ c")[1] == "(a ^ b) ^ c\n"
    status, output, errors = cli("simplify", "a ^ b", "--form", "pos")
    assert (status, output) == (0, "(a | b) & (~a | ~b)\n")
    assert errors == "Proved minimal as a product of sums: 2 terms, 4 literals.\n"


def test_comparisons_imply_each_other():
    assert lp.simplify("x > 5 && x > 3 || y && (n == 1 || n != 1)").to_text() == "(x > 5) || y"


def test_a_time_limit_gives_the_best_so_far(cli, file, monkeypatch):
    monkeypatch.setattr(simplify_module, "_MINIMIZING_SHARE", 0)
    on, free = random_planes(random.Random(5), 6, 2)
    status, output, _ = cli("simplify", file(pla_of(6, on, free)), "--timeout", 100, "--json")
    result = json.loads(output)
    assert (status, result["minimal"]) == (0, False)
    assert assert_covers(result["pla"], on, free) == result["terms"]


def test_a_wrong_result_is_caught(monkeypatch, file):
    monkeypatch.setattr(minimizer, "merged", lambda cubes, _: cubes.chosen(range(1, cubes.count)))
    with pytest.raises(lp.InternalError):
        lp.simplify("(a & b) | (c & d)", form="dnf")
    with pytest.raises(lp.InternalError):
        lp.minimal_form(file(pla_of(2, [{0, 3}], [set()])))
