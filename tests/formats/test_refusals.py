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
    "after its first model": ".model m\n.inputs a\n.outputs a\n.end\n.model n\n",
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
