"""From the words of a given answer to an assignment of the input's own variables."""

from __future__ import annotations

from typing import Any

from la_pregunta.errors import InternalError, UsageError, printable
from la_pregunta.expr.value_variable import ANY
from la_pregunta.formats.answers import Claim
from la_pregunta.problems.vocabulary import LEFT_OUT, Vocabulary

_WORDS = {"t": True, "true": True, "+": True, "f": False, "false": False, "-": False}


class WrongAnswerError(Exception):
    """Ends the check at the first fault of the answer, which its message names."""


def claimed_assignment(claim: Claim, vocabulary: Vocabulary) -> dict[Any, Any]:
    names, pairs = vocabulary.own_names, claim.pairs or []
    fields = getattr(vocabulary, "field_of", {})
    if claim.row is not None:
        if claim.is_numbered and len(claim.row) == vocabulary.count:
            return _from_bits(dict(enumerate(claim.row, 1)), vocabulary)
        if len(claim.row) != len(names):
            raise WrongAnswerError(f"it has {len(claim.row)} values, for {len(names)} variables")
        return dict(zip(names, claim.row, strict=True))
    key_of: dict[str, Any] = {label: number for number, label in vocabulary.labels.items()}
    key_of |= {printable(str(name)): name for name in names} | {str(x): x for x in names}
    # The numbers of `cnf` and of --competition, also where a name is a number itself.
    numbers = (
        {} if vocabulary.numeric_keys else {str(x + 1): x + 1 for x in range(vocabulary.count)}
    )
    choices = _choices([name for name in key_of if name not in fields])
    assignment: dict[Any, Any] = {}
    bits: dict[int, bool] = {}
    for name, given in pairs:
        if name in numbers and (claim.is_numbered or name not in key_of):
            _give(bits, numbers[name], _truth(name, given))
        elif name in key_of:
            key = key_of[name]
            _give(
                assignment, key, _value(fields[key], given) if key in fields else _truth(key, given)
            )
        elif str(given) in choices.get(name, ()):
            for column, entry in choices[name].items():
                _give(assignment, key_of[entry], column == str(given))
        else:
            raise WrongAnswerError(f"the input has no variable {printable(name[:60])}")
    for key, value in _from_bits(bits, vocabulary).items() if bits else ():
        _give(assignment, key, value)
    if claim.omits_false:
        truths = [x for x in names if x not in fields or fields[x].variable.kind == ANY]
        return dict.fromkeys(truths, False) | assignment
    return assignment


def assumed_values(literals: list[int], vocabulary: Vocabulary) -> dict[Any, Any]:
    """The values that these assumed literals give to the input's own variables."""
    if not set(literals).isdisjoint(-literal for literal in literals):
        raise UsageError("the assumptions contradict each other")
    return _from_bits({abs(x): x > 0 for x in literals}, vocabulary) if literals else {}


def _choices(names: list[str]) -> dict[str, dict[str, str]]:
    """The entries of each row of a Boolean array, by column: `seat[2] = 3` says `seat[2,3]`."""
    rows: dict[str, dict[str, str]] = {}
    for name in names:
        row, comma, column = name.rpartition(",")
        if comma and column.endswith("]"):
            rows.setdefault(f"{row}]", {})[column[:-1]] = name
    return rows


def _give(assignment: dict[Any, Any], key: Any, value: Any) -> None:
    if assignment.setdefault(key, value) != value:
        raise WrongAnswerError(f"it gives {printable(str(key))} two values")


def _from_bits(bits: dict[int, bool], vocabulary: Vocabulary) -> dict[Any, Any]:
    values = bytes(bits.get(number, LEFT_OUT) for number in range(vocabulary.count + 1))
    try:
        return vocabulary.assignment(values)
    except InternalError as error:  # here the bits are someone else's
        raise WrongAnswerError(str(error)) from None


def _value(field: Any, given: Any) -> Any:
    if field.variable.kind == ANY:
        return given
    if not isinstance(field.values[0], str):
        return field.variable.value_from(given) if isinstance(given, str) else given
    word = str(given) if type(given) is int else given
    if word in field.values:
        return word
    return next((own for own in field.values if printable(own) == word), word)


def _truth(key: Any, given: Any) -> bool:
    value = _WORDS.get(given.lower()) if isinstance(given, str) else given
    if value not in (False, True):
        raise WrongAnswerError(
            f"{printable(str(key))} is true or false, not {printable(str(given)[:60])}"
        )
    return bool(value)
