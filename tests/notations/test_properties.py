import contextlib
import pickle
import warnings

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp
from la_pregunta.expr.formula import to_source
from la_pregunta.expr.names import LANGUAGES, NOTATIONS

from support import NAMES, text_of, trees

OWN_NOTATIONS = [name for name in NOTATIONS if name not in LANGUAGES]
ODD_NAMES = [
    "T",
    "F",
    "v",
    "V2",
    "o",
    "r",
    "i",
    "f",
    "m",
    "d",
    "Y",
    "rain",
    "p₁",
    "Ā",
    "If[a]",
    "1",
]
PIECES = [
    *"pqABxyvoTF()[]{}'.,/+*^~-=?:;#01 \n≡∴•\u0305",
    *["|-", "//", "if ", " then ", "si ", "no ", "And(", "Σm(1)", "d(0)", "F(A,B)=", "---", "___"],
    *["\\bar ", "->", "soft:", "maximize:", "1. "],
]


@pytest.mark.parametrize("notation", OWN_NOTATIONS)
@settings(max_examples=200)
@given(trees, st.permutations(NAMES) | st.permutations(ODD_NAMES))
def test_a_formula_reads_back_from_any_notation(notation, tree, names):
    def renamed(part):
        if isinstance(part, tuple):
            return (part[0], *map(renamed, part[1:]))
        return f'"{names[NAMES.index(part)]}"' if isinstance(part, str) else part

    formula = lp.parse(text_of(renamed(tree)))
    again = lp.parse(formula.to_text(notation), notation=notation)
    assert again.variables == formula.variables and lp.equivalent(formula, again)


@settings(max_examples=600)
@given(st.lists(st.sampled_from(PIECES), max_size=12), st.sampled_from(["auto", *NOTATIONS]))
def test_any_text_is_read_or_refused(pieces, notation):
    with warnings.catch_warnings(action="ignore"), contextlib.suppress(lp.ParseError):
        formula = lp.parse("".join(pieces), notation=notation)
        own = to_source(formula).notation
        again = lp.parse(str(formula), notation=own if own in LANGUAGES else "standard")
        assert lp.equivalent(formula, again)


@pytest.mark.parametrize(
    ("opening", "closing"), [("Not(", ")"), ("Or(a, ", ")"), ("if (a) then ", ""), ("A'(", ")")]
)
def test_deep_nesting(opening, closing):
    assert lp.count(opening * 1100 + "B" + closing * 1100) > 0


def test_a_late_slip_does_not_try_every_earlier_choice():
    with pytest.raises(lp.ParseError, match="operand is missing"):
        lp.parse("And(a, b) + " + "~a * ~b + " * 500)


def test_a_pickle_keeps_the_argument_the_notation_and_the_dont_cares(cli):
    argument, function = pickle.loads(
        pickle.dumps([lp.parse("p, q |- r"), lp.parse("F(A,B) = Σm(1) + d(3)")])
    )
    assert [line.text for line in lp.check(argument, {"p": 1, "q": 1, "r": 0}).broken] == [
        "(p & q) -> r"
    ]
    assert (function.to_text(), lp.simplify(function).to_text()) == ("A'B", "B")
