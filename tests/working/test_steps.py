"""Every step that is shown is checked here, by code that knows nothing of how it was found."""

import json
import random
from xml.etree import ElementTree

import pytest
from hypothesis import given

import la_pregunta as lp

from support import (
    assignments,
    dimacs,
    names_of,
    random_clauses,
    random_tree,
    text_of,
    trees,
    value_of,
)


def check_events(clauses, events):
    """Replays the search. True if it ends with every clause satisfied."""
    trail, untried, is_broken = [], [], False
    for event in events:
        kind, literal = event["kind"], event["literal"]
        clause = event["clause"] and clauses[event["clause"] - 1]
        assert is_broken == (kind == "other branch")
        is_broken = kind == "conflict"
        if kind == "conflict":
            assert all(-x in trail for x in clause)
            continue
        if kind == "other branch":
            place = untried.pop()
            assert trail[place] == -literal
            del trail[place:]
        assert literal not in trail and -literal not in trail
        if kind == "unit":
            assert [x for x in clause if -x not in trail] == [literal]
        elif kind == "pure":
            assert all(set(own) & set(trail) for own in clauses if -literal in own)
        elif kind == "decision":
            untried.append(len(trail))
        trail.append(literal)
    assert not untried if is_broken else all(set(own) & set(trail) for own in clauses)
    return not is_broken


def check_components(clauses, components):
    place = {x: number for number, component in enumerate(components) for x in component}
    arcs = {(-c[i], c[-1 - i]) for c in clauses if c for i in (0, -1)}
    assert all(place[b] <= place[a] for a, b in arcs if a in place)
    for component in components:
        for start in component:
            reached = {start}
            while more := {b for a, b in arcs if a in reached} - reached:
                reached |= more
            assert reached >= set(component)
    return [] not in clauses and all(place[x] != place.get(-x) for x in place)


def check_refutation(clauses, refutation):
    lines = [None, *map(set, clauses)]
    for step in refutation:
        first, second = (lines[number] for number in step["parents"])
        pivot = step["pivot"] if step["pivot"] in first else -step["pivot"]
        assert step["line"] == len(lines) and pivot in first and -pivot in second
        assert set(step["clause"]) == (first - {pivot}) | (second - {-pivot})
        lines.append(set(step["clause"]))
    assert set() in lines


def check_search(work):
    clauses, search = work["clauses"], work["search"]
    if search["solver"] == "dpll":
        has_model = check_events(clauses, search["events"])
    else:
        has_model = check_components(clauses, search["components"])
    assert has_model == (work["status"] == "found")
    if not has_model:
        check_refutation(clauses, work["refutation"])


def check_formula(tree):
    steps = lp.steps(text_of(tree))
    work = json.loads(json.dumps(steps.to_dict()))
    lines = [line for form in work["normal_forms"].values() for line in form["lines"]]
    formulas = [lp.parse(text) for text in [work["target"], *(x["formula"] for x in lines)] if text]
    helpers = {name: lp.parse(text) for name, text in work["helpers"].items()}
    for row in assignments(names_of(tree)):
        wanted = not value_of(tree, row)
        assert all(formula.evaluate(row) == wanted for formula in formulas)
        if work["clauses"] is not None:
            values = row | {name: part.evaluate(row) for name, part in helpers.items()}
            true = {v if values[x] else -v for v, x in enumerate(work["variables"], 1)}
            assert all(true & set(clause) for clause in work["clauses"]) == wanted
    if work["search"]:
        check_search(work)
    assert steps.to_markdown().count("## ") == steps.to_latex().count("subsection") >= 4
    return work


@given(trees)
def test_any_formula(tree):
    check_formula(tree)


def test_valid_formulas():
    rng = random.Random(1)
    refutations = []
    for _ in range(30):
        a, b = random_tree(rng, 5), random_tree(rng, 4)
        other = ("<->", ("~", ("&", a, b)), ("|", ("~", b), ("~", a)))
        work = check_formula(rng.choice([other, ("->", ("&", a, ("->", a, b)), b)]))
        refutations.append(work["refutation"])
    assert sum(map(bool, refutations)) > 5


@pytest.mark.parametrize("width", [2, 3])
def test_clauses(file, width):
    statuses = set()
    for seed in range(40):
        clauses = random_clauses(seed, 9, 16 if width == 2 else 45, width)
        steps = lp.steps(file(dimacs(clauses)))
        check_search(steps.to_dict())
        statuses.add(steps.answer.status)
        if seed < 4:
            assert ElementTree.fromstring(steps.to_svg()).tag.endswith("svg")
    assert statuses == {"found", "none"}


def test_normal_forms_end_in_their_shape():
    forms = lp.steps("~((a <-> b) | (c & ~a))").to_dict()["normal_forms"]
    assert [line["law"] for line in forms["nnf"]["lines"]] == [
        "biconditional",
        "implication",
        "double negation",
    ]
    assert forms["cnf"]["lines"][-1]["formula"] == "(~a | b) & (~b | a | c)"
    assert forms["dnf"]["lines"][-1]["formula"] == "(~a & ~b) | (b & a) | (c & ~a)"


def test_long_work_is_cut(cli, file):
    chain = " ^ ".join(f"p{i}" for i in range(9))
    assert "the lines grow too long" in cli("steps", chain)[1]
    assert "it is cut here" in cli("steps", file(dimacs(random_clauses(2, 46, 200))))[1]
    assert "are left out" in cli("steps", file(dimacs(random_clauses(1, 100, 300))))[1]


def test_steps_is_a_command_only_at_first(cli):
    assert "steps = true" in cli("satisfy", "steps")[1]
    assert "steps = false" in cli("--seed", "1", "steps")[1]
