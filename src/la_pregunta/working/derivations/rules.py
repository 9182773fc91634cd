"""The textbook's laws as ways to rewrite terms, each in the direction in which it is decided."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from math import comb, prod

from la_pregunta.expr import operators as op
from la_pregunta.working.chains import DOMINANT, DUAL, MOST_NODES, NEUTRAL, TooLongError
from la_pregunta.working.derivations.terms import NEGATED, Terms
from la_pregunta.working.laws import parsed_definition

Members = Sequence[int]
ChainRule = Callable[[Terms, int, Members], Members]  # gives what becomes of a chain's members
TermRule = Callable[[Terms, int], int]

_CONSTANTS, _CHAINS, _COUNTS = (
    sum(1 << x for x in own) for own in ((op.FALSE, op.TRUE), DUAL, op.COUNTS)
)
_MOST_PRODUCTS = 9  # that several sums are multiplied out to in one line


class Law:
    """A law with its name, which remembers what it has made of each term."""

    def __init__(
        self,
        terms: Terms,
        name: str,
        *,
        on_chain: ChainRule | None = None,
        on_term: TermRule | None = None,
        nests: bool = False,
        needs: int = -1,
    ) -> None:
        self.terms, self.name = terms, name
        self._on_chain, self._on_term = on_chain, on_term
        self._nests = nests  # a place may lie inside another, in the same line
        self._needs = needs  # some of these bits are in the contents of any term that it changes
        self._results: dict[int, int] = {}

    def here(self, term: int) -> int:
        """Applies the law at the top of the term alone."""
        if self._on_term:
            return self._on_term(self.terms, term)
        operator = self.terms.chain_operator(term)
        if operator is None or self._on_chain is None:
            return term
        members = self._on_chain(self.terms, operator, self.terms.parts[term])
        return term if members is self.terms.parts[term] else self.terms.chain(operator, members)

    def everywhere(self, term: int) -> int:
        """Applies the law at all the places that one line can show."""
        if not self.terms.contents[term] & self._needs:
            return term
        result = self._results.get(term)
        if result is None:
            result = self._results[term] = self._everywhere(term)
        return result

    def _everywhere(self, term: int) -> int:
        terms = self.terms
        before = terms.parts[term]
        terms.spend(len(before))
        if not before:
            return term
        if self._on_term and not self._nests and (result := self.here(term)) != term:
            return result
        after = tuple(map(self.everywhere, before))
        operator = terms.chain_operator(term)
        if self._on_chain is None or operator is None:
            result = term if after == before else terms.make(terms.operators[term], after)
            return self.here(result) if self._nests else result
        if after == before:
            return self.here(term)
        if self.name == "distribution":  # from the inside out, or the line is hard to follow
            return terms.chain(operator, after)
        if self._on_chain is _domination and DOMINANT[operator] in before:
            return DOMINANT[operator]
        same = [old for old, new in zip(before, after, strict=True) if old == new]
        changed = [new for old, new in zip(before, after, strict=True) if old != new]
        return terms.chain(operator, [*self._on_chain(terms, operator, same), *changed])


class Laws:
    """All the laws, over one store of terms."""

    def __init__(self, terms: Terms) -> None:
        def on_chain(name: str, rule: ChainRule, needs: int = _CHAINS) -> Law:
            return Law(terms, name, on_chain=rule, needs=needs)

        def definition(name: str, operator: int, text: str) -> Law:
            rule = partial(_definition, operator, text)
            return Law(terms, name, on_term=rule, nests=True, needs=1 << operator)

        self.terms = terms
        rows = [row for row in op.OPERATORS.values() if row.definition]
        # The usual definitions, in an order in which each leaves only later connectives.
        self.definitions = [
            Law(terms, "definition of counting", on_term=_counting, nests=True, needs=_COUNTS),
            *(definition(row.law, row.number, row.definition) for row in rows),
        ]
        self.iff_as_sum = definition("biconditional", op.IFF, "(a & b) | (~a & ~b)")
        self.xor_as_product = definition("definition of xor", op.XOR, "(a | b) & (~a | ~b)")
        self.de_morgan = Law(terms, "De Morgan", on_term=_de_morgan, needs=NEGATED[op.AND])
        self.double_negation = Law(
            terms, "double negation", on_term=_double_negation, nests=True, needs=NEGATED[op.NOT]
        )
        # These only ever shorten a term, and are tried in this order.
        self.tidying = [
            self.double_negation,
            Law(terms, "negated constant", on_term=_negated_constant, needs=_CONSTANTS),
            on_chain("domination", _domination, _CONSTANTS),
            on_chain("complement", _complement),
            on_chain("identity", _identity, _CONSTANTS),
            on_chain("idempotence", _idempotence),
            on_chain("absorption", _absorption),
        ]
        self.combining = on_chain("combining", _combining)
        self.negative_absorption = on_chain("negative absorption", _negative_absorption)
        self.factoring = on_chain("factoring", _factoring)
        # By the operator that is to come outermost.
        self.distribution = {
            outer: on_chain("distribution", partial(_distribution, outer))
            for outer in (op.OR, op.AND)
        }


def _definition(operator: int, text: str, terms: Terms, term: int) -> int:
    if terms.operators[term] != operator:
        return term
    pattern, operands = parsed_definition(text), dict(zip("abc", terms.parts[term], strict=False))

    def instance(node: int) -> int:
        if (own := pattern.dag.operator_of(node)) == op.VARIABLE:
            return operands[pattern.dag.detail(node)]
        return terms.make(own, map(instance, pattern.dag.operands(node)))

    return instance(pattern.root)


def _counting(terms: Terms, term: int) -> int:
    """At most k are true if any k + 1 have a false one; at least k, if any n - k + 1 a true one."""
    key, operands = terms.operators[term], terms.parts[term]
    if not isinstance(key, tuple) or key[0] not in op.COUNTS:
        return term
    groups: list[tuple[Members, int]] = []
    if key[0] != op.AT_LEAST:
        groups.append(([*map(terms.negation, operands)], min(key[1], len(operands)) + 1))
    if key[0] != op.AT_MOST:
        groups.append((operands, max(len(operands) - key[1] + 1, 0)))
    if any(comb(len(members), size) * size > MOST_NODES for members, size in groups):
        raise TooLongError
    sums = (terms.chain(op.OR, x) for members, size in groups for x in combinations(members, size))
    return terms.chain(op.AND, sums)


def _double_negation(terms: Terms, term: int) -> int:
    if terms.operators[term] == op.NOT == terms.operators[terms.parts[term][0]]:
        return terms.opposite(terms.opposite(term))
    return term


def _negated_constant(terms: Terms, term: int) -> int:
    is_one = terms.operators[term] == op.NOT and terms.parts[term][0] <= op.TRUE
    return op.TRUE - terms.parts[term][0] if is_one else term


def _de_morgan(terms: Terms, term: int) -> int:
    if terms.operators[term] != op.NOT:
        return term
    (inner,) = terms.parts[term]
    operator = terms.chain_operator(inner)
    if operator is None:
        return term
    return terms.chain(DUAL[operator], map(terms.negation, terms.parts[inner]))


def without(members: Members, gone: Sequence[int] | frozenset[int]) -> list[int]:
    """Takes out one occurrence of each."""
    left = list(members)
    for member in gone:
        left.remove(member)
    return left


def _complement(terms: Terms, operator: int, members: Members) -> Members:
    for member in members:
        if terms.operators[member] == op.NOT:
            denied = terms.members(operator, terms.parts[member][0])
            if all(members.count(x) >= denied.count(x) for x in denied):
                return [*without(members, [member, *denied]), DOMINANT[operator]]
    return members


def _domination(terms: Terms, operator: int, members: Members) -> Members:
    return [DOMINANT[operator]] if DOMINANT[operator] in members else members


def _identity(terms: Terms, operator: int, members: Members) -> Members:
    neutral = NEUTRAL[operator]
    return [member for member in members if member != neutral] if neutral in members else members


def _idempotence(terms: Terms, operator: int, members: Members) -> Members:
    return members if len(set(members)) == len(members) else sorted(set(members))


def _absorption(terms: Terms, operator: int, members: Members) -> Members:
    """X + XY = X, where X may be several of the members."""
    inner = DUAL[operator]
    if inner not in map(terms.operators.__getitem__, members):
        return members
    terms.spend(len(members) ** 2 // 4)
    sets = [terms.member_set(inner, member) for member in members]
    kept = [x for x, own in zip(members, sets, strict=True) if not any(map(own.__gt__, sets))]
    if len(kept) == len(members):
        for member, own in zip(members, sets, strict=True):
            if any(
                terms.operators[x] == operator and terms.member_set(operator, x) <= {*members}
                for x in own
            ):
                return without(members, [member])
        return members
    return kept


def _negative_absorption(terms: Terms, operator: int, members: Members) -> Members:
    """X + X'Y = X + Y. A member that serves as X stays as it is."""
    inner, result, serving = DUAL[operator], list(members), set[int]()
    for place, member in enumerate(members):
        if terms.operators[member] != inner or member in serving:
            continue
        unchanged = {old for old, new in zip(members, result, strict=True) if old == new}
        for factor in terms.parts[member]:
            denial = terms.member_set(operator, terms.opposite(factor))
            if denial <= unchanged:
                serving |= denial
                result[place] = terms.chain(inner, without(terms.parts[member], [factor]))
                break
    return result if serving else members


