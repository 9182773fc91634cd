"""Holds our lexer and parser to Lark's own on the first release's grammar."""

import re
import unicodedata

from hypothesis import given, settings, strategies as st
from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken
from lark.lexer import PatternStr

import la_pregunta as lp
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import to_source

from support import ROOT, text_of, trees

RELEASED = (ROOT / "tests" / "promises" / "format-1" / "formula.lark").read_text("utf-8")
LARK = Lark(RELEASED, parser="lalr", lexer="basic", regex=True, keep_all_tokens=True)
CORRECTED = re.compile(r"\|-(\s|$)|^[ \t]*---+[ \t]*$|\u0305", re.MULTILINE)
SPELLINGS = [t.pattern.value for t in LARK.terminals if isinstance(t.pattern, PatternStr)]
BINARY = {r.expansion[0].name for r in LARK.rules if r.origin.name.endswith("_operator")}
OPERATORS = {
    op.AND: "and c_and",
    op.NAND: "nand",
    op.XOR: "xor caret c_unequal",
    op.OR: "or c_or plus letter_v",
    op.NOR: "nor",
    op.IMPLIES: "implies",
    op.IMPLIED: "implied",
    op.IFF: "iff c_equal",
}
OPERATOR_OF = {action: code for code, actions in OPERATORS.items() for action in actions.split()}
COUNTING = {"at_most": op.AT_MOST, "at_least": op.AT_LEAST, "exactly": op.EXACTLY}

pieces = st.one_of(
    st.sampled_from([*SPELLINGS, *(word.upper() for word in SPELLINGS if word[0].isalpha())]),
    st.sampled_from(["a", "año", "x[1, 2]", "p_{1}", "c.d", '"g++"', '""', "0", "1", "2.5", "# c"]),
    st.sampled_from(list('ab()&|~ ,.[]{}_"-<>=/\\:;1é²\u0301')),
)


@st.composite
def edited(draw):
    words = "; ".join(map(text_of, draw(st.lists(trees, min_size=1, max_size=2)))).split(" ")
    for _ in range(draw(st.integers(0, 2))):
        place = draw(st.integers(0, len(words)))
        words[place : place + draw(st.integers(0, 1))] = [draw(pieces | st.just("\n"))]
    return " ".join(words)


def by_lark(text):
    """The tree, or None for a syntax error."""
    parser = LARK.parse_interactive(text)
    depth, line = 0, 1
    try:
        for token in parser.lexer_thread.lex(parser.parser_state):
            separates = token.line > line and not depth and token.type not in BINARY
            if separates and "SEMICOLON" in parser.choices():
                parser.feed_token(Token("SEMICOLON", ";"))
            parser.feed_token(token)
            depth += (token in ("(", "[", "{", "\\{")) - (token in (")", "]", "}", "\\}"))
            line = token.line
        return parser.feed_eof()
    except (UnexpectedCharacters, UnexpectedToken):
        return None


def node_of(tree, dag):
    action, parts = tree.data, tree.children
    if action == "variable":
        name = next(tree.scan_values(bool))
        return dag.variable("".join(c for c in name if c not in " {}"))
    if action == "quoted_variable":
        return dag.variable(parts[0][1:-1].replace('""', '"'))
    if action in ("true", "false", "digit"):
        return op.TRUE if action == "true" or parts[0] == "1" else op.FALSE
    if action == "binary":
        return dag.make(OPERATOR_OF[parts[1].data], node_of(parts[0], dag), node_of(parts[2], dag))
    if action == "no_members":
        return op.EMPTY
    inner = [node_of(x, dag) for x in parts if not isinstance(x, Token) and x.data != "not_sign"]
    if action.endswith("_not"):
        return dag.make(op.NOT, *inner, *inner)
    if action == "ite":
        return dag.make(op.ITE, inner[0], dag.make(op.PAIR, *inner[1:]))
    if action in COUNTING:
        return dag.make(COUNTING[action], *inner, dag.make(op.NUMBER, int(parts[2]), 0))
    return dag.make(op.PAIR, *inner) if action == "member" else inner[0]


def assert_same_rules(source, tree):
    dag = Dag()
    moved = dag.absorb(source.dag)
    rules = sorted(tree.find_data("rule"), key=lambda t: next(t.scan_values(bool)).start_pos)
    assert [moved[root] for root in source.statements.roots()] == [node_of(r, dag) for r in rules]


def hold_to_lark(text):
    """What Lark reads is read alike. It may be refused as ambiguous, but not for its syntax."""
    expected = by_lark(text)
    if text != unicodedata.normalize("NFC", text) or CORRECTED.search(text):
        return
    try:
        formula = lp.parse(text, notation="standard")
    except lp.ParseError as error:
        is_stuck = re.search("is missing|closes no|unexpected", error.message)
        assert expected is None or not is_stuck
        return
    if expected is not None:
        assert_same_rules(to_source(formula), expected)


@settings(max_examples=400)
@given(edited().filter(lambda text: "\n v " not in text.lower() + " "))
def test_formulas_with_a_few_mistakes(text):
    hold_to_lark(text)


@settings(max_examples=1000)
@given(st.lists(pieces, max_size=7), st.sampled_from(["", " "]))
def test_runs_of_tokens(words, between):
    hold_to_lark(between.join(words))
