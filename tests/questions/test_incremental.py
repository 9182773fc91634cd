import gc
import pickle
import sys

import pytest
from hypothesis import settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule

import la_pregunta as lp
from la_pregunta.expr.formula import to_source
from la_pregunta.problems.goal import FormulaGoal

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


NAMED = "c 1 rain\nc 2 wet\nc 3 sun\np cnf 4 2\n-1 2 0\n-2 -3 0\n"


def test_an_assignment_is_that_of_its_own_query():
    solver, clicks = lp.Solver("p -> q"), {"p": True}
    solver.push()
    solver.add("x in 1..3; x > 2")
    first, second, third = (solver.solve(clicks) for _ in range(3))
    clicks["p"] = False
    solver.pop()
    solver.add("x in {on, off}; ~q")
    solver.add(lp.all_of(lp.variables([f"v{n}" for n in range(999)])))
    assert solver.solve(clicks)["q"] is False
    assert first.assignment == {"p": True, "q": True, "x": 3}
    assert pickle.loads(pickle.dumps(second)).assignment == first.assignment
    assert repr(third) == "<Answer satisfy: found, {'p': True, 'q': True, 'x': 3}>"


@pytest.mark.parametrize("rules", ["p -> q", "x in 1..3; p -> x = 2"])
@pytest.mark.parametrize(
    "look",
    [
        lambda solver: solver.solve(["p"]).assignment,
        lambda solver: solver.solve(["p"])["p"],
        lambda solver: repr(solver.solve(["p"])),
        lambda solver: solver.solve(["p"])._repr_html_(),
        lambda solver: pickle.dumps(solver.solve(["p"])),
        lambda solver: solver.backbone(["p"]),
    ],
)
def test_no_one_sees_a_wrong_assignment(rules, look, monkeypatch):
    encode = FormulaGoal.encode
    lenient = FormulaGoal(to_source(lp.parse(rules) | True), True, None, by_range=True)
    monkeypatch.setattr(FormulaGoal, "encode", lambda _, deadline: encode(lenient, deadline))
    with pytest.raises(lp.InternalError):
        look(lp.Solver(rules))


def test_a_query_runs_no_more_python_for_more_rules():
    def lines_run(size):
        solver, events = lp.Solver(), []
        for n in range(1, size):
            solver.add([-n, n + 1, n + 2])

        def trace(frame, event, argument):
            events.append(event)
            return trace

        previous = sys.gettrace()
        gc.collect()  # or a collection would run other code's callbacks during the trace
        sys.settrace(trace)
        try:
            assert solver.solve([1, -2]) and not solver.solve([1, -2, -3])
        finally:
            sys.settrace(previous)
        return len(events)

    lines_run(10)
    assert lines_run(10) == lines_run(500) > 0


def test_failed_assumptions_outlast_later_rules():
    solver = lp.Solver("a -> b; b -> c")
    assert not solver.solve(["d", "a", "~c"])
    solver.push()
    solver.add("~a & c")
    solver.pop()
    solver.add("false")
    assert solver.failed_assumptions == ["a", "~c"]
    assert not solver.solve(["d"])
    assert solver.failed_assumptions == []


def test_clicks_on_numbers_and_words():
    solver = lp.Solver("seats in 2..7\nbody in {van, coupe}\nroom: body = coupe -> seats < 3")
    assert solver.backbone({"body": "coupe"}) == {"body": "coupe", "seats": 2}
    assert solver.backbone(["seats > 2"]) == {"body": "van"}
    assert solver.backbone({"seats": 9}) is None
    assert [solver.count(), solver.count({"body": "van"}), solver.count({"seats": 9})] == [7, 6, 0]
    assert solver.why(["other", "seats = 5", "body = coupe"]) == [
        lp.Line(3, "room", "body = coupe -> seats < 3")
    ]
    assert solver.failed_assumptions == ["seats = 5", "body = coupe"]
    with pytest.warns(lp.ReadingWarning, match="leave it out"):
        assert solver.solve({"other": None})["other"] is False
    with pytest.raises(lp.UsageError):
        solver.solve({"seats": None})
    with pytest.raises(lp.UsageError, match=r"takes \{van, coupe\}"):
        solver.backbone({"body": "bus"})


