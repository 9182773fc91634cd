import csv
import json

import pytest

FAMILY = ["--generate", "random:variables=20,clauses=50,count=3"]


def test_compare_sums_up(cli):
    output = cli("compare", *FAMILY, "--solver", "cdcl,two-sat,walksat", "--seeds", 2, "--json")[1]
    summary = [(row["solved"], row["refused"]) for row in json.loads(output)["summary"]]
    assert summary == [(6, 0), (0, 6), (6, 0)]


def test_compare_sweeps_a_setting_and_plots(cli, file, tmp_path):
    file("p cnf 1 2\n1 0\n-1 0\n", "=one.cnf")
    words = ["--solver", "tabu,greedy", "--sweep", "tenure=2,5", "--plot", tmp_path / "p.svg"]
    rows = list(csv.DictReader(cli("compare", tmp_path, *words, "--csv")[1].splitlines()))
    assert [row["solver"] for row in rows] == ["tabu:tenure=2", "tabu:tenure=5", "greedy"]
    assert {row["share"] for row in rows} == {"0.5"}
    assert "Cost over time" in (tmp_path / "p.svg").read_text()


@pytest.mark.parametrize(
    "words",
    [[], ["--generate", "randm"], [*FAMILY, "--sweep", "nothing=1"], [*FAMILY, "--plot", "p.doc"]],
)
def test_compare_refuses_before_it_runs(cli, words):
    assert cli("compare", *words)[:2] == (2, "")
