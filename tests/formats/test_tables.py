"""Truth tables as people write them, and texts that only look like one."""

import json

import pytest

import la_pregunta as lp
from la_pregunta.formats.detection import is_table
from la_pregunta.web.query import Query
from la_pregunta.web.views import content_for

# Each says A -> B.
IMPLICATIONS = [
    "A,B,F\n0,0,1\n0,1,1\n1,0,0\n1,1,1",
    "Exercise 4;;\n;;\nA;B;F\nFALSE;x;TRUE\nTRUE;FALSE;FALSE\nTRUE;TRUE;TRUE\n",
    "A\tB\tF\nV\tV\tV\nV\tF\tF\nF\tV\tV\nF\tF\tV",
    "A B F\nF x T\nT F F\nT T T",
    "| A | B | **F** |\n|:-:|:-:|:-:|\n| 0 | - | **1** |\n| 1 | 0 | 0 |\n| 1 | 1 | 1 |",
    "┌───┬───╥───┐\n│ A │ B ║ F │\n├───┼───╫───┤\n│ 0 │ X ║ 1 │\n│ 1 │ 0 ║ 0 │\n│ 1 │ 1 ║ 1 │\n",
    "A B | A -> B\n----+---\n0 0 | 1\n0 1 | 1\n1 0 | 0\n1 1 | 1",
    "A B A -> B\n0 0 1\n0 1 1\n1 0 0\n1 1 1",
    "A,B,F(A,B)\n0,0,1\n0,1,1\n1,0,0\n1,1,1",
    "# | A B | F\n0 | 0 0 | 1\n1 | 0 1 | 1\n2 | 1 0 | 0\n3 | 1 1 | 1",
    ",A,B,F\n0,0,0,1\n1,0,1,1\n2,1,0,0\n3,1,1,1",
    "n,A,B,F\nm3,1,1,1\nm2,1,0,0\nm1,0,1,1\nm0,0,0,1",
    "A,B,F,Remarks\n0,0,1,idle\n0,1,1,\n1,0,0,bad, this\n1,1,1,on",
    "# A,B,F\n0.0e+00,0.0,1.0\n0,1,1\n1,0,0\n1,1,1",
    "A B F\n# all rows\n0 0 1\n0 1 1\n1 0 0\n1 1 1",
    "0 0 1\n0 1 1\n1 0 0\n1 1 1",
    "T T T\nT F F\nF T T\nF F T",
    "0- 1\n10 0\n11 1",
    "AB F\n00 1\n01 1\n10 0\n11 1",
]


@pytest.mark.parametrize("text", IMPLICATIONS)
def test_a_table_is_read_from_a_file_and_as_typed(text, cli, file):
    for given in (["-f", file(text)], [text], ["--format", "table", text]):
        status, output, errors = cli("table", "--json", *given)
        content = json.loads(output)
        assert (status, errors, content["variables"]) == (0, "", ["A", "B"])
        assert [row[-1] for row in content["rows"]] == [True, True, False, True]


