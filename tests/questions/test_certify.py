"""With `certify`, no "none", optimum or only one is told before a checker has accepted it."""

import json
import pickle
import random
from itertools import product

import pytest

import la_pregunta as lp
from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import InternalError
from la_pregunta.problems.costs import cheaper
from la_pregunta.questions.deciding import certifying, drafts
from la_pregunta.solvers.contract import NONE, Verdict
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.solver import _METHODS

from structures import disguised, parity_chains
from support import random_clauses

REFUTABLE = lp.Cnf(random_clauses(1, 20, 150))
WISHES = {"hard": "a | b | c", "soft": [("~a", 3), ("~b", 2), ("~c & ~a", 4)]}


@pytest.mark.parametrize(
    "solver", [own.name for own in SOLVERS.values() if own.complete and own.general]
)
def test_the_none_of_each_solver(solver):
    if solver == "cryptominisat":
        pytest.importorskip("pycryptosat")
    cnf = lp.Cnf(random_clauses(2, 12, 80, 2)) if solver == "two-sat" else REFUTABLE
    answer = lp.satisfy(cnf, solver=solver, certify=True)
    assert (answer.status, answer.certified) == ("none", True)


def test_each_question():
    answers = [
        lp.valid("p | ~p", certify=True),
        lp.falsify("(p & q & r) -> p", certify=True),
        lp.entails("p -> q", "p", "q", certify=True),
        lp.equivalent("~(a & b)", "~a | ~b", certify=True),
        lp.equivalent("~(a & b)", "~a | ~b", "a -> ~b", certify=True),
        lp.satisfy("a & (a -> b)", unique=True, certify=True),
        lp.satisfy("a | b", assume="~a,~b", certify=True),
        lp.optimize(**WISHES, certify=True),
        lp.optimize(hard="a & ~a", soft=[("b", 1)], certify=True),
        lp.optimize(soft=[("b", 1)], certify=True),
    ]
    assert [pickle.loads(pickle.dumps(answer)).certified for answer in answers] == [True] * 10
    assert lp.valid("p | ~p").certified is None
    assert lp.satisfy("a | b", unique=True, certify=True).certified is False


def test_a_certificate_stands_for_the_proof():
    answer = lp.satisfy(lp.Cnf(disguised(parity_chains(60, True))), certify=True)
    assert answer._checked == "the certificate from parity"


def test_beside_a_written_proof(tmp_path):
    assert lp.satisfy(REFUTABLE, proof=tmp_path / "p", certify=True).certified
    assert (tmp_path / "p").read_text().endswith("\n0\n")


def test_optima_of_weighted_clauses(tmp_path):
    rng = random.Random(1)
    for seed in range(15):
        soft = [own[: rng.randint(1, 3)] for own in random_clauses(seed, 6, 20)]
        weights = [rng.randint(1, 9) for _ in soft]
        lines = [f"{w} {' '.join(map(str, own))} 0\n" for w, own in zip(weights, soft, strict=True)]
        (tmp_path / "a.wcnf").write_text("".join(["h 1 2 0\n", "2 0\n", *lines]))
        least = 2 + min(
            sum(w for w, own in zip(weights, soft, strict=True) if not set(own) & set(row))
            for row in product(*[(v, -v) for v in range(1, 7)])
            if {1, 2} & set(row)
        )
        answer = lp.optimize(tmp_path / "a.wcnf", certify=True)
        assert (answer.status, answer.cost, answer.certified) == ("optimal", least, True)


@pytest.mark.parametrize(
    "text",
    [
        "x, y in 0..9\nx + 2*y <= 13\nmaximize: 3*x + 5*y",
        "x in -20..300\nx*x >= 50\nminimize: x + 7",
        "a | b | c\na -> b\nminimize: 3*a + 2*b + 4*c",
    ],
)
def test_the_bound_rules_out_no_more_than_it_should(text, monkeypatch):
    assert lp.optimize(text, certify=True).certified
    exact = cheaper.cheaper_than
    monkeypatch.setattr(cheaper, "cheaper_than", lambda p, cost, end: exact(p, cost + 1, end))
    with pytest.raises(InternalError, match="found a solution"):
        lp.optimize(text, certify=True)


