"""models, count, backbone, minimal, why, table and simplify, against truth tables."""

import itertools
import random

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp
from la_pregunta.questions.solutions import count as counting

from support import (
    NAMES,
    assignments,
    clause_lists,
    clause_models,
    hard_clauses,
    models_of,
    names_of,
    random_clauses,
    random_tree,
    satisfies,
    text_of,
    trees,
    value_of,
)

formulas = trees | st.builds(random_tree, st.integers().map(random.Random), st.integers(2, 30))
subsets = st.none() | st.sets(st.sampled_from(NAMES))


def projected(tree, wanted, over):
    names = names_of(tree) if over is None else over
    return {frozenset((n, row[n]) for n in names) for row in models_of(tree, wanted)}


def known(over, tree):
    return None if over is None else over & names_of(tree)


@given(formulas, st.booleans(), subsets)
def test_models_and_count(tree, wanted, over):
    over = known(over, tree)
    listed = [frozenset(m.items()) for m in lp.models(text_of(tree), value=wanted, over=over)]
    assert len(listed) == len(set(listed)) == lp.count(text_of(tree), value=wanted, over=over)
    assert set(listed) == projected(tree, wanted, over)


@given(clause_lists(most=14))
def test_models_and_count_of_clauses(clauses):
    expected = clause_models(clauses, 6)
    assert sorted(lp.models(lp.Cnf(clauses, 6)), key=lambda m: [*m.values()]) == expected
    assert lp.count(lp.Cnf(clauses, 6)) == len(expected)


@pytest.mark.parametrize("seed", range(8))
def test_counts_of_formulas_by_components(seed, monkeypatch):
    monkeypatch.setattr(counting, "CHEAP_EFFORT", 0)
    monkeypatch.setattr(counting, "FEW_PROJECTED", 0)
    tree = random_tree(random.Random(seed), 14)
    over = known({"a", "b", "x2"}, tree) if seed % 3 == 0 else None
    for wanted in (False, True):
        expected = len(projected(tree, wanted, over))
        assert lp.count(text_of(tree), value=wanted, over=over) == expected


def test_large_counts():
    assert lp.count(" | ".join(f"(p{i} & q{i})" for i in range(30))) == 4**30 - 3**30
    assert lp.count(" ^ ".join(f"p{i}" for i in range(40))) == 2**39
    assert lp.count(lp.Cnf([[1]], 5000)) == 2**4999
    assert lp.count("a | ~a | b") == 4


def test_models_start_at_once():
    loose = " | ".join(f"p{i}" for i in range(500))
    assert len(list(itertools.islice(lp.models(loose), 3))) == 3
    assert len(list(lp.models(loose, limit=1000))) == 1000


@pytest.mark.parametrize(
    "ask", [lp.count, lp.backbone, lp.why, lambda *a, **k: [*lp.models(*a, **k)]]
)
def test_a_time_limit_raises(ask):
    with pytest.raises(lp.UnknownError):
        ask(lp.Cnf(hard_clauses()), timeout=0.2)


@given(formulas, st.booleans())
def test_backbone(tree, wanted):
    rows = projected(tree, wanted, None)
    expected = dict(frozenset.intersection(*rows)) if rows else None
    assert lp.backbone(text_of(tree), value=wanted) == expected


@pytest.mark.parametrize("seed", range(4))
def test_backbone_against_one_solve_per_variable(seed):
    cnf = lp.Cnf(random_clauses(seed, 70, 230) + random_clauses(seed, 70, 20, 2))
    impossible = [x for x in range(-70, 71) if x and not lp.satisfy(cnf, assume=[x])]
    expected = {abs(x): x < 0 for x in impossible} if lp.satisfy(cnf) else None
    assert lp.backbone(cnf) == expected


def assert_minimal(part, rows, is_met):
    def forces(fixed):
        return all(is_met(row) for row in rows if fixed.items() <= row.items())

    assert forces(part)
    for name in part:
        assert not forces({key: value for key, value in part.items() if key != name})


