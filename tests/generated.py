"""Seeded inputs: text derived from the rules of each grammar, and a valid file of each format."""

import contextlib
import functools
import os

import regex
from build_tables import PACKAGE, load_grammar, pattern_of, plain
from circuits import as_aiger, as_bench, as_blif, random_net
from lark.lexer import PatternStr
from typed_text import LINES, joined

import la_pregunta as lp
from la_pregunta.expr.names import LANGUAGES

from models import Model

# PROPERTY_SCALE=50 makes the property tests fifty times as long.
SCALE = int(os.environ.get("PROPERTY_SCALE", "1"))
WHOLE_NUMBERS = ["0", "1", "2", "3", "7", "255", str(2**31), str(2**53 + 1), str(2**64), "9" * 1000]
FRACTIONS = [
    *("0.1", "9.99", "2.5", "0.30000000000000004", "0.1000000000000000000001", "1.0", "1e16"),
    *("1e23", "1e-7", "1.5e300", "5e-324", "1e-400", "1e999", "123456789.123456789123"),
]
NAMES = ["a", "b", "c", "x", "y", "v", "t", "A", "B"]
# Each terminal that is a pattern takes those of these words that it matches.
_WORDS = [
    *NAMES * 3,
    *WHOLE_NUMBERS,
    *FRACTIONS,
    *("0xFF", "0b11", "10L", "2f", ".5", "-3", "x[1]", "x[2]", "g[1,2]", "p_1", "u.id", "año"),
    *('"two words"', '"1"', "'on'", "''", "rule:", "soft", "1.", "(2)", "|-", "therefore", "---"),
    *("ite", "and", "Or", "atmost", "exactly", "sum", "abs", "min", "max", "alldifferent", "all"),
    *("maximize", "minimize", "no", "/", "F =", "F(A,B) =", "d =", "Σm(1,3)", "ΠM(0)", "d(2)"),
    *("==", "=", "!=", "<", "<=", ">", ">=", "≡", "^", "+", "*", "~", "!", "null", "->", "<-"),
    *("if", "return", ":", "{", "%", "//", "..", "C.", "V", ".", "#if", "++", "--", "-", "'"),
]
_AFTER = ["", " x", "(", "[i]", ":", "\n"]  # what a pattern may look ahead for
_LEAVES = ("NAME", "NUMBER", "unit", "path")
_NEVER = 99  # the size of a phrase that no rule ends in words


class Grammar:
    def __init__(self, name):
        lark = load_grammar(next(PACKAGE.rglob(f"{name}.lark")))
        self.words = {terminal.name: _words_for(terminal) for terminal in lark.terminals}
        self.rules = {}
        for rule in lark.rules:
            symbols = [symbol.name for symbol in rule.expansion]
            if all(self.words.get(symbol, True) for symbol in symbols):
                self.rules.setdefault(rule.origin.name, []).append(symbols)
        self.statement = next(name for name in self.rules if plain(name) == "statement")
        self.size = dict.fromkeys(self.words, 1)  # the fewest words that a symbol can become
        for _ in self.rules:
            for origin, choices in self.rules.items():
                self.size[origin] = min(map(self._size_of, choices))

    def _size_of(self, symbols):
        return sum(self.size.get(symbol, _NEVER) for symbol in symbols)

    def derive(self, rng, symbol, room):
        """The words of one phrase. Once there is no `room`, it takes the shortest rules."""
        if symbol in self.words:
            return [rng.choice(self.words[symbol])]
        choices = [x for x in self.rules[symbol] if self._size_of(x) < _NEVER]
        shortest = [x for x in choices if self._size_of(x) == self.size[symbol]]
        chosen = rng.choice(choices if room > 0 and rng.random() < 0.3 else shortest)
        if chosen in shortest and rng.random() < 0.8:  # or else most leaves would be constants
            chosen = rng.choice(
                [x for x in shortest if plain(x[0] if x else "") in _LEAVES] or [chosen]
            )
        room -= chosen not in shortest
        return [word for part in chosen for word in self.derive(rng, part, room)]


def _words_for(terminal):
    if isinstance(terminal.pattern, PatternStr):
        return [terminal.pattern.value]
    pattern = regex.compile(pattern_of(terminal))

    def fits(word, before, after):
        found = pattern.match(before + word + after, len(before))
        return found and found[0] == word

    return [x for x in _WORDS if any(fits(x, before, after) for before in " x" for after in _AFTER)]


grammar_of = functools.cache(Grammar)


def derived_text(rng, notation):
    """Text of that grammar. Most derivations mean nothing, so it tries for one that does."""
    if notation in LANGUAGES:
        return "\n".join(joined(LINES[notation](rng)) for _ in range(rng.choice([1, 1, 2])))
    for _ in range(rng.choice([1, 20, 20, 20])):
        text = _derivation(rng, notation)
        with contextlib.suppress(lp.Error):
            lp.parse(text, notation=notation)
            break
    return text


def _derivation(rng, notation):
    grammar = grammar_of(notation)
    lines = [grammar.derive(rng, grammar.statement, 3) for _ in range(rng.choice([1, 1, 1, 2, 3]))]
    text = "\n".join(map(" ".join, lines))
    text = regex.sub(r"(?<=\w) (?=[\[.])|(?<=\.) ", "", text)
    if notation == "standard" and rng.random() < 0.3:
        low, high = sorted(rng.sample(WHOLE_NUMBERS, 2), key=int)
        text = f"x in {low}..{high}\ny in {{1, 5, {rng.choice(WHOLE_NUMBERS)}}}\n{text}"
    return text


