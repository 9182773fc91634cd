"""The forms of `simplify`, their steps, and circuit diagrams."""

import json
import pickle

import pytest

import la_pregunta as lp

CYCLIC = "F(A,B,C) = Σm(0,1,2,5,6,7)"
ADDER = "S(A,B,C) = A ⊕ B ⊕ C; K = AB + AC + BC"
FORMS = ["minterms", "maxterms", "primes", "anf", "nand", "nor"]


def test_the_order_of_the_inputs_is_the_stated_one(file):
    stated = lp.parse("G(B,A) = AB'")
    table = lp.read(file("B A | Y\n0 0 | 0\n0 1 | 1\n1 0 | 0\n1 1 | 0\n", "table.txt"))
    for given in (stated, pickle.loads(pickle.dumps(stated)), table):
        assert lp.minimal_form(given, form="minterms").minterms == [1]
    assert lp.minimal_form("B'A", form="minterms").minterms == [2]
    assert lp.minimal_form("x10 & ~x2", form="minterms").minterms == [1]


def test_each_output_has_its_own_inputs():
    result = lp.minimal_form("F(A,B,C) = Σm(7) + d(0); G(B,A) = Σm(1)", form="minterms")
    rows = {
        x: (own["variables"], own["minterms"]) for x, own in result.to_dict()["outputs"].items()
    }
    assert rows == {"F": (["A", "B", "C"], [7]), "G": (["B", "A"], [1])}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("text", ["true", "false", "a | ~a", "a & ~a", "a"])
def test_constants_and_a_lone_name(form, text):
    assert lp.equivalent(str(lp.minimal_form(text, form=form)), text).holds
    assert "Result" in lp.minimal_form(text, form=form, steps=True).to_markdown()
    assert lp.gate_diagram(text, form=form).to_svg().startswith("<svg")


def test_the_symbols_are_those_that_were_typed():
    assert str(lp.minimal_form("p ∨ q", form="anf")) == "p ⊕ q ⊕ (p ∧ q)"
    assert str(lp.minimal_form("p ∨ q")) == "p | q"


def test_a_full_adder_shares_its_gates():
    assert lp.minimal_form(ADDER, form="nand").gates == 9


def test_a_long_formula_of_gates_is_written_gate_by_gate():
    text = " ^ ".join("abcdefghijklm")
    result = lp.minimal_form(text, form="nand")
    assert (result.gates, result.is_minimal) == (48, False)
    assert len(str(result).splitlines()) == 49
    assert lp.equivalent(str(result), text).holds


def test_steps_lead_to_the_minimal_form_that_is_nearest():
    for text in ("A'C' + AB + B'C + A'B'", "A'B' + AC + BC' + AB"):
        content = lp.minimal_form(text, form="dnf", steps=True).to_dict()
        assert [step["law"] for step in content["steps"]] == ["consensus"]
        assert content["formula"] == content["steps"][0]["formula"]


def test_the_chart_of_a_product_of_sums_is_that_of_the_zeros():
    content = lp.minimal_form(CYCLIC, form="cnf", all=True, steps=True).to_dict()
    assert content["chart"] == [{"row": 3, "primes": ["011"]}, {"row": 4, "primes": ["100"]}]


def test_a_document_by_the_name_of_its_file(cli, tmp_path):
    for name, start in (("work.tex", "\\documentclass"), ("work.md", "F(A,B,C) = Σm")):
        assert cli("simplify", CYCLIC, "--all", "--steps", "-o", tmp_path / name)[0] == 0
        assert (tmp_path / name).read_text("utf-8").startswith(start)
    assert (tmp_path / "work.tex").read_text("utf-8").isascii()


def test_json(cli):
    content = json.loads(cli("simplify", CYCLIC, "--all", "--json")[1])
    assert content["alternatives"] == ["A'B' + AC + BC'", "A'C' + AB + B'C"]
    content = json.loads(cli("simplify", "a & b", "--form", "nand", "--json")[1])
    assert [gate["operands"] for gate in content["circuit"]["gates"]] == [["a", "b"], ["g1", "g1"]]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["simplify", "a", "--all", "--form", "anf"], "dnf and cnf"),
        (["simplify", "a", "--all", "--form", "pla"], "PLA"),
        (["simplify", "x in 1..3; x > 1", "--form", "primes"], "Boolean names"),
        (["simplify", "|".join("abcdefghijklmnopq"), "--form", "anf"], "16 variables"),
        (["simplify", "|".join("abcdefghijk"), "--form", "primes", "--steps"], "2,000 entries"),
        (["simplify", "~(a&b&c&d&e&f&g&h) & (a|b|c|d|e|f|g|h)", "--all"], "more than 1,000"),
        (["draw", "a & b", "--karnaugh", "--form", "nand"], "cnf and dnf"),
        (["draw", "a", "--gates", "--karnaugh"], "does not go with"),
        (["draw", "a", "--gates", "--dont-care", "a"], "together with a form"),
        (["draw", "x in 1..3; x > 1", "--gates"], "Boolean names"),
        (["draw", "|".join(f"x{i}" for i in range(600)), "--gates"], "500 gates"),
    ],
)
def test_refusals(cli, words, message):
    status, _, errors = cli(*words)
    assert status == 2
    assert message in errors


def gates_of(given, **options):
    gates = lp.gate_diagram(given, **options).to_dict()["gates"]
    return sorted((gate["kind"], len(gate["operands"])) for gate in gates)


def test_a_chain_is_one_gate():
    assert gates_of("AB + ABC + (ABD)'") == [("and", 2), ("and", 3), ("nand", 3), ("or", 3)]
    assert gates_of("A'B + AB'", form="nand") == [("nand", 2)] * 4


def test_a_pla_is_drawn_as_its_sums_of_products(file):
    pla = lp.read(file(".i 2\n.o 2\n01 11\n10 11\n11 01\n.e\n", "two.pla"))
    assert gates_of(pla) == [*[("and", 2)] * 3, ("not", 1), ("not", 1), ("or", 2), ("or", 3)]


def test_a_netlist_gets_its_ors_back(file):
    text = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\nOUTPUT(z)\ny = OR(a, b, c)\nz = NAND(a, b)\n"
    assert gates_of(lp.read(file(text, "or.bench"))) == [("nand", 2), ("or", 3)]
