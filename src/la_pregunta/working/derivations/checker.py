"""Confirms that a line follows from the one before by the law that it names, and finds where.

It shares nothing with the search: it reads the two formulas as they are shown, and states each law
anew. A law may be used in several places of a line, all in the same direction. The order and the
grouping of and, and of or, are free.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, permutations, product
from math import prod
from typing import Any, NamedTuple

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.marking import Part, Path
from la_pregunta.expr.printer import to_text

Tree = tuple[Any, ...]  # an operator, its detail as text, and its operands, sorted in a chain
Bag = Counter[Tree]
Marks = list[tuple[Tree | None, Tree]]  # each changed part with its parent, unless it is the whole
Match = tuple[Marks, Marks]  # in the formula that is rewritten, and in the result

_FALSE: Tree = (op.FALSE, "")
_TRUE: Tree = (op.TRUE, "")
_OTHER = {op.AND: op.OR, op.OR: op.AND}
_UNIT = {op.AND: _TRUE, op.OR: _FALSE}
_MOST_PRODUCTS = 1000


def changed_parts(law: str, before: Formula, after: Formula) -> list[Part] | None:
    """Gives the parts of `after` that the law has made, or None if it is no instance of it."""
    first, second = to_source(before), to_source(after)
    old, new = _tree(first.dag, first.root), _tree(second.dag, second.root)
    if old == new:
        return [] if law in ("commutativity", "associativity") else None
    for rule, is_forwards in _LAWS.get(law, ()):
        matcher = _Matcher(rule)
        if match := matcher.match(old, new) if is_forwards else matcher.match(new, old):
            return [*_located(second.dag, second.root, (), {*match[is_forwards]})]
    return None


def _tree(dag: Dag, node: int) -> Tree:
    operator = dag.operator_of(node)
    if operator in op.ATOMS:
        return op.VARIABLE, to_text(dag, node)
    operands = [_tree(dag, operand) for operand in dag.operands(node)]
    if operator in _OTHER:
        return _chain(operator, operands)
    return operator, str(dag.detail(node)) if operator in op.COUNTS else "", *operands


def _members(operator: int, tree: Tree) -> Sequence[Tree]:
    return tree[2:] if tree[0] == operator else (tree,)


def _chain(operator: int, trees: Iterable[Tree]) -> Tree:
    members = sorted(member for tree in trees for member in _members(operator, tree))
    return (operator, "", *members) if len(members) > 1 else [*members, _UNIT[operator]][0]


def _not(tree: Tree) -> Tree:
    return op.NOT, "", tree


def _and(*trees: Tree) -> Tree:
    return _chain(op.AND, trees)


def _or(*trees: Tree) -> Tree:
    return _chain(op.OR, trees)


def _if(condition: Tree, result: Tree) -> Tree:
    return op.IMPLIES, "", condition, result


def _located(dag: Dag, node: int, path: Path, marks: set[Any]) -> Iterator[Part]:
    """Finds the marks in the formula as it is written. Neighbours in a chain make one part."""
    operator, tree = dag.operator_of(node), _tree(dag, node)
    if operator not in op.CONNECTIVES:
        return
    places = [(x, (*path, side)) for side, x in enumerate(dag.operands(node))]
    while operator in _OTHER and (
        inner := [x for x in places if dag.operator_of(x[0]) == operator]
    ):
        (own, way), place = inner[0], places.index(inner[0])
        places[place : place + 1] = [(x, (*way, side)) for side, x in enumerate(dag.operands(own))]
    stretch: list[Path] = []
    for operand, way in places:
        is_marked = (tree, _tree(dag, operand)) in marks
        if stretch and not (is_marked and operator in _OTHER):
            yield stretch[0], stretch[-1]
            stretch = []
        if is_marked:
            stretch.append(way)
        else:
            yield from _located(dag, operand, way, marks)
    if stretch and (path or len(stretch) < len(places)):  # to mark all would say nothing
        yield (path, path) if len(stretch) == len(places) > 1 else (stretch[0], stretch[-1])


class _Place(NamedTuple):
    """What is seen at a member of a chain that is not in the result."""

    operator: int
    member: Tree
    gone: Bag  # the members that are not in the result, with this one
    kept: Bag  # those that are
    made: Bag  # the members of the result that are new

    @property
    def inner(self) -> int:
        return _OTHER[self.operator]

    def factors(self, tree: Tree) -> Bag:
        return Counter(_members(self.inner, tree))

    def product(self, factors: Bag) -> Tree:
        return _chain(self.inner, factors.elements())


class _Use(NamedTuple):
    """One use of a law among the members of a chain."""

    taken: Sequence[Tree]
    given: Sequence[Tree] = ()
    witnesses: Sequence[Tree] = ()  # the members that justify it, and stay


class _Rule(NamedTuple):
    """One direction of a law: what it makes of a whole formula, or of members of a chain."""

    on_whole: Callable[[Tree], Iterable[Tree]] = lambda _: ()
    on_members: Callable[[_Place], Iterable[_Use]] = lambda _: ()


class _Matcher:
    def __init__(self, rule: _Rule) -> None:
        self._rule = rule
        self.match = cache(self._match)

    def _match(self, old: Tree, new: Tree) -> Match | None:
        if old == new:
            return [], []
        if new in self._rule.on_whole(old):
            return [(None, old)], [(None, new)]
        if old[0] in _OTHER:
            bags = Counter(old[2:]), Counter(_members(old[0], new))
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
        operator, parent = old[0], new if new[0] == old[0] else None
        place = _Place(operator, next(iter(gone)), gone, kept, due - left)
        for target in [*place.made, *(x for x in due if x not in place.made)]:
            if target == place.member or not (match := self.match(place.member, target)):
                continue
            rest = left - Counter([place.member]), due - Counter([target])
            if found := self._among(old, new, *rest, kept, failed):
                return _under(old, match[0]) + found[0], _under(parent, match[1]) + found[1]
        for use in self._uses(place._replace(gone=left)):
            taken = Counter(use.taken)
            given = Counter(x for tree in use.given for x in _members(operator, tree))
            if place.member not in taken or not taken <= left or not given <= due:
                continue
            if found := self._among(old, new, left - taken, due - given, kept, failed):
                before: Marks = [(old, x) for x in (*taken, *use.witnesses)]
                return before + found[0], [(parent, x) for x in (*given, *use.witnesses)] + found[1]
        # A member may shrink to one of its own, which then joins this chain with its members.
        for survivor in _members(place.inner, place.member):
            if survivor[0] == operator and self.match(place.member, survivor):
                rest_left = left - Counter([place.member]) + Counter(survivor[2:])
                if found := self._among(old, new, rest_left, due, (rest_left & due) + kept, failed):
                    after: Marks = [(parent, x) for x in survivor[2:]]
                    return [(old, place.member), *found[0]], after + found[1]
        return None

    def _uses(self, place: _Place) -> Iterator[_Use]:
        yield from self._rule.on_members(place)
        yield from (_Use([place.member], [x]) for x in self._rule.on_whole(place.member))
        if place.member[0] == place.inner:  # all of it may become members of this chain
            own = Counter(place.member[2:])
            for use in self._rule.on_members(
                _Place(place.inner, next(iter(own)), own, Counter(), Counter())
            ):
                if Counter(use.taken) == own and use.given:
                    yield _Use([place.member], use.given)


def _under(parent: Tree | None, marks: Marks) -> Marks:
    return [(parent if own is None else own, part) for own, part in marks]


def _nesting(definitions: Callable[[Tree], list[Tree]]) -> _Rule:
    """Makes the rule of a law that may also be used inside the place where it is used."""

    def throughout(choice: int, tree: Tree) -> Tree:
        operands = [throughout(choice, operand) for operand in tree[2:]]
        own = _chain(tree[0], operands) if tree[0] in _OTHER else (*tree[:2], *operands)
        return [*definitions(own)[choice : choice + 1], own][0]

    def results(tree: Tree) -> list[Tree]:
        found = definitions(tree)
        return found + [throughout(choice, tree) for choice in range(len(found))]

    return _Rule(results)


def _defined(operator: int, definitions: Callable[..., list[Tree]]) -> _Rule:
    return _nesting(lambda tree: definitions(*tree[2:]) if tree[0] == operator else [])


def _counting(tree: Tree) -> list[Tree]:
    if tree[0] not in op.COUNTS:
        return []
    bound, operands = int(tree[1]), tree[2:]
    not_too_many = [
        _or(*map(_not, x)) for x in combinations(operands, min(bound, len(operands)) + 1)
    ]
    enough = [_or(*x) for x in combinations(operands, max(len(operands) + 1 - bound, 0))]
    return [_and(*not_too_many * (tree[0] != op.AT_LEAST), *enough * (tree[0] != op.AT_MOST))]


def _de_morgan(tree: Tree) -> list[Tree]:
    if tree[0] != op.NOT or tree[2][0] not in _OTHER:
        return []
    return [_chain(_OTHER[tree[2][0]], map(_not, tree[2][2:]))]


def _identity(place: _Place) -> Iterator[_Use]:
    if place.member == _UNIT[place.operator]:
        yield _Use([place.member], [], [*place.kept])


def _domination(place: _Place) -> Iterator[_Use]:
    if _UNIT[place.inner] in place.kept:
        yield _Use([place.member], [], [_UNIT[place.inner]])


def _idempotence(place: _Place) -> Iterator[_Use]:
    if place.member in place.kept:
        yield _Use([place.member], [], [place.member])


def _complement(place: _Place) -> Iterator[_Use]:
    for tree in place.gone:
        if tree[0] == op.NOT:
            yield _Use([tree, *_members(place.operator, tree[2])], [_UNIT[place.inner]])


def _absorption(place: _Place) -> Iterator[_Use]:
    """X + XY = X"""
    own = place.factors(place.member)
    for witness in place.kept:
        if place.factors(witness).keys() < own.keys():
            yield _Use([place.member], [], [witness])
    for factor in own:
        if factor[0] == place.operator and all(x in place.kept for x in factor[2:]):
            yield _Use([place.member], [], factor[2:])


def _opposites(tree: Tree) -> list[Tree]:
    return [_not(tree), *tree[2:]] if tree[0] == op.NOT else [_not(tree)]


def _negative_absorption(place: _Place) -> Iterator[_Use]:
    """X + X'Y = X + Y"""
    own = place.factors(place.member)
    for factor in own if own.total() > 1 else ():
        for witnesses in (_members(place.operator, x) for x in _opposites(factor)):
            if all(witness in place.kept for witness in witnesses):
                yield _Use([place.member], [place.product(own - Counter([factor]))], witnesses)


