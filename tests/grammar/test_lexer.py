"""Holds the lexer's compiled patterns to Python's `re`."""

import random
import re

import pytest
from build_tables import PACKAGE, PARTS, load_grammar, pattern_of

from la_pregunta.grammar.lexer import Lexer

GRAMMARS = sorted(path for path in PACKAGE.rglob("*.lark") if path.stem not in PARTS)
PIECES = [
    *"aAxYo_019.,[]{}()\"'\\/*%#:;=<>!|-+$ \n₁éß雨ж٣²\u0305\u2003😀\0",
    *["and", "NOT", "x[1, 2]", "p_{1}", "..", "0x1F", "1e5", "/*", "*/", "null", "\\left", "sólo"],
]


@pytest.mark.parametrize("path", GRAMMARS, ids=lambda path: path.stem)
def test_the_next_token_is_the_longest_match_after_what_is_ignored(path):
    lark = load_grammar(path)
    sources = {
        terminal.name: pattern_of(terminal).replace(r"\p{M}", "\u0305")
        for terminal in lark.terminals
        if terminal.priority == 0
    }
    ignored = "|".join([r"[ \t-\f]", *(sources[name] for name in lark.ignore_tokens)])
    skipping, patterns = re.compile(f"(?:{ignored})*+"), [*map(re.compile, sources.values())]
    rng = random.Random(1)
    for _ in range(3000):
        text = "".join(rng.choices(PIECES, k=rng.randint(1, 8)))
        position = rng.randrange(len(text))
        start = skipping.match(text, position).end()
        ends = [found.end() for pattern in patterns if (found := pattern.match(text, start))]
        expected = start, max(ends, default=min(start + 1, len(text)))
        assert Lexer(text, path.stem).token_after(position) == expected, text
