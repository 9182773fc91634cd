"""A smaller formula with the same meaning: its minimal sum of products or product of sums."""

from __future__ import annotations

from contextlib import suppress
from math import inf

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.cnf.lowering import lower
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import InternalError, LimitError, UsageError, warn_in_python
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import variable
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, conjunction, from_source, short_text, to_source
from la_pregunta.expr.source import Source
from la_pregunta.formats.pla import Pla
from la_pregunta.limits import MAX_SIMPLIFY_TERMS, MAX_SIMPLIFY_VARIABLES
from la_pregunta.problems.circuits.pla import netlist_of
from la_pregunta.problems.circuits.two_level import TwoLevel, of_gates, of_pla
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.reading import Input, Reader, Warn
from la_pregunta.problems.subject import Subject, formula_of, has_conditions
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.forms.cover_check import lies_within
from la_pregunta.questions.forms.form import ONE_GATE, Form, together
from la_pregunta.questions.forms.function import Function, free_rows, functions_of
from la_pregunta.questions.functions import equivalent, valid
from la_pregunta.solvers.minimization.budget import OutOfWorkError
from la_pregunta.solvers.minimization.minimizer import Minimizer

_FORMS = {"dnf": "dnf", "sop": "dnf", "cnf": "cnf", "pos": "cnf"}
_OTHER_FORMS = ("minterms", "maxterms", "primes", "anf", *ONE_GATE)
_NORMAL_FORMS_SHARE, _TERMS_FOR_GATES = 0.4, 300  # for the forms from which gates are built
_MINIMIZING_SHARE = 0.8  # of the time limit; the rest is for the check
_LEAST_CHECK_SECONDS = 0.25
_CUBE_CHECK_WORK = 40_000_000  # which takes a small part of those
_THOROUGH_SECONDS = 100  # a time limit of at least this much asks for the longer search
_SPARE_TERMS = 2000  # beyond the formula's own size, past which a form cannot be shorter
_UNGUARDED = "a normal form may evaluate a test that the input would skip, or in another order"
_TOO_LONG = f"this normal form would have more than {MAX_SIMPLIFY_TERMS:,} terms"


def simplify(
    formula: Input,
    *,
    form: str | None = None,
    timeout: float | None = None,
    notation: str = "auto",
    dont_care: Input | None = None,
) -> Formula:
    """The minimal "dnf" or "cnf"; by default the shortest of these and the formula itself.

    Where `dont_care` is true, the result may have either value. `minimal_form` lists the other
    forms, and says more.
    """
    deadline = Deadline(timeout)
    subject, free = with_dont_care(Reader(deadline, notation=notation), formula, dont_care)
    return minimize(subject, free, form, deadline).formula


def with_dont_care(
    reader: Reader, formula: Input, dont_care: Input | None
) -> tuple[Subject, Formula | None]:
    """Reads the two together, so that they have the same notation."""
    subject, *free = reader.subjects([formula] if dont_care is None else [formula, dont_care])
    return subject, formula_of(free[0]) if free else None


def minimize(
    subject: Subject,
    dont_care: Formula | None,
    form: str | None,
    deadline: Deadline,
    warn: Warn = warn_in_python,
    every: bool = False,
) -> Form:
    """Finds the form, and checks it against the input. With `every`, it finds all minimal ones."""
    if form is not None and form not in (*_FORMS, *_OTHER_FORMS):
        raise UsageError(f"the forms are {', '.join(_OTHER_FORMS)}, cnf and dnf, not {form!r}")
    if every and form in _OTHER_FORMS:
        raise UsageError(f"all minimal forms are listed for dnf and cnf, and not for {form}")
    if has_conditions(subject):
        from la_pregunta.problems.conditions.tests import with_free_rows
        from la_pregunta.questions.forms.shorter_condition import shorter_condition

        source = to_source(subject)
        if source.statements is not None and form is None and dont_care is None and not every:
            return shorter_condition(
                [*map(source.dag.detail, source.statements.roots())], deadline, warn
            )
        warn(_UNGUARDED)
        subject, dont_care = from_source(with_free_rows(subject, dont_care, deadline)), None
    try:
        is_circuit = isinstance(subject, Netlist) and (subject._pla or len(subject.outputs) > 1)
        if is_circuit and dont_care is not None:
            raise UsageError("a PLA, or several outputs, have their don't-cares in the input")
        if every or form in _OTHER_FORMS:
            functions = functions_of(subject, dont_care)
            return _listed_form(functions, form and _FORMS.get(form, form), every, deadline)
        if is_circuit and isinstance(subject, Netlist):
            return _minimize_circuit(subject, _FORMS[form or "dnf"], deadline)
        formula = formula_of(subject, deadline)
        return _minimize_formula(formula, dont_care, form and _FORMS[form], deadline)
    except OutOfWorkError:
        raise LimitError(_TOO_LONG) from None


