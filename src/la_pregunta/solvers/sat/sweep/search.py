"""Sweeps again and again with more conflicts for each proof, until the goal is false or met.

After Kuehlmann and others (2002), and Mishchenko and others (2006).
"""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.cones import (
    clauses_with_definitions,
    compared_outputs,
    composed,
    cone_of,
    has_definitions,
)
from la_pregunta.cnf.recovery import Recovery
from la_pregunta.cnf.tseitin import tseitin
from la_pregunta.solvers.contract import (
    FOUND,
    NONE,
    SPECULATIVE,
    UNKNOWN,
    WAITING,
    Gates,
    Problem,
    Run,
    Search,
    Sliced,
    Verdict,
)
from la_pregunta.solvers.sat import brute_force
from la_pregunta.solvers.sat.sweep.cases import refute_by_cases
from la_pregunta.solvers.sat.sweep.classes import Classes
from la_pregunta.solvers.sat.sweep.merging import Sweep
from la_pregunta.solvers.sat.sweep.proof import SweepProof

FIRST_CONFLICTS = 20_000  # for one proof
GROWTH = 10
FIRST_BUDGET = 1000  # conflicts that a speculative run may spend before it has merged anything
AGREEING_SHARE = 0.9
ENUMERATION_BITS = 37  # inputs, and the bits of the number of gates
PROVED_ENUMERATION_BITS = 32  # the same, where a checker has to follow each assignment
MOST_PROVED_INPUTS = 22  # each assignment takes two lines of the proof
ENDLESS = 1 << 60
MOST_RANDOM_ROUNDS = 256
QUIET_ROUNDS = 24  # in a row that split no class, after which proofs begin
SIMULATED_PER_SLICE = 2_000_000  # gates


def decide(problem: Problem, run: Run) -> Search:
    """Sweeps to a verdict. A speculative run stops when merging does, and passes on the rest."""
    gates, recovery = problem.gates, _recovered(problem, run)
    if recovery:
        if run.settings[SPECULATIVE] and not recovery.is_mostly_gates:
            return Verdict(UNKNOWN, reason="these clauses are no circuit")
        recovery.add_goal(run.deadline)
        if run.proof:
            run.proof.restart(recovery.clauses if gates else None)
        gates = Gates(recovery.circuit, recovery.goal, [])
        if run.settings[SPECULATIVE] and _enumeration_bits(gates.circuit) <= ENUMERATION_BITS:
            verdict = yield from _try_all_inputs(gates, recovery, run)
            if verdict.status != UNKNOWN or not compared_outputs(gates.circuit, gates.goal):
                return verdict
    assert gates is not None
    if run.settings[SPECULATIVE] and not compared_outputs(gates.circuit, gates.goal):
        return Verdict(UNKNOWN, reason="this does not compare two circuits")
    return (yield from _sweep_until_decided(gates, recovery, run))


def _recovered(problem: Problem, run: Run) -> Recovery | None:
    """Looks for gates among clauses, or among a formula's definitions of names."""
    gates = problem.gates
    if gates is None:
        return Recovery(problem.clauses, run.deadline)
    if not has_definitions(gates.circuit, gates.goal):
        return None
    recovery = Recovery(clauses_with_definitions(gates.circuit, gates.goal), run.deadline)
    # Clauses that stay clauses would only lengthen a proof.
    return recovery if recovery.is_mostly_gates or not run.proof else None


def _enumeration_bits(circuit: Circuit) -> int:
    return circuit.variable_count + circuit.size.bit_length()


def _try_all_inputs(gates: Gates, recovery: Recovery, run: Run) -> Search:
    verdict = yield from brute_force.decide(_problem_of(gates.circuit, gates.goal, run), run)
    verdict.values = verdict.values and recovery.values(verdict.values)
    verdict.reason = "the clauses are a circuit with few inputs"
    if run.proof and verdict.status == NONE:
        is_slow = _enumeration_bits(gates.circuit) > PROVED_ENUMERATION_BITS
        if is_slow or gates.circuit.variable_count > MOST_PROVED_INPUTS:
            return Verdict(UNKNOWN, reason="a proof that tries all inputs would be too large")
        for steps in refute_by_cases(recovery.free_literals()):
            run.proof.add_steps(steps)
            yield WAITING
    return verdict