def test_no_improvement_is_called_optimal_before_the_check():
    seen = []
    assert lp.optimize(**WISHES, certify=True, on_improvement=seen.append).status == "optimal"
    assert {answer.status for answer in seen} == {"found"}


def test_a_check_that_runs_out_of_time_claims_nothing(monkeypatch):
    def too_slow(*arguments):
        raise TimeUpError("time ran out")

    monkeypatch.setattr(certifying, "check_proof", too_slow)
    answer = lp.satisfy(REFUTABLE, certify=True)
    assert (answer.status, answer.certified) == ("unknown", False)
    assert answer.reason == "time ran out before the answer was certified"
    assert lp.satisfy("a & b", unique=True, certify=True).unique is None
    best = lp.optimize(**WISHES, certify=True)
    assert (best.status, best.cost, best.lower_bound, best.certified) == ("found", 2, 0, False)
    assert lp.optimize(hard="a & ~a", soft=[("b", 1)], certify=True).status == "unknown"


def test_a_wrong_proof_is_an_internal_fault(monkeypatch, tmp_path):
    monkeypatch.setattr(drafts.Draft, "add_steps", lambda *_: None)
    for proof in (None, tmp_path / "p"):
        with pytest.raises(InternalError, match="from cdcl, a proof failed its check"):
            lp.satisfy(REFUTABLE, solver="cdcl", certify=True, proof=proof)
    assert not list(tmp_path.iterdir())


def test_a_wrong_none_or_optimum_is_an_internal_fault(monkeypatch, tmp_path):
    def says_none(problem, run):
        yield
        return Verdict(NONE)

    def stops_early(problem, run):
        run.bounds.offer(b"\0\1\0", 2, "highs")
        run.bounds.close("highs")
        yield

    monkeypatch.setitem(_METHODS, SOLVERS["kissat"].decide, says_none)
    monkeypatch.setitem(_METHODS, SOLVERS["highs"].optimize, stops_early)
    with pytest.raises(InternalError, match="a solution that kissat ruled out"):
        lp.satisfy("a | b | c", solver="kissat", certify=True)
    (tmp_path / "a.wcnf").write_text("h 1 2 0\n2 -1 0\n1 -2 0\n")
    with pytest.raises(InternalError, match="a solution that highs ruled out"):
        lp.optimize(tmp_path / "a.wcnf", solver="highs", certify=True)


@pytest.mark.parametrize("question", [lp.count, lp.backbone, lp.why, lp.models, lp.batch])
def test_other_questions_refuse(question):
    with pytest.raises(lp.UsageError, match="cannot be certified"):
        question(["a & ~a"], certify=True)


@pytest.mark.parametrize(
    "words", [("count", "a"), ("satisfy", "a", "--minimal"), ("valid", "a", "--steps")]
)
def test_the_command_refuses(cli, words):
    assert cli(*words, "--certify")[:2] == (2, "")


def test_the_command_says_so(cli):
    assert "\nCertified: " in cli("valid", "p | ~p", "--certify")[1]
    assert "Certified" not in cli("valid", "p | q", "--certify")[1]
    assert "\nc Certified: " in cli("satisfy", "p & ~p", "--certify", "--competition")[1]
    assert json.loads(cli("valid", "p | ~p", "--certify", "--json")[1])["certified"] is True


@pytest.mark.parametrize("solver", ["auto", "cdcl"])
def test_cases(cli, tmp_path, solver):
    path = tmp_path / "cases.cnf"
    path.write_text("2\np cnf 1 2\n1 0\n-1 0\np cnf 2 1\n1 2 0\n")
    output = cli("satisfy", "-f", str(path), "--certify", "--json", "--solver", solver)[1]
    assert [json.loads(line)["certified"] for line in output.splitlines()] == [True, False]
