"""Operands that stand for several: whole arrays, slices, lists, generators and neighbours."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from typing import Any

from la_pregunta.errors import printable
from la_pregunta.expr.nested import flattened
from la_pregunta.grammar.connectives import function_name, name_in
from la_pregunta.grammar.models.data import DataTranslator, is_list
from la_pregunta.grammar.models.loops import Loop
from la_pregunta.grammar.translator import Operand
from la_pregunta.grammar.tree import Phrase

NEIGHBOURS = ("neighbours", "neighbors")
_NEGATIONS = ("negation", "tight_negation")


class SeveralTranslator(DataTranslator):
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
            return function_name(member.parts[0]) in NEIGHBOURS
        is_own = stem in self.scope or stem in self.arguments
        is_array = member.action == "name" and member.text in self.context.arrays and not is_own
        return (
            is_array
            or member.action == "generator"
            or (member.action == "list" and is_list(member))
        )

    def is_array(self, member: Phrase) -> bool:
        return self.is_several(member) and member.action != "list"

    def operand_of(self, member: Phrase, is_term: bool, is_in_brackets: bool = False) -> Operand:
        if is_in_brackets or self.is_several(member):
            return lambda: (self.several_getter(member, is_term), ())
        return self.as_term(member) if is_term else member

    def several_getter(self, phrase: Phrase, is_term: bool) -> Callable[[], Any]:
        """A function that gives the nodes of such an operand, as nested lists of its shape."""
        if phrase.action in _NEGATIONS:
            operand = self.several_getter(phrase.parts[0], False)
            return lambda: _each(self.negation, operand())
        if is_list(phrase):
            members = [self.operand_of(part, is_term, is_list(part)) for part in phrase.parts]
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
        stem = name_in(array_in(array))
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
        program = self.program_of(self.operand_of(body, is_term))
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


def array_in(phrase: Phrase) -> Phrase:
    while phrase.action in _NEGATIONS:
        phrase = phrase.parts[0]
    return phrase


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
