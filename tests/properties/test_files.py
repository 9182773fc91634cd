"""No part of a file is lost, no line changes another, and what `table` writes is read back."""

import json
import random
import re
import warnings

import pytest

import la_pregunta as lp
from la_pregunta.formats.detection import FORMATS
from la_pregunta.problems.costs.objectives import cost_goal

from support import assignments, names_of, random_tree, text_of, value_of

NAMES = ["a", "b", "c"]
SEEDS = range(6)


def literals(rng, count=2):
    return [v * rng.choice((1, -1)) for v in rng.sample(range(1, 5), count)]


def clause(rng):
    return " ".join(map(str, literals(rng))) + " 0"


def bits(rng, count, signs="01"):
    return "".join(rng.choice(signs) for _ in range(count))


def table(rng):
    between = rng.choice([",", ";", "\t", "  ", " | "])
    rows = [[*f"{row:03b}", bits(rng, 1, "01X")] for row in range(8)]
    return [between.join(row) for row in [[*NAMES, "out"], *rows]]


def opb(rng):
    terms = [" ".join(f"+{rng.randint(1, 3)} x{abs(x)}" for x in literals(rng)) for _ in range(3)]
    return [f"min: {terms[0]} ;", *(f"{own} >= {rng.randint(1, 2)} ;" for own in terms[1:])]


def blif(rng):
    return [
        *(".model top", ".inputs a b c", ".outputs y", ".subckt part p=a q=b r=w", ".conn c v"),
        *(".names w v y", f"{bits(rng, 2)} 1", ".exdc", ".names a b y", "10 1"),
        *(".end", ".model part", ".inputs p q", ".outputs r", ".names p q r", "01 1", ".end"),
    ]


def bench(rng):
    first, second = (rng.choice(["AND", "OR", "XOR"]) for _ in range(2))
    ports = [*(f"INPUT({name})" for name in NAMES), "OUTPUT(y)"]
    return [*ports, f"w = {first}(a, b)", f"y = {second}(w, c)"]


# The lines of a valid file, for each format.
GENERATORS = {
    "formula": lambda rng: [f"{x} {rng.choice('&|')} {y}" for x, y in ("ab", "cd")],
    "cnf": lambda rng: ["p cnf 4 3 2", "c p show 1 3 0", *(clause(rng) for _ in range(3))],
    "library-checker": lambda rng: ["p cnf 4 2", clause(rng), clause(rng)],
    "wcnf": lambda rng: [f"h {clause(rng)}", *(f"{w} {clause(rng)}" for w in (2, 5))],
    "opb": opb,
    "2sat": lambda rng: ["4 3", *(clause(rng)[:-2] for _ in range(3))],
    "table": table,
    "pla": lambda rng: [".i 3", ".o 2", ".ilb a b c", ".ob s t", f"0{bits(rng, 2)} 10", "11- 01"],
    "aiger": lambda rng: ["aag 4 3 0 1 1", "2", "4", "6", "8", f"8 {rng.choice('23')} 5", "i0 a"],
    "blif": blif,
    "bench": bench,
}
# Lines that say something of their own, or nothing, and so must leave the others as they are.
ADDED_LINES = {
    "formula": ["# a note", "a | ~a"],
    "cnf": ["c a note", "c t pmc"],
    "library-checker": ["c a note"],
    "wcnf": ["c a note"],
    "opb": ["* a note"],
    "2sat": [" "],
    "table": ["# a note", "-----", "Tautology: true in every row."],
    "pla": ["# a note", "000 00"],
    "aiger": ["c"],
    "blif": ["# a note", ".model spare"],
    "bench": ["# a note", "spare = NOT(a)"],
}
OPERATORS = {"&": "|", "|": "&", ">=": "=", "-": "+", "+": "-", "AND": "OR", "OR": "XOR"}


def values_of(formula):
    """The formula's value in each row, where None is a don't-care."""
    shown = lp.truth_table(formula)
    return shown.variables, [row[len(shown.variables) :] for row in shown.rows]


def meaning(subject):
    if isinstance(subject, lp.Netlist):
        return subject.inputs, subject.outputs, values_of(subject)
    if isinstance(subject, lp.Formula):
        return values_of(subject)
    if isinstance(subject, lp.Cnf):
        return subject.variable_count, [*map(list, subject)], subject._notes.get("directives")
    if linear := subject._linear:
        return linear.dag.names, linear.sense, linear.objective, linear.constraints
    clauses = cost_goal(subject, None).clauses
    return [*map(clauses.clause, range(clauses.count))], clauses.weights.to_list()


def reading(path, format=None):
    told = []
    return meaning(lp.read(path, format=format, warn=told.append)), told