def _combining(terms: Terms, operator: int, members: Members) -> Members:
    factors = {x for member in members for x in terms.members(DUAL[operator], member)}
    denied = [x for x in sorted(factors) if terms.operators[x] == op.NOT]
    return combined_on(denied, terms, operator, members)


def combined_on(denied: Members, terms: Terms, operator: int, members: Members) -> Members:
    """XY + XY' = X, for each of these Y' in turn. No member is used twice."""
    inner, left, made = DUAL[operator], list(members), []
    for factor in denied:
        terms.spend(len(left))
        for member in [x for x in left if terms.operators[x] == inner and factor in terms.parts[x]]:
            rest = without(terms.parts[member], [factor])
            partner = terms.chain(inner, [*rest, terms.parts[factor][0]])
            if partner in left and member in left:
                left = without(left, [member, partner])
                made.append(terms.chain(inner, rest))
    return left + made if made else members


def consensus_terms(terms: Terms, operator: int, members: Members) -> Iterator[tuple[int, ...]]:
    """Gives YZ with XY and X'Z, for each two such members whose YZ has no opposite factors."""
    inner = DUAL[operator]
    products = [member for member in members if terms.operators[member] == inner]
    # Among double negations, "opposite" would not be mutual.
    sets = {
        x: terms.member_set(inner, x) for x in products if not terms.contents[x] & NEGATED[op.NOT]
    }
    opposites = {x: frozenset(map(terms.opposite, own)) for x, own in sets.items()}
    # A member with a repeated factor, or with opposite ones, is to be tidied first.
    tidy = [x for x, own in sets.items() if len(own - opposites[x]) == len(terms.parts[x])]
    terms.spend(len(tidy) ** 2 // 2)
    for one, other in combinations(tidy, 2):
        if len(clash := sets[one] & opposites[other]) == 1 == len(sets[other] & opposites[one]):
            found = terms.chain(inner, (sets[one] - clash) | (sets[other] - opposites[one]))
            if terms.operators[found] != operator:  # or it would be no member of its own
                yield found, one, other


def factored(terms: Terms, operator: int, group: Members) -> int:
    """XY + XZ = X(Y + Z), where X is all that the group has in common."""
    inner = DUAL[operator]
    common = frozenset.intersection(*(terms.member_set(inner, member) for member in group))
    rests = (terms.chain(inner, without(terms.members(inner, x), common)) for x in group)
    return terms.chain(inner, [*common, terms.chain(operator, rests)])


def groups_with_a_factor(terms: Terms, operator: int, members: Members) -> list[list[int]]:
    """Lists for each shared factor the members that have it, the largest group first."""
    inner = DUAL[operator]
    products = [member for member in members if terms.operators[member] == inner]
    counts = Counter(x for member in products for x in sorted(terms.member_set(inner, member)))
    shared = [factor for factor, count in counts.most_common() if count > 1]
    terms.spend(len(shared) * len(products))
    return [[x for x in products if factor in terms.parts[x]] for factor in shared]


def _factoring(terms: Terms, operator: int, members: Members) -> Members:
    left, made = members, []
    while groups := groups_with_a_factor(terms, operator, left):
        made.append(factored(terms, operator, groups[0]))
        left = without(left, groups[0])
    return [*left, *made] if made else members


def distributed(terms: Terms, operator: int, factors: Members, sums: Members) -> int:
    """X(Y + Z) = XY + XZ, for one sum or for several at once."""
    choices = product(*(terms.parts[own] for own in sums))
    return terms.chain(DUAL[operator], (terms.chain(operator, [*factors, *x]) for x in choices))


def _distribution(outer: int, terms: Terms, operator: int, members: Members) -> Members:
    """Multiplies out the whole chain if that is short, and else its sums two by two."""
    sums = [member for member in members if terms.operators[member] == outer]
    if not sums or len(members) < 2:
        return members
    others = without(members, sums)
    if len(sums) == 1 or prod(len(terms.parts[x]) for x in sums) <= _MOST_PRODUCTS:
        return [distributed(terms, operator, others, sums)]
    while len(sums) > 1:
        first = sums.pop(0)
        own = terms.subterms(first)
        second = max(sums, key=lambda x: len(own & terms.subterms(x)))
        sums.remove(second)
        others.append(distributed(terms, operator, [], [first, second]))
    return others + sums
