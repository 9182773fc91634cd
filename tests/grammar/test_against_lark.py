"""Holds the compiled lexer and driver to Lark's own, on good and on broken text."""

import contextlib
from unittest import mock

from build_tables import load_grammar
from hypothesis import given, settings, strategies as st
from lark import Token, UnexpectedCharacters, UnexpectedToken

import la_pregunta as lp
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.grammar import diagnosis, tables
from la_pregunta.grammar.parser import parse_script

from support import ROOT, text_of, trees

LARK = load_grammar(ROOT / "src" / "la_pregunta" / "grammar")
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
    st.sampled_from([*tables.SYMBOLS, *tables.WORDS, *map(str.upper, tables.WORDS)]),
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
    """The tree, or the position of the syntax error."""
    parser = LARK.parse_interactive(text)
    depth, line, token = 0, 1, None
    try:
        for token in parser.lexer_thread.lex(parser.parser_state):
            separates = token.line > line and not depth and token.type not in BINARY
            if separates and "SEMICOLON" in parser.choices():
                parser.feed_token(Token("SEMICOLON", ";"))
            parser.feed_token(token)
            depth += (token in ("(", "[", "{", "\\{")) - (token in (")", "]", "}", "\\}"))
            line = token.line
        token = None
        return parser.feed_eof()
    except UnexpectedCharacters as error:
        return error.pos_in_stream
    except UnexpectedToken:
        return len(text) if token is None else token.start_pos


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


def hold_to_lark(text):
    expected, script = by_lark(text), None
    spy = mock.patch.object(diagnosis, "diagnose", wraps=diagnosis.diagnose)
    with spy as diagnose, contextlib.suppress(lp.ParseError):
        script = parse_script(text)
    if diagnose.called:
        assert diagnose.call_args.args[1] == expected
    elif script:  # or else it was refused as ambiguous, which is not the grammar's business
        assert not isinstance(expected, int)
        dag = Dag()
        moved = dag.absorb(script.rules.dag)
        rules = sorted(
            expected.find_data("rule"), key=lambda t: next(t.scan_values(bool)).start_pos
        )
        roots = [moved[root] for root in script.rules.statements.roots()]
        assert roots == [node_of(rule, dag) for rule in rules]


@settings(max_examples=400)
@given(edited().filter(lambda text: "\n v " not in text.lower() + " "))
def test_formulas_with_a_few_slips(text):
    hold_to_lark(text)


@settings(max_examples=1000)
@given(st.lists(pieces, max_size=7), st.sampled_from(["", " "]))
def test_runs_of_tokens(words, between):
    hold_to_lark(between.join(words))
