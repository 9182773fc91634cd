"""Each law, stated for the checker in the direction in which its result is decided."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, permutations, product
from math import prod
from typing import NamedTuple

from la_pregunta.expr import operators as op
from la_pregunta.working.derivations.checking.trees import (
    FALSE,
    OTHER,
    TRUE,
    UNIT,
    Bag,
    Tree,
    all_of,
    any_of,
    chain,
    implication,
    members_of,
    negation,
)

_MOST_PRODUCTS = 1000


class Place(NamedTuple):
    """What is seen at a member of a chain that is not in the result."""

    operator: int
    member: Tree
    gone: Bag  # the members that are not in the result, with this one
    kept: Bag  # those that are
    made: Bag  # the members of the result that are new

    @property
    def inner(self) -> int:
        return OTHER[self.operator]

    def factors(self, tree: Tree) -> Bag:
        return Counter(members_of(self.inner, tree))

    def product(self, factors: Bag) -> Tree:
        return chain(self.inner, factors.elements())


class Use(NamedTuple):
    """One use of a law among the members of a chain."""

    taken: Sequence[Tree]
    given: Sequence[Tree] = ()
    witnesses: Sequence[Tree] = ()  # the members that justify it, and stay


class Rule(NamedTuple):
    """One direction of a law: what it makes of a whole formula, or of members of a chain."""

    on_whole: Callable[[Tree], Iterable[Tree]] = lambda _: ()
    on_members: Callable[[Place], Iterable[Use]] = lambda _: ()


def _nesting(definitions: Callable[[Tree], list[Tree]]) -> Rule:
    """Makes the rule of a law that may also be used inside the place where it is used."""

    def throughout(choice: int, tree: Tree) -> Tree:
        operands = [throughout(choice, operand) for operand in tree[2:]]
        own = chain(tree[0], operands) if tree[0] in OTHER else (*tree[:2], *operands)
        return [*definitions(own)[choice : choice + 1], own][0]

    def results(tree: Tree) -> list[Tree]:
        found = definitions(tree)
        return found + [throughout(choice, tree) for choice in range(len(found))]

    return Rule(results)


def _defined(operator: int, definitions: Callable[..., list[Tree]]) -> Rule:
    return _nesting(lambda tree: definitions(*tree[2:]) if tree[0] == operator else [])


def _counting(tree: Tree) -> list[Tree]:
    if tree[0] not in op.COUNTS:
        return []
    bound, operands = int(tree[1]), tree[2:]
    not_too_many = [
        any_of(*map(negation, x)) for x in combinations(operands, min(bound, len(operands)) + 1)
    ]
    enough = [any_of(*x) for x in combinations(operands, max(len(operands) + 1 - bound, 0))]
    return [all_of(*not_too_many * (tree[0] != op.AT_LEAST), *enough * (tree[0] != op.AT_MOST))]


def _de_morgan(tree: Tree) -> list[Tree]:
    if tree[0] != op.NOT or tree[2][0] not in OTHER:
        return []
    return [chain(OTHER[tree[2][0]], map(negation, tree[2][2:]))]


def _identity(place: Place) -> Iterator[Use]:
    if place.member == UNIT[place.operator]:
        yield Use([place.member], [], [*place.kept])


def _domination(place: Place) -> Iterator[Use]:
    if UNIT[place.inner] in place.kept:
        yield Use([place.member], [], [UNIT[place.inner]])


def _idempotence(place: Place) -> Iterator[Use]:
    if place.member in place.kept:
        yield Use([place.member], [], [place.member])


def _complement(place: Place) -> Iterator[Use]:
    for tree in place.gone:
        if tree[0] == op.NOT:
            yield Use([tree, *members_of(place.operator, tree[2])], [UNIT[place.inner]])


def _absorption(place: Place) -> Iterator[Use]:
    """X + XY = X"""
    own = place.factors(place.member)
    for witness in place.kept:
        if place.factors(witness).keys() < own.keys():
            yield Use([place.member], [], [witness])
    for factor in own:
        if factor[0] == place.operator and all(x in place.kept for x in factor[2:]):
            yield Use([place.member], [], factor[2:])


def _opposites(tree: Tree) -> list[Tree]:
    return [negation(tree), *tree[2:]] if tree[0] == op.NOT else [negation(tree)]


def _negative_absorption(place: Place) -> Iterator[Use]:
    """X + X'Y = X + Y"""
    own = place.factors(place.member)
    for factor in own if own.total() > 1 else ():
        for witnesses in (members_of(place.operator, x) for x in _opposites(factor)):
            if all(witness in place.kept for witness in witnesses):
                yield Use([place.member], [place.product(own - Counter([factor]))], witnesses)


def _combining(place: Place) -> Iterator[Use]:
    """XY + XY' = X"""
    own = place.factors(place.member)
    for partner in place.gone:
        common = own & (others := place.factors(partner))
        if common and place.product(others - common) in _opposites(place.product(own - common)):
            yield Use([place.member, partner], [place.product(common)])


