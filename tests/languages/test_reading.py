"""Conditions as they are pasted from programs: what is read, how it is grouped, what is refused."""

import warnings

import pytest

import la_pregunta as lp


def holds(first, second, notation):
    with warnings.catch_warnings(action="ignore"):
        return lp.equivalent(first, second, notation=notation).holds


@pytest.mark.parametrize(
    ("notation", "pasted", "bare"),
    [
        ("c", "} else if (a && /* why */ b) {", "a && b"),
        ("c", "if (a ||   // one\r\n    b)\r\n{\r\n}\r\n", "a || b"),
        ("c", "if (a) {}", "a"),
        ("c", f"a ||\n/* {'long ' * 99} */\nb", "a || b"),
        ("java", "a && test\n    (b)", "a && test(b)"),
        ("java", "  a\n  (b)", "a && b"),
        ("c", "if (const Item *p = next) {", "next"),
        ("c", "if (auto n = size(); n > 0) {", "n > 0"),
        ("sql", "start < end", "end > start"),
        ("c", "} while (a);", "a"),
        ("c", "#if A \\\r\n  || B", "A || B"),
        ("c", "a && in\nlike", "a && in && like"),
        ("c", "Traits::\n    size == 1", "Traits::size == 1"),
        ("java", "list.\n    isEmpty()", "list.isEmpty()"),
        ("java", "if (a) {\n  if (b) {\n  }\n}", "a && b"),
        ("java", 'assert n > 0 : "negative";', "n > 0"),
        ("java", 'assert a ? b : "x" == c;', 'a ? b : "x" == c'),
        ("javascript", "assert(a || b, 'neither');", "a || b"),
        ("javascript", "assert.ok && a", "a && assert.ok"),
        ("python", "assert f(a, b), message", "f(a, b)"),
        ("python", "elif (a  # one\n      or b):", "a or b"),
        ("python", "a if b\nelse c", "b and a or not b and c"),
        ("sql", "WHERE\n  a = 1 -- one\n  OR b\n  NOT IN (2);", "a = 1 OR b <> 2"),
        ("sql", "t.case = 1", "1 = t.case"),
    ],
)
def test_what_stands_around_a_condition_is_no_part_of_it(notation, pasted, bare):
    assert holds(pasted, bare, notation)


@pytest.mark.parametrize(
    ("notation", "text", "grouped"),
    [
        ("c", "(close (f)) && x == 0", "x == 0 && close (f)"),
        ("c", "(std::odd)(v) && v > 1", "v > 1 && (std::odd)(v)"),
        ("c", "#if HAS(const) || B", "#if B || HAS(const)"),
        ("c", "(Mode::fast) && y", "y && Mode::fast"),
        ("c", 's == "a" or t', 't || s == "a"'),
        ("c", "(a) and (b)", "a && b"),
        ("c", "f<T>(x) == 1 && f<T>(x) == 2", "0"),
        ("c", "i < N::size || j >= 3", "j >= 3 || N::size > i"),
        ("javascript", "a || b! && c", "a || (b && c)"),
        ("javascript", "!a!.b!", "!a.b"),
        ("sql", "x > 5 IS NOT TRUE", "x <= 5 OR x IS NULL"),
        ("sql", "a AND NOT x = y IS NULL", "a AND x IS NOT NULL AND y IS NOT NULL"),
        ("sql", "COALESCE(x = 1 IS TRUE, y)", "x = 1"),
        ("sql", "(a) IS NOT NULL", "a = a"),
    ],
)
def test_operators_group_as_in_the_language(notation, text, grouped):
    assert holds(text, grouped, notation)


@pytest.mark.parametrize(
    ("notation", "text", "line", "column", "words"),
    [
        ("c", "if (a)\n    stop();", 2, 5, "conditions alone"),
        ("c", "if (a) {\n  return b;\n}", 2, 3, "conditions alone"),
        ("python", "if a:\n    return b", 2, 5, "conditions alone"),
        ("c", "a && else", 1, 6, "else cannot stand here"),
        ("java", "a && b = c", 1, 8, "to compare, write =="),
        ("javascript", "a ||\nreturn", 2, 1, "return cannot stand here"),
        ("c", "&& b", 1, 1, "cannot stand here"),
        ("c", 's "a" || t', 1, 1, "s cannot stand here"),
        ("c", "a && b ...", 1, 8, "cannot stand here"),
        ("java", "a == class", 1, 6, "class cannot stand here"),
        ("javascript", "a && b ?? c", 1, 8, "needs brackets"),
        ("javascript", "f(a,, b)", 1, 5, "cannot stand here"),
        ("c", "a /* b", 1, 3, "comment is never closed"),
        ("c", "#if A\n#endif", 2, 1, "(?<=: )#endif cannot"),
        ("java", "if (a) {\n} else {", 2, 1, "conditions alone"),
        ("sql", "AND a = 1", 1, 1, "operand is missing"),
        ("c", "if (a && b = c)", 1, 12, "to compare, write =="),
        ("c", "a }", 1, 3, "closes nothing"),
        ("sql", "a BETWEEN 1 2", 1, 13, "AND is missing"),
        ("sql", "a BETWEEN b c", 1, 14, "AND is missing"),
        ("sql", "a IN (1,, 2)", 1, 9, "operand is missing"),
        ("sql", "COALESCE(a,) = 1", 1, 12, "operand is missing"),
        ("sql", "(a = 1 b)", 1, 8, "b cannot stand here"),
        ("sql", "CASE WHEN a b END", 1, 15, "THEN is missing"),
        ("sql", "a = *", 1, 5, "cannot stand here"),
    ],
)
def test_a_fault_is_refused_at_its_place(notation, text, line, column, words):
    with pytest.raises(lp.ParseError, match=f"line {line}, column {column}: .*{words}"):
        lp.parse(text, notation=notation)


@pytest.mark.parametrize("text", ["a = 1 || b = 2", "a > 1 && b < 2"])
def test_the_connectives_of_mysql_get_a_warning(text):
    with pytest.warns(UserWarning, match="only in MySQL"):
        lp.parse(text, notation="sql")


@pytest.mark.parametrize(
    ("notation", "text"),
    [
        ("java", 'name.equals("a")'),
        ("c", "if (auto p = find(x))"),
        ("c", "static_cast<int>(a) == static_cast<int>(b)"),
    ],
)
def test_ordinary_code_gets_no_warning(notation, text):
    with warnings.catch_warnings(record=True, action="always") as caught:
        lp.parse(text, notation=notation)
    assert not caught