def _listed_form(
    functions: list[Function], form: str | None, every: bool, deadline: Deadline
) -> Form:
    """Finds a form for which the inputs are listed: any but a single minimal "dnf" or "cnf"."""
    # A plain `simplify` starts faster without these.
    from la_pregunta.questions.forms.canonical import algebraic_form, canonical_form
    from la_pregunta.questions.forms.one_gate import one_gate_form
    from la_pregunta.questions.forms.primes import all_minimal_forms, prime_form

    for function in functions:
        _check_size(len(function.inputs))
        if to_source(function.formula & function.free).dag.has_values():
            raise UsageError("this form is for Boolean names, without numbers or comparisons")
    if every:
        if form is None and len(functions) == 1:
            form = _minimize_formula(functions[0].formula, functions[0].free, None, deadline).form
        side = "cnf" if form == "cnf" else "dnf"
        result = together([all_minimal_forms(own, side, deadline) for own in functions])
    elif form in ONE_GATE:
        result = one_gate_form(functions, form, _normal_forms(functions, deadline), deadline)
    elif form == "primes":
        result = together([prime_form(own, deadline) for own in functions])
    elif form == "anf":
        result = together([algebraic_form(own, deadline) for own in functions])
    else:
        result = together([canonical_form(own, str(form), deadline) for own in functions])
    claims = [
        function.formula.iff(own) | function.free
        for part in result._parts or [result]
        for function, formula in zip(part._functions, part.formulas.values(), strict=True)
        for own in part.alternatives or [formula]
    ]
    for function, own in zip(functions, (result._two_levels or {}).values(), strict=False):
        claims.append(function.formula.iff(own) | function.free)
    _require(valid(conjunction(claims), timeout=_check_seconds(deadline)))
    return result


def _normal_forms(functions: list[Function], deadline: Deadline) -> list[list[Form]]:
    """Gives the minimal sums of all functions, and their products, if they are short and quick."""
    share, found = Deadline(_NORMAL_FORMS_SHARE * deadline.remaining), []
    for form in ("dnf", "cnf"):
        with suppress(OutOfWorkError, TimeUpError):
            forms = []
            for own in functions:
                cubes, inputs = _two_level(own.formula, own.free, _TERMS_FOR_GATES, share)
                minimizer = _minimized(cubes, form, _TERMS_FOR_GATES, share, _MINIMIZING_SHARE)
                forms.append(_result(minimizer, form, inputs, [own.name], "standard"))
            found.append(forms)
    return found


def _minimize_circuit(netlist: Netlist, form: str, deadline: Deadline) -> Form:
    _check_size(max(len(netlist.inputs), len(netlist.outputs)))
    if netlist._pla:
        function = of_pla(netlist._pla, deadline)
    else:
        gates = netlist._circuit, netlist._literals, netlist._free
        function = of_gates(*gates, MAX_SIMPLIFY_TERMS, deadline)
    inputs = {name: variable(name) for name in netlist.inputs}
    minimizer = _minimized(function, form, MAX_SIMPLIFY_TERMS, deadline, _MINIMIZING_SHARE)
    result = _result(minimizer, form, inputs, list(netlist.outputs), netlist._notation)
    if not (form == "dnf" and netlist._pla and _is_shown_equal(netlist._pla, minimizer.cover)):
        plane = {"f" if form == "dnf" else "r": minimizer.cover}
        written = netlist_of(Pla(list(netlist.inputs), list(netlist.outputs), plane))
        _require(equivalent(netlist, written, timeout=_check_seconds(deadline)))
    return result


def _is_shown_equal(pla: Pla, cover: Cubes) -> bool:
    """Compares the cubes directly, which is quicker than a search unless it gives up."""
    if pla.on is None or pla.off is not None:
        return False
    pairs = (pla.on, cover), (cover, pla.on)
    return all(lies_within(a, b.joined(pla.dont_care), _CUBE_CHECK_WORK) for a, b in pairs)


