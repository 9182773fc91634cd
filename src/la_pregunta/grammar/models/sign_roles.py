"""Tells where +, *, =, != and ~ are connectives, and where they are about numbers.

standard.lark first reads them all as arithmetic and comparisons. The parser then reads the
statement again, with those between truth values as connectives, at their own precedence.
"""

from __future__ import annotations

from itertools import pairwise

from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import calculate
from la_pregunta.expr.names import written
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import function_name, name_in
from la_pregunta.grammar.models.arrays import ArrayTranslator
from la_pregunta.grammar.models.functions import FUNCTIONS_OF_TERMS, NUMERIC_FUNCTIONS
from la_pregunta.grammar.models.terms import RELATIONS
from la_pregunta.grammar.tree import Phrase
from la_pregunta.limits import MAX_DIGITS

_ALWAYS_NUMERIC = ("subtract", "scaled", "divide", "modulo", "power")
_LIKE_ITS_PARTS = ("add", "multiply", "minus", "brackets", "tight_negation")
_OF_TERMS = (
    "indexed",
    "element",
    "definition",
    "range",
    "member",
    "non_member",
    "binding",
    "objective",
    *_ALWAYS_NUMERIC,
)
_PASSING_ON = ("add", "multiply", "minus", "brackets", "indices", "list")
_OF_NUMBERS = (
    "add",
    "multiply",
    "minus",
    "number",
    *_ALWAYS_NUMERIC,
    "name",
    "indexed",
    "call",
    "choice",
)
_AND_OR = ("and", "c_and", "or", "c_or", "letter_v")
_NAMES = ("name", "quoted", "indexed")
_CONSTANTS = ("number", "true", "false")
_CODE_SIGNS = ("&&", "||", " and ", " or ")