def test_clicks_on_named_dimacs(file):
    solver = lp.Solver(lp.read(file(NAMED, "rules.cnf")))
    assert solver.backbone({"rain": True}) == solver.backbone([1]) == {1: True, 2: True, 3: False}
    assert solver.count(["rain"]) == solver.count({1: True}) == 2
    conflict = solver.why({"rain": True, 3: True})
    assert [(line.line, line.text) for line in conflict] == [
        (5, "-1 2 0 (~rain | wet)"),
        (6, "-2 -3 0 (~wet | ~sun)"),
    ]
    assert solver.failed_assumptions == [lp.variable("rain"), 3]
    assert {step.premise.lstrip("~") for step in conflict.chain} == {"rain", "wet", "sun"}
    solver.add("wet -> slow")
    assert solver.backbone([1]) == {"rain": True, "wet": True, "sun": False, "slow": True}
    assert solver.count([1]) == 2
    assert pickle.loads(pickle.dumps(solver)).solve(["rain"])["sun"] is False


def test_a_name_that_was_never_added_belongs_to_its_query():
    solver = lp.Solver("p | q")
    assert solver.backbone({"r": False}) == {"r": False}
    assert (solver.count(["r | s"]), solver.count(), solver.backbone()) == (9, 3, {})
    assert (lp.Solver().count(), lp.Solver().backbone(), lp.Solver().why()) == (1, {}, [])


def test_why_numbers_short_rules_and_lists_assumptions_that_clash():
    solver = lp.Solver("a -> b")
    solver.add("c")
    solver.add(lp.parse("b") ^ lp.parse("c"))
    solver.add([1, 2])
    assert solver.why(["a"]) == [
        lp.Line(1, None, "a -> b"),
        lp.Line(2, None, "c"),
        lp.Line(3, None, "b ^ c"),
    ]
    assert solver.why([-1, -2]) == [lp.Line(4, None, "1 2 0")]
    assert solver.why(["z", "c", "~z"]) == [lp.Line(0, "assumed", x) for x in ("z", "~z")]


def test_conditions_are_counted_once_however_they_are_spaced():
    solver = lp.Solver("f(a, b) || len(s) > 3", notation="code")
    assert solver.count(["!f(a,b)"]) == 1
    assert solver.count(["len(s)>3", "len(s) > 2"]) == 2
    assert [line.line for line in solver.why(["!f(a,b)", "len(s) < 2"])] == [1]


def test_a_name_has_one_range():
    with pytest.raises(lp.UsageError, match=r"a Solver needs the range of x.* x in 0\.\.9"):
        lp.Solver("x > 3")
    solver = lp.Solver("x in 0..4; p")
    solver.add(lp.parse("x > 3"))
    assert solver.backbone() == {"p": True, "x": 4}
    for assume in (["y in 0..3; y = 1", "y in 0..4; y = 2"], [lp.integer("x", 0, 5) == 4]):
        with pytest.raises(lp.UsageError, match="two ranges"):
            solver.solve(assume)
    for mixed in (lp.variable("x"), lp.integer("p", 0, 3) > 1):
        with pytest.raises(lp.UsageError, match="both as a truth value and as a value"):
            solver.add(mixed)


@pytest.mark.parametrize("query", ["backbone", "count", "why"])
def test_a_query_that_runs_out_of_time_leaves_nothing_behind(query):
    solver = lp.Solver("a")
    with pytest.raises(lp.UnknownError):
        getattr(solver, query)([lp.Cnf(hard_clauses())], timeout=0.02)
    assert solver.backbone(timeout=5) == {"a": True}


def test_a_count_says_that_it_leaves_out_weights(file):
    solver = lp.Solver(lp.read(file("p cnf 2 1\nc p show 1 0\n1 2 0\n", "shown.cnf")))
    with pytest.warns(lp.ReadingWarning, match="all variables"):
        assert solver.count() == 3


def test_a_pickle_keeps_the_scopes_and_the_notation():
    solver = lp.Solver("AB", notation="digital")
    solver.push()
    solver.add("A'")
    twin = pickle.loads(pickle.dumps(solver))
    assert repr(twin) == "<Solver of 2 formulas over 2 names, 1 open scope>"
    assert not twin.solve()
    twin.pop()
    assert twin.backbone(["CD"]) == dict.fromkeys("ABCD", True)
