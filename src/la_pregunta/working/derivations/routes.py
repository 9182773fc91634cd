"""Runs of several lines that a student would write with one aim, such as a normal form."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from la_pregunta.working.chains import DUAL, TooLongError
from la_pregunta.working.derivations.rules import Law, Laws, consensus_terms, without
from la_pregunta.working.derivations.terms import Step, Terms

MOST_LEAVES = 400  # of one line


def repeated(laws: Sequence[Law], term: int) -> list[Step]:
    """Applies the first of the laws that changes something, until none does."""
    steps: list[Step] = []
    while True:
        for law in laws:
            if (result := law.everywhere(term)) != term:
                break
        else:
            return steps
        if law.terms.sizes[result] > MOST_LEAVES:
            raise TooLongError
        steps.append((law.name, term := result))


def end_of(term: int, steps: Sequence[Step]) -> int:
    return steps[-1][1] if steps else term


def to_negation_form(laws: Laws, term: int) -> list[Step]:
    """Leaves only and, or, and not before an atom. Double negations wait, to go in one line."""
    return repeated([*laws.definitions, laws.de_morgan, laws.double_negation], term)


def to_two_levels(laws: Laws, outer: int, term: int) -> list[Step]:
    """Leads to a sum of products if `outer` is or, and else to a product of sums."""
    order = [*laws.definitions, laws.de_morgan, *laws.tidying, laws.distribution[outer]]
    return repeated(order, term)


def to_all_primes(laws: Laws, outer: int, term: int) -> list[Step]:
    """Leads to the sum of all prime implicants, or its dual, which equivalent terms share."""
    terms, steps = laws.terms, to_two_levels(laws, outer, term)
    while True:
        steps += repeated([*laws.tidying, laws.negative_absorption], end_of(term, steps))
        members = terms.members(outer, end_of(term, steps))
        if not (added := new_consensus_terms(terms, outer, members)):
            return steps
        steps.append(("consensus", terms.chain(outer, [*members, *added])))
        if terms.sizes[steps[-1][1]] > MOST_LEAVES:
            raise TooLongError


def new_consensus_terms(terms: Terms, operator: int, members: Sequence[int]) -> list[int]:
    """Lists those that no member absorbs, nor one of themselves."""
    found = {term for term, _, _ in consensus_terms(terms, operator, members)} - {*members}
    sets = [terms.member_set(DUAL[operator], x) for x in (*members, *found)]
    terms.spend(len(found) * len(sets) // 4)
    return [
        x for x in sorted(found) if not any(map(terms.member_set(DUAL[operator], x).__gt__, sets))
    ]


def without_consensus(
    terms: Terms, operator: int, members: Sequence[int], wanted: Collection[int]
) -> list[int]:
    """Drops the members that are not wanted, and are the consensus of two that stay."""
    gone, serving = set[int](), set[int]()
    found = sorted(
        consensus_terms(terms, operator, members), key=lambda x: sum(y not in wanted for y in x)
    )
    for term, *pair in found:
        if term in members and term not in (*wanted, *serving, *gone) and gone.isdisjoint(pair):
            gone.add(term)
            serving.update(pair)
    return without(members, sorted(gone))


def combining_into(
    terms: Terms, operator: int, members: Sequence[int], wanted: Collection[int]
) -> Iterator[Step]:
    """Builds the wanted products as on a Karnaugh map: a member that two need is doubled."""
    inner = DUAL[operator]
    halves: dict[int, tuple[int, int] | None] = {}

    def can_build(term: int) -> bool:
        if term not in members and term not in halves:
            halves[term], own = None, terms.member_set(inner, term)
            terms.spend(len(members))
            within = [x for member in members if own < (x := terms.member_set(inner, member))]
            for factor in sorted(frozenset().union(*within) - own, reverse=True):
                one, other = (
                    terms.chain(inner, [term, x]) for x in (factor, terms.opposite(factor))
                )
                if can_build(one) and can_build(other):
                    halves[term] = one, other
                    break
        return term in members or halves[term] is not None

    def height(term: int) -> int:
        return 1 + max(map(height, pair)) if (pair := halves.get(term)) else 0

    def pieces(term: int, level: int) -> list[int]:
        """Lists what stands for the term after that many lines of combining."""
        if (pair := halves.get(term)) and height(term) > level:
            return [piece for half in pair for piece in pieces(half, level)]
        return [term]

    built = [term for term in wanted if can_build(term)]
    needed = Counter(piece for term in built for piece in pieces(term, 0))
    spare = [*(Counter(members) - needed).elements()]
    for level in range(max(map(height, built), default=0) + 1):
        if level or needed - Counter(members):
            line = [piece for term in built for piece in pieces(term, level)]
            yield "combining" if level else "idempotence", terms.chain(operator, line + spare)
