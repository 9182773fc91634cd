"""Confirms that a line follows from the one before by the law that it names, and finds where.

It shares nothing with the search: it reads the two formulas as they are shown, and states each law
anew. A law may be used in several places of a line, all in the same direction. The order and the
grouping of and, and of or, are free.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.marking import Part, Path
from la_pregunta.working.derivations.checking.statements import LAWS, Place, Rule, Use
from la_pregunta.working.derivations.checking.trees import (
    OTHER,
    Bag,
    Tree,
    members_of,
    tree_of,
)

Marks = list[tuple[Tree | None, Tree]]  # each changed part with its parent, unless it is the whole
Match = tuple[Marks, Marks]  # in the formula that is rewritten, and in the result


def changed_parts(
    law: str, before: Formula, after: Formula, deadline: Deadline = NO_DEADLINE
) -> list[Part] | None:
    """Gives the parts of `after` that the law has made, or None if it is no instance of it."""
    first, second = to_source(before), to_source(after)
    old, new = tree_of(first.dag, first.root), tree_of(second.dag, second.root)
    if old == new:
        return [] if law in ("commutativity", "associativity") else None
    for rule, is_forwards in LAWS.get(law, ()):
        matcher = _Matcher(rule, deadline)
        if match := matcher.match(old, new) if is_forwards else matcher.match(new, old):
            return [*_located(second.dag, second.root, (), {*match[is_forwards]})]
    return None


def _located(dag: Dag, node: int, path: Path, marks: set[Any]) -> Iterator[Part]:
    """Finds the marks in the formula as it is written. Neighbours in a chain make one part."""
    operator, tree = dag.operator_of(node), tree_of(dag, node)
    if operator not in op.CONNECTIVES:
        return
    places = [(x, (*path, side)) for side, x in enumerate(dag.operands(node))]
    while operator in OTHER and (inner := [x for x in places if dag.operator_of(x[0]) == operator]):
        (own, way), place = inner[0], places.index(inner[0])
        places[place : place + 1] = [(x, (*way, side)) for side, x in enumerate(dag.operands(own))]
    stretch: list[Path] = []
    for operand, way in places:
        is_marked = (tree, tree_of(dag, operand)) in marks
        if stretch and not (is_marked and operator in OTHER):
            yield stretch[0], stretch[-1]
            stretch = []
        if is_marked:
            stretch.append(way)
        else:
            yield from _located(dag, operand, way, marks)
    if stretch and (path or len(stretch) < max(2, len(places))):  # to mark all would say nothing
        yield (path, path) if len(stretch) == len(places) > 1 else (stretch[0], stretch[-1])


class _Matcher:
    def __init__(self, rule: Rule, deadline: Deadline) -> None:
        self._rule, self._deadline = rule, deadline
        self.match = cache(self._match)

    def _match(self, old: Tree, new: Tree) -> Match | None:
        if old == new:
            return [], []
        if new in self._rule.on_whole(old):
            return [(None, old)], [(None, new)]
        if old[0] in OTHER:
            bags = Counter(old[2:]), Counter(members_of(old[0], new))
            return self._among(old, new, *bags, bags[0] & bags[1], set())
        if old[:2] != new[:2] or len(old) != len(new):
            return None
        found: Match = [], []
        for one, other in zip(old[2:], new[2:], strict=True):
            if (match := self.match(one, other)) is None:
                return None
            found = _under(old, match[0]) + found[0], _under(new, match[1]) + found[1]
        return found

    def _among(
        self, old: Tree, new: Tree, left: Bag, due: Bag, kept: Bag, failed: set[object]
    ) -> Match | None:
        """Makes the members that are `due` in the new chain of those that are `left` in the old."""
        gone, state = left - due, (frozenset(left.items()), frozenset(due.items()))
        if not gone or state in failed:
            return ([], []) if left == due else None
        failed.add(state)
        self._deadline.check()
        operator, parent = old[0], new if new[0] == old[0] else None
        place = Place(operator, next(iter(gone)), gone, kept, due - left)
        for target in [*place.made, *(x for x in due if x not in place.made)]:
            if target == place.member or not (match := self.match(place.member, target)):
                continue
            rest = left - Counter([place.member]), due - Counter([target])
            if found := self._among(old, new, *rest, kept, failed):
                return _under(old, match[0]) + found[0], _under(parent, match[1]) + found[1]
        for use in self._uses(place._replace(gone=left)):
            taken = Counter(use.taken)
            given = Counter(x for tree in use.given for x in members_of(operator, tree))
            if place.member not in taken or not taken <= left or not given <= due:
                continue
            if found := self._among(old, new, left - taken, due - given, kept, failed):
                before: Marks = [(old, x) for x in taken]
                return before + found[0], [(parent, x) for x in given or use.witnesses] + found[1]
        # A member may shrink to one of its own, which then joins this chain with its members.
        for survivor in members_of(place.inner, place.member):
            if survivor[0] == operator and self.match(place.member, survivor):
                rest_left = left - Counter([place.member]) + Counter(survivor[2:])
                if found := self._among(old, new, rest_left, due, (rest_left & due) + kept, failed):
                    after: Marks = [(parent, x) for x in survivor[2:]]
                    return [(old, place.member), *found[0]], after + found[1]
        return None

    def _uses(self, place: Place) -> Iterator[Use]:
        yield from self._rule.on_members(place)
        yield from (Use([place.member], [x]) for x in self._rule.on_whole(place.member))
        if place.member[0] == place.inner:  # all of it may become members of this chain
            own = Counter(place.member[2:])
            for use in self._rule.on_members(
                Place(place.inner, next(iter(own)), own, Counter(), Counter())
            ):
                if Counter(use.taken) == own and use.given:
                    yield Use([place.member], use.given)


def _under(parent: Tree | None, marks: Marks) -> Marks:
    return [(parent if own is None else own, part) for own, part in marks]
