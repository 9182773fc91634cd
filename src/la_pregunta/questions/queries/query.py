"""One call of a Solver, from what the user assumes to the model."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from time import monotonic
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
from cython.cimports.la_pregunta.cnf.clauses import from_signed
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.la_pregunta.questions.queries.assumptions import Assumption, Known, key_of
from cython.cimports.la_pregunta.solvers.sat.cdcl.incremental import Incremental
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import SATISFIED, SEARCHING

from la_pregunta.deadline import TIME, Deadline, TimeUpError
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.value_variable import Variable
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.queries.decoding import decoded
from la_pregunta.questions.queries.encoding import Encoding
from la_pregunta.questions.queries.rule import Choice, as_said, choice_of_value
from la_pregunta.questions.queries.standing import Standing
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, UNKNOWN

_SLICE = declare(i64, SLICE)


@final
@cclass
class Query:
    """The `items` that are assumed, which are pairs if they came as a mapping, and the outcome."""

    items = declare(tuple, visibility="readonly")
    is_mapping = declare(bint, visibility="readonly")
    assumptions = declare(list, visibility="readonly")  # for each item, or None while it is new
    model = declare(bytes, visibility="readonly")
    standing: Standing
    failed_literals: list[int]
    needed: list[int]
    start: double

    def __init__(self, assume: Any) -> None:
        self.start = monotonic()
        if type(assume) is list or type(assume) is tuple:
            self.items = tuple(assume)
        elif type(assume) is dict or isinstance(assume, Mapping):
            self.items, self.is_mapping = tuple(assume.items()), True
        elif isinstance(assume, str | Formula | int):
            self.items = (assume,)
        else:
            self.items = () if assume is None else tuple(assume)

    def recall(self, encoding: Encoding) -> bool:
        """Fills in the `assumptions` that need not be read, and tells whether all is ready."""
        known: Known = encoding.known
        is_known: bint = True
        self.assumptions = []
        for item in self.items:
            assumption = known.get(item, self.is_mapping)
            if assumption is None:
                key = key_of(item, self.is_mapping)
                if choice := _choice_for(key, encoding):
                    assumption = encoding.assumption(key, *choice)
            self.assumptions.append(assumption)
            is_known &= assumption is not None
        return is_known and not encoding.selected

    @ccall
    def run(self, encoding: Encoding, deadline: Deadline) -> bint:
        """Tells whether there is a `model`. Raises TimeUpError at the deadline."""
        search: Incremental = encoding.search
        self.standing = encoding.standing
        if _can_hold(search, encoding.selectors, self.assumptions, deadline):
            self.model = search.values()
        else:
            self.failed_literals = search.failed()
        return self.model is not None

    def answer(self, encoding: Encoding, deadline: Deadline) -> Answer:
        """Like `run`, but gives an Answer, which comes back here for its assignment."""
        try:
            status = FOUND if self.run(encoding, deadline) else NONE
        except TimeUpError as error:
            answer = Answer("satisfy", UNKNOWN, "cdcl", str(error))
            answer._cause = TIME
        else:
            answer = Answer("satisfy", status, "cdcl", "it is incremental")
            if self.model is not None:
                answer._query = self
        answer.seconds = monotonic() - self.start
        return answer

    def failed(self) -> list[int]:
        """Returns the indices of the items that the refutation has used."""
        if self.needed is not None:
            return self.needed
        return self.used(range(len(self.items)), self.failed_literals or [])

    def shrink(self, encoding: Encoding, deadline: Deadline) -> list[int]:
        """Drops from the `failed` items until each is needed, and returns them."""
        doubtful = self.failed()
        needed: list[int] = []
        while doubtful:
            deadline.check()
            tested = doubtful.pop()
            others = [self.assumptions[index] for index in needed + doubtful]
            if _can_hold(encoding.search, encoding.selectors, others, deadline):
                needed.append(tested)
            else:
                doubtful = self.used(doubtful, encoding.search.failed())
        self.needed = needed[::-1]
        return self.needed

    def said(self, index: int) -> Formula | int:
        """Returns an item as a formula, or as a DIMACS literal if it came as one."""
        return as_said(self.assumptions[index].meaning, self.assumptions[index].places)

    def used(self, indices: Iterable[int], failed_literals: list[int]) -> list[int]:
        literals = set(failed_literals)
        return [
            i for i in indices if not literals.isdisjoint(self.assumptions[i].literals.to_list())
        ]

    def assignment(self) -> dict[Any, Any]:
        """Checks the model, and returns it under the user's names."""
        self.standing.check(self.model, self.assumptions)
        return decoded(self.model, self.standing.places(self.assumptions))

    def labels(self) -> dict[int, str]:
        """Returns the names that DIMACS files have given to numbers."""
        return self.standing.ledger.labels


@cfunc
def _choice_for(key: Any, encoding: Encoding) -> tuple[Choice, bool] | None:
    """What a key says about a name that the encoding has, and whether that is a DIMACS number."""
    if type(key) is int:
        key = abs(key), key > 0
    if type(key) is not tuple:
        return None
    name, value, is_equal = key if len(key) == 3 else (*key, True)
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
        return choice and (choice, False)
    if type(value) is bool and name in encoding.numbers:
        return Choice(name, True, value), numeric
    return None


@cfunc
def _can_hold(
    search: Incremental, selectors: list[int], assumptions: list[Assumption], deadline: Deadline
) -> bint:
    literals = IntVector()
    for selector in selectors:
        literals.push(search.literal_of(selector))
    assumption: Assumption
    for assumption in assumptions:
        for index in range(assumption.literals.size):
            literals.push(from_signed(assumption.literals.data[index]))
    search.assume(literals)
    while True:
        with nogil:
            search.advance(search.work + _SLICE)
        if search.outcome != SEARCHING:
            return search.outcome == SATISFIED
        deadline.check()