@pytest.mark.parametrize(
    "text",
    [
        *("1 0\n1 0", "1 -1 0\n-1 10 0\n11 0", "c a b\n1 1 0\n1 1 0", "10 0\n11 0", "1\t0\n-1\t0"),
        *(
            "0 2 -1 0\nh 1 0\n0 0\n2 1 0",
            "h 0\n-1 0\n10 0",
            "h 1 10 -1 0\n10 1 0",
            "x1 11 0\nx 1 0",
        ),
        *("h 1 0\n1 1 0\n1 -1 0", "1 1\n1 1", "2 1\n- 1 - 1\n- 1 - 1", "2 2\n0 1\n1 0"),
        *(".i 2\n.o 1\n00 1\n01 0", "p cnf 1 2\n0 1\n0 1", "a | b\nx | d", "x | d\nd | f\nf | x"),
        *("a | b\nc | 0\nd | 1", "t | f\nf | v", "x = 1\ny = 0\nz = 1", "p & 1\n0 & 1\n1 & 1"),
    ],
)
def test_other_texts_are_no_tables(text):
    assert not is_table(text)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("A,B,F\n0,0,0\n0,X,0\n1,1,1\n0,1,1", 5, "line 3 and line 5"),
        ("A,B,F\n0,2,0\n0,1,1\n1,0,0\n1,1,1", 2, "B holds 2"),
        ("A,B,F\n#N/A,0,0\n0,1,1\n1,0,0\n1,1,1", 2, "A holds #N/A"),
        ("A,B,F\n0,0,0\n0,1,\n1,0,0\n1,1,1", 3, "expected 3 values"),
        ("A,B,F\n0,0,0\n0,1,1\n1,0,0\n1,1", 5, "expected 3 values"),
        ("A,B,C,F\n0,0,0\n0,1,1\n1,0,0\n1,1,1", 1, "as many titles"),
        ("A,A,F\n0,0,0\n0,1,1", 1, "two inputs"),
        ("n,A,B,F\n0,0,0,1\n1,0,1,1\n7,1,0,0\n3,1,1,1", 4, "7 is not the number"),
    ],
)
def test_a_mistake_is_refused_with_its_line(text, line, words):
    with pytest.raises(lp.ParseError, match=words) as caught:
        lp.parse(text)
    assert caught.value.line == line


@pytest.mark.parametrize("form", ["text", "csv", "markdown", "latex", "json"])
@pytest.mark.parametrize(
    "model", ["x in 0..3; x > 1", "x in 0..5; x > 1 & p", "c in {red, blue}; c = red | p"]
)
def test_a_table_of_numbers_or_words_is_refused(form, model, cli):
    written = cli("table", *[f"--{form}"] * (form != "text"), model)[1]
    with pytest.raises(lp.ParseError, match="read only if every column"):
        lp.parse(written)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A,B,F\n0,0,0\n0,1,1\n1,1,1", "missing.*A = 1, B = 0"),
        ("A,B,S,C\n0,0,0,0\n0,1,1,0\n1,0,1,0\n1,1,0,1", "If S is an output"),
        ("p  ~p  p & ~p\n0  1  0\n1  1  0", "line 3, the value of ~p"),
        ("A -> B\nA B F\n0 X 0\n1 X 1", "line 1 is no row"),
        ("A B F\n0 X 0\n1 X 1\nA & B", "line 4 is no row"),
    ],
)
def test_doubts_are_told(text, words):
    with pytest.warns(UserWarning, match=words):
        lp.parse(text)


def test_several_outputs_are_simplified_and_compared_by_name(cli):
    adder = "A B || S C\n0 0 || 0 0\n0 1 || 1 0\n1 0 || 1 0\n1 1 || X 1"
    formulas = json.loads(cli("simplify", "--json", adder)[1])["formulas"]
    assert lp.equivalent(formulas["S"], "A | B") and lp.equivalent(formulas["C"], "A & B")
    assert lp.equivalent(adder, "B,A,,C,S\n0,0,,0,0\n0,1,,0,1\n1,0,,0,1\n1,1,,1,0")
    assert not lp.equivalent(adder, "A,Z,,S,C\n0,0,,0,0\n0,1,,1,0\n1,0,,1,0\n1,1,,0,1")


def test_the_page_shows_each_output():
    text = "A,B,,S,C\n0,0,,0,0\n0,1,,1,0\n1,0,,1,0\n1,1,,0,1"
    verdict, table, minimal = (
        content_for(Query(text=text, view=view)) for view in ("verdict", "table", "minimal")
    )
    assert verdict["sentence"].startswith("There are 2 outputs")
    assert table["columns"][-2:] == [["S", "output"], ["C", "output"]]
    assert minimal["copies"]["text"] == "S = (~A & B) | (A & ~B)\nC = A & B\n"
