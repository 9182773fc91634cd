"""Finds the lines that declare: `x, y in 1..9`, `q[1..n] in {red, green}` and `n = 8`."""

from __future__ import annotations

from collections.abc import Callable

from la_pregunta.errors import UsageError, printable
from la_pregunta.expr.value_variable import Variable, variable_of
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import name_in
from la_pregunta.grammar.models.arrays import COLLECTIONS
from la_pregunta.grammar.models.blocks import unwrapped
from la_pregunta.grammar.models.data import DataTranslator, is_list
from la_pregunta.grammar.models.loops import Loop, Values
from la_pregunta.grammar.tree import Phrase

_NAMES = ("name", "quoted", "indexed")
_BETWEEN_LINES = ("comma", "therefore", "line_number", "definition")
_OF_CONSTANTS = frozenset(
    [
        *("number", "coefficient", "name", "brackets", "minus", "scaled", "sign"),
        *("add", "subtract", "multiply", "divide", "modulo", "power"),
        *("call", "model_function", "indexed", "indices"),
    ]
)


class Declarations:
    """Enters the declarations among the items of a text into the translator's context."""

    def __init__(
        self,
        translator: DataTranslator,
        items: list[Phrase],
        loops_around: dict[int, list[Phrase]],
    ) -> None:
        self._loops_around = loops_around
        self._translator = translator
        self._context = translator.context
        self._items = items
        self._used: set[Phrase] = set()

    def read(self) -> list[Phrase]:
        """Returns the items that are left."""
        found = {}
        with_terms = {i: x for i, x in enumerate(self._items) if x.grammar == "standard"}
        for place, item in with_terms.items():
            body = unwrapped(item)[0]
            if body.action == "member" and body.parts[0].action in _NAMES:
                found[place] = [*self._names_before(place), body.parts[0]]
        claims = self._claims(found)
        found = {place: names for place, names in found.items() if place not in claims}
        targets = {name_in(name) for names in found.values() for name in names}
        for item in with_terms.values() if self._translator.is_model or found or claims else ():
            self._take_parameter(item, targets)
        for place, names in found.items():
            self._take_declaration(place, names)
        self._translator.claims = [unwrapped(self._items[place])[0] for place in claims]
        return [item for item in self._items if item not in self._used]

    def _claims(self, found: dict[int, list[Phrase]]) -> list[int]:
        """The places of the lines `x in …` that are a side of equiv or a conclusion."""
        context, items = self._context, self._items
        lines = (
            [i for i, item in enumerate(items) if item.action not in _BETWEEN_LINES]
            if found
            else []
        )
        if turnstiles := self._translator.turnstiles():
            places = [place for place in lines if items[place].start > turnstiles[0].start]
        elif context.question == "equiv" and context.is_only_input:
            places = lines[-2:] if len(set(lines) - found.keys()) < 2 else []
        elif context.question == "entails" and context.is_only_input:
            places = lines[-2:] if set(lines) <= found.keys() else lines[-1:]
        elif context.question == "equiv" or (
            context.question == "entails" and self._translator.is_last_text
        ):
            places = lines[-1:] if set(lines) <= found.keys() else []
        else:
            places = []
        return [
            place
            for place in places
            if len(found.get(place, ())) == 1
            and found[place][0].action != "indexed"
            and unwrapped(items[place])[0].parts[2].text != "bool"
            and not unwrapped(items[place])[1]
        ]

    def _names_before(self, place: int) -> list[Phrase]:
        """Commas part premises too, so the parser has left `x, y in 1..9` as three items."""
        items, names = self._items, []
        while place >= 2 and items[place - 1].action == "comma":
            body, loops = unwrapped(items[place - 2])
            if body.action not in _NAMES:
                break
            if loops:
                raise self._translator.error(body, "after for, declare one name on a line")
            names.append(body)
            place -= 2
        return names[::-1]

    def _take_parameter(self, item: Phrase, targets: set[str]) -> None:
        translator = self._translator
        if item.action != "comparison" or item.parts[0].action != "name" or len(item.parts) > 3:
            return
        name, sign, value = (part.text for part in item.parts)
        if sign != "=" or name in targets or translator.is_value(name) or "[" in name:
            return
        term, context = item.parts[2], self._context
        is_computed = term.action == "generator"
        if is_computed or (
            is_list(term)
            and (term.action == "list" or term.parts[0].action in ("number", "list", "brackets"))
        ):
            if name in context.data:
                raise translator.error(item, f"{printable(name)} is declared already")
            context.declare_data(name, translator.data_of(term))
            self._used.add(item)
            return
        unknown = {own.partition("[")[0] for own in term.names()} - {
            *context.parameters,
            *context.data,
        }
        if unknown and term.action == "call" and term.parts[0].text in ("rows", "columns"):
            raise translator.error(term.parts[-1], refusals.no_data(term.parts[-1].text))
        if unknown or not term.has_only(_OF_CONSTANTS):
            return
        if value not in ("0", "1") or self._bounds_a_range(name):  # or else it is a truth value
            self._context.parameters[name] = translator.whole_number_of(term)
            self._used.add(item)

    def _bounds_a_range(self, name: str) -> bool:
        return any(name in own.names() for own in self._translator.tree.find("range"))

    def _take_declaration(self, place: int, targets: list[Phrase]) -> None:
        translator, context = self._translator, self._context
        body, loops = unwrapped(self._items[place])
        loops = self._loops_around.get(self._items[place].start, []) + loops
        collection, loop = body.parts[2], Loop()
        is_boolean = collection.text == "bool"
        if (
            collection.action not in COLLECTIONS
            and not is_boolean
            and not translator.is_data(collection)
        ):
            return
        if len(targets) == 1 and not loops and translator.is_value(name_in(targets[0])):
            return
        for clauses in loops:
            translator.enter(loop, clauses)
        is_index = name_in(targets[0]) in translator.scope
        getters = [(target, translator.names_getter(target)) for target in targets]
        entries: list[tuple[Phrase, str]] = []

        def list_entries() -> None:
            entries.extend((target, name) for target, names in getters for name in names())

        self._for_each(loop, list_entries)
        is_constraint = is_index or (bool(entries) and entries[0][1] in context.variables)
        if is_boolean:
            for target, name in entries:
                self._declare_boolean(target, name)
            self._used.update(self._items[place - 2 * len(targets) + 2 : place + 1])
        elif not is_constraint or len(targets) > 1:
            values_now = translator.values_getter(collection)

            def declare() -> None:
                values = values_now()
                first = None
                for target, names in getters:
                    for name in names():
                        first = self._declare(target, name, values, first)

            self._for_each(loop, declare)
            self._used.update(self._items[place - 2 * len(targets) + 2 : place + 1])
        translator.leave(loop)

    def _for_each(self, loop: Loop, action: Callable[[], None]) -> None:
        if loop.bindings:
            self._translator.expansion.run(loop, action)
        else:
            action()

    def _refuse_data(self, target: Phrase, name: str) -> None:
        if (stem := name.partition("[")[0]) in self._context.data:
            message = f"{printable(stem)} names constant data too; give the two different names"
            raise self._translator.error(target, message)

    def _declare_boolean(self, target: Phrase, name: str) -> None:
        self._refuse_data(target, name)
        if self._translator.is_value(name):
            raise self._translator.error(target, f"{printable(name)} is declared already")
        if name not in self._context.booleans:
            self._context.declare_boolean(name)
        self._translator.dag.variable(name)

    def _declare(
        self, target: Phrase, name: str, values: Values, like: Variable | None
    ) -> Variable:
        translator, context = self._translator, self._context
        try:
            listed = values if isinstance(values, range) else list(values)
            variable = Variable(name, like.kind, like.values) if like else variable_of(name, listed)
        except UsageError as error:
            raise translator.error(target, str(error)) from None
        known = context.variables.get(name)
        self._refuse_data(target, name)
        if not (name in context.booleans or translator.is_value(name)):
            context.declare(variable)
        elif known is None or known.fields() != variable.fields():
            raise translator.error(target, f"{printable(name)} is declared already")
        translator.dag.value(variable)
        return variable