def _minimize_formula(
    original: Formula, dont_care: Formula | None, form: str | None, deadline: Deadline
) -> Form:
    free = free_rows(original, dont_care)
    source = to_source(original)
    notation, leaves = source.notation, _atom_count(source, deadline)
    most = MAX_SIMPLIFY_TERMS if form else min(leaves + _SPARE_TERMS, MAX_SIMPLIFY_TERMS)
    results: list[Form] = []
    # Without a form, one that is too long or too late is left out.
    with suppress(*(() if form else (OutOfWorkError, TimeUpError))):
        function, inputs = _two_level(original, free, most, deadline)
        forms = [form] if form else ["dnf", "cnf"] if True in function.sides else ["cnf", "dnf"]
        for index, own in enumerate(forms):
            share = _MINIMIZING_SHARE / (len(forms) - index)
            minimizer = _minimized(function, own, most, deadline, share)
            results.append(_result(minimizer, own, inputs, ["f"], notation))
    best = min(results, key=lambda x: (max(1, x.literals), x.form != "dnf"), default=None)
    if best is None or (form is None and leaves < best.literals):
        best = Form("input", Cubes(0), {}, ["f"], notation)
        best.literals, best._formulas = leaves, {"f": best._written(original)}
    else:
        _require(valid(original.iff(best.formula) | free, timeout=_check_seconds(deadline)))
    return best


def _two_level(
    original: Formula, free: Formula, most: int, deadline: Deadline
) -> tuple[TwoLevel, dict[str, Formula]]:
    """The formula as cubes, and the name or comparison that each of their inputs stands for."""
    both = original & free
    source = to_source(both)
    if has_values := source.dag.has_values():
        # This loads the enumeration of models, which a plain `simplify` starts faster without.
        from la_pregunta.questions.forms.comparisons import abstracted, impossible_rows

        both, meanings = abstracted(source, deadline)
        source = to_source(both)
    atoms = [meanings[name] if has_values else variable(name) for name in both.variables]
    _check_size(len(atoms))
    dag = Dag()
    for name in both.variables:
        dag.variable(name)
    _, root, free_root = dag.node(dag.absorb(source.dag)[source.root])
    circuit, literals = lower(dag, deadline)
    function = of_gates(circuit, [literals[root]], [literals[free_root]], most, deadline)
    if not has_values:
        return function, dict(zip(both.variables, atoms, strict=True))
    function.dont_care = function.dont_care.joined(impossible_rows(atoms, deadline))
    return function, {short_text(atom, None): atom for atom in atoms}


def _minimized(
    function: TwoLevel, form: str, most: int, deadline: Deadline, share: float
) -> Minimizer:
    minimizer = Minimizer(function.side(form == "dnf", most, deadline), function.dont_care)
    is_thorough = _THOROUGH_SECONDS <= round(deadline.elapsed + deadline.remaining, 0) < inf
    minimizer.run(Deadline(share * deadline.remaining), is_thorough)
    return minimizer


def _result(
    minimizer: Minimizer, form: str, inputs: dict[str, Formula], outputs: list[str], notation: str
) -> Form:
    result = Form(form, minimizer.cover, inputs, outputs, notation)
    result.is_minimal, result.fewest_terms = minimizer.is_minimal, minimizer.fewest
    return result


def _check_size(count: int) -> None:
    if count > MAX_SIMPLIFY_VARIABLES:
        raise LimitError(f"simplify is limited to {MAX_SIMPLIFY_VARIABLES:,} variables")


def _check_seconds(deadline: Deadline) -> float:
    return max(deadline.remaining, _LEAST_CHECK_SECONDS)


def _require(same: Answer) -> None:
    if same.holds is None:
        raise same._unknown_error(f"the result could not be checked, since {same.reason}")
    if not same.holds:
        raise InternalError("the simplified formula is not equivalent to the input")


def _atom_count(source: Source, deadline: Deadline) -> int:
    """The leaves of the formula when it is written out, where a comparison is one leaf."""
    counts: list[int] = []
    for operator, left, right in map(source.dag.node, deadline.polled(range(source.root + 1))):
        if operator in op.LEAVES or operator in op.TERMS or operator in op.ATOMS:
            counts.append(operator != op.EMPTY)
        else:
            counts.append(counts[left] + (counts[right] if operator != op.NOT else 0))
    return int(counts[-1])
