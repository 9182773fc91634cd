"""The names, arrays and loops of a model, which is a text with declarations or `for`."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from itertools import product
from math import prod

from la_pregunta.errors import ParseError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.source import indices_text
from la_pregunta.expr.value_variable import size_of
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import name_in
from la_pregunta.grammar.instructions import Entry, Index
from la_pregunta.grammar.models.loops import Binding, Expansion, Loop, Values
from la_pregunta.grammar.models.terms import TermTranslator
from la_pregunta.grammar.notations.letters import OVERLINE
from la_pregunta.grammar.translator import Context, Meaning
from la_pregunta.grammar.tree import Phrase, SyntaxTree

COLLECTIONS = ("range", "list", "brackets")
_LITERAL_INDEX = re.compile(r"(?!.*\w +\w)[\w.]+(?:\[[-+., \w]*\])+")


class ArrayTranslator(TermTranslator):
    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        self.is_model = False
        self.claims: list[Phrase] = []  # the lines `x in …` that declare nothing
        self.index_names: set[str] = set()  # of all loops
        self.scope: list[str] = []  # the indices of the loops around the present phrase
        self.expansion = Expansion(self.error, context.deadline)
        self._truths = {op.FALSE: False, op.TRUE: True}
        super().__init__(tree, context)

    def error(self, phrase: Phrase, message: str) -> ParseError:
        return super().error(phrase, message + printable(indices_text({**self.expansion.indices})))

    @property
    def is_repeating(self) -> bool:
        return bool(self.expansion.indices)

    # Names

    def is_value(self, name: str) -> bool:
        context = self.context
        return name in context.variables or name in context.parameters or name in context.words

    def named(self, phrase: Phrase, name: str, is_term: bool) -> int:
        context = self.context
        if name in context.variables and is_term:
            return self.dag.value(context.variables[name])
        if not context.variables and not context.parameters:
            return self.dag.variable(name)
        if self.is_value(name) and is_term:
            return self.dag.constant(context.parameters.get(name, name))
        if self.is_value(name):
            raise self.error(phrase, refusals.not_a_formula(name))
        stem = name.partition("[")[0]
        if stem in context.arrays:
            first, last = context.arrays[stem][0], context.arrays[stem][-1]
            fault = "is a whole array" if stem == name else "is not declared"
            raise self.error(phrase, printable(f"{name} {fault}; there are {first} to {last}"))
        return self.dag.variable(name)

    def on_name(self, phrase: Phrase) -> int:
        if name_in(phrase) in self.scope:
            raise self.error(phrase, refusals.not_a_formula(name_in(phrase)))
        return self._written_name(phrase, False)

    def term_name(self, phrase: Phrase) -> Meaning:
        if name_in(phrase) in self.scope:
            return Index(self.dag, self.expansion.indices, name_in(phrase)), ()
        return self._written_name(phrase, True)

    term_quoted = term_name

    def _written_name(self, phrase: Phrase, is_term: bool) -> int:
        name = name_in(phrase)
        if OVERLINE in name and phrase.action == "name":
            return super().on_name(phrase)
        inside = re.findall(r"\w+", name.partition("[")[2].rpartition("]")[0]) if self.scope else ()
        if phrase.action == "name" and set(inside) & set(self.scope):
            raise self.error(phrase, "an index from a loop stands at the end of a name: on[i]")
        return self.named(phrase, name, is_term)

    def on_indexed(self, phrase: Phrase, is_term: bool = False) -> Meaning:
        if not self.is_model and _LITERAL_INDEX.fullmatch(phrase.text):
            return self.named(phrase, name_in(phrase), is_term)
        template, indices = self.template_of(phrase)
        if ranges := [index for index in indices if index.action in ("range", "list")]:
            message = "this is several variables; it stands in any(…), all(…), sum(…) and their kin"
            raise self.error(ranges[0], message)

        def find(*nodes: int) -> int:
            values = tuple(map(self._constant, indices, nodes))
            return self.named(phrase, template % values, is_term)

        return Entry(len(indices), find), [partial(self._index_meaning, x) for x in indices]

    def term_indexed(self, phrase: Phrase) -> Meaning:
        return self.on_indexed(phrase, True)

    def template_of(self, phrase: Phrase) -> tuple[str, list[Phrase]]:
        """The name with %s for each index, and the indices."""
        stem, *groups = phrase.parts
        lists = [group.parts for group in groups]
        brackets = "".join(f"[{','.join(['%s'] * len(indices))}]" for indices in lists)
        return stem.text + brackets, [index for indices in lists for index in indices]

    def names_getter(self, phrase: Phrase) -> Callable[[], list[str]]:
        """The names that a name, or one with ranges as indices, stands for."""
        if phrase.action != "indexed":
            return lambda: [name_in(phrase)]
        template, indices = self.template_of(phrase)
        getters = [self.values_getter(index) for index in indices]
        varies = self._mentions_index(phrase)

        def names() -> list[str]:
            axes = [get() for get in getters]
            self.expansion.charge(prod(map(size_of, axes)), phrase, varies)
            return [template % index for index in product(*axes)] if all(axes) else []

        return names

    # Constants and loops

    def _index_meaning(self, phrase: Phrase) -> Meaning:
        """An index, or an end of a range. A name that stands for nothing else is a word."""
        name = name_in(phrase)
        if phrase.action not in ("name", "quoted") or name in self.scope or self.is_value(name):
            return self.as_term(phrase)
        if phrase.action == "name" and len(name) == 1 and name.islower() and self.scope:
            raise self.error(phrase, f"{name} is no index of a for here, and no known word")
        if phrase.action == "name" and name in self.index_names and not self.script.warnings:
            message = f"the index {name} stands outside its loop, and is read as a word"
            self.script.warnings.append(f"{message}; indent the line if it belongs to the loop")
        return self.dag.constant(name)

    def _constant(self, phrase: Phrase, node: int) -> int | str:
        value = self.dag.payloads.get(node)
        if not isinstance(value, int | str):
            raise self.error(
                phrase, "this must be a constant: numbers, words and the indices of for"
            )
        return value

    def constant_getter(self, phrase: Phrase) -> Callable[[], int | str]:
        program = self.program_of(partial(self._index_meaning, phrase))
        return lambda: self._constant(phrase, program.run())

    def values_getter(self, phrase: Phrase) -> Callable[[], Values]:
        if phrase.action == "range":
            ends = [(end, self.constant_getter(end)) for end in phrase.parts]

            def numbers() -> range:
                low, high = (self._whole(end, get()) for end, get in ends)
                return range(low, high + 1)

            return numbers
        members = phrase.parts if phrase.action in ("list", "brackets") else (phrase,)
        scope = self.scope
        if phrase.action == "list" and not self._mentions_index(phrase):
            self.scope = []  # so that {a, b} are words
        getters = [self.constant_getter(member) for member in members]
        self.scope = scope
        return lambda: tuple([get() for get in getters])

    def _whole(self, phrase: Phrase, value: int | str) -> int:
        if isinstance(value, str):
            shown = printable(value)
            raise self.error(
                phrase, f"{shown} is no number; a line such as {shown} = 8 makes it one"
            )
        return value

    def _mentions_index(self, phrase: Phrase) -> bool:
        return not phrase.names().isdisjoint(self.scope)

    def enter(self, loop: Loop, phrase: Phrase) -> None:
        """Adds the indices of a `loop` phrase to the loop and to the scope."""
        for part in phrase.parts:
            if part.action != "binding":
                loop.conditions.append(partial(self._holds, part, self.program_of(part).run))
                continue
            *names, _, collection = part.parts
            if collection.action not in COLLECTIONS:
                raise self.error(collection, "expected a range such as 1..9, or a set in braces")
            values, varies = self.values_getter(collection), self._mentions_index(collection)
            for name in names:
                if name.text in self.scope:
                    raise self.error(name, f"{printable(name.text)} is an index already")
                self.scope.append(name.text)
                loop.bindings.append(Binding(name.text, values, varies, part))

    def leave(self, loop: Loop) -> None:
        del self.scope[len(self.scope) - len(loop.bindings) :]

    def _holds(self, phrase: Phrase, node_getter: Callable[[], int]) -> bool:
        node = node_getter()
        if node not in self._truths:
            part, (root,) = self.dag.part([node])
            if part.names or part.variables:
                message = (
                    "the if of a for is about constants; write -> for a condition on variables"
                )
                raise self.error(phrase, message)
            self._truths[node] = bool(evaluate_nodes(part, b"\0", {})[root])
        return self._truths[node]

    def on_member(self, phrase: Phrase) -> Meaning:
        term, sign, collection = phrase.parts
        if collection.action == "range":
            low, high = collection.parts

            def between(node: int, least: int, most: int) -> int:
                above = self.compared(sign, op.GREATER_OR_EQUAL, node, least)
                return self.dag.make(
                    op.AND, above, self.compared(sign, op.LESS_OR_EQUAL, node, most)
                )

            return between, [*map(self.as_term, (term, low, high))]
        if collection.action not in ("list", "brackets"):
            raise self.error(collection, "expected a range such as 1..9, or a set in braces")

        def among(node: int, *members: int) -> int:
            return self.joined(op.OR, [self.compared(sign, op.EQUAL, node, x) for x in members])

        return among, [*map(self.as_term, (term, *collection.parts))]

    def on_non_member(self, phrase: Phrase) -> Meaning:
        return self.negation, [partial(self.on_member, phrase)]
