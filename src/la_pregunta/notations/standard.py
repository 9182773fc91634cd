"""The standard notation in full. standard.lark is its grammar."""

from __future__ import annotations

import re

from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.grammar import refusals
from la_pregunta.grammar.letters import OVERLINE, is_product
from la_pregunta.notations.connectives import Meaning
from la_pregunta.notations.parser import parse_tree
from la_pregunta.notations.phrase import Phrase
from la_pregunta.notations.statements import ScriptTranslator

_ARITHMETIC = ("add", "subtract", "multiply", "scaled", "minus")
_OVERLINED = re.compile(rf"(?:[^\W\d_]{OVERLINE}|[\d_.\[\],₀-₉]{OVERLINE}?)+")


class StandardTranslator(ScriptTranslator):
    notation = "standard"

    def tree(self) -> Phrase:
        tree = super().tree()
        loose = self._connectives_among_signs(self.items_of(tree))
        return parse_tree(self.text, self.notation, self.deadline, loose) if loose else tree

    def _connectives_among_signs(self, statements: list[Phrase]) -> frozenset[int]:
        """Where + and * stand between truth values."""
        loose = set()
        pending = [(statement, False) for statement in statements]
        while pending:
            phrase, is_term = pending.pop()
            if phrase.action in ("add", "multiply") and not is_term:
                loose.add(phrase.parts[1].start)
            is_term = phrase.action == "objective" or (is_term and phrase.action in _ARITHMETIC)
            pending += [(part, is_term) for part in phrase.parts]
        return frozenset(loose)

    def items_of(self, tree: Phrase) -> list[Phrase]:
        """A line that begins with a minus and a number goes on with an objective."""
        items: list[Phrase] = []
        for item in super().items_of(tree):
            after_objective = len(items) > 1 and _unlabelled(items[-2]).action == "objective"
            is_subtracted = item.action in _ARITHMETIC and self.text[item.start] == "-"
            if not (after_objective and is_subtracted and items[-1].start == items[-1].end):
                items.append(item)
            elif self.said(item)[1:].lstrip()[0].isdigit():
                line_end, objective = items.pop(), _unlabelled(items.pop())
                sense, term = objective.parts
                total = Phrase("add", (term, line_end, item), term.start, item.end)
                items.append(Phrase("objective", (sense, total), objective.start, item.end))
            else:
                raise self.error(item, refusals.MINUS_AFTER_OBJECTIVE)
        return items

    def statement(self, phrase: Phrase) -> None:
        if phrase.action != "objective":
            super().statement(phrase)
            return
        if self.sense is not None:
            raise self.error(phrase, refusals.SECOND_OBJECTIVE)
        self.note_soft(phrase)
        self.sense = self.said(phrase.parts[0]).lower()
        pending = [(1, phrase.parts[1])]
        while pending:
            factor, term = pending.pop()
            first, last = (term.parts[0], term.parts[-1]) if term.parts else (term, term)
            if term.action in ("add", "subtract"):
                pending += [(factor if term.action == "add" else -factor, last), (factor, first)]
            elif term.action == "minus":
                pending.append((-factor, last))
            elif term.action in ("scaled", "multiply"):
                pending.append((factor * self.whole_number(first, "a coefficient"), last))
            elif term.action == "number":
                self.terms.append((factor * self.whole_number(term, "a coefficient"), op.TRUE))
            else:
                self.terms.append((factor, self.node_of(term)))

    def on_name(self, phrase: Phrase) -> Meaning:
        written = self.name_in(phrase)
        if OVERLINE not in written:
            return super().on_name(phrase)
        name = written.replace(OVERLINE, "")
        if not _OVERLINED.fullmatch(written) or is_product(name):
            message = "an overline negates a whole name; write & between the letters of a product"
            raise self.error(phrase, message)
        return self.negation(self.dag.variable(name))

    def on_tight_negation(self, phrase: Phrase) -> Meaning:
        return self.on_negation(phrase)

    def on_subtract(self, phrase: Phrase) -> Meaning:
        left, right = phrase.parts
        position = self.text.index("-", left.end)
        if left.end + 1 != right.start or right.action == "brackets":
            message = "an operator is missing before -: expected &, |, -> or another"
            raise ParseError.at(self.text, position, message)
        while left.action == "subtract":
            position, left = left.parts[0].end, left.parts[0]
        joined, before, after = (
            self.said(phrase),
            self.said(left),
            self.text[position + 1 : phrase.end],
        )
        raise ParseError.at(self.text, position, refusals.hyphenated(joined, before, after))

    def on_scaled(self, phrase: Phrase) -> Meaning:
        number, factor = phrase.parts
        if number.end == factor.start and factor.action == "name":
            message = (
                f'a name that begins with a digit goes in double quotes: "{self.said(phrase)}"'
            )
        else:
            message = f"an operator is missing before {self.said(factor)[:40]}"
        raise self.error(factor, message)


def _unlabelled(statement: Phrase) -> Phrase:
    return statement.parts[1] if statement.action == "labelled" else statement
