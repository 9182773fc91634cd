"""Uses symmetries: first to choose literals (after Anders, Codel and Heule, 2025), then to order.

Literals are 2v and 2v + 1, and a symmetry is a dictionary of those that it moves.
"""

from __future__ import annotations

from itertools import pairwise

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.solvers.certificates.symmetry import Round
from la_pregunta.solvers.contract import PROMISING, Sliced
from la_pregunta.solvers.sat.simplifying import Simplifier
from la_pregunta.solvers.sat.symmetry.automorphisms import Automorphisms

Symmetry = dict[int, int]

_CANDIDATES = 400  # clauses
_SMALL_LITERALS = 30_000  # up to which even a speculative run looks for any symmetry
_MOST_FAILURES = 3  # searches for a symmetry, in a round
_MOST_ROUNDS = 40
_MOST_SEARCHES = 12  # for symmetries to order by


def find_rounds(
    clauses: ClauseSet, deadline: Deadline, is_speculative: bool
) -> Sliced[list[Round]]:
    """Finds rounds of symmetries and choices. The last makes no choice, unless it refutes.

    A speculative run ends unless its first symmetries move a fair share of the variables.
    """
    simplifier = Simplifier(clauses, deadline)
    rounds: list[Round] = []
    while not simplifier.refuted:
        finder = Automorphisms(simplifier.rest(deadline), deadline)
        yield PROMISING if rounds else None
        candidates = simplifier.longest_clauses(_CANDIDATES)
        groups = [finder.alike(simplifier.open_literals(clause)) for clause in candidates]
        is_doubtful = is_speculative and not rounds and clauses.literal_count > _SMALL_LITERALS
        if is_doubtful and not any(map(finder.may_be_rows, groups)):
            return [Round([], [])]
        generators: list[Symmetry] = []
        tries = 1 if is_doubtful else _MOST_FAILURES * (len(rounds) < _MOST_ROUNDS)
        for clause, group in zip(candidates, groups, strict=True):
            is_whole = len(group) == len(simplifier.open_literals(clause))
            if tries and is_whole and (not is_doubtful or finder.may_be_rows(group)):
                generators = yield from _interchanging(finder, group, is_doubtful)
                if _orbit(group[0], generators).issuperset(group):
                    break
                generators, tries = [], tries - 1
        if is_doubtful and not generators:
            group = next(filter(finder.may_be_rows, groups))
            if not tries or not (yield from _interchanging(finder, group, True)):
                return [Round([], [])]
        if not generators:
            return [*rounds, Round((yield from _for_ordering(finder, groups)), [])]
        rounds.append(Round(generators, (yield from _choices(simplifier, candidates, generators))))
    return rounds


def _choices(
    simplifier: Simplifier, candidates: list[int], generators: list[Symmetry]
) -> Sliced[list[tuple[int, int]]]:
    """Chooses in each clause the literal that the fewest symmetries move, so that most survive."""
    choices: list[tuple[int, int]] = []
    for clause in candidates:
        literals = simplifier.open_literals(clause)
        if len(literals) < 2 or not _orbit(literals[0], generators).issuperset(literals):
            continue
        literal = min(literals, key=lambda x: sum(x in generator for generator in generators))
        choices.append((clause, literal))
        true = simplifier.choose(literal)
        if simplifier.refuted:
            break
        generators = [g for g in generators if all(g[x] in true for x in g.keys() & true)]
        if len(choices) % 8 == 0:
            yield PROMISING
    return choices


def _interchanging(
    finder: Automorphisms, literals: list[int], only_rows: bool = False
) -> Sliced[list[Symmetry]]:
    """Finds a swap of each literal with the last, as far as they exist, if it can by one cycle."""
    *others, last = literals
    swap = yield from finder.find({others[0]: last, last: others[0]} | {x: x for x in others[1:]})
    if only_rows and len(swap or ()) * len(literals) < finder.variable_count:
        return []  # such swaps together would move under a quarter of the variables
    if swap is None:
        turn = yield from finder.find({literals[0]: literals[1]})
        return [turn] if turn else []
    swaps = [swap]
    if len(others) > 1:
        turn = yield from finder.find(dict(pairwise([*others, others[0]])) | {last: last})
        while turn and len(swaps) < len(others):
            swaps.append(_conjugate(swaps[-1], turn))
    return swaps


def _for_ordering(finder: Automorphisms, groups: list[list[int]]) -> Sliced[list[Symmetry]]:
    """Finds swaps of neighbouring rows where rows are interchangeable, and then any others."""
    generators: list[Symmetry] = []
    searches = 0
    for group in sorted(groups, key=len, reverse=True) + sorted(finder.cells(), key=len):
        if searches == _MOST_SEARCHES or (searches == _MOST_FAILURES and not generators):
            break
        if len(group) < 2 or (orbit := _orbit(group[0], generators)).issuperset(group):
            continue
        searches += 1
        found = []
        if any(group is own for own in groups):
            found = yield from _interchanging(finder, group)
        if not found:
            other = next(literal for literal in group if literal not in orbit)
            found = [own for own in [(yield from finder.find({group[0]: other}))] if own]
        generators += [_conjugate(a, b) for a, b in pairwise(found)] + found[-1:]
    return generators


def _conjugate(symmetry: Symmetry, by: Symmetry) -> Symmetry:
    return {
        by.get(literal, literal): by.get(target, target) for literal, target in symmetry.items()
    }


def _orbit(literal: int, generators: list[Symmetry]) -> set[int]:
    orbit = newest = {literal}
    while newest:
        newest = {own[x] for own in generators for x in own.keys() & newest} - orbit
        orbit = orbit | newest
    return orbit


def lex_order(generators: list[Symmetry]) -> list[int]:
    """Orders the literals for lex-leader clauses, by following each from row to row."""
    rank: dict[int, int] = {}
    for first, generator in enumerate(generators):
        next_moves = generators[first + 1] if first + 1 < len(generators) else {}
        for literal in sorted(generator, key=lambda x: x in next_moves):
            if literal in rank or literal ^ 1 in rank:
                continue
            for own in [{}, *generators[first:]]:
                literal = own.get(literal, literal)
                if literal not in rank and literal ^ 1 not in rank:
                    rank[literal] = len(rank)
    return list(rank)
