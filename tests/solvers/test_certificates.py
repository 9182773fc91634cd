"""The checkers accept what the solvers give them, and reject it once it is damaged."""

from itertools import permutations

import pytest
from hypothesis import given

import la_pregunta as lp
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.problems.posing import goal_of
from la_pregunta.solvers.certificates.pairwise import limits_follow
from la_pregunta.solvers.certificates.parity import OddSum, check_stated_sum, check_sum
from la_pregunta.solvers.certificates.pigeonhole import Shortage, check_shortage
from la_pregunta.solvers.certificates.symmetry import Reduction, Round, checked_rest
from la_pregunta.solvers.certificates.two_sat import check_witness

from structures import clique_colouring, parity_chains, pigeonhole
from support import ROOT, clause_lists, clause_models, dimacs


def refuted(subject, solver):
    problem = goal_of(subject, True, None).encode(NO_DEADLINE)
    return problem, lp.satisfy(subject, solver=solver)._certificate


def rejects(check, *arguments):
    with pytest.raises(lp.InternalError, match="failed its check"):
        check(*arguments)


def test_two_sat():
    clauses = [[1, 2], [1, -2], [-1, 2], [-1, -2], [3, 4]]
    check_witness(lp.Cnf(clauses)._clauses, 1, NO_DEADLINE)
    rejects(check_witness, lp.Cnf(clauses)._clauses, 3, NO_DEADLINE)
    rejects(check_witness, lp.Cnf(clauses[1:])._clauses, 1, NO_DEADLINE)


@given(clause_lists(variables=4, longest=3, most=14))
def test_no_witness_refutes_what_has_a_model(clauses):
    if clause_models(clauses, 4):
        for variable in range(6):
            rejects(check_witness, lp.Cnf(clauses)._clauses, variable, NO_DEADLINE)
    elif max(map(len, clauses)) <= 2:
        assert lp.satisfy(lp.Cnf(clauses), solver="two-sat").status == "none"


def test_parity():
    clauses = parity_chains(8, True)
    problem, (rows,) = refuted(lp.Cnf(clauses), "parity")
    check_sum(problem.clauses, OddSum(rows), NO_DEADLINE)
    flipped = [[row[0] ^ 1, *row[1:]] for row in rows[:2]]
    for damaged in (rows[1:], flipped + rows[2:], rows + rows, []):
        rejects(check_sum, problem.clauses, OddSum(damaged), NO_DEADLINE)
    rejects(check_sum, lp.Cnf(parity_chains(8, False))._clauses, OddSum(rows), NO_DEADLINE)


def test_stated_parity():
    goal = goal_of(lp.parse("(a xor b xor c) & (a xor b) & c & (a | d)"), True, None)
    circuit, literals = goal.lowered(NO_DEADLINE)
    dag, roots = goal.source.dag, []
    node = dag.node(goal.source.root)[1]
    for _ in range(2):
        _, node, right = dag.node(node)
        roots.append(literals[right])
    roots.append(literals[node])
    whole = literals[goal.source.root]
    check_stated_sum(circuit, whole, roots)
    rejects(check_stated_sum, circuit, whole, roots[1:])
    rejects(check_stated_sum, circuit, whole, [roots[0] ^ 1, roots[1] ^ 1, roots[2]])


@pytest.mark.parametrize(
    "subject",
    [
        lp.Cnf(pigeonhole(6, 5)),
        lp.Cnf(pigeonhole(11, 5, "plain", "sequential", 2)),
        lp.parse("x[1..13] in 1..12; alldifferent(x)"),
    ],
)
def test_counting(subject):
    problem, (demands, limits) = refuted(subject, "counting")
    gates = problem.gates and (problem.gates.circuit, problem.gates.goal)
    check_shortage(problem.clauses, gates, Shortage(demands, limits), NO_DEADLINE)
    demand, limit = demands[0], max(limits, key=lambda own: len(own.literals))
    others = [own for own in limits if own is not limit]
    foreign = next(own.literals[0] for own in others if own.literals[0] not in limit.literals)
    for damaged in (
        Shortage(demands[1:], limits),
        Shortage(demands, others),
        Shortage([demand._replace(amount=demand.amount + 1), *demands[1:]], limits),
        Shortage([demand._replace(literals=demand.literals[1:]), *demands[1:]], limits),
        Shortage(demands, [*others, limit._replace(amount=limit.amount - 1)]),
        Shortage(demands, [*others, limit._replace(literals=[*limit.literals, foreign ^ 1])]),
    ):
        rejects(check_shortage, problem.clauses, gates, damaged, NO_DEADLINE)


