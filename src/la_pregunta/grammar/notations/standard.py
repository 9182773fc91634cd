"""The standard notation in full. standard.lark is its grammar."""

from __future__ import annotations

import re
from bisect import bisect_right
from contextlib import suppress

from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.expr.value_variable import STRING, WHOLE, Variable
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import PLAIN_ACTIONS, name_in
from la_pregunta.grammar.models.blocks import (
    enclosing_loops,
    indices_of,
    lines_under_definitions,
    unwrapped,
)
from la_pregunta.grammar.models.data import is_list
from la_pregunta.grammar.models.declarations import Declarations
from la_pregunta.grammar.models.definitions import DefinitionTranslator
from la_pregunta.grammar.models.loops import Loop
from la_pregunta.grammar.models.sign_roles import SignRoles
from la_pregunta.grammar.notations.core import OBJECTIVES, positions_about_numbers
from la_pregunta.grammar.parser import parse_again
from la_pregunta.grammar.statements import Script
from la_pregunta.grammar.translator import Context, Meaning
from la_pregunta.grammar.tree import Phrase, SyntaxTree

# These mean something else beside declarations: signs of arithmetic, and indices with names.
_ABOUT_VALUES = {sign: re.escape(sign) for sign in (*"=+*·", "\\cdot")} | {"[": r"\[[0-9, ]*+[^\]]"}
_ABOUT_VALIDITY = ("valid", "falsify", None)


