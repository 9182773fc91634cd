"""Derivations by named laws: what they say, how they are written, and the check of their lines."""

import json
import pickle

import pytest

import la_pregunta as lp
from la_pregunta.cli.main import main
from la_pregunta.deadline import TimeUpError
from la_pregunta.working.derivations import derive, search
from la_pregunta.working.derivations.checking.checker import changed_parts
from la_pregunta.working.derivations.checking.statements import LAWS

INSTANCES = [
    ("identity", "a & true | b | false", "a | b"),
    ("domination", "a & false & b | c", "false | c"),
    ("idempotence", "a & b | c | b & a | c", "c | a & b"),
    ("complement", "a | b | ~(a | b) | c & ~c", "true | false"),
    ("absorption", "a & b | a & b & c | d", "d | a & b"),
    ("negative absorption", "a | ~a & b & c", "a | b & c"),
    ("combining", "a & b & c | a & ~b & c | d", "a & c | d"),
    ("consensus", "a & b | ~a & c | b & c", "a & b | ~a & c"),
    ("De Morgan", "~(a & b) | ~(c | d)", "~a | ~b | ~c & ~d"),
    ("double negation", "~~(a | ~~b) | c", "a | b | c"),
    ("negated constant", "~true | a", "false | a"),
    ("implication", "(a -> b) -> c", "~(~a | b) | c"),
    ("converse", "a <- b", "b -> a"),
    ("biconditional", "a <-> b", "a & b | ~a & ~b"),
    ("definition of xor", "a xor b", "a & ~b | ~a & b"),
    ("definition of nand", "a nand b", "~(a & b)"),
    ("definition of nor", "a nor b", "~(a | b)"),
    ("definition of does not imply", "a ↛ b", "a & ~b"),
    ("definition of ite", "ite(a, b, c)", "a & b | ~a & c"),
    ("definition of counting", "atmost(1, a, b, c)", "(~a | ~b) & (~a | ~c) & (~b | ~c)"),
    ("distribution", "(a | b) & (c | d) | e", "a & c | a & d | b & c | b & d | e"),
    ("factoring", "a & (b | c) | a & d | e", "a & (b | c | d) | e"),
]


def laws_that_fit(before, after):
    one, other = (lp.parse(text, notation="standard") for text in (before, after))
    return [law for law in [*LAWS, "commutativity"] if changed_parts(law, one, other) is not None]


def test_every_law_has_an_instance_here():
    assert {law for law, _, _ in INSTANCES} == {*LAWS}


@pytest.mark.parametrize(("law", "before", "after"), INSTANCES)
def test_an_instance_passes_under_its_own_name_alone_in_both_directions(law, before, after):
    both = ["distribution", "factoring"]  # factoring is one of the uses of distribution
    forwards, backwards = {"distribution": (both[:1], both), "factoring": (both, both[:1])}.get(
        law, ([law], [law])
    )
    assert laws_that_fit(before, after) == forwards
    assert laws_that_fit(after, before) == backwards


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("~(a & b)", "~a & ~b"),
        ("a | a & b", "a & b"),
        ("a & b | ~a & c | b & d", "a & b | ~a & c"),
        ("a & b | ~a & ~b", "true"),
        ("a & (b | c)", "a & b | c"),
        ("a -> b", "a | ~b"),
        ("a & b | a & b", "false"),
        ("a -> b", "b -> a"),
        ("~a & ~~b | ~b & ~~a", "~a & ~~b | ~b & ~~a | ~~a & ~~b"),
    ],
)
def test_a_wrong_line_passes_under_no_name(before, after):
    assert not lp.equivalent(before, after, notation="standard")
    assert laws_that_fit(before, after) == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("~(~a & b)", "a | ~b"),
        ("a | ~a | b", "true"),
        ("a -> b", "~b -> ~a"),
        ("a & (~a | b) | c & c", "a & b | c"),
        ("a & b | ~a & c | b & c & d", "a & b | ~a & c"),
        ("~(a & (b | c))", "~a | ~b & ~c"),
        ("a & b & c | a & b & ~c | a & ~b & c", "a & b | a & c"),
        ("(a | b) & (a | b | c) & (a | ~a)", "a | b"),
    ],
)
def test_an_equivalent_line_that_takes_several_steps_passes_under_no_name(before, after):
    assert lp.equivalent(before, after, notation="standard")
    assert laws_that_fit(before, after) == []


def test_a_wrong_line_of_the_search_is_never_shown(monkeypatch):
    monkeypatch.setattr(derive, "_steps", lambda laws, start, goal, _: ([("identity", goal)], ""))
    with pytest.raises(lp.InternalError, match="does not follow"):
        lp.derivation("p -> q", "~q -> ~p")


def test_a_member_that_several_pairs_need_is_doubled_in_its_place():
    assert str(lp.derivation("A'BC + AB'C + ABC' + ABC", "BC + AC + AB")).splitlines() == [
        "    A'BC + AB'C + ABC' + ABC",
        "  = A'BC + AB'C + ABC' + ABC + ABC + ABC   idempotence",
        "                         ^^^^^^^^^^^^^^^",
        "  = BC + AC + AB                           combining",
    ]