def changes(text):
    """The text with one name, number or operator changed, in every place."""
    for token in re.finditer(r"\d+|[A-Za-z]\w*|>=|[-+&|]", text):
        line = text[text.rfind("\n", 0, token.start()) + 1 :].partition("\n")[0]
        word = token[0]
        if word.isdigit():
            other = word[:-1] + ("0" if word[-1] == "1" else str((int(word[-1]) + 1) % 10))
        else:
            other = OPERATORS.get(word, word + "z")
        yield line, word, text[: token.start()] + other + text[token.end() :]


def is_only_a_label(line, word):
    """The title of a lone output, the name of the main model, and words that make a comment."""
    is_comment = line.startswith("c p") and not word.isdigit()
    return word in ("out", "top") or is_comment or (line.startswith("aag") and word == "4")


@pytest.mark.parametrize("format", FORMATS)
def test_nothing_is_lost(format, file):
    stated = format if format == "library-checker" else None
    for seed in SEEDS:
        text = "\n".join(GENERATORS[format](random.Random(seed))) + "\n"
        before, told = reading(file(text), stated)
        assert not told
        for line, word, changed in changes(text):
            try:
                after, told = reading(file(changed), stated)
            except lp.Error:
                continue
            assert told or after != before or is_only_a_label(line, word), changed


@pytest.mark.parametrize("format", FORMATS)
def test_lines_do_not_leak(format, file):
    for seed in SEEDS:
        lines = GENERATORS[format](random.Random(seed))
        before = reading(file("\n".join(lines)))[0]
        for added in ADDED_LINES[format]:
            assert reading(file("\n".join([*lines, added, ""])))[0] == before


@pytest.mark.parametrize("seed", range(20))
def test_a_further_row_leaves_the_earlier_rows_of_a_table_alone(seed, file):
    lines = table(random.Random(seed))
    whole = reading(file("\n".join(lines), "t.csv"))[0]
    for count in range(3, 9):
        (names, values), told = reading(file("\n".join(lines[: 1 + count]), "t.csv"))
        assert (names, values[:count]) == (whole[0], whole[1][:count])
        assert bool(told) == (count < 8)


FORMS = [[], ["--csv"], ["--markdown"], ["--latex"], ["--json"]]
LOOKS = [[], ["--steps"], ["--symbols", "TF", "--true-first"], ["--symbols", "VF", "--steps"]]
AWKWARD_NAMES = [*"xdfvcpβ", '"a b"', '"-z"', "x_1", "q2", "b[1,2]", "no", "año", "notes", "row"]


def read_back(text):
    """As a Python string, which has no extension to go by."""
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return values_of(text)


@pytest.mark.parametrize("form", FORMS, ids=str)
@pytest.mark.parametrize("look", LOOKS, ids=str)
def test_a_table_is_read_back(form, look, cli):
    rng = random.Random(str([form, look]))
    for _ in range(15):
        names = rng.sample(AWKWARD_NAMES, rng.randint(1, 6))
        trees = [random_tree(rng, rng.randint(1, 7), names) for _ in range(3)]
        first, second, third = map(text_of, trees)
        for text in (first, f"{first}, {second} |- {third}"):
            written = cli("table", *form, *look, "--notation", "standard", text)[1]
            claim = first if text == first else f"{first} & {second} -> {third}"
            assert read_back(written) == values_of(lp.parse(claim, notation="standard")), written


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_each_formula_and_each_output_is_read_back(form, cli, file):
    each = ["p & q", "~p & q", "r"]
    expected = [
        [value_of(tree, row) for tree in (("&", "p", "q"), ("&", ("~", "p"), "q"), "r")]
        for row in assignments("pqr")
    ]
    assert read_back(cli("table", "--each", *form, *each)[1])[1] == expected
    for format in ("pla", "blif"):
        for seed in SEEDS:
            path = file("\n".join(GENERATORS[format](random.Random(seed))))
            for look in LOOKS:
                written = cli("table", *form, *look, "-f", path)[1]
                assert read_back(written) == values_of(lp.read(path)), written


@pytest.mark.parametrize("form", FORMS, ids=str)
@pytest.mark.parametrize("text", ["AB + C'", "F(A,B,C) = Σ(1,3) + d(2)", "(A + B)(A' + CD)"])
def test_the_digital_notation_is_read_back(form, text, cli):
    written = cli("table", "--steps", "--notation", "digital", *form, text)[1]
    assert read_back(written) == values_of(lp.parse(text, notation="digital"))


@pytest.mark.parametrize("seed", range(20))
def test_a_pla_is_read_back(seed, cli, file):
    tree = random_tree(random.Random(seed), 6)
    written = json.loads(cli("simplify", "--form", "pla", "--json", text_of(tree))[1])["pla"]
    formula = lp.read(file(written))["f"]
    for row in assignments(names_of(tree)):
        assert formula.evaluate(row) == value_of(tree, row)
