"""The functions of a model, whose operands may be whole arrays, slices, lists and generators."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from typing import Any

from la_pregunta.constraints.connected import Connected
from la_pregunta.constraints.registry import CONSTRAINT_NAMED
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import COUNTING, function_name, name_in
from la_pregunta.grammar.instructions import Call, flattened
from la_pregunta.grammar.models.data import DataTranslator, is_list
from la_pregunta.grammar.models.loops import Loop
from la_pregunta.grammar.translator import Meaning, Operand
from la_pregunta.grammar.tree import Phrase
from la_pregunta.limits import MAX_CARDINALITY

_FOLDS = {"sum": op.ADD, "min": op.MINIMUM, "max": op.MAXIMUM}
_QUANTIFIERS = {"all": op.AND, "any": op.OR}
_SIZES = ("rows", "columns", "len")
_NEIGHBOURS = ("neighbours", "neighbors")
_CONSTRAINTS = {name.replace("_", ""): kind for name, kind in CONSTRAINT_NAMED.items()}
_NEGATIONS = ("negation", "tight_negation")
NUMERIC_FUNCTIONS = ("abs", *_FOLDS, *_SIZES)
FUNCTIONS_OF_TERMS = (*NUMERIC_FUNCTIONS, *_NEIGHBOURS, *_CONSTRAINTS)


def is_built_in(word: str) -> bool:
    return word.lower().replace("_", "") in (*FUNCTIONS_OF_TERMS, *_QUANTIFIERS)


class FunctionTranslator(DataTranslator):
    def on_call(self, phrase: Phrase) -> Meaning:
        function, *members = phrase.parts
        name = function_name(function)
        if name in NUMERIC_FUNCTIONS:
            raise self.error(phrase, refusals.not_a_formula(phrase.text))
        if name in _NEIGHBOURS:
            raise self.error(phrase, refusals.SEVERAL_VARIABLES)
        if name in _CONSTRAINTS:
            arguments = [self._operand(x, True, is_list(x)) for x in members]
            constraint = partial(self._constraint, phrase, self._first_index_getter(members[0]))
            return Call(constraint, len(members), True), arguments
        operands = [self._operand(member, False) for member in members]
        if name in _QUANTIFIERS:
            return lambda *nodes: self.joined(_QUANTIFIERS[name], nodes), operands
        if name in ("ite", "if", "implies") and any(map(self._is_array, members)):
            raise self.error(phrase, f"{name} takes single formulas as its operands")
        if name == "equivalent" and self.is_several(members[0]):
            return lambda *nodes: self.all_equal([*nodes]), operands
        return partial(self.connect, phrase), [function, *operands]

    on_count = on_call

    def on_generator(self, phrase: Phrase) -> Meaning:
        raise self.error(phrase, refusals.SEVERAL_VARIABLES)

    def term_call(self, phrase: Phrase) -> Meaning:
        function, *members = phrase.parts
        name = function_name(function)
        if name not in NUMERIC_FUNCTIONS:
            return self.term_choice(phrase) if name == "ite" and len(members) == 3 else phrase
        if name in _SIZES:
            return self._size(phrase, name, members)
        operands = [self._operand(member, True) for member in members]
        if name in _FOLDS:
            fold = partial(self.folded, phrase, _FOLDS[name])
            if any(self.is_data(x) and self.is_several(x) for x in members):
                return lambda *nodes: fold(*self.without_blanks(nodes)), operands
            return fold, operands
        if len(members) != 1 or self.is_several(members[0]):
            raise self.error(phrase, "abs takes one term")
        return lambda node: self.arithmetic(phrase, op.ABSOLUTE, node, node), operands

    def _size(self, call: Phrase, name: str, members: list[Phrase]) -> Meaning:
        if len(members) != 1 or not (self.is_several(members[0]) or is_list(members[0])):
            raise self.error(members[0], refusals.no_data(members[0].text))
        nodes = self.several_getter(members[0], True)

        def size() -> int:
            whole = nodes()
            rows = whole if isinstance(whole, list) else []
            if whole is not rows or (
                name == "columns" and not (rows and isinstance(rows[0], list))
            ):
                raise self.error(call, f"{name} takes a {'list' if name == 'len' else 'grid'}")
            return self.dag.constant(len(rows[0] if name == "columns" else rows))

        return size() if members[0].action == "name" else (size, ())

    def _first_index_getter(self, member: Phrase) -> Callable[[], int | str]:
        """An array, a slice and a generator count as they are written, and a list from 1."""
        member = _array_in(member)
        if member.action == "name":
            axes = self.axes_of(member.text)
            return lambda: axes[0][0] if axes and axes[0] else 1
        spans = []
        if member.action == "indexed":
            spans = self.template_of(member)[1]
        elif member.action == "generator":
            spans = [member.parts[1].parts[0].parts[-1]]
        for span in spans:
            if span.action == "range":
                return self.constant_getter(span.parts[0])
            if member.action == "generator" and span.action == "name":
                return self._first_index_getter(span)
        return lambda: 1

    def _constraint(self, call: Phrase, get_first: Callable[[], int | str], *arguments: Any) -> int:
        kind = _CONSTRAINTS[function_name(call.parts[0])]
        first_index = first if isinstance(first := get_first(), int) else 1
        is_flat = not any(
            isinstance(x, list) for own in arguments[:1] if isinstance(own, list) for x in own
        )
        if (
            kind is Connected
            and len(arguments) == 1
            and is_flat
            and _index_count(call.parts[1]) > 1
        ):
            advice = "visit every cell, and make the condition a part of the formula"
            raise self.error(call, f"{kind.name} needs a whole grid; {advice}")
        try:
            constraint, nodes = kind.from_arguments(arguments, self.constant_in, first_index)
        except UsageError as error:
            raise self.error(call, f"{kind.name} {error}") from None
        if refusal := constraint.refusal([self.is_word(node) for node in nodes]):
            raise self.error(call, f"{kind.name} {refusal}")
        for node in () if constraint.takes_truth_values else nodes:
            if self.is_undeclared(node):
                raise self.error(call, refusals.no_range(self.dag.detail(node)))
        return self.dag.apply(op.CONSTRAINT, nodes, constraint)

    def on_count_to_term(self, phrase: Phrase) -> Meaning:
        function, bound, *members = phrase.parts
        if not self.is_model or self._is_array(bound):
            return super().on_count_to_term(phrase)
        operator = COUNTING[function_name(function)]

        def count(limit: int, *nodes: int) -> int:
            number = self.constant_in(limit)
            if isinstance(number, int) and 0 <= number <= MAX_CARDINALITY:
                return self.dag.apply(operator, nodes, number)
            if self.is_formula(limit) or self.is_word(limit):
                raise self.error(bound, refusals.counting_form(function_name(function)))
            total = self.folded(phrase, op.ADD, *nodes)
            return self.compared(phrase, op.COUNT_COMPARISON[operator], total, limit)

        return count, [self.as_term(bound), *(self._operand(x, False) for x in members)]

    # Operands that stand for several

    def is_several(self, member: Phrase) -> bool:
        """Whether the operand is a list, an array, a part of one, or a generator."""
        while member.action in _NEGATIONS:
            member = member.parts[0]
        stem = name_in(member).partition("[")[0] if member.action in ("name", "indexed") else ""
        if member.action == "indexed" and any(map(_is_span, self.template_of(member)[1])):
            return True
        if self.is_data(member):
            index_count = (
                len(self.template_of(member)[1])
                if member.action == "indexed"
                else name_in(member).count(",") + name_in(member).count("[")
            )
            return index_count < _depth(self.context.data[stem])
        if member.action == "call":
            return function_name(member.parts[0]) in _NEIGHBOURS
        is_own = stem in self.scope or stem in self.arguments
        is_array = member.action == "name" and member.text in self.context.arrays and not is_own
        return (
            is_array
            or member.action == "generator"
            or (member.action == "list" and is_list(member))
        )

    def _is_array(self, member: Phrase) -> bool:
        return self.is_several(member) and member.action != "list"

    def _operand(self, member: Phrase, is_term: bool, is_in_brackets: bool = False) -> Operand:
        if is_in_brackets or self.is_several(member):
            return lambda: (self.several_getter(member, is_term), ())
        return self.as_term(member) if is_term else member

    def several_getter(self, phrase: Phrase, is_term: bool) -> Callable[[], Any]:
        """A function that gives the nodes of such an operand, as nested lists of its shape."""
        if phrase.action in _NEGATIONS:
            operand = self.several_getter(phrase.parts[0], False)
            return lambda: _each(self.negation, operand())
        if is_list(phrase):
            members = [self._operand(part, is_term, is_list(part)) for part in phrase.parts]
            programs = [self.program_of(member) for member in members]
            return lambda: [program.run() for program in programs]
        if phrase.action == "generator":
            return self._generator(phrase, is_term)
        if phrase.action == "call":
            return self._neighbours(phrase, is_term)
        stem = name_in(phrase).partition("[")[0]
        if self.is_data(phrase) and not phrase.find("range", "list"):
            return self._part_of_data(phrase, stem, is_term)
        names = self.shaped_names_getter(phrase)
        return lambda: _each(lambda name: self.named(phrase, name, is_term), names())

    def _part_of_data(self, phrase: Phrase, stem: str, is_term: bool) -> Callable[[], Any]:
        if phrase.action == "indexed":
            getters = [self.constant_getter(index) for index in self.template_of(phrase)[1]]
        else:
            getters = [
                partial(int, x)
                for x in name_in(phrase).replace("[", ",").replace("]", "").split(",")[1:]
            ]

        def as_formula(node: int) -> int:
            if (formula := self.as_truth(node)) is None:
                raise self.error(phrase, f"{printable(stem)} holds more than 0 and 1")
            return formula

        def nodes() -> Any:
            part = self.data_entry(phrase, stem, [get() for get in getters])
            self.expansion.charge(len(flattened([part])), phrase, True)
            return part if is_term else _each(as_formula, part)

        return nodes

    def _neighbours(self, call: Phrase, is_term: bool) -> Callable[[], list[int]]:
        _, array, *indices = call.parts
        stem = name_in(_array_in(array))
        axes = self.axes_of(stem)
        if not axes or len(axes) != len(indices):
            raise self.error(call, "neighbours takes an array and indices: neighbours(b, i, j)")
        getters = [self.constant_getter(index) for index in indices]
        is_negated = len(array.find(*_NEGATIONS)) % 2 == 1

        def nodes() -> list[int]:
            centre, found = [get() for get in getters], []
            if not all(
                isinstance(x, int) and x in axis for x, axis in zip(centre, axes, strict=True)
            ):
                raise self.error(call, printable(f"{stem} has no entry {centre}"))
            for place, axis in enumerate(axes):
                for index in (int(centre[place]) - 1, int(centre[place]) + 1):
                    if index in axis:
                        written = ",".join(map(str, [*centre[:place], index, *centre[place + 1 :]]))
                        found.append(
                            self.named(call, f"{stem}[{written}]", is_term and not is_negated)
                        )
            return [self.negation(node) for node in found] if is_negated else found

        return nodes

    def _generator(self, phrase: Phrase, is_term: bool) -> Callable[[], list[Any]]:
        """With two indices that visit a whole rectangle, it gives a grid."""
        body, clauses = phrase.parts
        loop = Loop()
        self.enter(loop, clauses)
        program = self.program_of(self._operand(body, is_term))
        self.leave(loop)
        indices = self.expansion.indices

        def nodes() -> list[Any]:
            members: list[Any] = []
            cells: list[tuple[Any, Any]] = []

            def once() -> None:
                members.append(program.run())
                if len(loop.names) == 2:
                    cells.append((indices[loop.names[0]], indices[loop.names[1]]))

            self.expansion.run(loop, once)
            width = _width_of_rectangle(cells)
            return (
                [members[x : x + width] for x in range(0, len(cells), width)] if width else members
            )

        return nodes

    def term_element(self, phrase: Phrase) -> Meaning:
        """`[a, b, c][i]`."""
        *listed, indices = phrase.parts
        members = listed[0].parts if listed[0].start == phrase.start else listed
        if len(indices.parts) != 1:
            raise self.error(indices, "a list takes one index")
        operands = [self.as_term(indices.parts[0]), *(self._operand(x, True) for x in members)]
        return lambda index, *entries: self.element(phrase, index, [*entries], 1), operands

    def on_element(self, phrase: Phrase) -> Meaning:
        return partial(self.element_as_formula, phrase), [self.as_term(phrase)]


def _array_in(phrase: Phrase) -> Phrase:
    while phrase.action in _NEGATIONS:
        phrase = phrase.parts[0]
    return phrase


def _index_count(phrase: Phrase) -> int:
    """The number of indices that a generator has."""
    clauses = phrase.parts[1].parts if phrase.action == "generator" else []
    return sum(len(clause.parts) - 2 for clause in clauses if clause.action == "binding")


def _width_of_rectangle(cells: list[tuple[Any, Any]]) -> int:
    """0 unless the cells fill one row by row, without a gap."""
    axes = [[*dict.fromkeys(indices)] for indices in zip(*cells, strict=True)]
    steps = (abs(b - a) for axis in axes for a, b in pairwise(axis) if type(a) is type(b) is int)
    is_whole = cells and all(step == 1 for step in steps) and cells == [*product(*axes)]
    return len(axes[1]) if is_whole else 0


def _is_span(index: Phrase) -> bool:
    return index.action in ("range", "list")


def _depth(data: Any) -> int:
    return 1 + (_depth(data[0]) if data else 0) if isinstance(data, list) else 0


def _each(function: Callable[[Any], int], nested: Any) -> Any:
    return [_each(function, x) for x in nested] if isinstance(nested, list) else function(nested)
