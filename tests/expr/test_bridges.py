import numpy
import pytest
import sympy
from hypothesis import given, settings

import la_pregunta as lp

from support import NAMES, assignments, text_of, trees, value_of

ROWS = list(assignments(NAMES))


@settings(max_examples=40)
@given(trees)
def test_to_sympy_and_back(tree):
    expression = lp.to_sympy(lp.parse(text_of(tree)))
    back = lp.from_sympy(expression)
    assert all(back.evaluate(row) == value_of(tree, row) for row in ROWS)
    for row in ROWS[::21]:
        values = {sympy.Symbol(name): sympy.sympify(value) for name, value in row.items()}
        assert bool(expression.xreplace(values)) == value_of(tree, row)


def test_sympys_equivalent_is_all_equal():
    assert lp.count(lp.from_sympy(sympy.Equivalent(*sympy.symbols("a b c d")))) == 2
    with pytest.raises(lp.UsageError):
        lp.from_sympy(sympy.Symbol("x") > 1)


@given(trees)
def test_rows_of_an_array(tree):
    array = numpy.array([list(row.values()) for row in ROWS])
    values = lp.parse(text_of(tree)).evaluate_rows(array, ROWS[0])
    assert values.tolist() == [value_of(tree, row) for row in ROWS]


def test_arrays_of_variables():
    assert lp.variable_array("cell", 2, 3)[1, 2] == lp.parse("cell[1, 2]")


def test_latex():
    formula = lp.parse("~p & q -> r")
    assert lp.parse(formula._repr_latex_()) == formula


def test_the_implication_graph():
    graph = lp.implication_graph("(p -> q) & r")
    assert set(graph.edges) == {("p", "q"), ("~q", "~p"), ("~r", "r")}
    with pytest.raises(lp.UsageError):
        lp.implication_graph("a | b | c")
