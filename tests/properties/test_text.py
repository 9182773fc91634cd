"""In every notation: nothing is lost, what we write reads back, and lines do not leak."""

import random
import warnings

import pytest
from typed_text import HEADINGS, LINES, Choice, joined

import la_pregunta as lp
from la_pregunta.expr.formula import to_source
from la_pregunta.expr.names import LANGUAGES, NOTATIONS
from la_pregunta.expr.printer import to_text

ROUNDS = 120


def read(text, notation):
    """The formula and its warnings; no formula if it is refused."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            return lp.parse(text, notation=notation), [str(x.message) for x in caught]
        except lp.Error:
            return None, []


def reading(formula):
    source = to_source(formula)
    return str(formula), source.dont_care and to_text(source.dag, source.dont_care)


def rounds_of(notation):
    """A programming language's lines are longer, and take longer to read."""
    return ROUNDS // 4 if notation in LANGUAGES else ROUNDS


def texts(notation, most_lines=2):
    """Valid texts as their lines of tokens, with the notation to name: that one, or none."""
    rng = random.Random(notation)
    for _ in range(rounds_of(notation)):
        lines = [LINES[notation](rng) for _ in range(rng.randint(1, most_lines))]
        yield rng, lines, rng.choice([notation, "auto"])


def text_of(notation, lines):
    return HEADINGS.get(notation, "") + "\n".join(map(joined, lines))


@pytest.mark.parametrize("notation", NOTATIONS)
def test_nothing_is_lost(notation):
    changes = 0
    for rng, lines, named in texts(notation):
        before, _ = read(text_of(notation, lines), named)
        assert before is not None or named == "auto", text_of(notation, lines)
        for line in lines if before is not None else ():
            for place, token in enumerate(line):
                if isinstance(token, Choice):
                    line[place] = rng.choice(token.others)
                    text = text_of(notation, lines)
                    after, warned = read(text, named)
                    assert after is None or warned or reading(after) != reading(before), text
                    line[place] = token
                    changes += 1
    assert changes > 5 * rounds_of(notation)


@pytest.mark.parametrize("notation", NOTATIONS)
def test_lines_do_not_leak(notation):
    """The added line is of any notation. Without a warning, the earlier ones still say the same."""
    compared = 0
    for rng, lines, _ in texts(notation):
        text = text_of(notation, lines)
        longer = f"{text}\n{joined(LINES[rng.choice([notation, *NOTATIONS])](rng))}"
        (before, _), (after, warned) = read(text, "auto"), read(longer, "auto")
        if before is None or after is None or warned:
            continue
        old, new = to_source(before), to_source(after)
        if old.notation == new.notation:
            count = len(old.statements)
            kept = [to_text(new.dag, root) for root in new.statements.roots()[:count]]
            assert kept == [to_text(old.dag, root) for root in old.statements.roots()], longer
            compared += 1
    assert compared > rounds_of(notation) // 6


@pytest.mark.parametrize("notation", NOTATIONS)
def test_read_as_reads_back(notation, cli):
    shown_count = 0
    for _, lines, named in texts(notation):
        text = text_of(notation, lines)
        output = cli("satisfy", "--notation", named, "--", text)[1].splitlines()
        shown = [x.removeprefix("Read as: ") for x in output if x.startswith("Read as: ")]
        if shown and not shown[0].endswith("..."):
            again, warned = read(HEADINGS.get(notation, "") + shown[0], "auto")
            assert again is not None and (not warned or read(text, named)[1]), (text, shown)
            assert lp.equivalent(again, read(text, named)[0]), (text, shown)
            shown_count += 1
    assert shown_count > rounds_of(notation) // 2


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_minimal_form_reads_back(notation, cli):
    for _, lines, _ in texts(notation, most_lines=1):
        text = text_of(notation, lines)
        status, output, _ = cli("simplify", "--notation", notation, "--", text)
        assert status == 0, text
        assert lp.equivalent(text, output, notation=notation), (text, output)