def _sweep_until_decided(gates: Gates, recovery: Recovery | None, run: Run) -> Search:
    is_speculative = run.settings[SPECULATIVE]
    circuit, goal, images = cone_of(gates.circuit, gates.goal)
    classes = Classes(circuit, goal, run.seed)
    yield from _simulate(classes, circuit.size)
    if is_speculative and classes.model is None and not _seem_equal(classes, circuit, goal):
        return Verdict(UNKNOWN, reason="the outputs are equal only under conditions, if at all")
    proof = None
    if run.proof and classes.model is None:
        if recovery:
            proof = yield from _proof_from_clauses(recovery, run)
            proof.follow_cone(circuit, images)
        else:
            count = circuit.variable_count
            proof = SweepProof(list(range(2, 2 * count + 2, 2)), count)
            run.proof.restart(proof.clauses_of(circuit, goal))
    conflicts, budget = FIRST_CONFLICTS, FIRST_BUDGET if is_speculative else ENDLESS
    has_merged = False
    while goal and classes.model is None:
        sweep = Sweep(classes, conflicts, budget, proof)
        try:
            for signal in sweep.run():
                _hand_over(proof, run)
                yield signal
        finally:
            run.count("merged", sweep.merged)
            run.count("counterexamples", sweep.refuted)
        if classes.model is not None:
            break
        if recovery:
            recovery.note_equal(composed(images, sweep.images))
        has_merged |= sweep.merged > 0
        circuit, goal, kept = cone_of(sweep.reduced, sweep.images[goal >> 1] ^ goal & 1)
        if proof:
            proof.follow_cone(circuit, kept)
            _hand_over(proof, run)
        if goal and is_speculative and (sweep.merged <= sweep.undecided or sweep.budget <= 0):
            verdict = Verdict(UNKNOWN, reason="no more gates were proved equal")
            if proof:  # the next solver's proof begins with the clauses as they were given
                return verdict
            if has_merged and recovery:  # whose circuit lacks variables, so its clauses go on
                verdict.rest = Problem(recovery.with_equalities())
            elif has_merged:
                verdict.rest = _problem_of(circuit, goal, run)
            return verdict
        moved = composed(sweep.images, kept)
        images, older = composed(images, moved), classes
        classes = Classes(circuit, goal, run.seed_at(conflicts))
        classes.inherit(older, moved)
        classes.refine_at_random()
        conflicts, budget = min(conflicts * GROWTH, ENDLESS), sweep.budget
    if classes.model is None:
        return Verdict(NONE)
    return Verdict(FOUND, recovery.values(classes.model) if recovery else classes.model)


def _proof_from_clauses(recovery: Recovery, run: Run) -> Sliced[SweepProof]:
    proof = SweepProof(recovery.free_literals(), recovery.clauses.variable_count)
    for signal in proof.follow_recovery(recovery):
        _hand_over(proof, run)
        yield signal
    _hand_over(proof, run)
    return proof


def _hand_over(proof: SweepProof | None, run: Run) -> None:
    if proof and run.proof:
        run.proof.add_steps(proof.take_steps())


def _seem_equal(classes: Classes, circuit: Circuit, goal: int) -> bool:
    """Tells whether nearly all compared outputs have agreed so far, and not just as constants."""
    leaders = [tuple(map(classes.leader_of, pair)) for pair in compared_outputs(circuit, goal)]
    shared = [first for first, second in leaders if first == second]
    return any(shared) and len(shared) >= AGREEING_SHARE * len(leaders)


def _simulate(classes: Classes, size: int) -> Sliced[None]:
    quiet = 0
    for rounds in range(1, MOST_RANDOM_ROUNDS + 1):
        quiet = 0 if classes.refine_at_random() else quiet + 1
        if classes.model is not None or quiet == QUIET_ROUNDS:
            return
        if rounds % (1 + SIMULATED_PER_SLICE // size) == 0:
            yield None


def _problem_of(circuit: Circuit, goal: int, run: Run) -> Problem:
    return Problem(lambda: tseitin(circuit, goal, run.deadline), Gates(circuit, goal, []))
