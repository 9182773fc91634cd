"""The tables of docs/solvers.md say what the code does, and a rule is followed as written."""

import re
import sys

import pytest

import la_pregunta as lp
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.solvers.contract import PROMISING, Problem, Run, finish
from la_pregunta.solvers.dispatch import deciding, deciding_teams, optimizing_teams
from la_pregunta.solvers.dispatch.measurements import Measurements
from la_pregunta.solvers.dispatch.rules import Member, Rule, Slices, always, follow_in_order
from la_pregunta.solvers.external.kissat_library import solve_through_pysat
from la_pregunta.solvers.wrappers import limited

from structures import pigeonhole
from support import ROOT, hard_clauses, random_clauses

TABLES = {
    "first rules": deciding.FIRST_RULES,
    "second rules": deciding.SECOND_RULES,
    "rules for each component": deciding.RULES_FOR_EACH_COMPONENT,
    "deciding teams": deciding_teams.TEAMS,
    "first optimizing rules": optimizing_teams.FIRST_RULES,
    "optimizing teams": optimizing_teams.TEAMS,
}


@pytest.mark.parametrize("name", TABLES)
def test_the_manual_lists_each_rule_with_its_team(name):
    page = (ROOT / "docs" / "solvers.md").read_text("utf-8")
    rows = re.search(rf"<!-- {name} -->\n((?:\|.*\n)+)", page)[1].splitlines()[2:]
    listed = [re.findall("`([a-z-]+)`", row.split("|")[2]) for row in rows]
    teams = [[*dict.fromkeys(m.solver.name for m in rule.team)] for rule in TABLES[name]]
    assert listed == teams


def follow(rules, clauses):
    run = Run(NO_DEADLINE)
    measured = Measurements(Problem(lp.Cnf(clauses)._clauses), run)
    return finish(follow_in_order(rules, measured), NO_DEADLINE), run.statistics.get("tried")


def test_a_budget_ends_a_rule_and_the_next_one_has_its_turn():
    rules = [
        Rule(when=always, team=[Member("cdcl")], budget=Slices(1)),
        Rule(when=lambda problem: False, team=[Member("lookahead")]),
        Rule(when=always, team=[Member("dpll")], budget=Slices(1, literals_per_extra=5000)),
    ]
    verdict, tried = follow(rules, hard_clauses())
    assert (verdict.status, tried) == ("unknown", ["cdcl", "dpll"])


def test_members_wait_for_their_condition_and_their_round():
    team = [Member("dpll", when=lambda problem: False), Member("cdcl", delay=9), Member("walksat")]
    verdict, tried = follow([Rule(when=always, team=team, reason="so")], random_clauses(1, 50, 99))
    assert (verdict.solver, verdict.reason, tried) == ("walksat", "so", ["walksat"])


def test_evidence_stretches_a_budget():
    def search(signal):
        while True:
            yield signal

    assert len([*limited(search(None), 2)]) == 2
    assert len([*limited(search(PROMISING), 2)]) in (12, 13)  # sixths are not exact


def test_kissat_takes_turns_repeatably_and_each_solver_has_its_seconds():
    cnf = lp.Cnf(random_clauses(3, 180, 790))
    runs = [lp.satisfy(cnf, solver="kissat", jobs=1, seed=seed) for seed in (0, 0, 1)]
    assert runs[0].assignment == runs[1].assignment
    assert runs[0].status == runs[2].status == lp.satisfy(cnf, solver="lookahead").status
    assert runs[0].statistics["kissat seconds"] > 0
    if sys.platform == "linux":
        assert runs[0].statistics["kissat slices"] == runs[1].statistics["kissat slices"] > 0


@pytest.mark.skipif(sys.platform != "linux", reason="the modes need Kissat's C interface")
def test_each_mode_of_kissat_searches_in_its_own_way():
    cnf = lp.Cnf(random_clauses(3, 190, 900))
    modes = ("default", "light", "stable")
    runs = [lp.satisfy(cnf, solver="kissat", jobs=1, settings={"mode": mode}) for mode in modes]
    assert {run.status for run in runs} == {lp.satisfy(cnf, solver="lookahead").status}
    assert len({run.statistics["kissat slices"] for run in runs}) > 1


@pytest.mark.skipif(sys.platform != "linux", reason="turns need Kissat's C interface")
def test_a_kissat_that_shares_its_core_lets_the_others_have_their_turns():
    team = [Member("cadical"), Member("kissat", share=4), Member("counting", share=50)]
    run = Run(Deadline(20), jobs=2)
    measured = Measurements(Problem(lp.Cnf(pigeonhole(21, 20))._clauses), run)
    verdict = finish(follow_in_order([Rule(when=always, team=team)], measured), run.deadline)
    assert (verdict.status, verdict.solver) == ("none", "counting")


def test_an_early_kissat_leaves_the_other_core_to_the_remaining_rules():
    answer = lp.satisfy(lp.Cnf(pigeonhole(31, 30)), jobs=2, timeout=60)
    tried = answer.statistics["tried"]
    assert (answer.status, answer.solver) == ("none", "counting")
    assert tried.index("kissat") < tried.index("values")
    assert "kissat" not in lp.satisfy(lp.Cnf(pigeonhole(31, 30)), jobs=1).statistics["tried"]


def test_kissat_without_its_c_interface():
    assert solve_through_pysat(lp.Cnf([[1, 2], [-1]], 3)._clauses) == bytes([0, 0, 1, 0])
    assert solve_through_pysat(lp.Cnf([[1], [-1]])._clauses) is None
