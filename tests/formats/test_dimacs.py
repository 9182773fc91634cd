import bz2
import gzip
import lzma

import pytest
from hypothesis import given

import la_pregunta as lp
from la_pregunta.formats.dimacs_writer import dimacs_pieces

from support import clause_lists

CLEAN = "p cnf 4 3\n1 -2 0\n2 3 0\n-1 0\n"
CLAUSES = lp.Cnf([[1, -2], [2, 3], [-1]], variable_count=4)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN + "%\n0\n\n",
        "c one\ncomment two\n p  cnf 4 3 \n1\n-2 0 2 3\nc between\n0 -1 0 c after",
        gzip.compress(CLEAN.encode()),
        bz2.compress(CLEAN.encode()),
        lzma.compress(CLEAN.encode()),
    ],
    ids=["clean", "trailer", "loose", "gzip", "bzip2", "xz"],
)
def test_files_as_they_are(file, content):
    assert lp.read(file(content)) == CLAUSES


def test_an_empty_clause_has_no_solution(file):
    assert lp.satisfy(file("p cnf 1 2\n1 0\n0\n")).status == "none"


def test_no_clauses(file):
    assert lp.satisfy(file("p cnf 0 0\n")).assignment == {}


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("p cnf 2 1\n1 x 0\n", 2, "expected a literal"),
        ("p cnf 2 1\n1 2.5 0\n", 2, "expected a literal"),
        ("p cnf 2 1\n1-2 0\n", 2, "expected a literal"),
        ("p cnf 2\n1 0\n", 1, "expected the header"),
        ("p cnf 2 1\n1 0\np cnf 2 1\n", 3, "only once"),
        ("p cnf 2 2\n1 0\n%\n2 0\n", 4, "more after"),
    ],
)
def test_errors_name_the_line(file, content, line, words):
    with pytest.raises(lp.ParseError, match=words) as caught:
        lp.read(file(content))
    assert caught.value.line == line


@given(clauses=clause_lists(variables=1200))
def test_what_is_written_reads_back(tmp_path_factory, clauses):
    path = tmp_path_factory.getbasetemp() / "written"
    path.write_text("".join(dimacs_pieces(lp.Cnf(clauses)._clauses, ["a b", "c\x0bd"])))
    assert list(lp.read(path)) == clauses