@given(formulas, st.booleans())
def test_minimal(tree, wanted):
    part = (lp.satisfy if wanted else lp.falsify)(text_of(tree), minimal=True).assignment
    assert (part is None) == (not models_of(tree, wanted))
    if part is not None:
        rows = list(assignments(names_of(tree)))
        assert_minimal(part, rows, lambda row: value_of(tree, row) == wanted)


@given(clause_lists(most=10))
def test_minimal_for_clauses(clauses):
    part = lp.satisfy(lp.Cnf(clauses, 6), minimal=True).assignment
    if part is not None:
        assert_minimal(part, list(assignments(range(1, 7))), lambda row: satisfies(row, clauses))


@given(st.lists(formulas, min_size=2, max_size=9))
def test_why(lines):
    def can_hold(numbers):
        return any(all(value_of(lines[n - 1], row) for n in numbers) for row in assignments(NAMES))

    conflict = lp.why("\n".join(f"r{n}: {text_of(tree)}" for n, tree in enumerate(lines, 1)))
    numbers = {part.line for part in conflict}
    assert bool(conflict) != can_hold(range(1, len(lines) + 1))
    if conflict:
        assert not can_hold(numbers)
        assert all(can_hold(numbers - {n}) for n in numbers)
    for line, label, text in conflict:
        assert (label, text) == (f"r{line}", text_of(lines[line - 1]))


@given(clause_lists(variables=4, longest=2))
def test_the_chain_of_a_two_sat_conflict(clauses):
    conflict = lp.why(lp.Cnf(clauses))
    assert bool(conflict.chain) == (not clause_models(clauses, 4))
    steps = [(int(a.replace("~", "-")), int(b.replace("~", "-")), n) for a, b, n in conflict.chain]
    for (premise, conclusion, line), after in zip(steps, steps[1:] + steps[:1], strict=True):
        assert {-premise, conclusion} == set(clauses[line - 1])
        assert conclusion == after[0]
    assert not steps or -steps[0][0] in [step[0] for step in steps]


def test_why_quotes_the_conjuncts_of_one_line():
    texts = [part.text for part in lp.why("p and z ∧ (p=>q) & not q")]
    assert texts == ["p", "(p=>q)", "not q"]


@given(formulas)
def test_table(tree):
    rows = list(lp.table(text_of(tree)))
    assert len({tuple(row.values()) for row, _ in rows}) == 2 ** len(names_of(tree))
    assert all(value == value_of(tree, row) for row, value in rows)


@settings(max_examples=40)
@given(formulas, st.sampled_from([None, "cnf", "dnf"]))
def test_simplify(tree, form):
    simple = lp.simplify(text_of(tree), form=form)
    assert all(simple.evaluate(row) == value_of(tree, row) for row in assignments(NAMES))


def test_simplify_shortens_and_states_its_limit():
    assert str(lp.simplify("(a & b) | (a & ~b) | (c & ~c)")) == "a"
    with pytest.raises(lp.LimitError, match="5,000"):
        lp.simplify(" | ".join(f"p{i}" for i in range(5001)))


@given(st.lists(formulas, min_size=2, max_size=5), st.sampled_from(list(assignments(NAMES))))
def test_check_names_the_broken_lines(lines, row):
    judgement = lp.check("\n".join(map(text_of, lines)), row)
    expected = [n for n, tree in enumerate(lines, 1) if not value_of(tree, row)]
    assert ([part.line for part in judgement.broken], bool(judgement)) == (expected, not expected)


@given(st.lists(st.tuples(*[st.integers(-6, 6).filter(bool)] * 2), max_size=20))
def test_two_sat_class(pairs):
    import numpy

    problem = lp.TwoSat(6)
    for pair in pairs[:3]:
        problem.add_clause(*pair)
    problem.add_clauses(numpy.array(pairs[3:], dtype=int).reshape(-1, 2))
    answer = problem.solve()
    assert satisfies(answer.assignment, pairs) if answer else not clause_models(pairs, 6)
    with pytest.raises(lp.UsageError):
        problem.add_clause(7, 1)