class SignRoles:
    """Looks at one statement.

    `connectives` are the positions of the signs that stand between truth values, and `warnings`
    are about undeclared names that count as 0 or 1.
    """

    def __init__(
        self,
        translator: ArrayTranslator,
        statement: Phrase,
        outer_indices: set[str],
        is_model: bool,
    ) -> None:
        self._translator = translator
        self._is_model = is_model
        self.connectives: set[int] = set()
        self.warnings: list[str] = []
        self._deadline = translator.context.deadline
        phrases = _inner_first(statement, self._deadline)
        bindings = [phrase for phrase in phrases if phrase.action == "binding"]
        self._indices = {name.text for binding in bindings for name in binding.parts[:-2]}
        if statement.action == "definition":
            self._indices |= {parameter.text for parameter in statement.parts[1:-1]}
        self._indices |= outer_indices
        self._numeric: set[Phrase] = set()
        for phrase in self._deadline.polled(phrases):
            if self._is_numeric(phrase):
                self._numeric.add(phrase)
        comparisons = [phrase for phrase in phrases if phrase.action == "comparison"]
        self._has_numbers = any(not self._numeric.isdisjoint(x.parts) for x in comparisons)
        self._joins_tests = len(comparisons) > 1 and _joins_tests_of_constants(phrases)
        self._descend(statement)

    def _is_numeric(self, phrase: Phrase) -> bool:
        translator, action = self._translator, phrase.action
        if action in _LIKE_ITS_PARTS:
            return not self._numeric.isdisjoint(phrase.parts)
        if action in _NAMES:
            name = name_in(phrase)
            return (
                self._is_entry(name)
                or name in self._indices
                or translator.is_value(name)
                or self._names_term(name)
            )
        if _is_choice(phrase):
            return not self._numeric.isdisjoint(phrase.parts[-2:])
        if action == "element":
            return any(
                part.action in ("number", "name") and part in self._numeric
                for part in phrase.parts[0].find("number", "name")
            )
        if action == "call":
            function = phrase.parts[0]
            return function_name(function) in NUMERIC_FUNCTIONS or self._names_term(function.text)
        return action in _ALWAYS_NUMERIC or (action == "number" and phrase.text not in ("0", "1"))

    def _is_entry(self, name: str) -> bool:
        """Whether it is of the data, or of an array that is not Boolean."""
        context, stem = self._translator.context, name.partition("[")[0]
        is_array = stem in context.arrays and context.arrays[stem][0] not in context.booleans
        return is_array or stem in context.data

    def _names_term(self, name: str) -> bool:
        definition = self._translator.definitions.get(name)
        return definition is not None and definition.parts[-1].unbracketed().action in _OF_NUMBERS

    def _descend(self, statement: Phrase) -> None:
        pending = [(statement, False)]
        in_objective = False
        while pending:
            self._deadline.check()
            phrase, is_term = pending.pop()
            action, is_numeric = phrase.action, phrase in self._numeric
            in_objective = in_objective or action == "objective"
            if action == "comparison":
                pending += self._comparison(phrase)
                continue
            if action == "tight_negation" and is_numeric:
                self.connectives.add(phrase.start)  # ~x = 3 denies the comparison
            elif action in ("add", "multiply") and not is_term and not is_numeric:
                self.connectives.add(phrase.parts[1].start)
            if _is_choice(phrase):
                pending += [
                    (part, is_term and place < 2) for place, part in enumerate(phrase.parts[::-1])
                ]
                continue
            if action == "call":
                function = phrase.parts[0]
                is_defined = function.text in self._translator.definitions
                is_term = is_defined or function_name(function) in FUNCTIONS_OF_TERMS
            elif action == "brackets" and in_objective and not self._is_model:
                is_term = is_numeric  # as in the core, 2 (a + b) is twice a formula
            elif action == "generator":
                pending += [(phrase.parts[0], is_term), (phrase.parts[1], False)]
                continue
            elif action not in _PASSING_ON and not (action == "tight_negation" and is_numeric):
                is_term = action in _OF_TERMS
            pending += [(part, is_term) for part in _parts_of(phrase)]

    def _comparison(self, phrase: Phrase) -> list[tuple[Phrase, bool]]:
        """Its sides, each with whether it is a term."""
        parts = list(phrase.parts)
        sides, signs = parts[::2], parts[1::2]
        for left, right in pairwise(sides):
            self._refuse_string(left, right)
            self._refuse_string(right, left)
        if not self._is_about_numbers(sides, signs):
            self.connectives.update(sign.start for sign in signs)
            return [(side, False) for side in sides]
        formulas = []
        for end in (0, -1):  # lit = x > 6
            is_truth = sides[end] not in self._numeric and sides[end].action != "number"
            is_beside_numbers = not self._numeric.isdisjoint(sides)
            if len(signs) > 1 and is_truth and is_beside_numbers and self._is_equality(signs[end]):
                self.connectives.add(signs.pop(end).start)
                formulas.append((sides.pop(end), False))
        for left, sign, right in zip(sides, signs, sides[1:], strict=False):
            self._check_undeclared(left, sign, right)
        return formulas + [(side, True) for side in sides]

    def _is_equality(self, sign: Phrase) -> bool:
        return RELATIONS[sign.text] in op.EQUALITIES

    def _is_about_numbers(self, sides: list[Phrase], signs: list[Phrase]) -> bool:
        if not self._numeric.isdisjoint(sides):
            return True
        is_model = self._is_model
        has_sum = any(side.unbracketed().action == "add" for side in sides)
        has_constant = any(_unsigned(side).action in _CONSTANTS for side in sides)
        if all(map(self._is_equality, signs)):
            is_test = has_constant and not has_sum and (is_model or self._has_numbers)
            is_spelt_as_numbers = any(sign.text[0] in "≠\\" for sign in signs)
            return self._joins_tests or is_test or (has_sum and is_model) or is_spelt_as_numbers
        may_be_arrow = all(sign.text in ("<=", ">=", "≤", "≥") for sign in signs)
        return is_model or has_sum or has_constant or not may_be_arrow

    def _refuse_string(self, name: Phrase, quoted: Phrase) -> None:
        if name.action not in ("name", "indexed") or quoted.action != "quoted":
            return
        word = name_in(quoted)
        if name not in self._numeric and quoted not in self._numeric and written(word) == word:
            message = "a name is compared with a string here, which is for --notation code"
            raise self._translator.error(quoted, message)

    def _check_undeclared(self, left: Phrase, sign: Phrase, right: Phrase) -> None:
        """Outside a model, only a weighted sum of several names makes them 0 or 1."""
        translator = self._translator
        if self._is_model:
            for side, other in ((left, right), (right, left)):
                is_bare = side.action in _NAMES and side not in self._numeric
                is_bare = is_bare and not translator.is_declared(name_in(side).partition("[")[0])
                if is_bare and other.action not in _NAMES and self._has_variable(other):
                    raise translator.error(side, refusals.no_range(side.text))
            return
        sums = [self._weighted_sum(side) for side in (left, right)]
        names = left.find(*_NAMES) + right.find(*_NAMES)
        if not names or (self._is_equality(sign) and self._numeric.isdisjoint((left, right))):
            return
        refusal = translator.error(names[0], refusals.no_range(names[0].text))
        if sums[0] is None or sums[1] is None:
            raise refusal
        (mine, my_offset), (theirs, their_offset) = sums[0], sums[1]
        weights, offset = mine + [-weight for weight in theirs], my_offset - their_offset
        has_bare_side = left.action in _NAMES or right.action in _NAMES
        is_stated_sum = "call" in (left.action, right.action)
        if not is_stated_sum and (max(len(mine), len(theirs)) < 2 or (has_bare_side and offset)):
            raise refusal
        low = offset + sum(weight for weight in weights if weight < 0)
        high = offset + sum(weight for weight in weights if weight > 0)
        operator = RELATIONS[sign.text]
        is_trivial = (
            len({calculate(operator, x, 0) for x in (low, high, min(max(0, low), high))}) == 1
        )
        if is_trivial and any(sign in translator.text.lower() for sign in _CODE_SIGNS):
            raise refusal
        if (is_trivial or has_bare_side) and not is_stated_sum:
            self.warnings.append(refusals.counted_as_truth(translator.text[left.start : right.end]))

    def _has_variable(self, phrase: Phrase) -> bool:
        context = self._translator.context
        names = map(name_in, phrase.find(*_NAMES))
        return any(
            x in context.variables
            or (self._is_entry(x) and x.partition("[")[0] not in context.data)
            for x in names
        )

    def _weighted_sum(self, phrase: Phrase) -> tuple[list[int], int] | None:
        """The weights of its truth values and its constant; None if it is more than a sum."""
        weights, offset = [], 0
        pending = [(1, phrase)]
        while pending:
            factor, term = pending.pop()
            number = self._number_in(term)
            if number is not None:
                offset += factor * number
            elif term.action in ("add", "subtract"):
                sign = 1 if term.action == "add" else -1
                pending += [(factor, term.parts[0]), (sign * factor, term.parts[-1])]
            elif term.action in ("minus", "brackets"):
                pending.append((-factor if term.action == "minus" else factor, term.parts[0]))
            elif term.action in ("multiply", "scaled"):
                first, last = term.parts[0], term.parts[-1]
                if (scale := self._number_in(first)) is None:
                    scale, last = self._number_in(last), first
                if scale is None:
                    return None
                pending.append((factor * scale, last))
            elif term.action == "call" and function_name(term.parts[0]) == "sum":
                pending += [(factor, member) for member in term.parts[1:]]
            elif term in self._numeric:
                return None
            else:
                weights.append(factor)
        return weights, offset

    def _number_in(self, phrase: Phrase) -> int | None:
        digits = _unsigned(phrase)
        if digits.action not in ("number", "coefficient"):
            return None
        text = phrase.text.replace(" ", "")
        return int(text) if text.removeprefix("-").isdigit() and len(text) <= MAX_DIGITS else None


