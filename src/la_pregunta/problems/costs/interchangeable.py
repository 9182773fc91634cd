"""Breaks the symmetry of values that can be exchanged, as the colours of a graph can.

Where variables are only tested for equality with each other, any renaming of their values keeps a
solution. So some of them that must all differ may as well take the first values (Van Gelder, 2008).
"""

from __future__ import annotations

from typing import Any

from la_pregunta.cnf.values.narrowing import conjuncts
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag

_MOST_VARIABLES = 20_000  # each has a bit for every other
_MOST_SEEDS = 100


def first_values(dag: Dag, clique: list[int]) -> dict[str, Any]:
    """Returns values that the variables of a clique take in some solution, if there is any."""
    variables = [dag.payloads[node] for node in clique]
    return {x.name: x.values[place] for place, x in enumerate(variables) if x.values[place:]}


def cliques_of(dag: Dag, root: int) -> list[list[int]]:
    """Returns some large sets of such variables that must all differ, the largest first."""
    nodes = _interchangeable(dag) if len(dag.variables) <= _MOST_VARIABLES else []
    place_of = {node: place for place, node in enumerate(nodes)}
    rivals = [0] * len(nodes)
    for node in conjuncts(dag, root) if nodes else ():
        if dag.operator_of(node) == op.UNEQUAL or _keeps_apart(dag, node):
            places = {place_of[x] for x in dag.operands(node) if x in place_of}
            members = sum(1 << place for place in places)
            for place in places:
                rivals[place] |= members ^ 1 << place
    seeds = sorted(range(len(nodes)), key=lambda x: -rivals[x].bit_count())[:_MOST_SEEDS]
    cliques = dict.fromkeys(tuple(sorted(_clique_around(seed, rivals))) for seed in seeds)
    return [[nodes[place] for place in own] for own in sorted(cliques, key=len, reverse=True)]


def _keeps_apart(dag: Dag, node: int) -> bool:
    return dag.operator_of(node) == op.CONSTRAINT and dag.payloads[node].keeps_apart


def _interchangeable(dag: Dag) -> list[int]:
    """Returns the variables that are only compared, by = and !=, with others of their kind."""
    ranges = {node: dag.payloads[node].values for node in dag.variables.values()}
    partners: dict[int, list[list[int]]] = {node: [] for node in ranges}
    spoilt: list[int] = []
    for node in range(dag.size):
        operator = dag.operator_of(node)
        if operator in (op.PAIR, op.AND):
            continue
        operands = dag.operands(node)
        variables = [x for x in operands if x in ranges]
        is_alike = all(x in ranges and ranges[x] == ranges[operands[0]] for x in operands)
        if variables and is_alike and (operator in op.EQUALITIES or _keeps_apart(dag, node)):
            for variable in variables:
                partners[variable].append(variables)
        else:
            spoilt += variables
    while spoilt:
        for others in partners.pop(spoilt.pop(), ()):
            spoilt += others
            others.clear()
    return [node for node, own in partners.items() if own]


def _clique_around(seed: int, rivals: list[int]) -> list[int]:
    """Adds again and again the candidate that leaves the most others."""
    clique, candidates = [seed], rivals[seed]
    while candidates:
        best, most, rest = 0, -1, candidates
        while rest:
            place = rest.bit_length() - 1
            rest ^= 1 << place
            if (left := (rivals[place] & candidates).bit_count()) > most:
                best, most = place, left
        clique.append(best)
        candidates &= rivals[best]
    return clique
