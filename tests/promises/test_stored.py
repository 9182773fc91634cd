"""What was stored with a release opens, whole."""

import json
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import la_pregunta as lp

from promises import release
from promises.stored import result_of


@pytest.fixture(params=release.RECORDS, ids=lambda path: path.name)
def record(request):
    return request.param


@pytest.fixture(params=[*release.PROTOCOLS, "stored again"])
def stored(request, record):
    if request.param in release.PROTOCOLS:
        return pickle.loads((record / f"objects-{request.param}.pickle").read_bytes())
    return pickle.loads(pickle.dumps(pickle.loads((record / "objects-5.pickle").read_bytes())))


# The first record holds no uses.
@pytest.mark.parametrize("record", release.RECORDS[1:], ids=lambda path: path.name)
def test_each_use_of_a_stored_object_gives_what_it_gave(stored, record):
    recorded = json.loads((record / "uses.json").read_text())
    assert recorded.keys() == stored.keys()
    for name, results in recorded.items():
        assert {use: result_of(use, stored[name]) for use in results} == results, name


def test_formulas_and_clauses(stored):
    assert stored["parsed"] == lp.parse(release.RULES)
    assert [line.label for line in lp.why(stored["parsed"])] == ["wet", None, None]
    assert str(stored["built"]) == "ite(p, ~q, exactly(1, p, q, cell[1,2])) <-> (p ^ true)"
    assert lp.count(stored["built"]) == 4
    assert stored["array"][1][0] == lp.variable("x[1,0]")
    assert (list(stored["cnf"]), lp.count(stored["cnf"])) == ([[1, -2], [2]], 2)
    assert stored["two_sat"].solve().assignment == {1: True, 2: False}


def test_answers(stored):
    found, claim, optimal = stored["found"], stored["claim"], stored["optimal"]
    assert found and (found.assignment, found.solver) == ({"p": True, "q": False}, "two-sat")
    assert found.statistics["variables"] == 2 and "p" in repr(found)
    assert (claim.holds, claim.counterexample) == (False, {"p": True, "q": False})
    assert (optimal.status, optimal.cost, optimal.objective) == ("optimal", 2, 3)
    assert optimal.given_up == [lp.Wish(1, "nap", "~a", 2)]
    assert isinstance(stored["wish"], lp.Wish) and stored["wish"].weight == 2


def test_judgements_and_conflicts(stored):
    assert stored["line"] == lp.Line(1, "wet", "rain -> wet")
    assert isinstance(stored["judgement"], lp.Judgement) and not stored["judgement"]
    assert stored["judgement"].broken == [stored["line"]]
    conflict, now = stored["conflict"], lp.why(release.RULES)
    assert isinstance(conflict, lp.Conflict) and len(conflict) == 3
    assert (conflict, conflict.chain, conflict.chain[0].premise) == (now, now.chain, "rain")


def test_errors(stored):
    error = stored["parse_error"]
    assert isinstance(error, lp.ParseError) and (error.line, error.column) == (1, 5)
    assert "p & & q" in str(error)
    assert isinstance(stored["type_error"], TypeError)
    assert isinstance(stored["time_error"], lp.UnknownError)
    assert [type(e) is getattr(lp, type(e).__name__) for e in stored["errors"]] == [True] * 7


@pytest.mark.process
def test_a_pickle_opens_before_the_package_is_imported(record):
    code = "import pickle, sys; print(pickle.load(open(sys.argv[1], 'rb'))['wish'].text)"
    command = [sys.executable, "-c", code, record / "objects-5.pickle"]
    assert subprocess.check_output(command, text=True) == "ben\n"


def test_a_half_finished_batch_is_resumed(record, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("formulas.txt").write_text("\n".join(release.BATCH))
    shutil.copy(record / "batch.jsonl", "rows.jsonl")
    assert cli("batch", "formulas.txt", "-o", "rows.jsonl", "--jobs", 1)[0] == 0
    rows = Path("rows.jsonl").read_text().splitlines()
    finished = (record / "batch.jsonl").read_text().splitlines()[: release.FINISHED_ROWS]
    assert rows[: release.FINISHED_ROWS] == finished
    statuses = [json.loads(row)["status"] for row in rows]
    assert statuses == ["none", "error", "found", "found", "found"]
