"""One call of a Solver, from what the user assumes to the model."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from cython import (
    bint,
    ccall,
    cclass,
    cfunc,
    declare,
    double,
    final,
    longlong as i64,
    nogil,
)
from cython.cimports.cpython.time import monotonic
from cython.cimports.cpython.type import PyType_GenericNew
from cython.cimports.la_pregunta.cnf.clauses import from_signed
from cython.cimports.la_pregunta.questions.queries.assumptions import Assumption, Known, key_of
from cython.cimports.la_pregunta.solvers.sat.cdcl.incremental import Incremental
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import SATISFIED, SEARCHING

from la_pregunta.deadline import TIME, Deadline, TimeUpError
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.value_variable import Variable
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.queries.encoding import Encoding
from la_pregunta.questions.queries.rule import Choice, as_said, choice_of_value
from la_pregunta.questions.queries.standing import Standing
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, UNKNOWN

BRIEF_WORK = declare(i64, 5000)  # for which releasing the GIL does not pay
_SLICE = declare(i64, SLICE)


@final
@cclass
class Query:
    """What a call assumes, and its outcome."""

    given: Any  # a tuple, or a dict that is read only before the call returns
    is_mapping = declare(bint, visibility="readonly")
    assumptions = declare(list, visibility="readonly")  # for each item, or None while it is new
    is_ready = declare(bint, visibility="readonly")  # to run, with nothing left to encode
    model = declare(bytes, visibility="readonly")
    standing: Standing
    search: Incremental | None  # if assumptions have failed; it can name them until its next search
    needed: list[int]
    start: double

    def __init__(self, assume: Any, encoding: Encoding) -> None:
        self.start = monotonic()
        if type(assume) is list or type(assume) is tuple:
            self.given = tuple(assume)
        elif type(assume) is dict:
            self.given, self.is_mapping = assume, True
        elif isinstance(assume, Mapping):
            self.given, self.is_mapping = dict(assume), True
        elif isinstance(assume, str | Formula | int):
            self.given = (assume,)
        else:
            self.given = () if assume is None else tuple(assume)
        self.is_ready = self.recall(encoding)

    def items(self) -> tuple[Any, ...]:
        """Returns what was given. The items of a mapping are pairs."""
        return tuple(self.given.items() if self.is_mapping else self.given)

    @ccall
    def recall(self, encoding: Encoding) -> bint:
        """Fills in the `assumptions` that need not be read, and tells whether all is ready."""
        known: Known = encoding.known
        is_known: bint = True
        self.assumptions = []
        if self.is_mapping:
            mapping: dict[Any, Any] = self.given
            for name, value in mapping.items():
                own = known.get_entry(name, value)
                is_known &= self.take(own or _new_choice(key_of((name, value), True), encoding))
        else:
            items: tuple[Any, ...] = self.given
            for item in items:
                is_known &= self.take(known.get(item) or _new_choice(key_of(item, False), encoding))
        return is_known and not encoding.selected

    @cfunc
    def take(self, assumption: Assumption | None) -> bint:
        self.assumptions.append(assumption)
        return assumption is not None

    @ccall
    def run(self, encoding: Encoding, deadline: Deadline) -> bint:
        """Tells whether there is a `model`. Raises TimeUpError at the deadline."""
        search: Incremental = encoding.search
        if _can_hold(search, encoding.selectors, self.assumptions, deadline):
            self.model, self.standing = search.values(), encoding.standing
        else:
            self.search = search
        return self.model is not None

    def answer(self, encoding: Encoding, deadline: Deadline) -> Answer:
        """Like `run`, but gives an Answer, which comes back here for its assignment."""
        try:
            is_found: bint = self.run(encoding, deadline)
        except TimeUpError as error:
            answer = Answer("satisfy", UNKNOWN, "cdcl", str(error))
            answer._cause = TIME
        else:
            answer = PyType_GenericNew(Answer, (), None)  # __init__ would slow a small query
            answer.question, answer.status = "satisfy", FOUND if is_found else NONE
            answer.solver, answer.reason = "cdcl", "it is incremental"
            answer.opaque, answer.statistics = [], {}
            answer._query = self if is_found else None
        answer.seconds = monotonic() - self.start
        return answer

    def failed(self) -> list[int]:
        """Returns the indices of the items that the refutation has used."""
        return self.used(range(len(self.assumptions))) if self.needed is None else self.needed

    def shrink(self, encoding: Encoding, deadline: Deadline) -> list[int]:
        """Drops from the `failed` items until each is needed, and returns them."""
        self.needed = self.failed()  # in case the time runs out
        doubtful = self.needed.copy()
        needed: list[int] = []
        while doubtful:
            deadline.check()
            tested = doubtful.pop()
            others = [self.assumptions[index] for index in needed + doubtful]
            if _can_hold(encoding.search, encoding.selectors, others, deadline):
                needed.append(tested)
            else:
                doubtful = self.used(doubtful)
        self.needed = needed[::-1]
        return self.needed

    def said(self, index: int) -> Formula | int:
        """Returns an item as a formula, or as a DIMACS literal if it came as one."""
        return as_said(self.assumptions[index].meaning, self.assumptions[index].places)

    def used(self, indices: Iterable[int]) -> list[int]:
        failed = set(self.search.failed() if self.search else ())
        return [i for i in indices if failed.intersection(self.assumptions[i].literals.to_list())]

    def assignment(self) -> dict[Any, Any]:
        """Checks the model, and returns it under the user's names."""
        return self.standing.assignment(self.model, self.assumptions)

    def labels(self) -> dict[int, str]:
        """Returns the names that DIMACS files have given to numbers."""
        return self.standing.ledger.labels


@cfunc
def _new_choice(key: Any, encoding: Encoding) -> Any:
    """Returns the Assumption for a key, if that is a choice for a name that the encoding has."""
    name: Any
    if type(key) is int:
        name, value, is_equal = abs(key), key > 0, True
    elif type(key) is tuple:
        name, value, is_equal = key if len(key) == 3 else (*key, True)
    else:
        return None
    if value is None:  # a truth value as a formula
        value = is_equal
    elif type(name) is Variable:
        field = encoding.declared.get(name.name)
        if field is None or field.variable.fields() != name.fields():
            return None
        name = name.name
    numeric: bint = type(name) is int
    name = str(name)
    if name in encoding.declared:
        choice = choice_of_value(encoding.declared[name], value, is_equal)
        return choice and encoding.assumption(key, choice, False)
    if type(value) is bool and name in encoding.numbers:
        return encoding.assumption(key, Choice(name, True, value), numeric)
    return None


@cfunc
def _can_hold(
    search: Incremental, selectors: list[int], assumptions: list[Any], deadline: Deadline
) -> bint:
    literals = search.wanted
    literals.size = 0
    for selector in selectors:
        literals.push(search.literal_of(selector))
    assumption: Assumption
    for assumption in assumptions:
        for index in range(assumption.literals.size):
            literals.push(from_signed(assumption.literals.data[index]))
    search.assume(literals)
    search.advance(search.work + BRIEF_WORK)
    while search.outcome == SEARCHING:
        with nogil:
            search.advance(search.work + _SLICE)
        if search.outcome == SEARCHING:
            deadline.check()
    return search.outcome == SATISFIED
