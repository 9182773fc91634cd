import pickle

import pytest
from hypothesis import given

import la_pregunta as lp

from support import assignments, names_of, text_of, trees, value_of

SPELLINGS = {
    "&": "&& ∧ /\\ * · and AND And",
    "|": "|| ∨ \\/ + or OR v",
    "^": "⊕ ⊻ xor !=",
    "->": "=> --> ==> → ⇒ ⊃ implies",
    "<-": "←",
    "↛": "\\not\\to \\nrightarrow",
    "<->": "<=> ↔ ⇔ ≡ == = iff xnor",
    "nand": "↑ NAND",
    "nor": "↓",
}


@pytest.mark.parametrize(
    ("plain", "other"), [(plain, s) for plain, many in SPELLINGS.items() for s in many.split()]
)
def test_spellings(plain, other):
    assert lp.parse(f"a {other} b") == lp.parse(f"a {plain} b")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("x | y ^ z & ~w -> u <-> t", "((x | (y ^ (z & ~w))) -> u) <-> t"),
        ("x -> y -> z", "x -> (y -> z)"),
        ("x <- y <- z", "x <- (y <- z)"),
        ("x <-> y <-> z", "(x <-> y) <-> z"),
        ("x -> y <-> y <- x", "(x -> y) <-> (y <- x)"),
        ("x & y nand z", "(x & y) nand z"),
        ("x nand y | y nand z", "(x nand y) | (y nand z)"),
        ("!x & ¬y & -z & not w & u'", "~x & ~y & ~z & ~w & ~u"),
        ("~x''", "~~~x"),
        ("x->-y", "x -> ~y"),
        ("[x | y] & {z}", "(x | y) & z"),
        ("not[x] and[y]", "~x & y"),
        ("⊤ & 1 & TRUE | ⊥ | 0", "(true & true & true) | false | false"),
        ("v v v", "v | v"),
        ("soft & ite | exactly", "(soft & ite) | exactly"),
        ("nothing & oracle", "nothing & oracle"),
        ("cell[1, 2] & m[1][2].on", 'cell[1,2] & "m[1][2].on"'),
        ('"say ""hi""" & "x" & "and"', '"say ""hi""" & x & "and"'),
        ("नमस्ते | 雨", '"नमस्ते" | 雨'),
        ("AtMost(1) & ITE(x, y, z)", "atmost(1) & ite(x, y, z)"),
        ("(x == y) && z", "(x <-> y) & z"),
        ("x = 1", "x <-> true"),
        ("x # one\ny % two\n\n// three\nz;;", "x & y & z"),
        ("x |\ny\n| z\n-w", "(x | y | z) & ~w"),
        ("(x\n|\ny\n)\n(z)", "(x | y) & z"),
        ("x\nv y", "x | y"),
        ("x v\ny", "x | y"),
        ("x\nv", "x & v"),
        ("x\nv | y", "x & (v | y)"),
        ("x\nv v y", "x & (v | y)"),
        ("x\nv\ny", "x & v & y"),
        ("ite\n(x)", "ite & x"),
        ('first: x\n"the second": y\n3:\n z', "x & y & z"),
    ],
)
def test_readings(typed, meant):
    assert str(lp.parse(typed)) == meant


@pytest.mark.parametrize(
    ("typed", "line", "column", "words"),
    [
        ("", 1, 1, "empty"),
        ("# only a comment\n;", 1, 1, "empty"),
        ("x y", 1, 3, "operator is missing"),
        ("x &", 1, 4, "operand is missing"),
        ("x\ny | | z", 2, 5, "operand is missing"),
        ("x & (y | [z]", 1, 5, "never closed"),
        ("(x\ny", 2, 1, "operator is missing"),
        ("x)", 1, 2, "closes no bracket"),
        ("(x]", 1, 3, "does not match"),
        ("x, y", 1, 2, "comma"),
        ("x @ y", 1, 3, "unexpected character"),
        ('x & "y', 1, 5, "not closed"),
        ('""', 1, 1, "cannot be empty"),
        ("64BIT", 1, 3, '"64BIT"'),
        ("2 | x", 1, 1, "not a truth value"),
        ("e-mail", 1, 2, '"e-mail"'),
        ("ite(x, y)", 1, 9, "three operands"),
        ("atmost(x, y)", 1, 8, "whole number"),
        ("atmost(-1, y)", 1, 8, "whole number"),
        ("atmost(1.5, y)", 1, 8, "fractional"),
        ("atmots(1, y)", 1, 7, "Did you mean atmost"),
        ("x v y\nzip ^ w", 2, 5, "may mean and"),
        ("x >= y", 1, 3, "may mean"),
        ("x >> y", 1, 3, "may mean"),
        ("x <-- y", 1, 3, "may mean"),
        ("1 == x + y", 1, 3, "exactly"),
        ("(x + y) = 1", 1, 9, "exactly"),
        ("x + y != 0", 1, 3, "exactly"),
        ("x nor y nor z", 1, 9, "brackets"),
        ("x -> y <- z", 1, 3, "brackets"),
        ("x\nsoft 2: y", 2, 1, "optimize"),
        ("maximize: x", 1, 1, "optimize"),
    ],
)
def test_refusals(typed, line, column, words):
    with pytest.raises(lp.ParseError, match=words) as caught:
        lp.parse(typed)
    assert (caught.value.line, caught.value.column) == (line, column)


def test_an_error_shows_the_line_with_a_caret_and_survives_pickling():
    with pytest.raises(lp.Error) as caught:
        lp.parse("x\n雨 & & z")
    assert str(caught.value).endswith("\n  雨 & & z\n       ^")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    assert caught.value.__context__ is None  # Dask pickles that too


def test_a_label_is_no_variable():
    assert lp.parse("rule: x").variables == ("x",)


@given(trees)
def test_text_means_what_its_tree_means(tree):
    formula = lp.parse(text_of(tree))
    assert set(formula.variables) == names_of(tree)
    for row in assignments(names_of(tree)):
        assert formula.evaluate(row) == value_of(tree, row)


@pytest.mark.process
@pytest.mark.parametrize(
    "text",
    [
        lambda: "(" * 100_000 + "x" + ")" * 100_000,
        lambda: "~" * 100_001 + "x",
        lambda: " -> ".join(f"x{i}" for i in range(100_000)),
        lambda: " ^ ".join(f"x{i}" for i in range(100_000)),
        lambda: "".join(f"x{i} {'&|'[i % 2]} (" for i in range(100_000)) + "y" + ")" * 100_000,
        lambda: " | ".join(f"x{i % 1000}" for i in range(1_000_000)),
    ],
    ids=["brackets", "negations", "implications", "parity", "alternation", "million"],
)
def test_nothing_recurses(text):
    formula = lp.parse(text())
    assert lp.parse(str(formula)) == formula == pickle.loads(pickle.dumps(formula))
    assert not formula.evaluate(lp.falsify(formula).assignment)
    assert lp.satisfy(formula)


@pytest.mark.parametrize("stem", ["x", "a_rather_long_name_", "é", "变量"])
def test_names_of_a_text_large_enough_to_be_prefetched(stem):
    names = [f"{stem}{number}" for number in range(60_000)]
    answer = lp.satisfy(" & ".join(names) + " & " + " & ".join(names[::7]))
    assert answer.assignment == dict.fromkeys(names, True)