def comparisons(rng, numbers=(*WHOLE_NUMBERS, *FRACTIONS), others=()):
    """A condition that is Python as well as code."""
    numbers = [rng.choice(["", "", "-"]) + number for number in rng.sample(numbers, 2)]

    def test():
        if others and rng.random() < 0.4:
            return rng.choice(others)
        sign = rng.choice(["<", "<", ">", ">", "<=", ">=", "==", "!="])
        return f"{rng.choice('xy')} {sign} {rng.choice([*numbers, *numbers, 'z'])}"

    tests = [f"x {rng.choice('<>')} {numbers[0]}", *(test() for _ in range(rng.randrange(4)))]
    return "".join(f"{x} {rng.choice(['and', 'and', 'or'])} " for x in tests[1:]) + tests[0]


def conditions(rng):
    others = ["len(s) > 3", "len(s) <= 2", "f(a, b)", "m == 'a b'", "m != '7'", 'm == "\\n"', "ok"]
    return comparisons(rng, others=others)


def arrays(rng):
    """A model whose answer is shown as rows, grids or choices."""
    rows, columns = (rng.choice(["1..2", "0..2", "-1..1", "{ann, bo}", "{2, 5}"]) for _ in "ij")
    values = rng.choice(["1..3", "-5..200", "{red, green}", '{"dark red", "true", "7"}'])
    loops = f"for i in {rows}, j in {columns}"
    return rng.choice(
        [
            f"q[{rows}] in {values}",
            f"g[{rows}, {columns}] in {values}",
            f"for i in {rows}: exactly(1, s[i,j] for j in {columns})",
            f"{loops}: exactly(1, s[i,j,k] for k in {rows})",
            f"atleast(2, s[i,j] {loops})",
            f"for i in {rows}, j in {rows} if i != j: s[i,j] | t",
            f"atmost(1, b[i] for i in {rows})",
        ]
    ) + rng.choice(["", "\np | n > 2\nn in 0..4", "\nsoft 2: p\nsoft 3: ~p"])


def numbers_and_words(rng):
    model = Model(rng)
    sides = f"{model.term(2)[0]} {rng.choice(['<', '==', '!='])} {model.term(1)[0]}"
    return "\n".join([*model.declarations, f"p | {sides}"])


def _clauses(rng, count, width=None):
    sizes = [width or rng.randint(1, 3) for _ in range(rng.randint(1, 5))]
    return [[rng.choice([1, -1]) * rng.randint(1, count) for _ in range(size)] for size in sizes]


def _lines(rows, end=""):
    return "".join(f"{' '.join(map(str, row))}{end}\n" for row in rows)


def _cnf(rng, width=None):
    count = rng.randint(1, 4)
    clauses = _clauses(rng, count, width)
    names = enumerate(rng.sample(["rain", "v", "x = 3", "a (b)"], rng.randint(0, count)), 1)
    comments = "" if width else _lines(("c", *pair) for pair in names)
    if not width and rng.random() < 0.3:
        comments += f"c p weight 1 {rng.choice(FRACTIONS)} 0\nc p weight -1 0.5 0\n"
    return f"{comments}p cnf {count} {len(clauses)}\n{_lines(clauses, ' 0')}"


def _wcnf(rng):
    weights = ["h", "1", "5", str(2**53 + 1), str(2**60)]
    return _lines(([rng.choice(weights), *clause] for clause in _clauses(rng, 3)), " 0")


def _opb(rng):
    def terms():
        return " ".join(
            f"{rng.choice('+-')}{rng.choice(WHOLE_NUMBERS[1:9])} x{v}" for v in (2, 1, 3)
        )

    objective = rng.choice(["", f"min: {terms()} ;\n"])
    return f"* #variable= 3\n{objective}{terms()} {rng.choice(['>=', '>=', '='])} 1 ;\n"


def _pairs(rng):
    clauses = _clauses(rng, 3, 2)
    return f"3 {len(clauses)}\n{_lines(clauses)}"


def _pla(rng):
    rows = ["".join(rng.choices("01-", k=3)) for _ in range(3)]
    return ".i 3\n.o 1\n" + _lines([row, rng.choice("11-")] for row in rows) + ".e\n"


def _table(rng):
    rows = ([*f"{row:02b}", rng.choice("0011X")] for row in range(4))
    return _lines([["a", "b", "f"], *rows]).replace(" ", ",")


def _net(rng):
    net = random_net(rng, 3, 7)
    net.outputs = net.outputs[: rng.choice([1, 1, 1, 3])]
    return net


FILES = {
    "formula": lambda rng: rng.choice([conditions, arrays, numbers_and_words])(rng),
    "cnf": _cnf,
    "wcnf": _wcnf,
    "opb": _opb,
    "2sat": _pairs,
    "library-checker": lambda rng: _cnf(rng, 2),
    "pla": _pla,
    "table": _table,
    "aiger": lambda rng: as_aiger(_net(rng), rng.random() < 0.5),
    "blif": lambda rng: as_blif(_net(rng)),
    "bench": lambda rng: as_bench(_net(rng)),
}


def generated_input(rng, kind, file):
    """The words of a command line that give a new input in this notation or format."""
    if kind in FILES:
        return ["--format", kind, "-f", file(FILES[kind](rng), f"input{rng.randrange(10**9)}")]
    return ["--notation", kind, "-f", file(derived_text(rng, kind), f"input{rng.randrange(10**9)}")]


def described(words):
    """A command line with the content of its files, for the message of a failed test."""
    return repr([word.read_bytes() if hasattr(word, "read_bytes") else word for word in words])
