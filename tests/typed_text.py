"""Random valid lines in each notation, as tokens of which each one matters."""

from functools import partial
from typing import NamedTuple


class Choice(NamedTuple):
    """A token, and the others that could stand in its place with another meaning."""

    text: str
    others: tuple[str, ...]


def one_of(rng, *options):
    text = rng.choice(options)
    return Choice(text, tuple(option for option in options if option != text))


def joined(tokens):
    return "".join(getattr(token, "text", token) for token in tokens)


def formula(rng, depth, atom, signs, negation="~"):
    if depth == 0 or rng.random() < 0.2:
        return [one_of(rng, "", negation), *atom(rng)]
    left, right = (formula(rng, depth - 1, atom, signs, negation) for _ in range(2))
    return ["(", *left, one_of(rng, *signs), *right, ")"]


def bare(tokens):
    return tokens[1:-1] if tokens[0] == "(" else tokens


def _word(rng):
    return [one_of(rng, "rain", "wet", "p", "q", "x[1]", "x[2]", '"a b"', "año")]


def _term(rng, names):
    name = one_of(rng, *names)
    if rng.random() < 0.3:
        return [name]
    sign = one_of(rng, " + ", " * ", rng.choice([" % ", "%"]), rng.choice([" // ", "//"]))
    return [name, sign, one_of(rng, "2", "3", "7")]


def _comparison(names):
    def atom(rng):
        sides = [_term(rng, names), [one_of(rng, "2", "4", "5")]]
        rng.shuffle(sides)
        return ["(", *sides[0], one_of(rng, " < ", " > ", " == ", " != "), *sides[1], ")"]

    return atom


def _unwrapped_comparison(rng, names):
    return _comparison(names)(rng)[1:-1]


def standard_line(rng):
    signs = (" & ", " | ", " -> ", " <-> ", " xor ")
    kind = rng.randrange(7)
    if kind == 0:
        return _unwrapped_comparison(rng, ("n", "k"))
    if kind == 1:
        return bare(formula(rng, 2, _comparison(("n", "k")), signs))
    if kind == 2:
        body = [one_of(rng, "u", "w"), "[i]", one_of(rng, " & ", " | "), *_word(rng)]
        more = ["\n    ", one_of(rng, "", "~"), one_of(rng, "u", "w"), "[i]"]
        return ["for i in 1..", one_of(rng, "2", "3"), ":\n    ", *body, *more]
    if kind == 3:
        counter = one_of(rng, "atmost", "exactly")
        return [counter, "(", one_of(rng, "1", "2"), ", ", *_word(rng), ", ", *_word(rng), ")"]
    if kind == 4:
        return ["{", *formula(rng, 1, _word, signs), ", ", *_word(rng), "}"]
    return bare(formula(rng, 2, _word, signs))


def logic_line(rng):
    def letter(rng):
        return [one_of(rng, "p", "q", "r", "s")]

    tokens = bare(formula(rng, 2, letter, (" ∧ ", " ∨ ", " → ", " ↔ "), "¬"))
    return [*tokens, rng.choice(["", "."])]


def digital_line(rng):
    def product():
        letters = [[one_of(rng, *"ABC"), one_of(rng, "", "'")] for _ in range(rng.randint(1, 3))]
        return [token for letter in letters for token in letter]

    if rng.random() < 0.3:
        rows = [one_of(rng, "0", "1", "2"), ", ", one_of(rng, "4", "5")]
        free = rng.choice([[], [" + d(", one_of(rng, "3", "7"), ")"]])
        return [one_of(rng, "Σm(", "ΠM("), *rows, ")", *free]
    return [*product(), one_of(rng, " + ", " ⊕ "), *product()]


def code_line(rng):
    def atom(rng):
        kind = rng.randrange(4)
        if kind == 0:
            return [one_of(rng, "ok", "user.admin", "done()")]
        if kind == 1:
            return ["(mode", one_of(rng, " == ", " != "), one_of(rng, "'on'", "'off'"), ")"]
        return _comparison(("size", "count"))(rng)

    if rng.random() < 0.3:
        return _unwrapped_comparison(rng, ("size", "count"))
    return bare(formula(rng, 2, atom, (" && ", " || "), "!"))


def program_line(signs, nothing, quote, rng):
    """`signs` are not, and and or. One test bears the mark of its language."""

    def atom(rng):
        kind = rng.randrange(4)
        if kind == 0:
            return [one_of(rng, "ok", "user.admin", "done()")]
        if kind == 1:
            words = one_of(rng, f"{quote}a{quote}", f"{quote}b{quote}")
            return ["(mode", one_of(rng, " < ", " != "), words, ")"]
        sides = [one_of(rng, "size", "total"), one_of(rng, " + 1", " - 1", " * 3", " % 7")]
        return ["(", *sides, one_of(rng, " < ", " > ", " != "), one_of(rng, "2", "4", "5"), ")"]

    mark = [one_of(rng, "left", "right"), one_of(rng, *nothing), one_of(rng, *signs[1:])]
    return [*mark, *formula(rng, 2, atom, signs[1:], signs[0])]


_C_SIGNS = ("!", " && ", " || ")
LINES = {
    "standard": standard_line,
    "logic": logic_line,
    "digital": digital_line,
    "code": code_line,
    "python": partial(program_line, ("not ", " and ", " or "), (" is None", " is not None"), "'"),
    "c": partial(program_line, _C_SIGNS, (" == NULL", " != NULL"), "'"),
    "java": partial(program_line, _C_SIGNS, (" == null", " != null"), "'"),
    "javascript": partial(program_line, _C_SIGNS, (" === null", " !== undefined"), '"'),
    "sql": partial(program_line, ("NOT ", " AND ", " OR "), (" IS NULL", " IS NOT NULL"), "'"),
}
HEADINGS = {"standard": "n, k in 0..9\n"}
