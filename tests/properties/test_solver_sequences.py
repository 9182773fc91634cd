"""Random sequences of calls to a Solver, against fresh questions about the rules that stand."""

import pickle
import random

import pytest

import la_pregunta as lp

from support import random_clauses, satisfies

BOOLEANS = lp.variables("a b c d e f g")
NUMBERS = [lp.integer("x", 0, 4), lp.integer("y", -1, 2), lp.integer("bit", 0, 1)]
WIDE = lp.integer("wide", 0, 140)
WORD = lp.choice("colour", ["red", "green", "blue"])


def boolean_atom(rng):
    name = rng.choice(BOOLEANS)
    return rng.choice([name, ~name])


def any_atom(rng):
    x, y = rng.sample(NUMBERS, 2)
    value, word = rng.randint(-1, 4), rng.choice(["red", "green", "blue"])
    atoms = [x == value, x != value, x <= value, x + y == value, x < y, word == WORD, word != WORD]
    atoms += [35 * value == WIDE, 35 * value != WIDE, 40 * x == WIDE, lp.all_different(NUMBERS)]
    atoms.append(lp.connected([rng.sample(BOOLEANS, 2), [BOOLEANS[0], ~BOOLEANS[1]]]))
    return rng.choice(atoms) if rng.random() < 0.6 else boolean_atom(rng)


def random_rule(rng, atom):
    atoms = [atom(rng) for _ in range(rng.randint(2, 4))]
    first, second, *others = atoms
    shapes = [lp.any_of(atoms), first.implies(second), lp.any_of([first ^ second, *others])]
    return rng.choice([*shapes, lp.at_most(1, atoms), lp.any_of([first & second, *others])])


def spelled(rng, formulas):
    """The same assumptions as formulas, as text, or as a mapping."""
    names = [str(own).lstrip("~") for own in formulas]
    if rng.random() < 0.5 and len(set(names)) == len(names) and all(map(str.isalpha, names)):
        return {name: str(own) == name for name, own in zip(names, formulas, strict=True)}
    return [own.to_text() if rng.random() < 0.3 else own for own in formulas]


def check_conflict(solver, rules, assume, conflict):
    declared = lp.all_of([WIDE >= 0, WORD == WORD, *(x == x for x in NUMBERS)])
    clicks = [lp.parse(x) if isinstance(x, str) else x for x in solver.failed_assumptions]
    lines = [line.text for line in conflict if line.label != "assumed"]
    assert conflict and {line.line for line in conflict} <= set(range(len(rules) + 1))
    assert not lp.satisfy([declared, *lines, *clicks], notation="standard")
    for index in range(len(lines)):
        others = lines[:index] + lines[index + 1 :]
        assert lp.satisfy([declared, *others, *clicks], notation="standard")
    for index in range(len(clicks)):
        assert lp.satisfy(lp.all_of(rules + clicks[:index] + clicks[index + 1 :]))


@pytest.mark.parametrize("atom", [boolean_atom, any_atom])
@pytest.mark.parametrize("seed", range(12))
def test_every_query_is_answered_as_a_fresh_one(atom, seed):
    rng = random.Random(seed)
    solver, scopes, unseen, assumed = lp.Solver(), [[]], [], []
    for _ in range(70):
        call = rng.choice(["add", "push", "pop", "solve", "solve", "backbone", "count", "why"])
        if call == "add":
            scopes[-1].append(random_rule(rng, atom))
            solver.add(scopes[-1][-1])
        elif call == "push":
            scopes.append([])
            solver.push()
        elif call == "pop":
            if len(scopes) > 1:
                scopes.pop()
                solver.pop()
            elif rng.random() < 0.3:
                solver = pickle.loads(pickle.dumps(solver))
        else:
            assumed = rng.sample(assumed, rng.randint(0, min(3, len(assumed))))
            assumed += [atom(rng) for _ in range(rng.randint(0, 2))]
            assumed += [random_rule(rng, atom)] * (rng.random() < 0.2)
            rules = [rule for scope in scopes for rule in scope]
            whole, assume = lp.all_of(rules + assumed), spelled(rng, assumed)
            if call == "solve":
                unseen.append((solver.solve(assume), whole))
            elif call == "backbone":
                assert solver.backbone(assume) == lp.backbone(whole)
            elif call == "count":
                assert solver.count(assume) == lp.count(whole)
            elif lp.satisfy(whole):
                assert solver.why(assume) == []
            else:
                check_conflict(solver, rules, assume, solver.why(assume))
    for answer, whole in unseen:
        assert bool(answer) == bool(lp.satisfy(whole))
        if answer:
            assert tuple(answer.assignment) == whole.variables
            assert whole.evaluate(answer.assignment)


@pytest.mark.parametrize("seed", range(6))
def test_clauses_that_take_many_conflicts(seed):
    """Near the threshold, searches go from repairing to plain ones and back."""
    rng, clauses = random.Random(seed), random_clauses(seed, 110, 400)
    solver, scopes = lp.Solver(lp.Cnf(clauses, 110)), [clauses]
    for step in range(40):
        if len(scopes) > 3 or (len(scopes) > 1 and rng.random() < 0.3):
            scopes.pop()
            solver.pop()
        elif rng.random() < 0.5:
            scopes.append(random_clauses(rng.random(), 110, 12) + random_clauses(step, 110, 1, 2))
            solver.push()
            solver.add(lp.Cnf(scopes[-1]))
        assume = [v * rng.choice([1, -1]) for v in rng.sample(range(1, 111), rng.randint(0, 5))]
        whole = [clause for scope in scopes for clause in scope] + [[x] for x in assume]
        answer = solver.solve(assume)
        assert bool(answer) == bool(lp.satisfy(lp.Cnf(whole)))
        assert not answer or satisfies(answer.assignment, whole)
        if answer and step % 10 == 0:
            values = answer.assignment.items()
            forced = {v: x for v, x in values if not lp.satisfy(lp.Cnf([*whole, [-v if x else v]]))}
            assert solver.backbone(assume) == forced
