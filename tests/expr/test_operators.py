"""Every row of the table of operators is right everywhere that it is used."""

import pickle
import re
from itertools import product

import pytest
import sympy

import la_pregunta as lp
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import linked, to_source
from la_pregunta.expr.printer import label_of

from support import ROOT

a, b, c = lp.variables("a b c")
BINARY = [row for row in op.OPERATORS.values() if row.number in op.CONNECTIVES - {op.NOT}]
EVERY_KIND = """x, y in 1..3; (a nand b) | (a nor b) ^ (a <- ~b) <-> (a -> true) & ~false
ite(a, atmost(1, a, b), atleast(1)) | exactly(2, a, b, b)
min(x, y) + max(x, 2) - abs(x) * y = x div 2 | x mod 2 != y | x < y | x <= y | x > y | x >= y
alldifferent(x, y, 2)"""

for_each_connective = pytest.mark.parametrize("row", BINARY, ids=lambda row: row.name)


def column_of(value_under):
    rows = product((False, True), repeat=2)
    return "".join(str(int(value_under({"a": first, "b": second}))) for first, second in rows)


def test_c_and_python_number_the_operators_alike():
    declared = (ROOT / "src/la_pregunta/expr/operators.pxd").read_text()
    in_c = {name: int(value) for name, value in re.findall(r"(\w+) = (\d+)", declared)}
    assert in_c == {name: value for name, value in vars(op).items() if isinstance(value, int)}


def test_numbers_have_no_gaps_and_fit_the_sets_of_compiled_code():
    assert sorted(op.OPERATORS) == list(range(len(op.OPERATORS)))
    assert len(op.OPERATORS) <= 64


@for_each_connective
def test_a_connective_depends_on_both_operands(row):
    assert row.truth[:2] != row.truth[2:] and row.truth[::2] != row.truth[1::2]
    assert bool(row.roles) == (row.truth[1] != row.truth[2])


@for_each_connective
def test_values_gates_and_sympy_follow_the_truth_table(row):
    formula = linked(row.number, (a, b))
    expression = lp.to_sympy(formula)
    assert column_of(formula.evaluate) == row.truth
    assert column_of(lambda fixed: bool(lp.satisfy(formula, assume=fixed))) == row.truth
    assert column_of(lambda fixed: expression.subs(fixed) == sympy.true) == row.truth


@for_each_connective
def test_a_connective_between_comparisons_is_counted_in_both_polarities(row):
    x, y = lp.integer("x", 1, 4), lp.integer("y", 1, 4)
    formula = linked(row.number, (x + y >= 6, x == y))
    rows = [2 * (i + j >= 6) + (i == j) for i, j in product(range(1, 5), repeat=2)]
    expected = sum(row.truth[index] == "1" for index in rows)
    assert (lp.count(formula), lp.count(~formula)) == (expected, 16 - expected)


@for_each_connective
@pytest.mark.parametrize("notation", ["standard", "logic", "digital"])
def test_a_connective_reads_back_as_it_is_written(row, notation):
    formula = linked(row.number, (linked(row.number, (a, ~b)), linked(row.number, (b, c))))
    assert lp.parse(formula.to_text(notation), notation=notation) == formula
    assert lp.parse(lp.to_latex(formula)) == formula
    assert pickle.loads(pickle.dumps(formula)) == formula


@for_each_connective
def test_a_definition_means_the_same_and_uses_only_later_rows(row):
    if row.number in (op.AND, op.OR):
        return
    definition = lp.parse(row.definition)
    dag, order = to_source(definition).dag, list(op.OPERATORS)
    used = {dag.operator_of(node) for node in range(dag.size)} & op.CONNECTIVES
    assert row.law and column_of(definition.evaluate) == row.truth
    assert used <= {op.NOT, op.AND, op.OR, *order[order.index(row.number) + 1 :]}


@for_each_connective
def test_commands_take_every_connective(row, cli):
    text = str(linked(row.number, (a, b)))
    table = cli("table", text, "--csv")[1].split()[-4:]
    assert "".join(line[-1] for line in table) == row.truth
    assert lp.equivalent(lp.simplify(text), text)
    assert row.law in cli("steps", text)[1]
    assert row.label.replace("&", "&amp;") in cli("draw", text)[1]


def test_a_node_of_any_kind_is_taken_apart_and_put_together_again():
    source, copy, moved = to_source(lp.parse(EVERY_KIND)), Dag(), {}
    dag = source.dag
    for node in range(dag.size):
        operator = dag.operator_of(node)
        if operator not in (op.EMPTY, op.NUMBER, op.PAIR):
            operands = [moved[operand] for operand in dag.operands(node)]
            moved[node] = copy.apply(operator, operands, dag.detail(node))
    assert copy.absorb(dag)[source.root] == moved[source.root]
    assert {dag.operator_of(node) for node in range(dag.size)} >= set(range(op.CONSTRAINT + 1))
    labels = {label_of(dag, node) for node in moved}
    assert {"a", "x", "2", "true", "nand", "atmost 1", "abs", "alldifferent"} <= labels


@pytest.mark.parametrize("number", ["9.5", "-0.025", "100.125"])
def test_a_decimal_constant_is_written_as_it_was_typed(number):
    assert lp.parse(f"price > {number} && ok").to_text() == f"(price > {number}) && ok"
