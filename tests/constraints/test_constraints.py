"""The gates of a global constraint agree with its meaning, and all else about it is generic."""

import pickle
from itertools import product

import pytest

import la_pregunta as lp
from la_pregunta.constraints.constraint import Constraint
from la_pregunta.constraints.registry import CONSTRAINT_NAMED, CONSTRAINTS

x, y, wide = lp.integer("x", 1, 3), lp.integer("y", 1, 3), lp.integer("wide", 0, 1100)


class OneOfRows(Constraint):
    """A constraint with a list of terms and a constant table, as a new file would define it."""

    name = "one_of_rows"

    @classmethod
    def from_arguments(cls, arguments, constant_of, first_index):
        terms, rows = arguments
        return cls(*(tuple(map(constant_of, row)) for row in rows)), terms

    def to_arguments(self, operands):
        return [operands, [[str(entry) for entry in row] for row in self.parameters]]

    def holds(self, values):
        return tuple(values) in self.parameters

    def decompose(self, encoder, terms):
        rows = [zip(terms, row, strict=True) for row in self.parameters]
        matches = [encoder.all_of(term.equals(entry) for term, entry in row) for row in rows]
        return encoder.all_of(match ^ 1 for match in matches) ^ 1


def one_of_rows(terms, rows):
    return OneOfRows.called("one_of_rows", terms, rows)


@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_a_constraint_has_a_python_function_of_its_name(kind):
    assert {"alldifferent": "all_different"}.get(kind.name, kind.name) in lp.__all__


@pytest.mark.parametrize(
    "name", [n for n, k in CONSTRAINT_NAMED.items() if k.name == "alldifferent"]
)
def test_each_spelling_of_alldifferent_makes_the_same_formula(name):
    assert lp.parse(f"x, y in 1..3; {name}(x, y + 1)") == lp.all_different([x, y + 1])


@pytest.mark.parametrize(
    "formula",
    [
        lp.all_different([x, y, 2]),
        lp.all_different([x, y, x + y, abs(x - y)]),
        lp.all_different([x, wide, wide - y]),
        one_of_rows([x, x + y], [[1, 2], [3, 5], [2, 9]]),
    ],
    ids=repr,
)
def test_counts_agree_with_plain_enumeration_also_under_not(formula):
    ranges = {"x": range(1, 4), "y": range(1, 4), "wide": range(1101)}
    rows = list(product(*(ranges[name] for name in formula.variables)))
    true = sum(formula.evaluate(dict(zip(formula.variables, row, strict=True))) for row in rows)
    assert 0 < true < len(rows)
    assert (lp.count(formula), lp.count(~formula)) == (true, len(rows) - true)


def test_parameters_are_printed_compared_and_pickled():
    formula, other = one_of_rows([x, y], [[1, 2], [3, 3]]), one_of_rows([x, y], [[1, 2]])
    assert repr(formula) == "<Formula one_of_rows([x, y], [[1, 2], [3, 3]])>"
    assert lp.to_latex(other) == r"\mathrm{one\_of\_rows}([x, y], [[1, 2]])"
    assert formula != other and pickle.loads(pickle.dumps(formula)) == formula
    assert lp.satisfy([formula, ~other]).assignment == {"x": 3, "y": 3}


def test_without_operands_a_constraint_is_a_constant():
    assert lp.all_different([]) == lp.parse("true")
    assert one_of_rows([], []) == lp.parse("false")
