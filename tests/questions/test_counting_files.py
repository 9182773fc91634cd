import itertools
import json
import pickle
import random
from fractions import Fraction
from math import prod

import pytest

import la_pregunta as lp

from support import random_clauses


@pytest.mark.parametrize(("seed", "shown_count"), [(1, 0), (2, 5), (3, 12), (4, 13), (5, 14)])
def test_projection_and_weights_against_enumeration(seed, shown_count, file):
    rng = random.Random(seed)
    clauses, shown = random_clauses(seed, 14, 25), rng.sample(range(1, 16), shown_count)
    weights = {x: Fraction(rng.randint(1, 9), 4) for v in range(2, 16) for x in (v, -v)}
    rows = map(set, itertools.product(*[(v, -v) for v in range(1, 16)]))
    models = [row for row in rows if all(map(row.intersection, clauses))]
    parts = {tuple(v if v in row else -v for v in shown) for row in models}
    lines = ["p cnf 15 25", *(" ".join(map(str, [*clause, 0])) for clause in clauses)]
    lines += [
        " ".join(map(str, ["c ind", *shown[:2], 0])),
        " ".join(map(str, ["c p show", *shown[2:], 0])),
    ]
    cnf = pickle.loads(pickle.dumps(lp.read(file("\n".join(lines)))))
    assert lp.count(cnf) == len([*lp.models(cnf)]) == len(parts) > 0
    assert lp.count(cnf, over=range(1, 16)) == len(models)
    assert lp.backbone(cnf).keys() <= set(shown)
    lines += [f"c p weight {literal} {weight} 0" for literal, weight in weights.items()]
    total = lp.count(file("\n".join(lines)))
    expected = sum(prod(weights.get(x, 1) for x in part) for part in parts)
    assert total == (expected if isinstance(total, Fraction) else pytest.approx(float(expected)))
    assert shown_count > 12 or isinstance(total, Fraction)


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