def test_symmetry():
    clauses = clique_colouring(7, 6, 5)
    problem, reduction = refuted(lp.Cnf(clauses), "symmetry")
    checked_rest(problem.clauses, reduction, NO_DEADLINE)
    rounds = reduction.rounds
    (generators, choices), first = rounds[0], rounds[0].generators[0]
    literal = next(iter(first))
    moved = {literal, literal ^ 1, first[literal], first[literal] ^ 1}
    halved = {x: first[x] for x in moved}
    for damaged in (
        Round([halved, *generators[1:]], choices),
        Round([{literal: first[literal]}], []),
        Round(generators[1:], choices),
        Round(generators, [(choices[0][0], choices[0][1] ^ 1)]),
        Round(generators, [(len(clauses) - 1, choices[0][1])]),
    ):
        rejects(checked_rest, problem.clauses, Reduction([damaged]), NO_DEADLINE)
    rejects(checked_rest, lp.Cnf(clauses[:-1])._clauses, reduction, NO_DEADLINE)
    rejects(checked_rest, problem.clauses, Reduction(rounds, frozenset([1])), NO_DEADLINE)


def test_lex_leaders_keep_a_model_under_any_order():
    clauses = lp.Cnf([[1, 2, 3], [-1, -2], [-1, -3], [-2, -3]])._clauses
    swaps = [
        {2: 4, 3: 5, 4: 2, 5: 3},
        {4: 6, 5: 7, 6: 4, 7: 5},
        {2: 4, 3: 5, 4: 6, 5: 7, 6: 2, 7: 3},
    ]
    counts = set()
    for order in [(), (4,), (7, 2), *permutations([2, 4, 6]), *permutations([3, 4, 7])]:
        rest = checked_rest(clauses, Reduction([Round(swaps, [])], order=order), NO_DEADLINE)
        counts.add(sum(bool(lp.satisfy(lp.Cnf([*rest, [x]]))) for x in (1, 2, 3)))
    assert counts == {1, 2, 3}
    rejects(checked_rest, clauses, Reduction([Round(swaps, [])], order=[2, 3]), NO_DEADLINE)


@pytest.mark.parametrize("members", ["a, b, c", "a, b, c, d, e, f, ~g, h & a, a ^ i, false"])
def test_stated_limits_are_derived_from_the_gates(members):
    goal = goal_of(lp.parse(f"atmost(1, {members}) & (a | z)"), True, None)
    gates = goal.encode(NO_DEADLINE).gates
    assert limits_follow(gates.circuit, gates.goal, NO_DEADLINE)
    gates.circuit.counts[0][1].append(2 * gates.circuit.variable_count)
    assert not limits_follow(gates.circuit, gates.goal, NO_DEADLINE)


def test_a_failed_check_is_a_fault_and_no_answer(cli, file, monkeypatch):
    argument = "la_pregunta.solvers.sat.pigeonhole.argument"
    monkeypatch.setattr(f"{argument}.shortage", lambda demands, _: (demands, 0))
    status, output, errors = cli("-f", file(dimacs(pigeonhole(5, 5))), "--solver", "counting")
    assert (status, output) == (4, "") and "failed its check" in errors


def test_the_checkers_import_no_solver():
    for path in (ROOT / "src/la_pregunta/solvers/certificates").glob("*.py"):
        text = path.read_text("utf-8").replace("la_pregunta.solvers.certificates", "")
        assert "la_pregunta.solvers" not in text


def pigeon_lines(pigeons, pairwise):
    names = [[f"p{i}h{j}" for j in range(1, pigeons)] for i in range(pigeons)]
    lines = [" | ".join(row) for row in names]
    for column in zip(*names, strict=True):
        pairs = [f"~({a} & {b})" for i, a in enumerate(column) for b in column[:i]]
        lines += pairs if pairwise else [f"atmost(1, {', '.join(column)})"]
    return lines


@pytest.mark.parametrize("pairwise", [False, True])
def test_why_counts_in_the_users_words(pairwise):
    lines = pigeon_lines(13, pairwise)
    others = [f"p0h1 -> q{i} | r{i}" for i in range(40)] + ["p1h1 | p2h2 | p3h3"]
    conflict = lp.why("\n".join(lines + others), timeout=200)
    assert [line.line for line in conflict] == [*range(1, len(lines) + 1)]
    assert conflict.argument[0].startswith("13 lines (1 to 13) each need one of their names")
    assert conflict.argument[1].startswith("12 groups" if pairwise else "12 lines (14 to 25)")
    assert conflict.argument[2] == "So 13 must be true, and only 12 can be."


def test_why_with_parity_and_symmetry(cli, file):
    assert "yet the total is odd" in cli("why", file(dimacs(parity_chains(45, True))))[1]
    conflict = lp.why(lp.Cnf(clique_colouring(4, 4, 3)), solver="symmetry")
    assert lp.satisfy(lp.Cnf([[*map(int, x.text.split()[:-1])] for x in conflict])).status == "none"