class StandardTranslator(DefinitionTranslator):
    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        super().__init__(tree, context)
        self.is_model = (
            bool(tree.find("range", "loop", "definition") or context.data) or self._has_list()
        )
        self._read_with_terms(self.is_model or bool(tree.find("member")))
        self._use_names()
        self._loops_at: dict[int, Phrase] = {}  # as they were last read, by their start
        self.index_names = indices_of(tree.find("loop"))
        self._find_blocks()
        tree.set_items(Declarations(self, tree.items(), self._loops_around).read())

    def _has_list(self) -> bool:
        """Whether a line states data, as `w = [3, 5]` does."""
        comparisons = self.tree.find("comparison") if self.tree.may_have("list") else []
        return any(x.parts[-1].action == "list" and is_list(x.parts[-1]) for x in comparisons)

    def _find_blocks(self) -> None:
        """Notes the loops around each indented line."""
        items = self.tree.items() if self.tree.may_have("repeated") else []
        if self.tree.may_have("definition"):
            for line in lines_under_definitions(self.tree.items()):
                raise self.error(line, "a definition is one formula; join its lines with &")
        self._loops_around = enclosing_loops(items)
        self.special_lines = set(self._loops_around)

    def finish_declaring(self) -> None:
        """A name without a range in the claim `x in …` is any whole number, or any word."""
        for claim in self.claims:
            subject, _, collection = claim.parts
            name, context = name_in(subject), self.context
            is_listed = collection.action != "range"
            members = [name_in(x) for x in collection.parts if x.action in ("name", "quoted")]
            words = [word for word in members if is_listed and word not in context.parameters]
            if not self.is_value(name):
                context.declare(Variable(name, STRING if words else WHOLE, None))
            if name in context.variables and context.variables[name].values is None:
                context.words.update(word for word in words if word not in context.variables)

    def _read_with_terms(self, has_values: bool) -> None:
        """Has standard.lark read the statements that the core may have misread."""
        positions = positions_about_numbers(self.tree)
        if has_values:
            for sign, pattern in _ABOUT_VALUES.items():
                if sign in self.text:
                    positions += [found.start() for found in re.finditer(pattern, self.text)]
            positions += [objective.start for objective in self.tree.find(*OBJECTIVES)]
        if not positions:
            return
        items = self.tree.items()
        starts = [item.start for item in items]
        for position in positions:
            place = bisect_right(starts, position) - 1
            is_inside = place >= 0 and position < items[place].end
            if is_inside and items[place].grammar == "core" and items[place].action != "therefore":
                items[place] = self._again(items[place])
        self.tree.set_items(items)

    def _again(self, item: Phrase, connectives: set[int] | None = None) -> Phrase:
        span = (item.start, item.end)
        return parse_again(
            self.tree,
            span,
            self.deadline,
            first_grammar=1,
            not_preferred=connectives,
            as_one_line=True,
        )[0]

    def _use_names(self) -> None:
        context = self.context
        names = [
            *context.variables,
            *context.parameters,
            *context.words,
            *context.data,
            *context.arrays,
        ]
        for loop in self.tree.find("repeated", "generator", "definition"):
            names += loop.names()
        self.special_names = {name.partition("[")[0] for name in names}
        self.tree.mark_plain(self.plain_actions())

    def plain_actions(self) -> frozenset[str]:
        """In a call, the name of an array stands for its entries."""
        return (
            PLAIN_ACTIONS - {"call", "count"}
            if self.context.arrays or self.context.data
            else PLAIN_ACTIONS
        )

    def build(self) -> Script:
        if self.context.has_declarations:
            self.is_model = True
            self._read_with_terms(True)
            for turnstile in self.turnstiles()[:1]:
                if turnstile.text == "/":
                    raise self.error(turnstile, "write div for a division, or |- for a conclusion")
        self._use_names()
        for definition in self.tree.find("definition"):
            self.define(definition)
        items = self.tree.items()
        for place, item in enumerate(items):
            if item.grammar == "standard":
                items[place] = self._with_roles(item)
                if item.action == "definition":
                    self.define(items[place])
        self.tree.set_items(items)
        self.script.rules.is_model = self.is_model
        if not items and self.context.is_only_input and self.context.question in _ABOUT_VALIDITY:
            self.script.warnings.append(refusals.ONLY_DECLARATIONS)
        return super().build()

    def _with_roles(self, item: Phrase) -> Phrase:
        """The statement, with the signs between truth values as connectives."""
        outer = self._loops_around.get(item.start, [])
        roles = SignRoles(self, item, indices_of(outer), self.is_model)
        warnings = roles.warnings
        if self.is_model and not (
            self.context.has_declarations or outer or item.find("range", "loop", "definition")
        ):
            warnings = warnings or self._differences_from_logic(item, roles.connectives)
        self.script.warnings = self.script.warnings or warnings[:1]
        if roles.connectives:
            item = self._again(item, roles.connectives)
        for loop in item.find("loop") if self._loops_around else ():
            self._loops_at[loop.start] = loop
        return item

    def _differences_from_logic(self, item: Phrase, connectives: set[int]) -> list[str]:
        """Warns where a loop on another line has turned a formula into arithmetic."""
        has_sum, has_number = bool(item.find("add")), bool(item.find("number"))
        if (has_sum and has_number) or (item.action == "comparison" and not has_sum):
            return []  # without the loop it would be refused, or mean the same
        with suppress(ParseError):
            if SignRoles(self, item, set(), False).connectives != connectives:
                return [refusals.compared_as_numbers(item.text)]
        return []

    def statement(self, phrase: Phrase) -> None:
        if phrase.action == "definition":
            return
        if phrase.action == "labelled" and phrase.start in self._loops_around:
            self._loops_around[phrase.parts[1].start] = self._loops_around[phrase.start]
        if phrase.action == "repeated" or (
            phrase.action != "labelled" and phrase.start in self._loops_around
        ):
            self._repeat(phrase)
        else:
            super().statement(phrase)

    def summand(self, phrase: Phrase) -> tuple[int, int]:
        if phrase.action == "summand":
            return super().summand(phrase)
        node = self.program_of(self.as_term(phrase)).run()
        if self.dag.is_word(node):
            raise self.error(phrase, "an objective is a number, and not a word")
        return 1, node

    def _repeat(self, phrase: Phrase) -> None:
        body, loops = unwrapped(phrase)
        outer = self._loops_around.get(phrase.start, [])
        loops = [self._loops_at.get(loop.start, loop) for loop in outer] + loops
        if body.action == "definition":
            raise self.error(body, "a definition stands outside all loops; give it parameters")
        if body.action in OBJECTIVES:
            raise self.error(body, "there is one objective; write it with sum(… for …)")
        is_wish = body.action == "wish"
        loop = Loop()
        for clauses in loops:
            self.enter(loop, clauses)
        program = self.program_of(body.parts[-1] if is_wish else body)
        self.leave(loop)
        roots: list[int] = []
        values: list[object] = []

        def once() -> None:
            roots.append(program.run())
            values.extend(self.expansion.indices.values())

        self.expansion.run(loop, once)
        statements = self.script.wishes if is_wish else self.script.rules.statements
        assert statements is not None
        first, whole = len(statements), op.TRUE
        if is_wish:
            self.add_wishes(roots, body, phrase.start)
        else:
            whole = self.add_line(roots, body, phrase.start)
        statements.repeats.append((first, len(roots), whole, loop.names, values))

    def on_add(self, phrase: Phrase) -> Meaning:
        numbers = phrase.find("number")
        if numbers and not self.is_model:
            self.node_of(max(numbers, key=lambda number: number.text))
        raise self.error(phrase, refusals.not_a_formula(phrase.text))

    on_multiply = on_divide = on_modulo = on_power = on_add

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
            phrase.text,
            left.text,
            self.text[position + 1 : phrase.end],
        )
        raise ParseError.at(self.text, position, refusals.hyphenated(joined, before, after))

    def on_scaled(self, phrase: Phrase) -> Meaning:
        number, factor = phrase.parts
        if self.is_model:
            return self.on_add(phrase)
        if number.end == factor.start and factor.action == "name":
            message = f'a name that begins with a digit goes in double quotes: "{phrase.text}"'
        else:
            message = f"an operator is missing before {factor.text[:40]}"
        raise self.error(factor, message)
