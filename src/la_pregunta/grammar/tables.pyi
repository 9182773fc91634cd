# tools/build_tables.py writes the module when the package is built. Terminal 0 is the end of input.

COLUMN_COUNT: int  # terminals, then nonterminals
MOVES: bytes  # 16 bits per state and column: the next state, -1 - rule to reduce, or 0 for an error
FINAL_STATE: int
RULES: tuple[tuple[int, int, str], ...]  # nonterminal, length, action
PATTERNS: dict[str, int]  # the terminals that are regular expressions
WORDS: dict[str, int]  # in lower case
SYMBOLS: dict[str, int]  # grouped by first character, longest first
IGNORED: tuple[int, ...]
BINARY: tuple[int, ...]  # the terminals that can be binary operators
CONJUNCTIONS: tuple[int, ...]  # the spellings of and
NEGATIONS: tuple[int, ...]  # the spellings of not that stand before their operand
NAMES: tuple[int, ...]  # the terminals that can be names
