"""The standard notation without numbers. core.lark is its grammar."""

from __future__ import annotations

import re

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.names import SQUARE_FUNCTIONS, written
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import name_in
from la_pregunta.grammar.lexer import tokens_of
from la_pregunta.grammar.notations.letters import OVERLINE, is_product
from la_pregunta.grammar.parser import StuckError, parse_again
from la_pregunta.grammar.statements import STATEMENT_ACTIONS
from la_pregunta.grammar.translator import Context, Translator
from la_pregunta.grammar.tree import Phrase, SyntaxTree

OBJECTIVES = ("linear_objective", "objective")
_CORE_ACTIONS = STATEMENT_ACTIONS | {
    *("comma", "therefore", "line_number", "list"),
    *("linear_objective", "sense", "summand", "coefficient"),
}
_OVERLINED = rf"(?:[^\W\d_]{OVERLINE}|[\d_.\[\],₀-₉]{OVERLINE}?)+"
_WEAK_TURNSTILE = r"(?i)therefore|hence|thus|___|\|-\S"
_NOT_BASIC = {
    *("y", "o", "no", "si", "solo", "sólo", "if", "only", "?", "•", "(+)", "\\overline", "\\bar"),
}
_LONGEST_COEFFICIENT = 17  # digits, in a linear objective
_NEIGHBOURHOOD = 200  # characters


class CoreTranslator(Translator):
    notation = "standard"

    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        super().__init__(tree, context)
        if positions := self._names_like_functions() | self._weak_turnstiles():
            tree.set_items(self.without_preference(positions, 0) or tree.items())
        if tree.may_have(*OBJECTIVES):
            self._continue_objective()

    def _names_like_functions(self) -> set[int]:
        """If[a] and Equivalent[1, 2] are names with an index, since they are no valid calls."""
        positions = set()
        for call in self.tree.find("call") if any(x in self.text for x in SQUARE_FUNCTIONS) else ():
            if self.text.startswith(SQUARE_FUNCTIONS, call.start):
                function, *operands = call.parts
                is_complete = len(operands) == 3 or (function.text[0] == "E" and len(operands) > 1)
                numbers = {operand.text for operand in operands if operand.action == "number"}
                if not (is_complete and numbers <= {"0", "1"}):
                    positions.add(call.start)
        return positions

    def _weak_turnstiles(self) -> set[int]:
        """In basic text, `p |-q` is `p | -q`, and a lone `therefore` or `___` is a name."""
        turnstiles = self.turnstiles()
        positions = {turnstile.start for turnstile in turnstiles}
        for position in positions:
            if not re.match(_WEAK_TURNSTILE, self.text[position : position + _NEIGHBOURHOOD]):
                return set()
        if not positions or (
            turnstiles[0].text != "|-" and not self.without_preference(positions, min(positions))
        ):
            return set()  # as for `therefore q`, without a second pass over all the premises
        items = self.without_preference(positions, 0)
        is_basic_text = items and is_basic(items) and not positions_about_numbers(self.tree)
        return positions if is_basic_text else set()

    def _continue_objective(self) -> None:
        """The lines after an objective that begin with a minus and a number go on with it."""
        items = self.tree.items()
        first = next((i for i, item in enumerate(items) if item.find(*OBJECTIVES)), len(items))
        end = first + 1
        while self._follows_with(r"-\s*[0-9]", items, end):
            end += 1
        if end > first + 1 and (joined := self._as_one(items[first], items[end - 1])):
            items[first:end] = joined
            self.tree.set_items(items)
        if self._follows_with("-", items, first + 1) and self._as_one(*items[first : first + 2]):
            raise self.error(items[first + 1], refusals.MINUS_AFTER_OBJECTIVE)

    def _follows_with(self, opening: str, items: list[Phrase], place: int) -> bool:
        if place >= len(items) or not re.match(opening, items[place].text):
            return False
        return not tokens_of(self.text[items[place - 1].end : items[place].start])

    def _as_one(self, first: Phrase, last: Phrase) -> list[Phrase] | None:
        try:
            return parse_again(self.tree, (first.start, last.end), self.deadline, as_one_line=True)
        except StuckError:
            return None

    def statement(self, phrase: Phrase) -> None:
        if phrase.action not in OBJECTIVES:
            super().statement(phrase)
        elif self.script.sense is not None:
            raise self.error(phrase, refusals.SECOND_OBJECTIVE)
        else:
            self.note_soft(phrase)
            sense, *summands = phrase.parts
            self.script.sense = sense.text.lower()
            self.script.terms = [self.summand(summand) for summand in summands]

    def summand(self, phrase: Phrase) -> tuple[int, int]:
        """The coefficient and the node of one part of an objective."""
        first, last = phrase.parts[0], phrase.parts[-1]
        coefficient = int(first.text) if first.action == "coefficient" else 1
        node = op.TRUE if last.action == "coefficient" else self.node_of(last)
        return -coefficient if self.text[phrase.start] == "-" else coefficient, node

    def on_name(self, phrase: Phrase) -> int:
        if phrase.action == "quoted" or OVERLINE not in phrase.text:
            return super().on_name(phrase)
        name = name_in(phrase).replace(OVERLINE, "")
        if not re.fullmatch(_OVERLINED, name_in(phrase)) or is_product(name):
            message = "an overline negates a whole name; write & between the letters of a product"
            raise self.error(phrase, message)
        return self.negation(self.dag.variable(name))


def is_basic(items: list[Phrase], deadline: Deadline = NO_DEADLINE) -> bool:
    """Whether a text does without Spanish, `if`, SymPy's functions and lists of premises."""
    if any(item.action in ("comma", "line_number", "list") for item in items):
        return False
    text = items[0].tree.text
    names = {name.start for item in items for name in deadline.polled(item.find("name", "label"))}
    tokens = deadline.polled(tokens_of(text, deadline=deadline))
    words = {token.lower() for token, start, _ in tokens if start not in names}
    calls = {call.parts[0].text.lower() for item in items for call in item.find("call")}
    return words.isdisjoint(_NOT_BASIC) and calls <= {"ite"}


def needs_numbers(tree: SyntaxTree) -> bool:
    """Whether the text needs the translator of standard.py."""
    return not tree.actions <= _CORE_ACTIONS or bool(positions_about_numbers(tree))


def positions_about_numbers(tree: SyntaxTree) -> list[int]:
    """Where the core grammar has read as logic what may well be arithmetic or a comparison."""
    phrases = [number for number in tree.find("number") if number.text not in ("0", "1")]
    phrases += tree.find("doubtful")
    for number in tree.find("coefficient"):
        if not number.text.isdigit() or len(number.text) > _LONGEST_COEFFICIENT:
            phrases.append(number)
    if tree.may_have("c_equal", "c_unequal"):  # as in a = 1 and b = 0, or mode == "fast"
        phrases += filter(_is_compared, tree.find("number", "true", "false"))
        strings = [x for x in tree.find("quoted") if written(name_in(x)) == name_in(x)]
        phrases += filter(_is_compared, strings)
    return [phrase.start for phrase in phrases]


def _is_compared(operand: Phrase) -> bool:
    text = operand.tree.text
    before = text[max(0, operand.start - _NEIGHBOURHOOD) : operand.start].rstrip("~!¬ \t\n")
    after = text[operand.end : operand.end + _NEIGHBOURHOOD].lstrip()
    return before.endswith("=") or after.startswith(("=", "!="))
