"""Searches where long parity checks meet other clauses, as in learning parity with noise.

The xors are eliminated down to the variables of the other clauses (Warners and van Maaren, 1998).
Without its long checks the problem is easy, and its models show which value each variable leans
to. The variables that stay free are then set as they lean, the surest first, apart from two at
most; the checks give the rest, and a search tries the likeliest outcomes. That is
information-set decoding (Prange, 1962; Lee and Brickell, 1988).

An equation is an integer: bit v for variable v, and bit 0 if their sum is odd.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product
from random import Random

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.components import used_variables
from la_pregunta.cnf.xors import recover_xors
from la_pregunta.solvers.contract import (
    FOUND,
    PROMISING,
    SLICE,
    UNKNOWN,
    Problem,
    Run,
    Search,
    Sliced,
    Verdict,
)
from la_pregunta.solvers.sat.cdcl.search import Cdcl
from la_pregunta.solvers.sat.parity.elimination import Elimination
from la_pregunta.solvers.sat.simplifying import Simplifier

MOST_VARIABLES = 20_000
_MOST_SHARED = 700  # variables of the other clauses
_LEAST_CHECKS = 8
_SAMPLES = 120
_SURE = 0.22  # the share of the models in which a variable that leans may differ
_SURENESS_NOISE = 0.3
_TRIES = 20_000
_PROMISING_TRIES = 2000
_TESTS_PER_TRY = 2
_COMPLETING_SLICES = 2
_PAIRS_PER_SLICE = 20_000
_OPERATIONS_PER_SLICE = 40_000  # on equations


def decide(problem: Problem, run: Run) -> Search:
    clauses, unfit = (
        problem.clauses,
        Verdict(UNKNOWN, reason="there are no long parity checks to decode"),
    )
    if clauses.variable_count > MOST_VARIABLES:
        return unfit
    rows, others = recover_xors(Simplifier(clauses, run.deadline).rest(run.deadline), run.deadline)
    shared = used_variables(others)
    if not 0 < len(shared) <= _MOST_SHARED:
        return unfit
    basis = yield from _eliminated(map(_equation, rows), _mask(shared))
    if 0 in basis:
        return unfit
    short = yield from _short_equations(basis, shared)
    short_basis = yield from _eliminated(short, _mask(shared))
    if len(basis) - len(short_basis) < _LEAST_CHECKS:
        return unfit
    random = Random(run.seed)
    shares = yield from _shares_of_truth(_with_equations(others, short), shared, random, run)
    if shares is None:
        return unfit
    sure = [v for v in shared if min(shares[v], 1 - shares[v]) <= _SURE]
    checks = _long_checks((yield from _eliminated(basis.values(), _mask(sure))), short_basis)
    if not checks:
        return unfit
    return (yield from _decode(clauses, rows, checks, shares, random, run))


def _decode(
    clauses: ClauseSet,
    rows: ClauseSet,
    checks: list[int],
    shares: dict[int, float],
    random: Random,
    run: Run,
) -> Search:
    involved = 0
    for check in checks:
        involved |= check & ~1
    variables = _variables(involved)
    leaning = _mask(v for v in variables if shares[v] > 0.5)
    # From here on, a bit says that its variable is not as it leans.
    checks = [check ^ (check & leaning).bit_count() & 1 for check in checks]
    doubt = {v: min(shares[v], 1 - shares[v]) for v in variables}
    search, tested = Cdcl(clauses, run.deadline), set()
    likely_errors, fewest_errors = 2 + 1.5 * sum(doubt.values()), len(variables)
    for attempt in range(_TRIES):
        variables.sort(key=lambda v: -doubt[v] - _SURENESS_NOISE * random.random())
        for errors in _likeliest(checks, variables):
            fewest_errors = min(fewest_errors, errors.bit_count())
            if errors.bit_count() <= max(likely_errors, fewest_errors) and errors not in tested:
                tested.add(errors)
                run.count("candidates", 1)
                guess = [v if (errors ^ leaning) >> v & 1 else -v for v in variables]
                if values := (yield from _completed(search, rows, guess)):
                    return Verdict(FOUND, values)
                yield None
        if attempt % (1 + _OPERATIONS_PER_SLICE // (1 + len(variables) ** 2)) == 0:
            yield PROMISING if attempt < _PROMISING_TRIES else None
    return Verdict(UNKNOWN, reason="decoding gave up")


def _completed(search: Cdcl, rows: ClauseSet, guess: list[int]) -> Sliced[bytes | None]:
    """Completes a guess by elimination on the xors, which a search would not manage."""
    fixed = rows.copy()
    for literal in guess:
        fixed.add([literal])
    system = Elimination(fixed)
    while system.eliminate(SLICE):
        yield None
    while not system.inconsistent and system.reduce(SLICE):
        yield None
    if not system.inconsistent:
        steps = search.solve([own[0] for own in system.short_consequences() if len(own) == 1])
        try:
            for _ in range(_COMPLETING_SLICES):
                yield next(steps)
        except StopIteration as end:
            return search.values() if end.value else None
    return None


def _likeliest(checks: list[int], variables: list[int]) -> list[int]:
    """Returns the likeliest errors, solving for the first variables and flipping two at most."""
    solved: dict[int, int] = {}
    pending, free = checks.copy(), []
    for variable in variables:
        row = next((check for check in pending if check >> variable & 1), None)
        if row is None:
            free.append(variable)
            continue
        pending = [own ^ row if own >> variable & 1 else own for own in pending if own != row]
        solved = {v: own ^ row if own >> variable & 1 else own for v, own in solved.items()}
        solved[variable] = row
    base = _mask(v for v, row in solved.items() if row & 1)
    effects = [0, *(1 << f | _mask(v for v, row in solved.items() if row >> f & 1) for f in free)]
    outcomes = [base, *(base ^ first ^ second for first, second in combinations(effects, 2))]
    return sorted(outcomes, key=int.bit_count)[:_TESTS_PER_TRY]


def _eliminated(equations: Iterable[int], kept: int) -> Sliced[dict[int, int]]:
    """Returns what the equations say of the kept variables, by highest variable; 0 = 1 by 0."""
    others: dict[int, int] = {}
    basis: dict[int, int] = {}
    operations = 0
    for equation in equations:
        while equation:
            outside = equation & ~kept & ~1
            rows, pivot = (others, outside) if outside else (basis, equation)
            row = rows.setdefault(pivot.bit_length() - 1, equation)
            equation ^= row
            operations += 1
        if operations > _OPERATIONS_PER_SLICE:
            operations = 0
            yield None
    return basis


def _reduced(equation: int, basis: dict[int, int]) -> int:
    for pivot in sorted(basis, reverse=True):
        equation ^= basis[pivot] if equation >> pivot & 1 else 0
    return equation


def _short_equations(basis: dict[int, int], variables: list[int]) -> Sliced[list[int]]:
    """Finds implied equations of up to four variables, where two sums of two are the same."""
    forms = [(0, 0), *((1 << v, _reduced(1 << v, basis)) for v in variables)]
    size = variables[-1] // 8 + 1
    first_with = {bytes(size): (0, 0)}  # as integers, sparse sums would hash alike
    short = set()
    for index, (first, first_form) in enumerate(forms):
        for second, second_form in forms[index + 1 :]:
            pair, form = first | second, first_form ^ second_form
            other, other_form = first_with.setdefault((form >> 1).to_bytes(size), (pair, form))
            if other != pair:
                short.add(pair ^ other | (form ^ other_form) & 1)
        if index % (1 + _PAIRS_PER_SLICE // len(forms)) == 0:
            yield None
    independent: dict[int, int] = {}
    chosen = []
    for equation in sorted(short, key=lambda own: ((own >> 1).bit_count(), own)):
        rest = equation
        while rest.bit_length() - 1 in independent:
            rest ^= independent[rest.bit_length() - 1]
        if rest:
            independent[rest.bit_length() - 1] = rest
            chosen.append(equation)
    return chosen


def _long_checks(basis: dict[int, int], short_basis: dict[int, int]) -> list[int]:
    """Returns the equations that share variables with one that the short ones do not imply."""
    rows = [1 << pivot | _reduced(row ^ 1 << pivot, basis) for pivot, row in basis.items()]
    involved, before = 0, -1
    for row in rows:
        involved |= row & ~1 if _reduced(row, short_basis) else 0
    while involved != before:
        before = involved
        for row in rows:
            involved |= row & ~1 if row & involved else 0
    return [row for row in rows if row & involved]


def _shares_of_truth(
    clauses: ClauseSet, variables: list[int], random: Random, run: Run
) -> Sliced[dict[int, float] | None]:
    """Samples how often each variable is true in a model. Returns None if that is slow or fails."""
    counts = dict.fromkeys(variables, 0)
    for sample in range(_SAMPLES):
        search = Cdcl(clauses, run.deadline, seed=1 + random.getrandbits(60))
        search.prefer([v if random.getrandbits(1) else -v for v in variables])
        if search.search(SLICE) or search.refuted:
            return None
        values = search.values()
        counts = {variable: count + values[variable] for variable, count in counts.items()}
        if sample % 10 == 9:
            yield PROMISING
    return {variable: count / _SAMPLES for variable, count in counts.items()}


def _with_equations(clauses: ClauseSet, equations: list[int]) -> ClauseSet:
    more = clauses.copy()
    for equation in equations:
        for clause in product(*([v, -v] for v in _variables(equation))):
            if sum(literal < 0 for literal in clause) % 2 != equation & 1:
                more.add(clause)
    return more


def _equation(row: list[int]) -> int:
    return _mask(map(abs, row)) | (1 + sum(literal < 0 for literal in row)) % 2


def _mask(variables: Iterable[int]) -> int:
    return sum(1 << variable for variable in variables)


def _variables(equation: int) -> list[int]:
    return [v for v, bit in enumerate(reversed(f"{equation:b}")) if v and bit == "1"]
