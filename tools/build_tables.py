"""Has Lark compute the LALR tables of the grammars, and stores them for grammar/tables.py."""

import marshal
import re
import runpy
from array import array
from itertools import chain
from pathlib import Path

from lark import Lark
from lark.grammar import Rule
from lark.lexer import PatternStr, TerminalDef
from lark.parsers.lalr_analysis import Shift

TOOLS = Path(__file__).parent
PACKAGE = TOOLS.parent / "src" / "la_pregunta"
NOTATIONS = PACKAGE / "grammar" / "notations"
PARTS = ("common", "spellings")  # grammars that are only imported by others
patterns = runpy.run_path(str(TOOLS / "patterns.py"))

# What a terminal is, as bits. grammar/tables.pxd has the same numbers.
IS_SPELLING, IS_PREFERRED, IS_IGNORED, IS_OPERATOR, IS_NAME, OPENS, CLOSES, IS_FUNCTION = (
    1 << bit for bit in range(8)
)


def load_grammar(path: Path) -> Lark:
    text = path.read_text(encoding="utf-8")
    return Lark(text, parser="lalr", lexer="basic", regex=True, import_paths=[str(NOTATIONS)])


def plain(name: object) -> str:
    """The name without the prefix that Lark gives to what is imported."""
    return str(name or "").rpartition("__")[2]


def pattern_of(terminal: TerminalDef) -> str:
    """The terminal as a regular expression. A keyword must be a whole word."""
    text = terminal.pattern.value
    if not isinstance(terminal.pattern, PatternStr):
        return text
    return rf"(?<![^\W\d])(?i:{text})(?!\w)" if text[0].isalpha() else re.escape(text)


def short_length(terminal: TerminalDef) -> int:
    """The length of a symbol that its first two characters identify, or else 0."""
    text = terminal.pattern.value
    is_symbol = isinstance(terminal.pattern, PatternStr) and not text[0].isalpha()
    return len(text) if is_symbol and len(text) <= 2 else 0


def traits_of(terminal: TerminalDef, lark: Lark) -> int:
    spelling = terminal.pattern.value if isinstance(terminal.pattern, PatternStr) else None
    firsts = [rule.expansion[0] for rule in lark.rules if rule.origin.name.endswith("_operator")]
    return (
        IS_SPELLING * (spelling is not None)
        | IS_PREFERRED * (terminal.priority > 0)
        | IS_IGNORED * (terminal.name in lark.ignore_tokens)
        | IS_OPERATOR * any(first.name == terminal.name for first in firsts)
        | IS_NAME * (plain(terminal.name) == "NAME")
        | IS_FUNCTION * (plain(terminal.name) == "MODEL_FUNCTION")
        | OPENS * (spelling in ("(", "[", "{", "\\{"))
        | CLOSES * (spelling in (")", "]", "}", "\\}"))
    )


def lexer_tables(lark: Lark, terminals: list[TerminalDef]) -> dict[str, object]:
    alphabet = patterns["alphabet_of"](map(pattern_of, terminals))
    program = patterns["Program"](alphabet)
    starts = [program.add(pattern_of(terminal)) for terminal in terminals]
    openings = [(kind, *program.openings(start)) for kind, start in enumerate(starts, 1)]
    lists, places, by_pair = [], {}, []
    for first in range(len(alphabet)):
        possible = [(kind, seconds) for kind, firsts, seconds in openings if first in firsts]
        for second in range(len(alphabet)):
            candidates = (*(kind for kind, seconds in possible if second in seconds), 0)
            if candidates not in places:
                places[candidates] = len(lists)
                lists += candidates
            by_pair.append(places[candidates])
    traits = [traits_of(terminal, lark) for terminal in terminals]
    ignorable = {*b"\t\n\v\f"}.union(
        *(x for kind, x, _ in openings if traits[kind - 1] & IS_IGNORED)
    )
    return {
        "may_be_ignored": bytes(code in ignorable for code in range(len(alphabet))),
        "alphabet": alphabet,
        "instructions": _shorts(program.rows()),
        "sets": program.set_table(),
        "terminals": _shorts(
            [0, 0, 0, *chain(*zip(starts, traits, map(short_length, terminals), strict=True))]
        ),
        "candidates": _shorts(lists),
        "by_pair": _shorts(by_pair),
        "spellings": {
            terminal.pattern.value: bool(own & IS_OPERATOR)
            for terminal, own in zip(terminals, traits, strict=True)
            if own & IS_SPELLING
        },
    }


def parser_tables(lark: Lark, terminals: list[TerminalDef]) -> dict[str, object]:
    nonterminals = sorted({str(rule.origin.name) for rule in lark.rules})
    symbols = ["$END", *(terminal.name for terminal in terminals), *nonterminals]
    column = {name: index for index, name in enumerate(symbols)}
    table = lark.parser.parser._parse_table
    rule_numbers = {rule: number for number, rule in enumerate(lark.rules)}
    # Lark numbers its states differently from run to run; breadth-first order is repeatable.
    states = [table.start_states["start"]]
    moves = []
    for state in states:
        row = [0] * len(column)
        for symbol, (action, target) in sorted(table.states[state].items(), key=lambda m: m[0]):
            if action is Shift and target not in states:
                states.append(target)
            move = states.index(target) if action is Shift else -1 - rule_numbers[target]
            row[column[symbol]] = move
        moves += row
    signs = {rule.expansion[1] for rule in lark.rules if plain(rule.alias) == "binary"}
    actions = sorted({"", *(plain(rule.alias) for rule in lark.rules)})

    def row_of(rule: Rule) -> tuple[int, ...]:
        assert rule.expansion, "the parser has no empty rules"
        action = actions.index(plain(rule.alias))
        return column[rule.origin.name], len(rule.expansion), action, rule.origin in signs

    spelt = {terminal.pattern.value: column[terminal.name] for terminal in terminals}
    return {
        "width": len(column),
        "moves": _shorts(moves),
        "final_state": states.index(table.end_states["start"]),
        "rules": _shorts([field for rule in lark.rules for field in row_of(rule)]),
        "actions": actions,
        "ends_statement": bytes(table.states[state].keys() == {"$END"} for state in states),
        "comma": spelt[","],
    }


def _shorts(numbers: list[int]) -> bytes:
    return array("h", numbers).tobytes()


def write_tables() -> None:
    grammars = list(PACKAGE.rglob("*.lark"))
    sources = [*grammars, Path(__file__), TOOLS / "patterns.py"]
    newest = max(path.stat().st_mtime for path in sources)
    for path in grammars:
        target = NOTATIONS / f"{path.stem}.tables"
        if path.stem not in PARTS and (not target.exists() or target.stat().st_mtime < newest):
            lark = load_grammar(path)
            # The order in which the lexer offers them. Terminal 0 is the end of the input.
            terminals = sorted(
                lark.terminals,
                key=lambda terminal: (
                    -terminal.priority,
                    isinstance(terminal.pattern, PatternStr),
                    plain(terminal.name),
                ),
            )
            tables = lexer_tables(lark, terminals) | parser_tables(lark, terminals)
            target.write_bytes(marshal.dumps(tables))


if __name__ == "__main__":
    write_tables()
