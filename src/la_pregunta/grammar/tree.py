"""The syntax tree of a text: a flat array of nodes, each after its parts.

A node's `first` is the earliest node below it, so a subtree is one range of the array. Compiled
code walks such ranges. Python code looks at single nodes through a Phrase.
"""

from __future__ import annotations

from cython import Py_ssize_t, bint, cast, declare, int as i32, pointer, sizeof
from cython.cimports.la_pregunta.grammar.tree import ActionSet, Syntax
from cython.cimports.la_pregunta.native.memory import Done, IntVector, enlarged
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memset

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

_actions = declare(list, [""])
_numbers = declare(dict, {"": 0})


def action_number(action: str) -> i32:
    """Actions are numbered as they come up, alike for all grammars. 0 stands for none."""
    if action not in _numbers:
        assert len(_actions) < 256
        _numbers[action] = len(_actions)
        _actions.append(action)
    return int(_numbers[action])


def action_set(actions: Iterable[str]) -> ActionSet:
    members = declare(ActionSet)
    memset(members.has, 0, sizeof(ActionSet))
    for action in actions:
        members.has[action_number(action)] = True
    return members


class SyntaxTree:
    """Its roots are the statements of the text, and the commas and turnstiles between them."""

    grammars: tuple[str, ...]  # that the parser tries on each statement, in this order
    is_function: Callable[[str], bool]  # whether a word names a function of models
    lexers: list[object]  # for those that it has needed
    nodes: pointer[Syntax]
    size: i32
    capacity: i32
    made: ActionSet  # of all nodes ever made, also by readings that were given up
    actions: set[str]  # the same
    is_all_plain: bint

    def __init__(
        self,
        text: str,
        grammars: tuple[str, ...],
        signs: set[int] | None,
        is_function: Callable[[str], bool],
    ) -> None:
        self.signs = signs  # the positions at which no comment begins
        self.text = text
        self.grammars = grammars
        self.is_function = is_function
        self.lexers = []
        self.roots = IntVector()

    def __dealloc__(self) -> None:
        free(self.nodes)

    def enlarge(self) -> Done:
        count = 2 * cast(Py_ssize_t, self.capacity) + 64
        self.nodes = cast(pointer[Syntax], enlarged(self.nodes, count, sizeof(Syntax)))
        self.capacity = count

    def phrase(self, number: i32) -> Phrase:
        phrase: Phrase = Phrase.__new__(Phrase)
        node = self.nodes[number]
        phrase.tree, phrase.number, phrase.action = self, number, _actions[node.action]
        phrase.start, phrase.end = node.start, node.end
        return phrase

    def items(self) -> list[Phrase]:
        """The roots, in the order of the text."""
        return [self.phrase(self.roots.data[place]) for place in range(self.roots.size)]

    def set_items(self, items: list[Phrase]) -> None:
        item: Phrase
        self.roots = IntVector()
        for item in items:
            self.roots.push(item.number)

    def note_actions(self) -> Done:
        self.actions = set()
        for number in range(len(_actions)):
            if self.made.has[number]:
                self.actions.add(_actions[number])

    def may_have(self, *actions: str) -> bool:
        """A test that takes no time. False if no node has one of these actions."""
        return not self.actions.isdisjoint(actions)

    def find(self, *actions: str) -> list[Phrase]:
        """All phrases with one of these actions, each after its parts."""
        found: list[Phrase] = []
        if self.may_have(*actions):
            wanted = action_set(actions)
            for place in range(self.roots.size):
                root = self.roots.data[place]
                for number in range(self.nodes[root].first, root + 1):
                    if wanted.has[self.nodes[number].action]:
                        found.append(self.phrase(number))
        return found

    def mark_plain(self, actions: frozenset[str]) -> None:
        """Calls a phrase plain if it and all its parts have one of these actions."""
        self.is_all_plain = self.actions <= actions
        if self.is_all_plain:
            return
        plain = action_set(actions)
        latest_other: i32 = -1
        for number in range(self.size):
            if not plain.has[self.nodes[number].action]:
                latest_other = number
            self.nodes[number].is_plain = latest_other < self.nodes[number].first


class Phrase:
    """A node of a syntax tree. It stands in `text[start:end]`, and `action` names its rule."""

    tree: SyntaxTree
    number: i32
    action: str
    start: i32
    end: i32
    known_parts: tuple[Phrase, ...]

    @property
    def text(self) -> str:
        return self.tree.text[self.start : self.end]

    @property
    def is_plain(self) -> bool:
        return self.tree.is_all_plain or self.tree.nodes[self.number].is_plain != 0

    @property
    def grammar(self) -> str:
        """The grammar that has read it."""
        return self.tree.grammars[self.tree.nodes[self.number].grammar]

    @property
    def parts(self) -> tuple[Phrase, ...]:
        if self.known_parts is None:
            nodes = self.tree.nodes
            parts = []
            number = self.number - 1
            while number >= nodes[self.number].first:
                parts.append(self.tree.phrase(number))
                number = nodes[number].first - 1
            self.known_parts = tuple(parts[::-1])
        return self.known_parts

    def find(self, *actions: str) -> list[Phrase]:
        """The phrases with one of these actions, in this one or below it, each after its parts."""
        nodes, wanted = self.tree.nodes, action_set(actions)
        found = []
        for number in range(nodes[self.number].first, self.number + 1):
            if wanted.has[nodes[number].action]:
                found.append(self.tree.phrase(number))
        return found

    def has_only(self, actions: frozenset[str]) -> bool:
        """Whether this phrase and all below it have one of these actions."""
        return len(self.find(*actions)) == self.number + 1 - self.tree.nodes[self.number].first

    def names(self) -> set[str]:
        """The names in it, as they are written."""
        nodes, text, name = self.tree.nodes, self.tree.text, action_number("name")
        names = set()
        for number in range(nodes[self.number].first, self.number + 1):
            if nodes[number].action == name:
                names.add(text[nodes[number].start : nodes[number].end])
        return names

    def unbracketed(self) -> Phrase:
        phrase = self
        while phrase.action == "brackets":
            phrase = phrase.parts[0]
        return phrase

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Phrase) and self.number == cast(Phrase, other).number

    def __hash__(self) -> int:
        return self.number
