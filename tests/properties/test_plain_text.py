"""The reader of plain text gives just what the parser does, or leaves the text to it."""

from random import Random

import pytest

import la_pregunta as lp
from la_pregunta.choosing.texts import Text
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.grammar.plain_text import plain_script
from la_pregunta.grammar.tables import spellings_of

NAMES = ["a", "b", "i", "x", "C", "P1", "x1", "x_2", "_", "iv", "andy", "a_long_name_12", "T"]
OPERATORS = ["&", "&&", "|", "||", "^", "->", "=>", "<->", "<=>"]
BLANKS = ["", "", " ", " ", " ", "\t", "\n", " \n\n "]
WORDS = [word for word in spellings_of("core") if word.isascii() and word.isalpha()]
WORDS += ["no", "therefore", "hence", "thus", "por", "lo", "tanto", "soft", "maximize", "ite"]
WORDS += ["atmost", "at_least", "exactly", "equivalent", "___", "0", "1", "2x"]


def formula(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return [rng.choice(NAMES)]
    inner = formula(rng, depth - 1)
    if rng.random() < 0.4:
        return rng.choice([["(", *inner, ")"], ["~", *inner], ["!", *inner]])
    return [*inner, rng.choice(OPERATORS), *formula(rng, depth - 1)]


def tokens_of_a_text(rng):
    tokens = formula(rng, rng.randrange(5))
    for _ in range(rng.randrange(3)):
        tokens += [rng.choice(["\n", "\n", ";", ";;"]), *formula(rng, rng.randrange(4))]
    return tokens


def spaced(rng, tokens):
    return "".join(rng.choice(BLANKS) + token for token in [*tokens, ""])


def content(script):
    rules = script.rules
    nodes, places = rules.dag.fields().to_list(), rules.statements.fields.to_list()
    return nodes, rules.dag.names, rules.root, places, rules.is_argument, len(script.wishes)


def is_read_alike(text):
    """False if the plain reader gives up."""
    plain = plain_script(text, NO_DEADLINE)
    if plain is not None:
        parsed = Text(text).simple_script()
        assert parsed is not None, text
        assert content(plain) == content(parsed), text
    return plain is not None


def test_plain_text_is_read_as_the_parser_reads_it():
    rng = Random(1)
    for _ in range(2000):
        text = spaced(rng, tokens_of_a_text(rng))
        assert is_read_alike(text), text


def test_text_with_slips_is_read_alike_or_given_up():
    rng = Random(2)
    accepted = 0
    for _ in range(15_000):
        tokens = tokens_of_a_text(rng)
        for _ in range(rng.randint(1, 2)):
            word = rng.choice(WORDS)
            slip = rng.choice([word, word.upper(), *rng.choices("()~!&^|<=->;\n", k=3), ""])
            place = rng.randrange(len(tokens))
            tokens[place : place + rng.randrange(2)] = [slip]
        accepted += is_read_alike(spaced(rng, tokens))
    assert 1000 < accepted < 10_000


@pytest.mark.parametrize("shape", ["{}", "{}\nb", "a\n{}\nb", "a &\n{} \n(b)", "a\n{}\n~b", "({})"])
def test_no_word_of_the_grammar_is_taken_for_a_name(shape):
    accepted = [word for word in WORDS if is_read_alike(shape.format(word))]
    assert "tanto" in accepted
    assert "true" not in accepted


def test_a_text_with_many_names_is_read_alike():
    rng = Random(3)
    text = "\n".join(
        f"x{rng.randrange(10**6)} | ~name_{rng.randrange(10**6)}" for _ in range(15_000)
    )
    parsed = Text(text).boolean_script()
    assert content(plain_script(text, NO_DEADLINE)) == content(parsed)


def test_an_error_at_the_end_of_a_long_text_has_its_line():
    with pytest.raises(lp.ParseError, match="line 1001"):
        lp.parse("".join(f"a{index} | b{index}\n" for index in range(1000)) + "a0 & | b0")