@pytest.mark.parametrize(
    ("start", "goal", "line"),
    [
        ("¬(q ∧ p) ∨ r", "¬q ∨ ¬p ∨ r ∨ r", "¬q ∨ ¬p ∨ r"),
        ("not (q implies p)", "q and not p", "not (not q or p)"),
        ("!(q && !p)", "p || !q", "!q || !!p"),
        ("~(q ^ ~p) v r", "p v ~q v r", "~q v ~~p v r"),
        ("(B'C)' + A", "A + B + C'", "B'' + C' + A"),
        ("C(A + A') + B", "B + C", "C·1 + B"),
        ("~(B * ~C) + A", "A + ~B + C", "~B + ~~C + A"),
    ],
)
def test_a_line_has_the_symbols_and_the_order_that_were_typed(start, goal, line):
    steps = lp.derivation(start, goal).to_dict()["steps"]
    assert (steps[0]["formula"], steps[-1]["formula"]) == (line, goal)


def test_each_form_marks_what_changed():
    found = lp.derivation("A + (BC)'", "A + B' + C'")
    assert "| = | A + <ins>B' + C'</ins> | De Morgan |" in found.to_markdown()
    assert r"$A + \underline{B' + C'}$" in found.to_latex()
    assert "<code>A + <mark>B&#x27; + C&#x27;</mark></code>" in found._repr_html_()
    assert str(pickle.loads(pickle.dumps(found))) == str(found)


@pytest.mark.parametrize(
    ("start", "goal", "laws"),
    [
        ("AB + A'C + BC", None, ["consensus"]),
        ("A + A'B", "A + B", ["distribution", "complement", "identity"]),
        ("(A + B)(A + C)", None, ["distribution"]),
        ("AB + AC'", None, ["factoring"]),
        ("AB + A'C", None, []),
        ("p & q", "q & p", ["commutativity"]),
        ("p & (q & r)", "(p & q) & r", ["associativity"]),
        ("F(A,B,C) = ΠM(0,1)", None, ["combining"]),
        ("F(A,B) = Σm(1) + d(3)", None, ["don't-cares", "combining"]),
        ("F(A,B) = ΠM(1) · d(3)", None, ["don't-cares", "combining"]),
        ("x in 0..9; x > 5 & x > 3", None, ["impossible cases", "combining"]),
        ("x > 5", "!(x <= 5)", ["equivalent comparison"]),
        ("x is None or (x is None and y)", None, ["absorption"]),
    ],
)
def test_the_laws_of_each_kind_of_input(start, goal, laws):
    assert [law for law, _ in lp.derivation(start, goal).steps] == laws


def test_a_product_with_a_constant_has_a_dot_in_latex():
    assert r"C{\cdot}\underline{1} + B" in lp.derivation("C(A + A') + B").to_latex()


@pytest.mark.parametrize("text", ["A'BC + AB'C + ABC' + ABC + A(B + 1)", "(p ∧ (p → q)) → q"])
def test_a_printed_derivation_can_be_checked_by_equiv(text, capsys):
    assert main(["equiv", "--json", str(lp.derivation(text))]) == 0
    assert json.loads(capsys.readouterr().out)["holds"] is True


def test_where_the_search_runs_out_it_goes_through_a_normal_form_and_says_so(monkeypatch):
    monkeypatch.setattr(search, "_MOST_WORK", 0)
    found = lp.derivation("p xor (q -> r)", "~p <-> (~r -> ~q)")
    assert found.route == "normal form"
    assert "goes through a normal form" in str(found)
    assert found.steps[-1][1] == lp.parse("~p <-> (~r -> ~q)")


def test_distribution_inside_a_member_and_beside_it_pass_the_check():
    text = "¬((¬(p → ¬s) ∨ (¬z ⊕ (z ↔ (¬p ∨ z)))) ∨ (((r ∨ y) ∧ z) ↔ r))"
    assert lp.derivation(text, form="dnf").steps[-1][1] == lp.simplify(text, form="dnf")


def test_a_long_formula_gets_a_remark_and_no_lines():
    wide = " | ".join(f"x{number}" for number in range(500))
    found = lp.derivation(f"{wide} | x0", wide)
    assert (found.route, found.steps) == ("too long", [])
    assert str(found) == "No derivation was found that is short enough to show."


def test_the_search_heeds_the_deadline():
    names = [f"x{number}" for number in range(7)]
    with pytest.raises(TimeUpError):
        lp.derivation(" xor ".join(names), " xor ".join(names[::-1]), timeout=0.15)


def test_sides_that_differ_get_their_counterexample(capsys):
    with pytest.raises(lp.UsageError, match=r"differ at \{'p': True, 'q': False"):
        lp.derivation("p & q", "p")
    assert main(["equiv", "--steps", "--json", "p & q", "p"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert (answer["assignment"], answer["steps"]) == ({"p": True, "q": False}, None)
