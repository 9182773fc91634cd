"""All prime implicants of a function, and all its minimal forms."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.cubes import Cubes
from la_pregunta.cnf.lowering import lower
from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_ALTERNATIVES, MAX_SIMPLIFY_TERMS
from la_pregunta.problems.circuits.two_level import of_gates
from la_pregunta.questions.forms.form import Form, form_of
from la_pregunta.questions.forms.function import Function, in_one_dag
from la_pregunta.solvers.minimization.all_covers import cheapest_covers
from la_pregunta.solvers.minimization.budget import Budget, OutOfWorkError
from la_pregunta.solvers.minimization.chart import chart
from la_pregunta.solvers.minimization.effort import THOROUGH
from la_pregunta.solvers.minimization.recursion import all_primes
from la_pregunta.solvers.minimization.selection import select


def prime_form(function: Function, deadline: Deadline) -> Form:
    """Gives the sum of all prime implicants, with those that cover only don't-cares."""
    required, free = _cubes(function, True, deadline)
    primes, rows = _chart(required, free, deadline)
    result = form_of(function, "primes", primes)
    result._essential = frozenset(row[0] - 1 for row in rows if len(row) == 1)
    return result


def all_minimal_forms(function: Function, form: str, deadline: Deadline) -> Form:
    """Gives the first minimal "dnf" or "cnf", which holds all of them."""
    required, free = _cubes(function, form == "dnf", deadline)
    primes, rows = _chart(required, free, deadline)
    term = primes.literal_count + 1  # which outweighs all literals
    costs = [0, *(term + len(literals) for literals, _ in primes)]
    try:
        known = select(primes, rows, Budget(THOROUGH.chart, deadline), THOROUGH).cover
        bound = term * known.count + known.literal_count
        covers = cheapest_covers(rows, costs, bound, MAX_ALTERNATIVES, deadline)
    except OutOfWorkError:
        raise LimitError(
            "the minimal forms are too hard to list; leave out --all for one"
        ) from None
    if len(covers) > MAX_ALTERNATIVES:
        raise LimitError(
            f"there are more than {MAX_ALTERNATIVES:,} minimal forms; leave out --all for one"
        )
    result, *others = (
        form_of(function, form, primes.chosen(column - 1 for column in cover)) for cover in covers
    )
    result.is_minimal, result.fewest_terms, result._others = True, result.terms, others
    return result


def _cubes(function: Function, value: bool, deadline: Deadline) -> tuple[Cubes, Cubes]:
    """The cubes where it has this value, and its don't-cares."""
    dag, (root, free) = in_one_dag([function.formula, function.free], function.inputs)
    circuit, literals = lower(dag, deadline)
    most = MAX_SIMPLIFY_TERMS
    cubes = of_gates(circuit, [literals[root]], [literals[free]], most, deadline)
    return cubes.side(value, most, deadline), cubes.dont_care


def _chart(required: Cubes, free: Cubes, deadline: Deadline) -> tuple[Cubes, ClauseSet]:
    """The primes in the order in which they are written, and the rows of their chart."""
    primes = all_primes(
        required.joined(free), Budget(THOROUGH.primes, deadline), MAX_SIMPLIFY_TERMS
    )
    keys = [[(abs(x), x) for x in literals] for literals, _ in primes]
    primes = primes.chosen(sorted(range(primes.count), key=keys.__getitem__))
    return primes, chart(primes, required, free, Budget(THOROUGH.chart, deadline))
