"""What queries have assumed, so that it is recognised without being read again."""

from __future__ import annotations

from typing import Any

from cython import Py_ssize_t, bint, cast, cfunc, declare, int as i32, p_void, size_t
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.expr.formula import Formula, Term
from la_pregunta.questions.queries.rule import Choice, Loaded, Places

RECENT = declare(size_t, 1021)  # objects that are known by their address; a prime spreads them
_FORMULA = declare(object, Formula)


class Assumption:
    """A choice or a rule that a query assumes, the names in it, and its literals in the search."""

    meaning: Choice | Loaded
    places: Places

    def __init__(self, meaning: Choice | Loaded, places: Places, literals: list[int]) -> None:
        self.meaning, self.places, self.literals = meaning, places, IntVector(literals)


class Known:
    """The assumptions by their keys. The commonest are also found without making a key."""

    by_key: dict[Any, Assumption]
    recent: list[Any]  # objects, each followed by its Assumption
    if_false: dict[Any, Assumption]  # by name
    if_true: dict[Any, Assumption]

    def __init__(self) -> None:
        self.clear()

    def __len__(self) -> int:
        return len(self.by_key)

    def clear(self) -> None:
        self.by_key, self.if_false, self.if_true = {}, {}, {}
        self.recent = [None] * (2 * RECENT)

    def put(self, key: Any, assumption: Assumption) -> None:
        if key is not None:
            self.by_key[key] = assumption

    def discard(self, key: Any) -> None:
        """Forgets an assumed rule."""
        if self.by_key.pop(key, None) is not None:
            self.recent = [None] * (2 * RECENT)

    def get_entry(self, name: Any, value: Any) -> Any:
        if type(value) is not bool or (type(name) is not str and type(name) is not int):
            return self.by_key.get(key_of((name, value), True))
        by_name: dict[Any, Assumption] = self.if_true if value is True else self.if_false
        assumption = by_name.get(name)
        if assumption is None:
            assumption = self.by_key.get((name, value))
            if assumption is not None and type(assumption.meaning) is Choice:
                by_name[name] = assumption
        return assumption

    def get(self, item: Any) -> Any:
        if type(item) is not _FORMULA:
            return self.by_key.get(key_of(item, False))
        slot: Py_ssize_t = 2 * (cast(size_t, cast(p_void, item)) % RECENT)
        if self.recent[slot] is not item:
            assumption = self.by_key.get(_key_of_formula(item))
            if assumption is None:
                return None
            self.recent[slot], self.recent[slot + 1] = item, assumption
        return self.recent[slot + 1]


def key_of(item: Any, is_pair: bint) -> Any:
    """Returns what equal items have in common and is quick to hash, or else None.

    For a choice it is (name, value), (name, None, sign) or (Variable, value, is_equal).
    """
    if not is_pair:
        if type(item) is int or type(item) is str:
            return item
        return _key_of_formula(item) if type(item) is _FORMULA else None
    name, value = item
    if type(value) is not bool and type(value) is not int and type(value) is not str:
        return None
    if type(name) is str or type(name) is int:
        return item
    if type(name) is Term and name._operator == op.VALUE:
        return name._detail, value, True
    is_name: bint = type(name) is _FORMULA and name._operator == op.VARIABLE
    return (name._detail, None, value) if is_name and type(value) is bool else None


@cfunc
def _key_of_formula(formula: Any) -> Any:
    if formula._operator is None:  # the names that a file gives to numbers are not in its hash
        return formula if formula._source.notes is None else None
    operator: i32 = formula._operator
    if operator == op.VARIABLE:
        return formula._detail, None, True
    operands: tuple[Any, ...] = formula._operands
    if operator == op.NOT and operands[0]._operator == op.VARIABLE:
        return operands[0]._detail, None, False
    if operator in (op.EQUAL, op.UNEQUAL):
        left, right = operands
        if left._operator == op.VALUE and right._operator == op.CONSTANT:
            return left._detail, right._detail, operator == op.EQUAL
    return formula
