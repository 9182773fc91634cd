"""Recognises "one value for each item", where values clash in pairs.

An item is a long clause, whose literals are its values; or some variables that occur together, as
the bits of a number do, whose assignments are.
"""

from __future__ import annotations

from collections import Counter
from itertools import combinations, product

from cython import cclass, cfunc, declare, final, int as i32
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet, to_signed
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll

from la_pregunta.deadline import Deadline

LEAST_ITEMS = 8
MOST_CLASHES = declare(i32, 30_000_000)
_MOST_BITS = 8
_MOST_BIT_VARIABLES = 1000
_MOST_BIT_CLAUSES = 200_000
_SAMPLED_CLAUSES = 1500
_TOGETHER = 0.5  # of the clauses of the rarer variable


@final
@cclass
class Items:
    """Item i has the values from `starts[i]` to `starts[i + 1]`, and a value some true literals."""

    starts = declare(IntVector, visibility="readonly")
    literals = declare(list, visibility="readonly")
    clashes = declare(IntVector, visibility="readonly")  # pairs of values of different items

    def __init__(self) -> None:
        self.starts, self.clashes, self.literals = IntVector((0,)), IntVector(), []


def items_of(clauses: ClauseSet, deadline: Deadline) -> Items | None:
    items = _of_long_clauses(clauses, deadline) or _of_bits(clauses, deadline)
    return items if items and len(items.starts) > LEAST_ITEMS else None


@cfunc
def _of_long_clauses(clauses: ClauseSet, deadline: Deadline) -> Items | None:
    """Takes disjoint long clauses as items. Binary clauses may lead through helpers to a clash."""
    pool = Pool()
    items: Items = Items()
    value_of = pool.ints(2 * clauses.variable_count + 2)  # plus one
    item_of, chosen = IntVector(), IntVector()
    starts, literals = clauses.starts.data, clauses.literals.data
    is_false = pool.chars(2 * clauses.variable_count + 2)
    for clause in range(clauses.count):
        if starts[clause + 1] - starts[clause] == 1:
            is_false[literals[starts[clause]] ^ 1] = True
    for clause in range(clauses.count):
        if starts[clause + 1] - starts[clause] > 2:
            for place in range(starts[clause], starts[clause + 1]):
                if value_of[literals[place]] or value_of[literals[place] ^ 1]:
                    return None
                if not is_false[literals[place]]:
                    chosen.push(literals[place])
                    item_of.push(items.starts.size)
                    value_of[literals[place]] = chosen.size
            if chosen.size == items.starts.data[items.starts.size - 1]:
                return None
            items.starts.push(chosen.size)
    occurrences: Occurrences = Occurrences(clauses, deadline)
    reached_by, reached = pool.ints(2 * clauses.variable_count + 2), IntVector()
    steps: i32 = 0
    for value in range(chosen.size):
        items.literals.append([to_signed(chosen.data[value])])
        reached.push(chosen.data[value])
        while reached.size:
            falsified = reached.pop() ^ 1
            for use in range(occurrences.starts[falsified], occurrences.starts[falsified + 1]):
                start = starts[occurrences.clauses[use]]
                steps += 1
                poll(deadline, steps)
                if starts[occurrences.clauses[use] + 1] - start != 2:
                    continue
                implied = literals[start] ^ literals[start + 1] ^ falsified
                other = value_of[implied ^ 1] - 1
                if reached_by[implied] == value + 1:
                    continue
                reached_by[implied] = value + 1
                if other < 0:
                    reached.push(implied)
                elif other > value and item_of.data[other] != item_of.data[value]:
                    items.clashes.push(value)
                    items.clashes.push(other)
        if steps > MOST_CLASHES:
            return None
    return items


@cfunc
def _of_bits(clauses: ClauseSet, deadline: Deadline) -> Items | None:
    """Takes groups of variables as items, if no clause touches more than two of them."""
    if clauses.variable_count > _MOST_BIT_VARIABLES or clauses.count > _MOST_BIT_CLAUSES:
        return None
    groups = _bit_groups(clauses) if clauses.longest <= 2 * _MOST_BITS else []
    if not groups or max(map(len, groups)) > _MOST_BITS:
        return None
    group_of = {variable: number for number, group in enumerate(groups) for variable in group}
    halves = []
    for clause in clauses:
        parts: dict[int, set[int]] = {}
        for literal in clause:
            parts.setdefault(group_of.get(abs(literal), -1), set()).add(literal)
        if len(parts) > 2 or -1 in parts:
            return None
        halves.append([(group, frozenset(part)) for group, part in parts.items()])
    items: Items = Items()
    own_clauses = [both[0] for both in halves if len(both) == 1]
    for number, group in enumerate(groups):
        own = [part for holder, part in own_clauses if holder == number]
        for row in product(*[[variable, -variable] for variable in group]):
            if not [part for part in own if part.isdisjoint(row)]:
                items.literals.append(list(row))
        if len(items.literals) == items.starts[number]:
            return None
        items.starts.push(len(items.literals))
    breaking: dict[frozenset[int], list[int]] = {}
    pairs: set[tuple[int, int]] = set()
    for both in [both for both in halves if len(both) == 2]:
        deadline.check()
        for holder, part in both:
            if part not in breaking:
                values = range(items.starts[holder], items.starts[holder + 1])
                breaking[part] = [x for x in values if part.isdisjoint(items.literals[x])]
        first, second = sorted(both)
        pairs.update(product(breaking[first[1]], breaking[second[1]]))
    for pair in sorted(pairs):
        items.clashes.push(pair[0])
        items.clashes.push(pair[1])
    return items


def _bit_groups(clauses: ClauseSet) -> list[list[int]]:
    """Joins the variables that mostly stand in the same clauses."""
    uses: Counter[int] = Counter()
    together: Counter[tuple[int, ...]] = Counter()
    for index in range(0, clauses.count, 1 + clauses.count // _SAMPLED_CLAUSES):
        variables = sorted(map(abs, clauses.clause(index)))
        uses.update(variables)
        together.update(combinations(variables, 2))
    group_of = {variable: [variable] for variable in uses}
    for (first, second), count in together.items():
        is_close = count > _TOGETHER * min(uses[first], uses[second])
        if is_close and group_of[first] is not group_of[second]:
            joined = group_of[first] + group_of[second]
            group_of.update(dict.fromkeys(joined, joined))
    groups = list({id(group): group for group in group_of.values()}.values())
    return groups if 2 * len(groups) <= len(uses) else []
