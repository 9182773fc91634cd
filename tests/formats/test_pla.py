import pytest

import la_pregunta as lp

HEAD = ".i 2\n.o 1\n.ilb a b\n"


@pytest.mark.parametrize(
    ("body", "simplest"),
    [
        ("11 1\n10 -\n", "a"),
        (".type f\n11 1\n10 -\n", "a & b"),
        (".type fr\n11 1\n0- 0\n", "a"),
        (".type r\n0- 0\n", "a"),
        (".type dr\n00 0\n01 -\n", "a"),
        ("# a remark\n1 2|4\n.e\nthe end", "a"),
        ("11\n1\n", "a & b"),
        ("", "false"),
    ],
)
def test_types_and_spellings(file, body, simplest):
    assert str(lp.simplify(file(HEAD + body))) == simplest


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "1 1\n", "line 4.*3 in all"),
        (HEAD + "111 1\n", "line 4.*3 in all"),
        (HEAD + "1z 1\n", "not z"),
        (HEAD + ".mv 3 2 4\n", "mv is not read"),
        (HEAD + ".type fr\n1- 1\n11 0\n", "both 1 and 0"),
        (".i 2\n11 1\n", "needs .o"),
        (".i 2\n.o 1\n.ilb a a\n", "2 different names"),
        (".i 99999999\n.o 1\n", "limited"),
    ],
)
def test_refusals(file, text, message):
    with pytest.raises(lp.Error, match=message):
        lp.read(file(text))


def test_a_wrong_count_is_told(cli, file):
    assert ".p says 2, and there are 1 rows" in cli("count", file(HEAD + ".p 2\n11 1\n"))[2]


def test_equiv_passes_over_dont_cares(file):
    given = file(HEAD + "11 1\n10 -\n", "given.pla")
    assert lp.equivalent(given, file(HEAD + "1- 1\n", "wide.pla"))
    assert lp.equivalent(given, "a")
    assert not lp.equivalent(given, file(HEAD + "-1 1\n", "wrong.pla"))


def test_in_and_out(cli, file, tmp_path):
    assert cli("simplify", "a & ~b | a & b", "-o", tmp_path / "out.pla")[0] == 0
    assert (tmp_path / "out.pla").read_text() == HEAD + ".ob f\n.p 1\n1- 1\n.e\n"
    two = file(".i 2\n.o 2\n11 11\n10 01\n")
    assert cli("simplify", two, "--form", "dnf")[1] == "f0 = x0 & x1\nf1 = x0\n"
