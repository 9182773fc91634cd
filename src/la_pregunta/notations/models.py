"""The names, arrays, loops and functions of a model: text with ranges or `for`."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from itertools import product
from math import prod

from la_pregunta.constraints.registry import CONSTRAINT_NAMED
from la_pregunta.errors import ParseError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.source import indices_text
from la_pregunta.expr.value_variable import size_of
from la_pregunta.grammar import refusals
from la_pregunta.limits import MAX_CARDINALITY
from la_pregunta.notations.connectives import Meaning
from la_pregunta.notations.context import Context
from la_pregunta.notations.loops import Binding, Expansion, Loop, Values
from la_pregunta.notations.phrase import Phrase
from la_pregunta.notations.steps import Entry, Index
from la_pregunta.notations.terms import TermTranslator, as_term

_FOLDS = {"sum": op.ADD, "min": op.MINIMUM, "max": op.MAXIMUM}
NUMERIC_FUNCTIONS = ("abs", *_FOLDS)
FUNCTIONS_OF_TERMS = (*NUMERIC_FUNCTIONS, *CONSTRAINT_NAMED)
_COMPARED_COUNT = {
    op.AT_MOST: op.LESS_OR_EQUAL,
    op.AT_LEAST: op.GREATER_OR_EQUAL,
    op.EXACTLY: op.EQUAL,
}
_LITERAL_INDEX = re.compile(r"[\w.]+(?:\[[-+., \w]*\])+")


class ModelTranslator(TermTranslator):
    def __init__(self, text: str, context: Context) -> None:
        super().__init__(text, context)
        self.is_model = False
        self.scope: list[str] = []  # the indices around the phrase that is being turned into steps
        self.expansion = Expansion(self.error, self.deadline)
        self._truths = {op.FALSE: False, op.TRUE: True}

    def error(self, phrase: Phrase, message: str) -> ParseError:
        return super().error(phrase, message + printable(indices_text({**self.expansion.indices})))

    @property
    def is_repeating(self) -> bool:
        return bool(self.expansion.indices)

    # Names

    def word_in(self, phrase: Phrase) -> str:
        if phrase.action == "quoted":
            return self.said(phrase)[1:-1].replace('""', '"')
        return self.name_in(phrase)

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

    def on_name(self, phrase: Phrase, is_term: bool = False) -> Meaning:
        name = self.word_in(phrase)
        if name in self.scope and is_term:
            return Index(self.dag, self.expansion.indices, name), ()
        if name in self.scope:
            raise self.error(phrase, refusals.not_a_formula(name))
        inside = re.findall(r"\w+", name.partition("[")[2].rpartition("]")[0]) if self.scope else ()
        if phrase.action == "name" and set(inside) & set(self.scope):
            raise self.error(phrase, "an index from a loop stands at the end of a name: on[i]")
        return self.named(phrase, name, is_term)

    def term_name(self, phrase: Phrase) -> Meaning:
        return self.on_name(phrase, True)

    on_quoted, term_quoted = on_name, term_name

    def on_indexed(self, phrase: Phrase, is_term: bool = False) -> Meaning:
        if not self.is_model and _LITERAL_INDEX.fullmatch(self.said(phrase)):
            return self.named(phrase, self.name_in(phrase), is_term)
        template, indices = self._template(phrase)
        if ranges := [index for index in indices if index.action in ("range", "list")]:
            message = "this is several variables; it stands in any(…), all(…), sum(…) and their kin"
            raise self.error(ranges[0], message)

        def find(*nodes: int) -> int:
            values = tuple(map(self._constant, indices, nodes))
            return self.named(phrase, template % values, is_term)

        return Entry(len(indices), find), [_as_index(index) for index in indices]

    def term_indexed(self, phrase: Phrase) -> Meaning:
        return self.on_indexed(phrase, True)

    def _template(self, phrase: Phrase) -> tuple[str, list[Phrase]]:
        """The name with %s for each index, and the indices."""
        stem, *groups = phrase.unrolled("indexed")
        lists = [group.unrolled() for group in groups]
        brackets = "".join(f"[{','.join(['%s'] * len(indices))}]" for indices in lists)
        return self.said(stem) + brackets, [index for indices in lists for index in indices]

    def names_getter(self, phrase: Phrase) -> Callable[[], list[str]]:
        """The names that a name, or one with ranges as indices, stands for."""
        if phrase.action != "indexed":
            return lambda: [self.word_in(phrase)]
        template, indices = self._template(phrase)
        getters = [self.values_getter(index) for index in indices]
        varies = self._mentions_index(phrase)

        def names() -> list[str]:
            axes = [get() for get in getters]
            self.expansion.charge(prod(map(size_of, axes)), phrase, varies)
            return [template % index for index in product(*axes)] if all(axes) else []

        return names

    # Constants and loops

    def on_index(self, wrapped: Phrase) -> Meaning:
        """An index, or an end of a range. A name that stands for nothing else is a word."""
        phrase = wrapped.parts[0]
        name = self.word_in(phrase)
        if phrase.action not in ("name", "quoted") or name in self.scope or self.is_value(name):
            return self.on_term(wrapped)
        if phrase.action == "name" and len(name) == 1 and name.islower() and self.scope:
            raise self.error(phrase, f"{name} is no index of a for here, and no known word")
        return self.dag.constant(name)

    def _constant(self, phrase: Phrase, node: int) -> int | str:
        value = self.dag.payloads.get(node)
        if not isinstance(value, int | str):
            raise self.error(
                phrase, "this must be a constant: numbers, words and the indices of for"
            )
        return value

    def constant_getter(self, phrase: Phrase) -> Callable[[], int | str]:
        steps = self.steps_of(_as_index(phrase))
        return lambda: self._constant(phrase, steps.run())

    def values_getter(self, phrase: Phrase) -> Callable[[], Values]:
        if phrase.action == "range":
            ends = [(end, self.constant_getter(end)) for end in phrase.parts]

            def numbers() -> range:
                low, high = (self._whole(end, get()) for end, get in ends)
                return range(low, high + 1)

            return numbers
        members = phrase.parts[0].unrolled() if phrase.action in ("list", "brackets") else [phrase]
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
        return any(p.action == "name" and self.said(p) in self.scope for p in phrase.inner_first())

    def enter(self, loop: Loop, phrase: Phrase) -> None:
        """Adds the indices of a `loop` phrase to the loop and to the scope."""
        for binding in phrase.parts[0].unrolled():
            names, _, collection = binding.parts
            if collection.action not in ("range", "list", "brackets"):
                raise self.error(collection, "expected a range such as 1..9, or a set in braces")
            values, varies = self.values_getter(collection), self._mentions_index(collection)
            for name in names.unrolled():
                if self.said(name) in self.scope:
                    raise self.error(name, f"{printable(self.said(name))} is an index already")
                self.scope.append(self.said(name))
                loop.bindings.append(Binding(self.said(name), values, varies, binding))
        for condition in phrase.parts[1:]:
            steps = self.steps_of(condition)
            loop.conditions.append(partial(self._holds, condition, steps.run))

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

            return between, [as_term(term), as_term(low), as_term(high)]
        if collection.action not in ("list", "brackets"):
            raise self.error(collection, "expected a range such as 1..9, or a set in braces")

        def among(node: int, *members: int) -> int:
            return self.joined(op.OR, [self.compared(sign, op.EQUAL, node, x) for x in members])

        return among, [as_term(part) for part in (term, *collection.parts[0].unrolled())]

    def on_non_member(self, phrase: Phrase) -> Meaning:
        return self.negation, [Phrase("member", phrase.parts, phrase.start, phrase.end)]

    # Functions

    def members_of(self, call: Phrase) -> list[Phrase]:
        """A member that stands for several is wrapped as `many`, and gives a list of nodes."""
        is_term = self.function_in(call) in FUNCTIONS_OF_TERMS
        members = []
        for member in super().members_of(call):
            is_array = member.action == "name" and self.said(member) in self.context.arrays
            is_slice = member.action == "indexed" and any(
                index.action in ("range", "list") for index in self._template(member)[1]
            )
            own = as_term(member) if is_term else member
            is_many = is_array or is_slice or member.action == "generator"
            members.append(Phrase("many", (own,), member.start, member.end) if is_many else own)
        return members

    def on_many(self, phrase: Phrase) -> Meaning:
        is_term = phrase.parts[0].action == "term"
        member = phrase.parts[0].parts[0] if is_term else phrase.parts[0]
        if member.action == "generator":
            return self._generator(member, is_term), ()
        if member.action == "name":
            entries = self.context.arrays[self.said(member)]

            def names() -> list[str]:
                self.expansion.charge(len(entries), member, False)
                return entries

        else:
            names = self.names_getter(member)
        return lambda: [self.named(member, name, is_term) for name in names()], ()

    def _generator(self, phrase: Phrase, is_term: bool) -> Callable[[], list[int]]:
        body, clauses = phrase.parts
        loop = Loop()
        self.enter(loop, clauses)
        steps = self.steps_of(as_term(body) if is_term else body)
        self.leave(loop)

        def nodes() -> list[int]:
            made: list[int] = []
            self.expansion.run(loop, lambda: made.append(steps.run()))
            return made

        return nodes

    def on_call(self, phrase: Phrase) -> Meaning:
        name, members = self.function_in(phrase), self.members_of(phrase)
        function: Callable[..., int]
        if name in NUMERIC_FUNCTIONS:
            raise self.error(phrase, refusals.not_a_formula(self.said(phrase)))
        if name in CONSTRAINT_NAMED:
            function = partial(self.constraint, phrase, name)
        elif name in ("all", "any"):
            function = partial(self._all_or_any, op.AND if name == "all" else op.OR)
        else:
            if name in ("ite", "if", "implies") and any(m.action == "many" for m in members):
                raise self.error(phrase, f"{name} takes single formulas as its operands")
            function, members = super().on_call(phrase)  # type: ignore[assignment, misc]
        return partial(_spread, function), members

    def _all_or_any(self, operator: int, *nodes: int) -> int:
        return self.joined(operator, nodes)

    def term_call(self, phrase: Phrase) -> Meaning:
        name, members = self.function_in(phrase), self.members_of(phrase)
        if name in _FOLDS:
            return partial(_spread, partial(self.folded, phrase, _FOLDS[name])), members
        if name != "abs":
            return self.term_of_formula(phrase)
        if len(members) != 1 or members[0].action == "many":
            raise self.error(phrase, "abs takes one term")
        return lambda node: self.arithmetic(phrase, op.ABSOLUTE, node, node), members

    def counting(self, call: Phrase, operator: int, members: list[Phrase]) -> Meaning:
        """The bound may be a term."""
        bound, *others = members
        if bound.action in ("number", "many") or not self.is_model:
            return super().counting(call, operator, members)

        def count(limit: int, *nodes: int) -> int:
            number = self.dag.payloads.get(limit)
            if isinstance(number, int) and 0 <= number <= MAX_CARDINALITY:
                return self.dag.make(
                    operator, self.listed(nodes), self.dag.make(op.NUMBER, number, 0)
                )
            if self.is_formula(limit):
                raise self.error(bound, refusals.counting_form(self.function_in(call)))
            total = self.folded(call, op.ADD, *nodes)
            return self.compared(call, _COMPARED_COUNT[operator], total, limit)

        return count, [as_term(bound), *others]


def _as_index(phrase: Phrase) -> Phrase:
    return Phrase("index", (phrase,), phrase.start, phrase.end)


def _spread(function: Callable[..., int], *operands: int | list[int]) -> int:
    return function(*[n for x in operands for n in (x if isinstance(x, list) else (x,))])
