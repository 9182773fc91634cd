"""Constant lists and grids in a model, and loops over them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any

from la_pregunta.errors import ParseError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.nested import flattened
from la_pregunta.grammar.connectives import name_in
from la_pregunta.grammar.models.arrays import ArrayTranslator
from la_pregunta.grammar.models.grids import BLANKS, Data, Row
from la_pregunta.grammar.models.loops import Values
from la_pregunta.grammar.translator import Context, Meaning, Operand
from la_pregunta.grammar.tree import Phrase, SyntaxTree

BLANK = "."  # the word that a blank cell is in a comparison


class DataTranslator(ArrayTranslator):
    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        # The latest entry that was no number, and the indices of the loops at that time.
        self._latest_word: tuple[str, dict[str, Any]] = ("", {})
        super().__init__(tree, context)

    def error(self, phrase: Phrase, message: str) -> ParseError:
        """An error in a round that has met a word of the data says where that stands."""
        remark, indices = self._latest_word
        is_recent = remark and indices.items() <= self.expansion.indices.items()
        return super().error(phrase, f"{printable(remark)}: {message}" if is_recent else message)

    def data_of(self, phrase: Phrase) -> Data:
        """The value of a constant, or of a list in square brackets."""
        if is_list(phrase):
            return [self.data_of(part) for part in phrase.parts]
        if phrase.action == "generator":
            return self._values_of(phrase, self.several_getter(phrase, True)())
        value = self.constant_getter(phrase)()
        return None if value in BLANKS else value

    def is_data(self, phrase: Phrase) -> bool:
        is_named = phrase.action in ("name", "indexed") and name_in(phrase) not in self.scope
        return is_named and name_in(phrase).partition("[")[0] in self.context.data

    def named(self, phrase: Phrase, name: str, is_term: bool) -> int:
        stem, _, rest = name.partition("[")
        if stem not in self.context.data:
            return super().named(phrase, name, is_term)
        node = self.data_entry(phrase, stem, _indices_in(rest))
        if not rest and isinstance(node, list) and len(node) == 1:
            node = node[0]  # in `n = [2]` the brackets may only group
        if isinstance(node, list):
            raise self.error(phrase, f"{printable(name)} is a list, where one value is needed")
        formula = node if is_term else self.as_truth(node)
        if formula is None:
            raise self.error(phrase, f"{printable(name)} is neither 0 nor 1; compare it instead")
        return formula

    def data_entry(self, phrase: Phrase, name: str, indices: Sequence[int | str]) -> Any:
        """The node of an entry, or nested lists of the nodes of a part of the data."""
        value, line = self.context.data[name], None
        shown = f"{name}[{','.join(map(str, indices))}]"
        for index in indices:
            if not (isinstance(value, list) and isinstance(index, int) and 0 < index <= len(value)):
                size = (
                    f"has the indices 1 to {len(value)} there"
                    if isinstance(value, list)
                    else "has fewer indices"
                )
                raise self.error(phrase, printable(f"there is no {shown}; {name} {size}"))
            line, value = getattr(value, "line", line), value[index - 1]
        if not isinstance(value, int | list):
            place = f", on line {line} of the grid," if line else ""
            remark = f"{shown}{place} is {'blank' if value is None else f'the word {value}'}"
            self._latest_word = remark, {**self.expansion.indices}
        return self._nodes_of(value)

    def without_blanks(self, nodes: Sequence[int]) -> list[int]:
        return [node for node in nodes if self.constant_in(node) != BLANK]

    def _nodes_of(self, value: Data) -> Any:
        if isinstance(value, list):
            return [self._nodes_of(member) for member in value]
        return self.dag.constant(BLANK if value is None else value)

    def axes_of(self, stem: str) -> Sequence[Sequence[int | str]] | None:
        if stem not in self.context.data:
            return super().axes_of(stem)
        axes, level = [], [self.context.data[stem]]
        while lists := [member for member in level if isinstance(member, list)]:
            if len(lists) < len(level) or len({len(member) for member in lists}) > 1:
                return None
            axes.append(range(1, len(lists[0]) + 1))
            level = [entry for member in lists for entry in member]
        return axes

    def sides_of(self, sides: Sequence[Phrase]) -> list[Operand]:
        """Beside an entry of the data, a quoted name or one of the data's words is a word."""
        operands = super().sides_of(sides)
        for place, side in enumerate(sides) if any(map(self.is_data, sides)) else ():
            name = name_in(side)
            is_own = name in self.scope or name in self.arguments or self.is_value(name)
            is_word = side.action == "name" and name in self.context.data_words and not is_own
            if is_word or side.action == "quoted":
                operands[place] = partial(self.dag.constant, BLANK if name in BLANKS else name)
        return operands

    def compared(self, sign: Phrase, operator: int, left: int, right: int) -> int:
        """The cells of a grid may be numbers and words, which are simply unequal."""
        is_constant = self.is_constant(left) and self.is_constant(right)
        if self.context.data and is_constant and operator in op.EQUALITIES:
            return op.TRUE if (left == right) == (operator == op.EQUAL) else op.FALSE
        return super().compared(sign, operator, left, right)

    def values_getter(self, phrase: Phrase) -> Callable[[], Values]:
        if phrase.action != "name" or not isinstance(
            data := self.context.data.get(phrase.text), list
        ):
            return super().values_getter(phrase)
        return lambda: tuple(value for value in flattened(data) if value is not None)

    def on_member(self, phrase: Phrase) -> Meaning:
        term, sign, collection = phrase.parts
        if not self.is_data(collection):
            return super().on_member(phrase)
        members = self.several_getter(collection, True)
        return partial(self.among, sign), [self.as_term(term), lambda: (members, ())]

    def rounds_getter(self, binding: Phrase) -> Callable[[], Sequence[tuple[Any, ...]]] | None:
        *names, _, collection = binding.parts
        stem = name_in(collection)
        if collection.action == "name" and (axes := super().axes_of(stem)):
            if len(axes) != len(names):
                raise self.error(collection, f"{printable(stem)} has {len(axes)} indices")
            return lambda: [*product(*axes)]
        if is_list(collection) and len(names) > 1 and any(map(is_list, collection.parts[:1])):
            if self._mentions_index(collection):
                return self._computed_rounds(collection, len(names))
            listed = [*self._rounds(collection, self.data_of(collection), len(names), False)]
            return lambda: listed
        if not self.is_data(collection):
            return super().rounds_getter(binding)
        entry = f"{stem}[{','.join(name.text for name in names)}]"
        is_indexed = entry in self.text.replace(" ", "")
        if collection.action == "name" and "[" not in stem:
            rounds = [*self._rounds(collection, self.context.data[stem], len(names), is_indexed)]
            return lambda: rounds
        return self._computed_rounds(collection, len(names))

    def _computed_rounds(
        self, phrase: Phrase, name_count: int
    ) -> Callable[[], Sequence[tuple[Any, ...]]]:
        nodes = self.several_getter(phrase, True)
        return lambda: [*self._rounds(phrase, self._values_of(phrase, nodes()), name_count, False)]

    def _values_of(self, phrase: Phrase, nodes: Any) -> Data:
        if isinstance(nodes, list):
            return [self._values_of(phrase, member) for member in nodes]
        value = self._constant(phrase, nodes)
        return None if value == BLANK else value

    def _rounds(
        self, phrase: Phrase, data: Data, name_count: int, is_indexed: bool
    ) -> Iterator[tuple[Any, ...]]:
        """The members of a list, the cells of a grid that are not blank, or the rows unpacked."""
        members = data if isinstance(data, list) else [data]
        rows = [member for member in members if isinstance(member, list)]
        is_flat = all(not isinstance(cell, list) for row in rows for cell in row)
        fit = all(len(row) == name_count and None not in row for row in rows)
        is_named_grid = bool(rows) and isinstance(rows[0], Row) and rows[0].is_of_named_grid
        is_grid = bool(rows) and (is_indexed or is_named_grid or not fit)
        if not rows and (name_count == 1 or not members):
            yield from ((member,) for member in members if member is not None)
        elif len(rows) < len(members) or not is_flat:
            raise self.error(phrase, f"the members of this list do not have {name_count} parts")
        elif name_count == 1 and not fit:
            advice = f"for i in 1..len({phrase.text}), and then {phrase.text}[i]"
            raise self.error(phrase, f"the members of this list are lists; write {advice}")
        elif name_count == 2 and is_grid and len({len(row) for row in rows}) == 1:
            for i, row in enumerate(rows, 1):
                yield from ((i, j) for j, cell in enumerate(row, 1) if cell is not None)
        elif fit:
            yield from map(tuple, rows)
        else:
            place = next(i for i, x in enumerate(rows, 1) if len(x) != name_count or None in x)
            raise self.error(
                phrase, f"member {place} of this list does not have {name_count} parts"
            )

    def several_getter(self, phrase: Phrase, is_term: bool) -> Callable[[], Any]:
        raise NotImplementedError


def is_list(phrase: Phrase) -> bool:
    """Whether it stands in square brackets, where a list is expected."""
    return phrase.action in ("list", "brackets") and phrase.tree.text[phrase.start] == "["


def _indices_in(written: str) -> list[int | str]:
    """Those of a name such as g[1,2] or g[1][2], from after its first bracket."""
    words = written.rstrip("]").replace("][", ",").split(",") if written else []
    return [int(word) if word.removeprefix("-").isdecimal() else word for word in words]