def _combining(place: _Place) -> Iterator[_Use]:
    """XY + XY' = X"""
    own = place.factors(place.member)
    for partner in place.gone:
        common = own & (others := place.factors(partner))
        if common and place.product(others - common) in _opposites(place.product(own - common)):
            yield _Use([place.member, partner], [place.product(common)])


def _consensus(place: _Place) -> Iterator[_Use]:
    """XY + X'Z + YZ = XY + X'Z"""
    own = {*place.factors(place.member)}
    extras = {x: {*place.factors(x)} - own for x in place.kept if x[0] == place.inner}
    for one, other in permutations([x for x, extra in extras.items() if len(extra) == 1], 2):
        is_covered = own <= {*one[2:], *other[2:]}
        if is_covered and {*map(_not, extras[one])} == extras[other]:
            yield _Use([place.member], [], [one, other])


def _distribution(place: _Place) -> Iterator[_Use]:
    """X(Y + Z) = XY + XZ, and (W + X)(Y + Z) = WY + WZ + XY + XZ"""
    others = place.gone - Counter([place.member])
    vanishing = [*(others - place.kept).elements()]
    for partners in ([*others.elements()], vanishing, *([x] for x in others)):
        group = [place.member, *partners]
        sums = [tree for tree in group if tree[0] == place.inner]
        for opened in (sums, *([x] for x in sums)) if partners else ():
            if opened and prod(len(x) - 2 for x in opened) <= _MOST_PRODUCTS:
                rest = [*(Counter(group) - Counter(opened)).elements()]
                choices = product(*(x[2:] for x in opened))
                products = (_chain(place.operator, [*rest, *choice]) for choice in choices)
                yield _Use(group, [_chain(place.inner, products)])