def _parts_of(phrase: Phrase) -> tuple[Phrase, ...]:
    """The parts, unless it is a plain connective, which holds no sign to be looked at."""
    is_connective = phrase.is_plain and len(phrase.parts) > 1 and not _is_choice(phrase)
    return () if is_connective else phrase.parts


def _is_choice(phrase: Phrase) -> bool:
    return phrase.action == "choice" or (phrase.action == "call" and phrase.parts[0].text == "ite")


def _inner_first(statement: Phrase, deadline: Deadline) -> list[Phrase]:
    pending, phrases = [statement], []
    while pending:
        deadline.check()
        phrases.append(pending.pop())
        pending += _parts_of(phrases[-1])
    return phrases[::-1]


def _unsigned(phrase: Phrase) -> Phrase:
    return phrase.parts[0] if phrase.action == "minus" else phrase


def _joins_tests_of_constants(phrases: list[Phrase]) -> bool:
    """As in a = 1 and b = 0, which no one writes to mean a = (1 and b) = 0."""
    tests_in: dict[Phrase, int] = {}
    for phrase in phrases:
        if phrase.action == "comparison":
            kinds = [
                side.parts[-1].action if "negation" in side.action else side.action
                for side in phrase.parts[::2]
            ]
            is_test = any(k in _CONSTANTS for k in kinds) and any(k in _NAMES for k in kinds)
            tests_in[phrase] = int(is_test)
        elif phrase.action in ("brackets", "negation", "tight_negation"):
            tests_in[phrase] = tests_in.get(phrase.parts[-1], 0)
        elif phrase.action in _AND_OR and not phrase.is_plain:
            tests_in[phrase] = sum(tests_in.get(part, 0) for part in phrase.parts)
            if tests_in[phrase] > 1:
                return True
    return False
