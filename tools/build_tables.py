"""Has Lark compute the LALR tables of the grammars, and writes them as Python modules."""

import struct
from pathlib import Path

import regex
from lark import Lark
from lark.grammar import Rule
from lark.lexer import PatternStr
from lark.parsers.lalr_analysis import Shift

PACKAGE = Path(__file__).parent.parent / "src" / "la_pregunta"
CORE = PACKAGE / "grammar" / "core.lark"
NOTATIONS = ("standard", "logic", "digital", "code")


def load_grammar(path: Path) -> Lark:
    return Lark(
        path.read_text(encoding="utf-8"),
        parser="lalr",
        lexer="basic",
        regex=True,
        keep_all_tokens=path == CORE,
        import_paths=[str(PACKAGE / "notations"), str(PACKAGE / "grammar")],
    )


def plain(name: object) -> str:
    """Without the prefix that Lark gives to what is imported."""
    return str(name or "").rpartition("__")[2]


class Tables:
    """What the tables of all grammars have. Terminal 0 is the end of the input."""

    def __init__(self, lark: Lark) -> None:
        self.lark = lark
        terminals = ["$END", *sorted(terminal.name for terminal in lark.terminals)]
        nonterminals = sorted({str(rule.origin.name) for rule in lark.rules})
        self.column = {name: index for index, name in enumerate(terminals + nonterminals)}
        self.spellings = {
            terminal.pattern.value: self.column[terminal.name]
            for terminal in lark.terminals
            if isinstance(terminal.pattern, PatternStr)
        }

    def shared(self) -> dict[str, object]:
        table = self.lark.parser.parser._parse_table
        rule_numbers = {rule: number for number, rule in enumerate(self.lark.rules)}
        # Lark numbers its states differently from run to run; breadth-first order is repeatable.
        states = [table.start_states["start"]]
        moves = []
        for state in states:
            row = [0] * len(self.column)
            for symbol, (action, target) in sorted(table.states[state].items(), key=lambda m: m[0]):
                if action is Shift and target not in states:
                    states.append(target)
                row[self.column[symbol]] = (
                    states.index(target) if action is Shift else -1 - rule_numbers[target]
                )
            moves += row
        words = {text: number for text, number in self.spellings.items() if text[0].isalpha()}
        symbols = sorted(
            self.spellings.keys() - words.keys(), key=lambda text: (text[0], -len(text), text)
        )
        return {
            "COLUMN_COUNT": len(self.column),
            "MOVES": struct.pack(f"={len(moves)}h", *moves),
            "FINAL_STATE": states.index(table.end_states["start"]),
            "WORDS": dict(sorted(words.items())),
            "SYMBOLS": {text: self.spellings[text] for text in symbols},
            "BINARY": self.first_terminals("_operator"),
        }

    def first_terminals(self, suffix: str) -> tuple[int, ...]:
        """Of the rules whose name ends so."""
        firsts = [r.expansion[0] for r in self.lark.rules if r.origin.name.endswith(suffix)]
        return tuple(sorted({self.column[symbol.name] for symbol in firsts if symbol.is_term}))


def core_tables(lark: Lark) -> dict[str, object]:
    tables = Tables(lark)
    column = tables.column
    conjunctions = [rule for rule in lark.rules if plain(rule.alias) in ("and", "c_and")]
    return tables.shared() | {
        "RULES": tuple(
            (column[rule.origin.name], len(rule.expansion), plain(rule.alias))
            for rule in lark.rules
        ),
        "PATTERNS": {name: column[name] for name in ("NAME", "QUOTED", "NUMBER")},
        "IGNORED": tuple(sorted(column[name] for name in lark.ignore_tokens)),
        "CONJUNCTIONS": tuple(sorted(column[rule.expansion[0].name] for rule in conjunctions)),
        "NEGATIONS": (*tables.first_terminals("not_sign"), tables.spellings["-"]),
        "NAMES": tuple(sorted({*tables.first_terminals("name"), *tables.first_terminals("word")})),
    }


def openings(pattern: str) -> str:
    """The ASCII characters that a match may begin with, so that few patterns need compiling."""
    compiled = regex.compile(pattern)
    return "".join(
        character
        for character in map(chr, range(128))
        if any(compiled.match(before + character, 1, partial=True) for before in " a")
    )


def notation_tables(lark: Lark) -> dict[str, object]:
    tables = Tables(lark)
    patterns = [t for t in lark.terminals if not isinstance(t.pattern, PatternStr)]
    ignored = [t for t in patterns if t.name in lark.ignore_tokens]
    patterns = [t for t in patterns if t not in ignored]
    patterns.sort(key=lambda terminal: (-terminal.priority, terminal.name))

    def entry(rule: Rule) -> tuple[int, int, str, tuple[int, ...]]:
        kept = [i for i, s in enumerate(rule.expansion) if not getattr(s, "filter_out", False)]
        passes_on = len(kept) == 1 and not rule.alias
        action = "" if passes_on else plain(rule.alias or rule.origin.name)
        return tables.column[rule.origin.name], len(rule.expansion), action, tuple(kept)

    return tables.shared() | {
        "RULES": tuple(map(entry, lark.rules)),
        "IGNORED": "|".join(terminal.pattern.value for terminal in ignored),
        "PATTERNS": tuple(
            (
                tables.column[t.name],
                plain(t.name).lstrip("_"),
                t.priority,
                t.pattern.value,
                openings(t.pattern.value),
            )
            for t in patterns
        ),
    }


def write_tables() -> None:
    newest = max(path.stat().st_mtime for path in [*PACKAGE.rglob("*.lark"), Path(__file__)])
    jobs = [(CORE, PACKAGE / "grammar" / "tables.py", core_tables)]
    folder = PACKAGE / "notations"
    jobs += [
        (folder / f"{name}.lark", folder / "tables" / f"{name}.py", notation_tables)
        for name in NOTATIONS
    ]
    for grammar, target, compute in jobs:
        if not target.exists() or target.stat().st_mtime < newest:
            heading = f'"""Made from {grammar.name} by tools/build_tables.py. Do not edit."""\n\n'
            tables = compute(load_grammar(grammar))
            lines = [f"{name} = {value!r}\n" for name, value in tables.items()]
            target.write_text(heading + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    write_tables()
