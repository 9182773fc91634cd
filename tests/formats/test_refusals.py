"""Files that cannot be read are refused with their cause."""

import pytest

import la_pregunta as lp

REFUSED = {
    "cut short in a character": "año & ñ".encode()[:-1],
    "zip and zstd archives": b"PK\x03\x04rest",
    "only terms": "p dnf 2 1\nx1 2 0\n",
    "already an objective": "min: +1 x1 ;\nmin: +1 x2 ;\n",
    "less than 2\\^63": f"min: +{1 << 62} x1 +{1 << 62} x2 ;\n+1 x1 >= 0 ;\n",
    "needs an output": ".i 1\n.o 0\n.e\n",
    "two inputs have the same name": "aag 2 2 0 1 0\n2\n4\n2\ni0 a\ni1 a\n",
    "take one operand": "INPUT(a)\nOUTPUT(y)\ny = NOT(a, a)\n",
    "another .model": ".model m\n.inputs a\n.outputs a\n.end\n.inputs b\n",
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_damaged_file_is_refused(message, file):
    with pytest.raises(lp.Error, match=message):
        lp.read(file(REFUSED[message]))


def test_an_unknown_format_gets_a_suggestion(cli, file):
    status, _, errors = cli("satisfy", file("p"), "--format", "wcfn")
    assert status == 2 and "the formats are" in errors


def test_a_literal_has_one_weight(cli, file):
    weighted = file("p cnf 1 1\nc p weight 1 0.3 0\nc p weight 1 0.4 0\n1 0\n")
    status, _, errors = cli("count", weighted)
    assert status == 2 and "two weights" in errors


def test_an_output_that_cannot_be_written_is_named(cli, tmp_path):
    status, _, errors = cli("cnf", "p", "-o", tmp_path / "missing" / "out.cnf")
    assert status == 2 and "cannot write" in errors


def test_a_coefficient_may_have_thousands_of_digits(file):
    huge = "7" * 5000
    problem = lp.read(file(f"* OPB\n+{huge} x1 +1 x2 >= {huge} ;\n+1 x2 = 0 ;\n"))
    assert lp.satisfy(problem).assignment == {"x1": True, "x2": False}


def test_a_bench_circuit_may_have_constant_wires(file):
    circuit = lp.read(file("INPUT(a)\nOUTPUT(low)\nOUTPUT(high)\nlow = gnd\nhigh = vdd\n"))
    assert (lp.count(circuit["low"]), lp.count(circuit["high"])) == (0, 2)


FOREIGN = {
    "UVL": "namespace Shop\n\nfeatures\n\tCar {abstract}\n\t\toptional\n\t\t\tRadio\n",
    "SXFM": '<feature_model name="car">\n<feature_tree>\n:r Car\n</feature_tree>\n',
    "FeatureIDE": '<?xml version="1.0"?>\n<featureModel>\n</featureModel>\n',
    "Logisim": '<?xml version="1.0"?>\n<project source="2.7.1" version="1.0">\n</project>\n',
    "Kconfig": 'config NET\n\tbool "Networking"\n\tdepends on PCI\n',
    "SMV": "MODULE main\nVAR\n  x : boolean;\n",
    "BTOR": "1 sort bitvec 1\n2 input 1\n3 bad 2\n",
    "answer set": "{a; b}.\nc :- a, not b.\n",
    "VHDL": "entity gate is\n  port (a : in bit);\nend gate;\n",
    "JSON": '{"clauses": [[1, -2], [2]]}\n',
    "Excel": b"PK\x03\x04\0\0xl/workbook.xml",
    "PDF": b"%PDF-1.4\n",
    "PNG": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
}


@pytest.mark.parametrize("name", FOREIGN)
def test_a_format_that_is_not_read_is_named(name, cli, file):
    status, _, errors = cli("count", "-f", file(FOREIGN[name]))
    assert status == 2 and name in errors and "does not read" in errors


@pytest.mark.parametrize("text", ["features\n  a | b\n", "config & a\nbool\n", "ieee\nvar | b\n"])
def test_the_words_of_such_formats_may_be_names(text, file):
    assert lp.satisfy(lp.read(file(text)))


@pytest.mark.parametrize(
    ("opening", "warning"),
    [
        ("c t pmc\np cnf 3 1 2\nc p show 1 2 0", ""),
        ("c t mc\np cnf 3 1\nc p show 1 2 0", "its count is pmc"),
        ("c t pwmc\np cnf 3 1\nc p show 1 2 0", "no weights"),
        ("p cnf 3 1 3\nc p show 1 2 0", "3 shown variables, but 2"),
    ],
)
def test_the_kind_of_count_is_checked(opening, warning, cli, file):
    _, output, errors = cli("count", file(f"{opening}\n1 2 0\n"))
    assert output == "3\n" and warning in errors and bool(errors) == bool(warning)