def _consensus(place: Place) -> Iterator[Use]:
    """XY + X'Z + YZ = XY + X'Z"""
    own = {*place.factors(place.member)}
    extras = {x: {*place.factors(x)} - own for x in place.kept if x[0] == place.inner}
    for one, other in permutations([x for x, extra in extras.items() if len(extra) == 1], 2):
        is_covered = own <= {*one[2:], *other[2:]}
        if is_covered and {*map(negation, extras[one])} == extras[other]:
            yield Use([place.member], [], [one, other])


def _distribution(place: Place) -> Iterator[Use]:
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
                products = (chain(place.operator, [*rest, *choice]) for choice in choices)
                yield Use(group, [chain(place.inner, products)])


def _factoring(place: Place) -> Iterator[Use]:
    """XY + XZ = X(Y + Z), where Y and Z may be sums"""
    shared = Counter({*place.factors(place.member)}.intersection(*map(place.factors, place.gone)))
    if shared and place.gone.total() > 1:
        rests = [place.product(place.factors(x) - shared) for x in place.gone.elements()]
        result = place.product(shared + Counter([chain(place.operator, rests)]))
        yield Use([*place.gone.elements()], [result])
    for result in (tree for tree in place.made if tree[0] == place.inner):
        for bracket in (tree for tree in result[2:] if tree[0] == place.operator):
            common = place.factors(result) - Counter([bracket])
            shares = [
                (tree, Counter(members_of(place.operator, place.product(own - common))))
                for tree in place.gone.elements()
                if common <= (own := place.factors(tree))
            ]
            yield from (Use(group, [result]) for group in _filling(Counter(bracket[2:]), shares))


def _filling(due: Bag, shares: list[tuple[Tree, Bag]]) -> Iterator[list[Tree]]:
    """Gives each choice of the trees whose shares together are just what is due."""
    if not due:
        yield []
        return
    first, tried = next(iter(due)), set()
    for place, (tree, share) in enumerate(shares):
        if first in share and share <= due and tree not in tried:
            tried.add(tree)
            others = shares[:place] + shares[place + 1 :]
            yield from ([tree, *rest] for rest in _filling(due - share, others))


_EITHER_WAY = {
    "identity": Rule(on_members=_identity),
    "domination": Rule(on_members=_domination),
    "idempotence": Rule(on_members=_idempotence),
    "complement": Rule(on_members=_complement),
    "absorption": Rule(on_members=_absorption),
    "negative absorption": Rule(on_members=_negative_absorption),
    "combining": Rule(on_members=_combining),
    "consensus": Rule(on_members=_consensus),
    "De Morgan": Rule(_de_morgan),
    "double negation": _defined(op.NOT, lambda a: [a[2]] if a[0] == op.NOT else []),
    "negated constant": Rule(
        lambda x: {negation(TRUE): [FALSE], negation(FALSE): [TRUE]}.get(x, [])
    ),
    "implication": _defined(op.IMPLIES, lambda a, b: [any_of(negation(a), b)]),
    "converse": _defined(op.IMPLIED, lambda a, b: [implication(b, a)]),
    "biconditional": _defined(
        op.IFF,
        lambda a, b: [
            all_of(implication(a, b), implication(b, a)),
            any_of(all_of(a, b), all_of(negation(a), negation(b))),
        ],
    ),
    "definition of xor": _defined(
        op.XOR,
        lambda a, b: [
            any_of(all_of(a, negation(b)), all_of(negation(a), b)),
            all_of(any_of(a, b), any_of(negation(a), negation(b))),
        ],
    ),
    "definition of nand": _defined(op.NAND, lambda a, b: [negation(all_of(a, b))]),
    "definition of nor": _defined(op.NOR, lambda a, b: [negation(any_of(a, b))]),
    "definition of does not imply": _defined(
        op.CONNECTIVE_NAMED["does_not_imply"], lambda a, b: [all_of(a, negation(b))]
    ),
    "definition of ite": _defined(
        op.ITE, lambda a, b, c: [any_of(all_of(a, b), all_of(negation(a), c))]
    ),
    "definition of counting": _nesting(_counting),
}
_OPENING, _CLOSING = Rule(on_members=_distribution), Rule(on_members=_factoring)
_OPENING_PRODUCTS = Rule(on_members=lambda x: _distribution(x) if x.operator == op.AND else ())
_CLOSING_SUMS = Rule(on_members=lambda x: _factoring(x) if x.operator == op.OR else ())
# For each name its rules, and whether each leads from the earlier line to the later.
# Factoring is that use of distribution which takes a common factor out of a sum.
LAWS = {name: [(rule, True), (rule, False)] for name, rule in _EITHER_WAY.items()} | {
    "distribution": [(_OPENING, True), (_CLOSING, True), (_CLOSING, False), (_OPENING, False)],
    "factoring": [(_CLOSING_SUMS, True), (_OPENING_PRODUCTS, False)],
}
