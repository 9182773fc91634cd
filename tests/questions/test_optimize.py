import pickle

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp

from support import NAMES, assignments, random_clauses, text_of, trees, value_of

p, q = lp.variables("p q")


@pytest.mark.parametrize("solver", ["auto", "brute-force", "branch-and-bound"])
@given(trees, st.lists(st.tuples(st.integers(0, 9), trees), min_size=1, max_size=5))
def test_a_soft_formula_costs_its_weight_once(solver, hard, wishes):
    text = "\n".join([text_of(hard), *(f"soft {w}: {text_of(tree)}" for w, tree in wishes)])
    costs = [
        sum(weight for weight, tree in wishes if not value_of(tree, row))
        for row in assignments(NAMES)
        if value_of(hard, row)
    ]
    answer = lp.optimize(text, solver=solver)
    assert (answer.status, answer.cost) == (("optimal", min(costs)) if costs else ("none", None))


def test_parts_given_in_python():
    answer = lp.optimize(hard=p | q, soft=[(~p, 3), (~q, 1)])
    assert (answer.cost, answer.given_up) == (1, [lp.Wish(2, None, "~q", 1)])
    assert pickle.loads(pickle.dumps(answer)).given_up == answer.given_up
    assert lp.optimize(hard=~(p & q), maximize={p: 3, q: 2}).objective == 3
    assert lp.optimize("p | q", minimize={"p": 3, q: -2}).objective == -2
    assert lp.optimize(soft=[p, ~p, "p & q"], assume="~q").cost == 2
    answer = lp.optimize(hard=lp.Cnf([[1, 2]]), soft=[([-1], 2), (-2, 1), [1, 2]])
    assert answer.assignment == {1: False, 2: True}


@pytest.mark.parametrize(
    ("text", "objective"),
    [
        ("maximize: 3 a + 2 b - 1 c\n~(a & b)\na -> c", 2),
        ("goal: MINIMIZE: -2*a + 3~b + (a | c) + 7; ~b", 9),
        ("maximize: 2 v\n + 3 w\n - 1 w\n-v | -w", 2),
        ("minimize: 5 - a - a", 3),
    ],
)
def test_an_objective_is_reported_in_the_users_sign(text, objective):
    assert lp.optimize(text).objective == objective


def test_wishes_are_quoted_as_written():
    answer = lp.optimize("a\n\nsleep: soft 4:  not a\nsoft: a")
    assert answer.given_up == [lp.Wish(3, "sleep", "not a", 4)]


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("a\nsoft -1: a", 2, "negative"),
        ("a\nsoft 0.5: a", 2, "fractional"),
        (f"soft {2**62}: a\nsoft {2**62}: b", 2, "2\\^63"),
        (f"soft {'9' * 5000}: a", 1, "2\\^63"),
        ("maximize: a\nminimize: b", 2, "already"),
        ("maximize: a\n- b", 2, "may subtract"),
        ("maximize: a & b", 1, "brackets"),
        (f"h 1 0\n{2**62} 1 0\n{2**62} 2 0\n", 3, "2\\^63"),
        ("p wcnf 1 1\n-3 1 0\n", 2, "weight"),
        ("h 1 0\n2.5 1 0\n", 2, "weight"),
        ("* c\n+1 x1 > 1 ;", 2, "expected"),
        ("* c\n+1.5 x1 >= 1 ;", 2, "expected"),
    ],
)
def test_refusals_name_the_line(file, content, line, words):
    with pytest.raises(lp.ParseError, match=words) as caught:
        lp.optimize(file(content))
    assert caught.value.line == line


@pytest.mark.parametrize("soft", [[(p, -1)], [(p, 0.5)], [(p, 2**62), (q, 2**62)]])
def test_bad_weights_in_python(soft):
    with pytest.raises(lp.Error, match="weight"):
        lp.optimize(soft=soft)


@pytest.mark.parametrize(
    ("content", "cost"),
    [
        ("p cnf 1 3\n1 0\n-1 0\n-1 0\n", 1),
        ("p wcnf 1 2\n5 1 0\n7 -1 0\n", 5),
        ("p wcnf 1 2 6\n6 1 0\n5 -1 0\n", 5),
        (f"p wcnf 1 2 {2**64}\n{2**64} 1 0\n{2**63 - 1} -1 0\n", 2**63 - 1),
        ("h 1 0\n9 -1 0\n2 0\n0 -1 0\n", 11),
        ("3 1 0\n4 -1 0\n", 3),
        ("c nothing at all\n", 0),
    ],
)
def test_each_dimacs_form(file, content, cost):
    answer = lp.optimize(file(content))
    assert (answer.status, answer.cost) == ("optimal", cost)


terms = st.lists(st.tuples(st.integers(-9, 9), st.integers(-6, 6).filter(bool)), max_size=7)


@pytest.mark.parametrize("solver", ["branch-and-bound", "brute-force"])
def test_opb_against_enumeration(solver, file):
    relations = {">=": int.__ge__, "<=": int.__le__, "=": int.__eq__}

    @settings(max_examples=150)
    @given(
        terms,
        st.lists(
            st.tuples(terms, st.sampled_from(list(relations)), st.integers(-9, 9)), max_size=3
        ),
        st.sampled_from([1, 1, 2**45]),
    )
    def check(objective, constraints, scale):
        def written(terms):
            return " ".join(f"{c * scale:+} {'~' * (x < 0)}x{abs(x)}" for c, x in terms)

        def total(terms, row):
            return sum(c for c, x in terms if row[abs(x)] == (x > 0))

        lines = [f"{written(t)} {relation} {k * scale} ;" for t, relation, k in constraints]
        path = file("\n".join(["* test", f"min: {written(objective)} ;", *lines]))
        values = [
            total(objective, row) * scale
            for row in assignments(range(1, 7))
            if all(relations[relation](total(t, row), k) for t, relation, k in constraints)
        ]
        assert lp.optimize(path, solver=solver).objective == min(values, default=None)

    check()


def test_opb_without_an_objective_can_be_satisfied(file):
    assert lp.satisfy(file("+2 x1 +1 x2 = 1 ;")).assignment == {"x1": False, "x2": True}


def test_it_is_anytime():
    cnf = lp.Cnf(random_clauses(1, 400, 4000))
    seen = []
    answer = lp.optimize(cnf, timeout=1.5, on_improvement=seen.append)
    costs = [better.cost for better in seen]
    assert answer.status == "found"
    assert costs == sorted(set(costs), reverse=True)
    assert answer.lower_bound < answer.cost == costs[-1] == len(answer.given_up)
