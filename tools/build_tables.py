"""Has Lark compute the LALR tables of formula.lark, and writes them as grammar/tables.py."""

import struct
from pathlib import Path

from lark import Lark
from lark.lexer import PatternStr
from lark.parsers.lalr_analysis import Shift

HEADING = '"""Made from formula.lark by tools/build_tables.py. Do not edit."""\n\n'


def load_grammar(folder: Path) -> Lark:
    text = (folder / "formula.lark").read_text(encoding="utf-8")
    return Lark(text, parser="lalr", lexer="basic", regex=True, keep_all_tokens=True)


def compute_tables(lark: Lark) -> dict[str, object]:
    table = lark.parser.parser._parse_table
    terminals = ["$END", *sorted(terminal.name for terminal in lark.terminals)]
    nonterminals = sorted({str(rule.origin.name) for rule in lark.rules})
    column = {name: index for index, name in enumerate(terminals + nonterminals)}
    rule_numbers = {rule: number for number, rule in enumerate(lark.rules)}

    # Lark numbers its states differently from run to run; breadth-first order is repeatable.
    states = [table.start_states["start"]]
    moves = []
    for state in states:
        row = [0] * len(column)
        for symbol, (action, target) in sorted(table.states[state].items(), key=lambda m: m[0]):
            if action is Shift and target not in states:
                states.append(target)
            row[column[symbol]] = (
                states.index(target) if action is Shift else -1 - rule_numbers[target]
            )
        moves += row

    def terminals_of(suffix: str) -> tuple[int, ...]:
        rules = [rule for rule in lark.rules if rule.origin.name.endswith(suffix)]
        return tuple(sorted({column[s.name] for r in rules for s in r.expansion if s.is_term}))

    spellings = {
        terminal.pattern.value: column[terminal.name]
        for terminal in lark.terminals
        if isinstance(terminal.pattern, PatternStr)
    }
    words = {text: number for text, number in spellings.items() if text[0].isalpha()}
    symbols = sorted(spellings.keys() - words.keys(), key=lambda text: (text[0], -len(text), text))
    return {
        "COLUMN_COUNT": len(column),
        "MOVES": struct.pack(f"={len(moves)}h", *moves),
        "FINAL_STATE": states.index(table.end_states["start"]),
        "RULES": tuple(
            (column[rule.origin.name], len(rule.expansion), str(rule.alias or ""))
            for rule in lark.rules
        ),
        "PATTERNS": {name: column[name] for name in ("NAME", "QUOTED", "NUMBER")},
        "WORDS": dict(sorted(words.items())),
        "SYMBOLS": {text: spellings[text] for text in symbols},
        "IGNORED": tuple(sorted(column[name] for name in lark.ignore_tokens)),
        "BINARY": terminals_of("_operator"),
        "CONJUNCTIONS": tuple(
            sorted(column[r.expansion[0].name] for r in lark.rules if r.alias in ("and", "c_and"))
        ),
        "NEGATIONS": (*terminals_of("not_sign"), spellings["-"]),
        "NAMES": tuple(sorted({*terminals_of("name"), *terminals_of("word")})),
    }


def write_tables(folder: Path) -> None:
    tables = compute_tables(load_grammar(folder))
    text = HEADING + "".join(f"{name} = {value!r}\n" for name, value in tables.items())
    target = folder / "tables.py"
    if not target.exists() or target.read_text(encoding="utf-8") != text:
        target.write_text(text, encoding="utf-8")
