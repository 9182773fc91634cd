"""The names, arrays and loops of a model, which is a text with declarations or `for`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from math import prod
from typing import Any

from la_pregunta.errors import ParseError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.source import indices_text
from la_pregunta.expr.value_variable import size_of
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import name_in
from la_pregunta.grammar.instructions import Entry, Index
from la_pregunta.grammar.models.grids import BLANKS
from la_pregunta.grammar.models.loops import Binding, Expansion, Loop, Values
from la_pregunta.grammar.models.terms import MAX_BITS, TermTranslator
from la_pregunta.grammar.notations.letters import OVERLINE
from la_pregunta.grammar.translator import Context, Meaning
from la_pregunta.grammar.tree import Phrase, SyntaxTree
from la_pregunta.limits import MAX_DIGITS

COLLECTIONS = ("range", "list", "brackets")
_LITERAL_INDEX = re.compile(r"(?!.*\w +\w)[\w.]+(?:\[[-+., \w]*\])+")


class ArrayTranslator(TermTranslator):
    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        self.is_model = False
        self.claims: list[Phrase] = []  # the lines `x in …` that declare nothing
        self.definitions: dict[str, Phrase] = {}
        self.arguments: dict[str, int] = {}  # the nodes of the parameters of the one in use
        self._axes: dict[str, tuple[int, Sequence[Sequence[int | str]] | None]] = {}
        self.index_names: set[str] = set()  # of all loops
        self.scope: list[str] = []  # the indices of the loops around the present phrase
        self.expansion = Expansion(self.error, context.deadline)
        self._truths: dict[int, bool | None] = {op.FALSE: False, op.TRUE: True}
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

    def is_declared(self, name: str) -> bool:
        context = self.context
        return self.is_value(name) or any(
            name in names for names in (context.arrays, context.booleans, context.data)
        )

    def axes_of(self, stem: str) -> Sequence[Sequence[int | str]] | None:
        """The values of each index of an array, if it has an entry for every choice of them."""
        entries = self.context.arrays.get(stem, [])
        if self._axes.get(stem, (0,))[0] != len(entries):
            indices = [entry[len(stem) + 1 : -1].split(",") for entry in entries]
            axes = [_axis({*words}, words) for words in zip(*indices, strict=False)]
            is_whole = prod(map(len, axes)) == len(entries) and "][" not in entries[0]
            self._axes[stem] = len(entries), axes if is_whole else None
        return self._axes[stem][1] if entries else None

    def named(self, phrase: Phrase, name: str, is_term: bool) -> int:
        context = self.context
        if name in context.variables and is_term:
            return self.dag.value(context.variables[name])
        if name in context.booleans or not (context.has_declarations or context.parameters):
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
            raise self.error(ranges[0], refusals.SEVERAL_VARIABLES)
        stem = phrase.parts[0].text

        def find(*nodes: int) -> int:
            if not all(map(self.is_constant, nodes)) and (axes := self.axes_of(stem)):
                node = self._variable_entry(phrase, template, axes, [*nodes])
                return node if is_term else self.element_as_formula(phrase, node)
            values = tuple(map(self._constant, indices, nodes))
            return self.named(phrase, template % values, is_term)

        operands = [partial(self._index_meaning, index) for index in indices]
        # A word of the data is looked up each time, so that an error can name it.
        asks_again = self.dag.is_word if stem in self.context.data else None
        return Entry(len(indices), find, asks_again), operands

    def _variable_entry(
        self, phrase: Phrase, template: str, axes: Sequence[Sequence[int | str]], nodes: list[int]
    ) -> int:
        """An entry of which some indices are variables."""
        place = next((i for i, node in enumerate(nodes) if not self.is_constant(node)), None)
        if place is None:
            return self.named(phrase, template % tuple(map(self.constant_in, nodes)), True)
        axis = axes[place] if len(axes) == len(nodes) else None
        if not isinstance(axis, range):
            raise self.error(phrase, "a variable index needs an array over a range such as 1..9")
        self.expansion.charge(len(axis), phrase, True)
        rounds = ([*nodes[:place], self.dag.constant(x), *nodes[place + 1 :]] for x in axis)
        entries = [self._variable_entry(phrase, template, axes, own) for own in rounds]
        return self.element(phrase, nodes[place], entries, axis.start)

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

    def shaped_names_getter(self, phrase: Phrase) -> Callable[[], list[Any]]:
        """The names of an array or a slice, as a list, or a list of rows."""
        if phrase.action == "indexed":
            indices = self.template_of(phrase)[1]
            names = self.names_getter(phrase)
            spans = [index for index in indices if index.action in ("range", "list")]
            last = self.values_getter(spans[-1]) if len(spans) == 2 else None
            return lambda: _in_rows(names(), size_of(last()) if last else 0)
        entries, axes = self.context.arrays[phrase.text], self.axes_of(phrase.text)
        if axes:  # in the order of the indices, however they were declared
            entries = [f"{phrase.text}[{','.join(map(str, index))}]" for index in product(*axes)]
        rows = _in_rows(entries, len(axes[1]) if axes and len(axes) == 2 else 0)

        def whole() -> list[Any]:
            self.expansion.charge(len(entries), phrase, False)
            return rows

        return whole

    # Constants and loops

    def _index_meaning(self, phrase: Phrase) -> Meaning:
        """An index, or an end of a range. A name that stands for nothing else is a word."""
        name = name_in(phrase)
        is_own = name in self.scope or name in self.arguments or name in self.definitions
        is_known = is_own or self.is_value(name) or name.partition("[")[0] in self.context.data
        if (
            phrase.action not in ("name", "quoted")
            or is_known
            or ("[" in name and self.is_declared(name))
        ):
            return self.as_term(phrase)
        if phrase.action == "name" and len(name) == 1 and name.islower() and self.scope:
            raise self.error(phrase, f"{name} is no index of a for here, and no known word")
        if phrase.action == "name" and name in self.index_names and not self.script.warnings:
            message = f"the index {name} stands outside its loop, and is read as a word"
            self.script.warnings.append(f"{message}; indent the line if it belongs to the loop")
        return self.dag.constant(name)

    def _constant(self, phrase: Phrase, node: int) -> int | str:
        value = self.constant_in(node)
        if isinstance(value, int) and value.bit_length() > MAX_BITS:
            raise self.error(phrase, f"a number is limited to {MAX_DIGITS:,} digits")
        if value is None:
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

    def whole_number_of(self, phrase: Phrase) -> int:
        return self._whole(phrase, self.constant_getter(phrase)())

    def _whole(self, phrase: Phrase, value: int | str) -> int:
        if isinstance(value, str):
            shown = printable(value)
            raise self.error(
                phrase, f"{shown} is no number; a line such as {shown} = 8 makes it one"
            )
        return value

    def _mentions_index(self, phrase: Phrase) -> bool:
        return not phrase.names().isdisjoint([*self.scope, *self.arguments])

    def enter(self, loop: Loop, phrase: Phrase) -> None:
        """Adds the indices of a `loop` phrase to the loop and to the scope."""
        for part in phrase.parts:
            if part.action != "binding":
                loop.conditions += map(self._condition, _conjuncts(part))
                continue
            *phrases, _, collection = part.parts
            names, varies = tuple(x.text for x in phrases), self._mentions_index(collection)
            if rounds := self.rounds_getter(part):
                loop.bindings.append(Binding(names, rounds, varies, part))
            else:
                values = self.values_getter(collection)
                loop.bindings += [Binding((name,), values, varies, part) for name in names]
            for name in phrases:
                if name.text in self.scope or name.text in self.arguments:
                    raise self.error(name, f"{printable(name.text)} is an index already")
                self.scope.append(name.text)

    def rounds_getter(self, binding: Phrase) -> Callable[[], Sequence[tuple[Any, ...]]] | None:
        """The values of all the binding's names in each round; None if each runs by itself."""
        collection = binding.parts[-1]
        if collection.action == "name":
            raise self.error(collection, refusals.no_data(collection.text))
        if collection.action not in COLLECTIONS:
            raise self.error(collection, "expected a range such as 1..9, or a set in braces")
        return None

    def leave(self, loop: Loop) -> None:
        del self.scope[len(self.scope) - len(loop.names) :]

    def _condition(self, phrase: Phrase) -> Callable[[], bool]:
        return partial(self._holds, phrase, self.program_of(phrase).run)

    def on_choice(self, phrase: Phrase, is_term: bool = False) -> Meaning:
        """In a loop, a branch that a constant condition rules out is not looked at."""
        if not (self.scope or self.arguments):
            return super().term_choice(phrase) if is_term else self.on_connective(phrase)
        condition, *branches = phrase.parts[-3:]
        then, otherwise = (self.program_of(self.as_term(x) if is_term else x) for x in branches)

        def choose(node: int) -> int:
            if (value := self._truth_of(node)) is not None:
                return int((then if value else otherwise).run())
            return self.chosen(phrase, node, then.run(), otherwise.run())

        return choose, [condition]

    def term_choice(self, phrase: Phrase) -> Meaning:
        return self.on_choice(phrase, True)

    def on_implies(self, phrase: Phrase) -> Meaning:
        """Likewise, `i < n -> b[i+1]` does not look at an entry that its guard rules out."""
        if not (self.scope or self.arguments) or not self._is_guarded(phrase):
            return self.on_connective(phrase)
        guard, claim = phrase.parts[-2:]
        program = self.program_of(claim)

        def implication(node: int) -> int:
            if self._truth_of(node) is False:
                return op.TRUE
            return self.dag.make(op.IMPLIES, node, program.run())

        return implication, [guard]

    on_conditional = on_implies

    def _is_guarded(self, implication: Phrase) -> bool:
        """Its condition has no variable, and its claim no undeclared name, which would count."""
        context = self.context
        guard, claim = (_stems_in(part) for part in implication.parts[-2:])
        own = {*self.scope, *self.arguments, *self.index_names, *context.data_words, *BLANKS}
        is_constant = all(x in own or x in context.data or x in context.parameters for x in guard)
        return is_constant and all(x in own or self.is_declared(x) for x in claim)

    def _holds(self, phrase: Phrase, node_getter: Callable[[], int]) -> bool:
        value = self._truth_of(node_getter())
        if value is None:
            message = "the if of a for is about constants; write -> for a condition on variables"
            raise self.error(phrase, message)
        return value

    def _truth_of(self, node: int) -> bool | None:
        """The value of a formula about constants; None for any other."""
        if node not in self._truths:
            part, (root,) = self.dag.part([node])
            is_constant = not (part.names or part.variables)
            self._truths[node] = (
                bool(evaluate_nodes(part, b"\0", {})[root]) if is_constant else None
            )
        return self._truths[node]

    def on_member(self, phrase: Phrase) -> Meaning:
        term, sign, collection = phrase.parts
        if collection.action == "range":
            low, high = collection.parts

            def between(node: int, least: int, most: int) -> int:
                if self.context.data and self.is_constant(node) and self.dag.is_word(node):
                    return op.FALSE  # a grid's cells may be numbers and words
                above = self.compared(sign, op.GREATER_OR_EQUAL, node, least)
                return self.dag.make(
                    op.AND, above, self.compared(sign, op.LESS_OR_EQUAL, node, most)
                )

            return between, [*map(self.as_term, (term, low, high))]
        if collection.action not in ("list", "brackets"):
            raise self.error(collection, "expected a range such as 1..9, or a set in braces")

        return partial(self.among, sign), self.sides_of([term, *collection.parts])

    def among(self, sign: Phrase, node: int, *members: int) -> int:
        return self.joined(op.OR, [self.compared(sign, op.EQUAL, node, x) for x in members])

    def on_non_member(self, phrase: Phrase) -> Meaning:
        return self.negation, [partial(self.on_member, phrase)]


def _stems_in(phrase: Phrase) -> set[str]:
    return {name.partition("[")[0] for name in phrase.names()}


def _conjuncts(condition: Phrase) -> list[Phrase]:
    """They are tested in turn, so that `j > 1 & g[i, j-1] = 0` stops at the first."""
    conjuncts = []
    while condition.action in ("and", "c_and"):
        condition, last = condition.parts
        conjuncts.append(last)
    return [condition, *reversed(conjuncts)]


def _axis(different: set[str], words: Sequence[str]) -> Sequence[int | str]:
    if not all(word.removeprefix("-").isdecimal() for word in different):
        return [*dict.fromkeys(words)]
    numbers = sorted(map(int, different))
    whole = range(numbers[0], numbers[-1] + 1)
    return whole if size_of(whole) == len(numbers) else numbers


def _in_rows(names: list[str], width: int) -> list[Any]:
    return (
        [names[first : first + width] for first in range(0, len(names), width)] if width else names
    )
