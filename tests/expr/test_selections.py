"""Terms as indices, divisors and branches in Python: how they print, and what is refused."""

import pickle
import re

import numpy
import pytest

import la_pregunta as lp

x, y = lp.integer("x", 0, 3), lp.integer("y", 0, 2)
p = lp.variable("p")
colour = lp.choice("colour", ["red", "green"])
grid = lp.integer_array("a", 2, 3, low=0, high=1)
cells = lp.variable_array("b", 3)


def test_an_array_takes_terms_as_indices_from_0():
    values = [[0, 0, 0], [0, 0, 1]]
    answer = lp.satisfy([*(grid == values).flat, grid[x, y] == 1], unique=True)
    assert (answer[x], answer[y], answer.unique) == (1, 2, True)
    assert answer[grid[x]].tolist() == [0, 0, 1] and answer[grid[:, y]].tolist() == [0, 1]
    assert answer[grid[x + 1, y]] is None and answer[grid[x - 2, y]] is None


def test_an_entry_of_formulas_is_false_outside_the_array():
    assert (lp.count(cells[x]), lp.count(~cells[x])) == (3 * 4, 3 * 4 + 8)


def test_a_chosen_word_stays_a_word():
    chosen = pickle.loads(pickle.dumps(lp.ite(p, colour, "red")))
    assert lp.count(chosen == "red") == 3
    assert lp.count(lp.element(["red", "blue"], x) == colour) == 1


@pytest.mark.parametrize(
    "formula",
    [
        (-x) ** 2 + lp.ite(p | (x > 1), x // y, -1) > grid[0, y],
        lp.element([p, ~p], p),
        lp.table([x, colour], [[1, "red"], [-2, "green"]]),
        lp.runs(cells, [1, 1]) & lp.runs(cells[:2], [0]),
        lp.alldifferent_except(-1, x, y + 1),
    ],
    ids=repr,
)
def test_the_text_reads_back(formula):
    assert lp.equivalent(str(formula), formula).holds


def test_latex_raises_an_exponent():
    assert lp.to_latex((x + 1) ** 12 > grid[0, y]) == (
        "(x + 1)^{12} > [a_{0,0}, a_{0,1}, a_{0,2}][y + 1]"
    )


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: x**y, "an exponent is a whole number"),
        (lambda: x**-1, "from 0 up"),
        (lambda: lp.count(x**10**9 > 0), "a power is limited"),
        (lambda: x // 0, "other than 0"),
        (lambda: lp.ite(p, colour, 1), "and not both"),
        (lambda: lp.ite(p, colour, "red") + 1, "a word has no arithmetic"),
        (lambda: lp.element({0: 5}, x), "in one list"),
        (lambda: lp.element(numpy.eye(2, dtype=int), x), "in one list"),
        (lambda: lp.element([1], colour), "an index is a number"),
        (lambda: lp.table([x, y], [[1, 2], [1]]), "row 2 is not"),
        (lambda: lp.table([x, y], [[1, y]]), "only constants"),
        (lambda: lp.table([x], [["red"]]), "a word with a number in row 1"),
        (lambda: lp.runs(grid, [1]), "one row of cells"),
        (lambda: lp.runs(cells, [-1]), "from 0 up"),
        (lambda: lp.runs({0: p}, [1]), "not a dictionary"),
        (lambda: lp.alldifferent_except(x, y), "a constant and then the terms"),
        (lambda: lp.alldifferent_except("red", x, y), "and not both"),
    ],
)
def test_what_has_no_meaning_is_refused(make, words):
    with pytest.raises(lp.Error, match=re.escape(words)):
        make()