def _factoring(place: _Place) -> Iterator[_Use]:
    """XY + XZ = X(Y + Z), where Y and Z may be sums"""
    shared = Counter({*place.factors(place.member)}.intersection(*map(place.factors, place.gone)))
    if shared and place.gone.total() > 1:
        rests = [place.product(place.factors(x) - shared) for x in place.gone.elements()]
        result = place.product(shared + Counter([_chain(place.operator, rests)]))
        yield _Use([*place.gone.elements()], [result])
    for result in place.made:
        for bracket in (
            x for x in result[2:] if result[0] == place.inner and x[0] == place.operator
        ):
            common, due, group = (
                place.factors(result) - Counter([bracket]),
                Counter(bracket[2:]),
                [],
            )
            for tree in (x for x in place.gone.elements() if common <= place.factors(x)):
                rest = Counter(
                    _members(place.operator, place.product(place.factors(tree) - common))
                )
                if rest <= due:
                    due -= rest
                    group.append(tree)
            if not due:
                yield _Use(group, [result])


_EITHER_WAY = {
    "identity": _Rule(on_members=_identity),
    "domination": _Rule(on_members=_domination),
    "idempotence": _Rule(on_members=_idempotence),
    "complement": _Rule(on_members=_complement),
    "absorption": _Rule(on_members=_absorption),
    "negative absorption": _Rule(on_members=_negative_absorption),
    "combining": _Rule(on_members=_combining),
    "consensus": _Rule(on_members=_consensus),
    "De Morgan": _Rule(_de_morgan),
    "double negation": _defined(op.NOT, lambda a: [a[2]] if a[0] == op.NOT else []),
    "negated constant": _Rule(lambda x: {_not(_TRUE): [_FALSE], _not(_FALSE): [_TRUE]}.get(x, [])),
    "implication": _defined(op.IMPLIES, lambda a, b: [_or(_not(a), b)]),
    "converse": _defined(op.IMPLIED, lambda a, b: [_if(b, a)]),
    "biconditional": _defined(
        op.IFF, lambda a, b: [_and(_if(a, b), _if(b, a)), _or(_and(a, b), _and(_not(a), _not(b)))]
    ),
    "definition of xor": _defined(
        op.XOR,
        lambda a, b: [
            _or(_and(a, _not(b)), _and(_not(a), b)),
            _and(_or(a, b), _or(_not(a), _not(b))),
        ],
    ),
    "definition of nand": _defined(op.NAND, lambda a, b: [_not(_and(a, b))]),
    "definition of nor": _defined(op.NOR, lambda a, b: [_not(_or(a, b))]),
    "definition of does not imply": _defined(
        op.CONNECTIVE_NAMED["does_not_imply"], lambda a, b: [_and(a, _not(b))]
    ),
    "definition of ite": _defined(op.ITE, lambda a, b, c: [_or(_and(a, b), _and(_not(a), c))]),
    "definition of counting": _nesting(_counting),
}
_OPENING, _CLOSING = _Rule(on_members=_distribution), _Rule(on_members=_factoring)
# For each name its rules, and whether each leads from the earlier line to the later.
_LAWS = {name: [(rule, True), (rule, False)] for name, rule in _EITHER_WAY.items()} | {
    "distribution": [(_OPENING, True), (_CLOSING, False)],
    "factoring": [(_CLOSING, True), (_OPENING, False)],
}
LAW_NAMES = tuple(_LAWS)
