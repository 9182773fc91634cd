"""Input as it really comes reads as the clean form does, or is refused with its cause."""

import gzip
import lzma
import os
import unicodedata

import pytest

import la_pregunta as lp

from support import run

TEXT = "año -> ¬b\nc | año\n"
CNF = "p cnf 3 2\n1 -2 0\n2 3 0\n"
WCNF = "p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n4 -2 0\n"
OPB = "* #variable= 2 #constraint= 1\nmin: +3 x1 +4 x2 ;\n+1 x1 +1 x2 >= 1 ;\n"
SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no final newline": str.rstrip,
    "ctrl-z": lambda text: text + "\x1a",
    "tabs": lambda text: text.replace(" ", "\t"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "minus signs": lambda text: text.replace("-", "\u2212"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "packed utf-16": lambda text: gzip.compress(text.encode("utf-16")),
}


@pytest.mark.parametrize("kind", SAVED_AS)
def test_however_a_file_is_saved(kind, file):
    save = SAVED_AS[kind]
    assert lp.read(file(save(TEXT))) == lp.parse(TEXT)
    assert lp.read(file(save(CNF))) == lp.Cnf([[1, -2], [2, 3]])
    assert lp.optimize(file(save(WCNF))).cost == lp.optimize(file(save(OPB))).objective == 3


@pytest.mark.parametrize(
    ("pasted", "clean"),
    [
        ("p\u200b \u2013> q\u202f∧ r", "p -> q & r"),
        ("（p ∨ q）∧ ［r］", "(p | q) & r"),
        ("“g++” ∧ p’", '"g++" & ~p'),
        (r"$\neg \left(p_{1} \land q\right) \to \lnot r \wedge s$", "~(p_1 & q) -> ~r & s"),
        (r"a \lor b \vee c \rightarrow d \implies e", "a | b | c -> d -> e"),
        (r"a \leftrightarrow b \iff c \oplus d", "a <-> b <-> c ^ d"),
        ("a & $true | $false", "a & true | false"),
    ],
)
def test_pasted_text(pasted, clean):
    assert lp.parse(pasted) == lp.parse(clean)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (CNF.upper(), None),
        ("c " + "long " * 100_000 + "\n" + CNF, None),
        (CNF.removesuffix(" 0\n"), None),
        (CNF.partition("\n")[2], None),
        (CNF.replace("3 2", "2 2"), "2 variables"),
        (CNF.replace("3 2", "3 5"), "5 clauses"),
    ],
    ids=["upper case", "long comment", "no last 0", "no header", "few variables", "many clauses"],
)
def test_loose_dimacs(content, warning, file):
    warnings = []
    assert lp.read(file(content, "x.cnf"), warn=warnings.append) == lp.Cnf([[1, -2], [2, 3]])
    assert [warning in text for text in warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gzip.compress(CNF.encode(), mtime=0)[:-9], "cut short"),
        (lzma.compress(CNF.encode())[:-9], "cut short"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
        ("p cnf 3 5\n1 -2 0\n2", "cut short"),
        ("p cnf 3 2\n1 -2\n2 3\n", "one clause or several"),
        ("1 -2\n2 3\n-1 3\n", "one clause or several"),
        (OPB[:-7], "expected"),
        (b"\0\0\0\1binary\0", "not text"),
    ],
)
def test_what_is_cut_short_or_in_doubt_is_never_answered(content, cause, file, cli):
    status, output, errors = cli("-f", file(content))
    assert (status, output) == (2, "")
    assert cause in errors


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["rain & Rain"], "letter case"),
        (["p", "and", "q"], "quotes"),
        (["satsify", "p"], "satisfy"),
        (["p", "--solver", "kisat"], "kissat"),
        (["p", "--solver", "tabu", "--set", "tenur=3"], "Did you mean tenure"),
        (["p", "--jsno"], "--json"),
    ],
)
def test_slips_draw_advice(words, advice, cli):
    assert advice in cli(*words)[2]


@pytest.mark.process
def test_a_console_that_cannot_print_the_names():
    status, output, _ = run("año ∧ b", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (status, output.isascii()) == (0, True)
    assert run("a ∧ ∧", env=os.environ | {"PYTHONIOENCODING": "ascii"})[0] == 2
