"""Shown work follows the table of operators, so a new row needs no code here."""

import pytest

import la_pregunta as lp
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import linked, to_source
from la_pregunta.report.pictures.diagrams import formula_diagram

a, b, c = lp.variables("a b c")
DEFINED = [row for row in op.OPERATORS.values() if row.definition and row.truth]

pytestmark = pytest.mark.parametrize("row", DEFINED, ids=lambda row: row.name)


def test_its_definition_is_applied_to_the_operands_and_leads_to_the_normal_forms(row):
    formula = linked(row.number, (b & c, linked(row.number, (c, a))))
    forms = lp.steps(formula, question="satisfy").to_dict()["normal_forms"]
    assert forms["nnf"]["lines"][0]["law"] == row.law
    assert set(forms["nnf"]["lines"][-1]["formula"]) <= set("abc&|~() ")
    for form in forms.values():
        assert all(lp.equivalent(line["formula"], formula) for line in form["lines"])


def test_it_gets_a_column_of_its_own(row):
    part = linked(row.number, (a, b))
    table = lp.truth_table(~part, steps=True)
    assert table.columns == [str(part), str(~part)]
    assert "".join(str(int(values[2])) for values in table.rows) == row.truth


def test_it_is_drawn_with_its_label_and_the_roles_of_its_operands(row):
    diagram, _ = formula_diagram(to_source(linked(row.number, (a, b))))
    assert [vertex.label for vertex in diagram.vertices] == [row.label, "a", "b"]
    assert [arc.role for arc in diagram.arcs] == list(row.roles or ("", ""))
