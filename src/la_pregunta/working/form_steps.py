"""Chooses the work that is shown for a form: a truth table, Quine-McCluskey, or a derivation."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.limits import MAX_TABULATED_TERMS
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.forms.form import Form
from la_pregunta.questions.forms.function import Function, functions_of
from la_pregunta.questions.forms.primes import all_minimal_forms
from la_pregunta.working.derivations.derive import TOO_LONG, Rewriting, derive
from la_pregunta.working.quine_mccluskey import Tabulation, pattern_of, tabulation

_FEW_INPUTS, _MOST_TRIED = 5, 2  # for other minimal forms to be tried, and how many


class Work(NamedTuple):
    """The steps for one output. A form that is read off the truth table has only itself."""

    function: Function
    is_sum: bool
    steps: Rewriting | Tabulation | Form


def with_steps(
    found: Form, subject: Subject, dont_care: Formula | None, deadline: Deadline
) -> tuple[Form, list[Work]]:
    """Gives the form to show, which may be another one that is as good, and the work for it."""
    parts = found._parts or [found]
    if found.form in ("minterms", "maxterms", "anf"):
        return found, [*map(_rows, parts)]
    if found.form == "primes" or parts[0]._others is not None:
        return found, [_tabulated(part, deadline) for part in parts]
    functions = functions_of(subject, dont_care)
    rewritings = [
        derive(function.formula, goal, deadline, dont_care)
        for function, goal in zip(functions, found.formulas.values(), strict=True)
    ]
    if len(functions) == 1 and found.form in ("dnf", "cnf"):
        for other in _other_minimal_forms(found, functions[0], rewritings[0], deadline):
            own = derive(functions[0].formula, other.formula, deadline, dont_care)
            if own.route != TOO_LONG and len(own.lines) < len(rewritings[0].lines):
                found, rewritings = other, [own]
    return found, [Work(a, True, b) for a, b in zip(functions, rewritings, strict=True)]


def _other_minimal_forms(
    found: Form, function: Function, rewriting: Rewriting, deadline: Deadline
) -> list[Form]:
    """Gives those that may have a shorter derivation, where it is cheap to try them."""
    is_boolean = not to_source(function.formula & function.free).dag.has_values()
    if not is_boolean or len(function.inputs) > _FEW_INPUTS or not rewriting.lines:
        return []
    with suppress(LimitError):
        first = all_minimal_forms(function._replace(inputs=[*found._inputs]), found.form, deadline)
        forms, first._others = [first, *(first._others or ())], None
        for form in forms:
            form.is_minimal, form.fewest_terms, form._functions = True, form.terms, ()
        # The more terms a form has in common with the input, the less there is to rewrite.
        parts = {*function.formula.subformulas()}
        forms.sort(key=lambda form: sum(term not in parts for term, _, _ in form._terms()))
        return [form for form in forms if form.formula != found.formula][:_MOST_TRIED]
    return []


def _rows(found: Form) -> Work:
    if 1 << len(found._inputs) > MAX_TABULATED_TERMS:
        raise LimitError(
            f"the steps are limited to {MAX_TABULATED_TERMS:,} rows; leave out --steps"
        )
    return Work(found._functions[0], found.form == "minterms", found)


def _tabulated(found: Form, deadline: Deadline) -> Work:
    function, is_sum = found._functions[0], found.form != "cnf"
    tables = tabulation(function, is_sum, deadline)
    with suppress(LimitError):  # the tables are still of use without the covers
        if found._others is None:
            found = all_minimal_forms(function, "dnf", deadline)
        for form in (found, *(found._others or ())):
            tables.covers.append([pattern_of(x, len(function.inputs)) for x, _ in form._cover])
    return Work(function, is_sum, tables)
