"""Finds the lines that are indented under a `for`, and so belong to its body."""

from __future__ import annotations

from itertools import pairwise

from la_pregunta.grammar.tree import Phrase

_TAB_WIDTH = 8


def unwrapped(statement: Phrase) -> tuple[Phrase, list[Phrase]]:
    """What stands after the labels and the `for`s of a statement, and the loops of these."""
    body, repeats = _repeats_in(statement)
    return body, [repeat.parts[0] for repeat in repeats]


def enclosing_loops(items: list[Phrase]) -> dict[int, list[Phrase]]:
    """The loops of earlier lines around each item that has any, by the item's start."""
    loops_around: dict[int, list[Phrase]] = {}
    open_repeats: list[Phrase] = []
    for item in items:
        while open_repeats and not _is_under(item, open_repeats[-1]):
            open_repeats.pop()
        if open_repeats and item.action not in ("comma", "therefore"):
            loops_around[item.start] = [repeat.parts[0] for repeat in open_repeats]
        if item.action in ("labelled", "repeated"):
            open_repeats += _repeats_in(item)[1]
    return loops_around


def lines_under_definitions(items: list[Phrase]) -> list[Phrase]:
    """Those that look like a part of a definition, but would be rules of their own."""
    return [
        item
        for above, item in pairwise(items)
        if above.action == "definition"
        and _indentation(item.tree.text, item.start) > _indentation(item.tree.text, above.start)
    ]


def indices_of(loops: list[Phrase]) -> set[str]:
    bindings = [part for loop in loops for part in loop.parts if part.action == "binding"]
    return {name.text for binding in bindings for name in binding.parts[:-2]}


def _repeats_in(statement: Phrase) -> tuple[Phrase, list[Phrase]]:
    repeats = []
    while statement.action in ("labelled", "repeated"):
        if statement.action == "repeated":
            repeats.append(statement)
        statement = statement.parts[1]
    return statement, repeats


def _is_under(item: Phrase, repeat: Phrase) -> bool:
    """After a loop that has its body on its own line, only a line that uses an index is."""
    text = item.tree.text
    if _indentation(text, item.start) <= _indentation(text, repeat.start):
        return False
    loop, body = repeat.parts[0], _repeats_in(repeat)[0]
    if "\n" in text[loop.end : body.start]:
        return True
    words = "".join(c if c.isalnum() or c == "_" else " " for c in item.text).split()
    return not indices_of(unwrapped(repeat)[1]).isdisjoint(words)


def _indentation(text: str, position: int) -> int:
    before = text[text.rfind("\n", 0, position) + 1 : position].expandtabs(_TAB_WIDTH)
    return len(before) - len(before.lstrip())
