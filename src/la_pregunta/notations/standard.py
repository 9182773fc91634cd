"""The standard notation in full. standard.lark is its grammar."""

from __future__ import annotations

import re
from collections.abc import Set

from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.grammar import refusals
from la_pregunta.grammar.letters import OVERLINE, is_product
from la_pregunta.grammar.script import Script
from la_pregunta.notations.connectives import Meaning
from la_pregunta.notations.declarations import declare_all, unwrapped
from la_pregunta.notations.loops import Loop
from la_pregunta.notations.models import ModelTranslator
from la_pregunta.notations.parser import parse_tree
from la_pregunta.notations.phrase import Phrase
from la_pregunta.notations.sign_roles import SignRoles
from la_pregunta.notations.terms import as_term

_ARITHMETIC = ("add", "subtract", "multiply", "scaled", "minus")
_OVERLINED = re.compile(rf"(?:[^\W\d_]{OVERLINE}|[\d_.\[\],₀-₉]{OVERLINE}?)+")


class StandardTranslator(ModelTranslator):
    notation = "standard"
    _declaring: Set[int] = frozenset()  # where the items start that only declare

    def survey(self) -> None:
        super().survey()
        self.is_model = any(
            phrase.action in ("range", "loop") for phrase in self.tree.inner_first()
        )
        self._declaring = declare_all(self, self.items_of(self.tree))

    def script(self, lists_premises: bool = False) -> Script:
        self.is_model = self.is_model or bool(self.context.variables)
        loose: set[int] = set()
        for item in self.items_of(self.tree):
            roles = SignRoles(self, item)
            loose |= roles.loose
            self.doubts += roles.doubts[: not self.doubts]
        if loose:
            self.tree = parse_tree(self.text, self.notation, self.deadline, frozenset(loose))
        script = super().script(lists_premises)
        script.rules.is_model = self.is_model
        return script

    def items_of(self, tree: Phrase) -> list[Phrase]:
        """A line that begins with a minus and a number goes on with an objective."""
        items: list[Phrase] = []
        for item in super().items_of(tree):
            if item.start in self._declaring and item.start < item.end:
                continue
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
        if phrase.action == "repeated":
            self._repeat(phrase)
        elif phrase.action != "objective":
            super().statement(phrase)
        elif self.sense is not None:
            raise self.error(phrase, refusals.SECOND_OBJECTIVE)
        else:
            self.note_soft(phrase)
            self.sense = self.said(phrase.parts[0]).lower()
            node = self.node_of(as_term(phrase.parts[1]))
            if self.is_word(node):
                raise self.error(phrase.parts[1], "an objective is a number, and not a word")
            self.terms.append((1, node))

    def _repeat(self, phrase: Phrase) -> None:
        body, loops = unwrapped(phrase)
        if body.action == "objective":
            raise self.error(body, "there is one objective; write it with sum(… for …)")
        lines, weight = self.rules, None
        if body.action == "wish":
            self.note_soft(body)
            lines, weight, body = self.wishes, self.weight_of(body), body.parts[-1]
        loop = Loop()
        for clauses in loops:
            self.enter(loop, clauses)
        steps, place = self.steps_of(body), self.place_of(body, phrase.start)
        self.leave(loop)
        first, indices = len(lines), self.expansion.indices
        roots: list[int] = []
        values: list[object] = []

        def once() -> None:
            roots.append(steps.run())
            values.extend(indices.values())

        self.expansion.run(loop, once)
        lines.add_all(roots, place)
        if weight is not None:
            self.weights += [weight] * len(roots)
        whole = op.TRUE if weight is not None else self.joined(op.AND, roots)
        lines.repeats.append((first, len(roots), whole, loop.names, values))

    def on_name(self, phrase: Phrase, is_term: bool = False) -> Meaning:
        written = self.name_in(phrase)
        if OVERLINE not in written:
            return super().on_name(phrase, is_term)
        name = written.replace(OVERLINE, "")
        if not _OVERLINED.fullmatch(written) or is_product(name):
            message = "an overline negates a whole name; write & between the letters of a product"
            raise self.error(phrase, message)
        return self.negation(self.dag.variable(name))

    def on_tight_negation(self, phrase: Phrase) -> Meaning:
        return self.on_negation(phrase)

    def on_add(self, phrase: Phrase) -> Meaning:
        numbers = [part for part in phrase.inner_first() if part.action == "number"]
        if numbers and not self.is_model:
            self.on_number(max(numbers, key=self.said))
        raise self.error(phrase, refusals.not_a_formula(self.said(phrase)))

    on_multiply = on_divide = on_modulo = on_add

    def on_subtract(self, phrase: Phrase) -> Meaning:
        left, right = phrase.parts
        if self.is_model and left.end + 1 != right.start:
            return self.on_add(phrase)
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
        if self.is_model:
            return self.on_add(phrase)
        if number.end == factor.start and factor.action == "name":
            message = (
                f'a name that begins with a digit goes in double quotes: "{self.said(phrase)}"'
            )
        else:
            message = f"an operator is missing before {self.said(factor)[:40]}"
        raise self.error(factor, message)


def _unlabelled(statement: Phrase) -> Phrase:
    return statement.parts[1] if statement.action == "labelled" else statement
