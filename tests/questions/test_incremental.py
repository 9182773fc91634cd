import pytest
from hypothesis import settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule

import la_pregunta as lp

from support import NAMES, assignments, hard_clauses, names_of, text_of, trees, value_of

literals = st.sampled_from([*NAMES, *(("~", name) for name in NAMES)])


class Scopes(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.solver = lp.Solver()
        self.scopes = [[]]

    def can_hold(self, more):
        rules = [tree for scope in self.scopes for tree in scope] + more
        return any(all(value_of(tree, row) for tree in rules) for row in assignments(NAMES))

    @rule(tree=trees | st.tuples(st.just("|"), literals, literals))
    def add(self, tree):
        self.solver.add(text_of(tree))
        self.scopes[-1].append(tree)

    @rule()
    def push(self):
        self.solver.push()
        self.scopes.append([])

    @precondition(lambda self: len(self.scopes) > 1)
    @rule()
    def pop(self):
        self.solver.pop()
        self.scopes.pop()

    @rule(assumed=st.lists(literals | trees, max_size=4))
    def solve(self, assumed):
        answer = self.solver.solve([text_of(tree) for tree in assumed])
        assert bool(answer) == self.can_hold(assumed)
        if answer:
            rules = [tree for scope in self.scopes for tree in scope] + assumed
            assert set(answer.assignment) == set().union(*map(names_of, rules))
            assert all(value_of(tree, answer.assignment) for tree in rules)
        else:
            failed = self.solver.failed_assumptions
            assert not self.can_hold([tree for tree in assumed if text_of(tree) in failed])


TestScopes = Scopes.TestCase
TestScopes.settings = settings(max_examples=40, stateful_step_count=30)


def test_it_outgrows_its_first_room():
    solver = lp.Solver()
    for n in range(1, 2000):
        solver.add([-n, n + 1])
    assert not solver.solve([1, -2000])
    assert sorted(solver.failed_assumptions) == [-2000, 1]
    assert solver.solve([1]).assignment[2000]


def test_a_time_limit_and_a_spare_pop():
    solver = lp.Solver("a")
    solver.push()
    solver.add(lp.Cnf(hard_clauses()))
    assert solver.solve(timeout=0.05).status == "unknown"
    solver.pop()
    assert solver.solve().assignment == {"a": True}
    with pytest.raises(lp.UsageError):
        solver.pop()
