import itertools
import json
import pickle
import random
from fractions import Fraction
from math import prod

import pytest

import la_pregunta as lp
from la_pregunta.solvers.models.counting import handover, parts, stages

from support import dimacs, random_clauses


@pytest.mark.parametrize(("seed", "shown_count"), [(1, 0), (2, 5), (3, 12), (4, 13), (5, 14)])
def test_projection_and_weights_against_enumeration(seed, shown_count, file):
    rng = random.Random(seed)
    clauses, shown = random_clauses(seed, 14, 25), rng.sample(range(1, 16), shown_count)
    weights = {x: Fraction(rng.randint(1, 9), 4) for v in range(2, 16) for x in (v, -v)}
    rows = map(set, itertools.product(*[(v, -v) for v in range(1, 16)]))
    models = [row for row in rows if all(map(row.intersection, clauses))]
    kept = {tuple(v if v in row else -v for v in shown) for row in models}
    lines = ["p cnf 15 25", *(" ".join(map(str, [*clause, 0])) for clause in clauses)]
    lines += [
        " ".join(map(str, ["c ind", *shown[:2], 0])),
        " ".join(map(str, ["c p show", *shown[2:], 0])),
    ]
    cnf = pickle.loads(pickle.dumps(lp.read(file("\n".join(lines)))))
    assert lp.count(cnf) == len([*lp.models(cnf)]) == len(kept) > 0
    assert lp.count(cnf, over=range(1, 16)) == len(models)
    assert lp.backbone(cnf).keys() <= set(shown)
    lines += [f"c p weight {literal} {weight} 0" for literal, weight in weights.items()]
    total = lp.count(file("\n".join(lines)))
    expected = sum(prod(weights.get(x, 1) for x in part) for part in kept)
    assert (total, type(total)) == (expected, Fraction)


@pytest.mark.parametrize(
    ("weight", "count", "is_exact"), [("25e-2", 0.25, True), ("1/3", 1 / 3, False), ("0", 0, True)]
)
def test_the_command_says_whether_it_has_rounded(weight, count, is_exact, cli, file):
    path = file(f"p cnf 1 1\nc p weight 1 {weight} 0\n1 0\n")
    answer = json.loads(cli("count", path, "--json")[1])
    assert (answer["status"], answer["count"], answer["exact"]) == ("found", count, is_exact)


@pytest.mark.parametrize(
    "line", ["c ind 9 0", "c p show a 0", "c p weight 1 x 0", "c p weight 1 3 0"]
)
def test_a_slip_is_an_error_for_counting_alone(line, file):
    path = file(f"p cnf 2 1\n{line}\n1 2 0\n")
    assert lp.satisfy(path)
    with pytest.raises(lp.ParseError, match="line 2"):
        lp.count(path)


def test_prose_is_no_directive(file):
    assert lp.count(file("c independent set, c ind 1 0\nc ind set\np cnf 2 1\n1 2 0\n")) == 3


@pytest.fixture
def impatient(monkeypatch):
    """Our own search hands over after a few branches."""
    monkeypatch.setattr(stages, "SLICE", 100)
    monkeypatch.setattr(parts, "_WORK_PER_LITERAL", 0)
    for name in ("FIRST_SLICES", "FORESEEN_SLICES", "_SLICES_BEFORE_ESTIMATE"):
        monkeypatch.setattr(handover, name, 0)


def weighted_text(clauses, weight):
    lines = [f"c p weight {x} {weight(x)} 0\n" for v in range(1, 41) for x in (v, -v)]
    return dimacs(clauses) + "\n" + "".join(lines)


@pytest.mark.parametrize("seed", range(2))
def test_ganak_agrees_on_the_hard_parts(seed, cli, file, request):
    pytest.importorskip("pyganak")
    clauses = random_clauses(seed, 39, 130)  # and one variable in no clause
    clauses += [[v, v + 1] for v in range(41, 61 if seed else 441, 2)]
    text = weighted_text(clauses, lambda x: f"{x % 7 + 1}/8") if seed else dimacs(clauses)
    path = file(text + "\nc p show " + " ".join(map(str, range(5, 60))) + " 0\n")
    ours = json.loads(cli("count", path, "--json", "--jobs", "1")[1])
    request.getfixturevalue("impatient")
    theirs = json.loads(cli("count", path, "--json", "--jobs", "1")[1])
    assert (ours["solver"], theirs["solver"]) == ("components", "ganak")
    assert theirs["count"] == (pytest.approx(ours["count"]) if seed else ours["count"])
    assert seed or lp.count(path, jobs=2) == ours["count"]


@pytest.mark.parametrize("weight", ["1e-20", "1e20", "1e-400"])
def test_a_weighted_count_beyond_floating_point_is_exact(weight, file, impatient):
    clauses = random_clauses(1, 40, 150)
    total = lp.count(file(weighted_text(clauses, lambda x: weight)), jobs=1)
    assert total == lp.count(lp.Cnf(clauses, 40), jobs=1) * Fraction(weight) ** 40 > 0


def test_without_ganak_the_search_goes_on(impatient, monkeypatch):
    monkeypatch.setattr(handover, "find_spec", lambda name: None)
    monkeypatch.delattr("la_pregunta.solvers.external.ganak.count_models")
    ring = [[-v, -(v % 60 + 1)] for v in range(1, 61)]
    assert lp.count(lp.Cnf(ring)) == 3_461_452_808_002  # the 60th Lucas number


def test_a_long_chain():
    before, last = 1, 2
    for _ in range(9_999):
        before, last = last, before + last
    assert lp.count(lp.Cnf([[v, v + 1] for v in range(1, 10_000)]), timeout=30) == last


def test_easy_parts_need_no_engine(cli, file, monkeypatch):
    monkeypatch.delattr("la_pregunta.solvers.external.ganak.count_models")
    disjoint = [[3 * i + 1, 3 * i + 2, -3 * i - 3] for i in range(6000)]
    assert lp.count(lp.Cnf(disjoint), timeout=30) == 7**6000
    result = cli("count", file(dimacs(disjoint)))[1]
    assert (len(result), int(result[-10:])) == (5072, pow(7, 6000, 10**9))
    long = list(range(1, 1001))
    assert lp.count(lp.Cnf([long])) == 2**1000 - 1
    assert lp.count(lp.Cnf([long, *([-v, -v - 1] for v in long[::2])])) == 3**500 - 1


def test_hard_and_easy_parts_together():
    hard = random_clauses(1, 30, 150, 4)
    easy = [[v, v + 1] for v in range(31, 631, 2)]
    assert lp.count(lp.Cnf(easy + hard)) == 3**300 * lp.count(lp.Cnf(hard))


def test_competition_lines(cli, file):
    plain = cli("count", file("p cnf 8 1\nc p show 1 2 3 4 5 6 7 0\n1 2 0"), "--competition")
    lines = plain[1].splitlines()
    assert (plain[0], lines[:2], lines[3]) == (
        0,
        ["s SATISFIABLE", "c s type pmc"],
        "c s exact arb int 96",
    )
    assert lines[2].startswith("c s log10-estimate 1.982")
    assert "s UNSATISFIABLE" in cli("count", "p & ~p", "--competition")[1]


def test_an_estimate(cli, file, impatient):
    pytest.importorskip("pyapproxmc")
    clauses = random_clauses(2, 45, 150)
    result = json.loads(cli("count", file(dimacs(clauses)), "--approximate", "--json")[1])
    assert (result["solver"], result["exact"], result["tolerance"]) == ("approxmc", False, 0.8)
    assert 1 / 1.8 <= result["count"] / lp.count(lp.Cnf(clauses)) <= 1.8
