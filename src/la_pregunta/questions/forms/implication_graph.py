"""The implication graph of clauses with at most two literals."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import UsageError, checked_flag
from la_pregunta.expr.names import written
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.vocabulary import Vocabulary

if TYPE_CHECKING:
    from networkx import DiGraph


_CANDIDATES = 16  # variables whose chains are compared for the shortest


def implication_graph(formula: Input, *, value: bool = True, notation: str = "auto") -> DiGraph:
    """A networkx graph in which the clause a | b is the arcs ~a -> b and ~b -> a.

    Nodes are "p" and "~p", or for a Cnf 1 and -1. Helper variables are "#1", "#2" and so on.
    """
    import networkx

    goal = goal_of(
        Reader(question="draw", notation=notation).subject(formula),
        checked_flag("value", value),
        None,
    )
    clauses = goal.encode(NO_DEADLINE).clauses
    if clauses.longest > 2:
        raise UsageError(
            "an implication graph needs clauses of at most two literals, "
            f"and this problem has one of {clauses.longest}"
        )
    graph = graph_of(clauses)
    graph.add_nodes_from(x for v in range(1, clauses.variable_count + 1) for x in (v, -v))
    if goal.vocabulary.numeric_keys:
        return graph
    return networkx.relabel_nodes(graph, lambda literal: literal_name(goal.vocabulary, literal))


def graph_of(clauses: ClauseSet) -> DiGraph:
    """The graph over DIMACS literals. An arc's `clause` is the index of a clause behind it."""
    import networkx

    graph = networkx.DiGraph()
    for index, clause in enumerate(clauses):
        if clause:
            graph.add_edges_from([(-clause[0], clause[-1]), (-clause[-1], clause[0])], clause=index)
    return graph


def literal_name(vocabulary: Vocabulary, literal: int) -> str:
    if vocabulary.numeric_keys:
        return str(literal)
    helper = abs(literal) - vocabulary.count
    return "~" * (literal < 0) + (
        f"#{helper}" if helper > 0 else written(vocabulary.key(abs(literal)))
    )


def contradiction(graph: DiGraph) -> list[Any]:
    """A short path from a variable to its negation and back; empty if there is none."""
    from networkx import shortest_path, strongly_connected_components

    parts = strongly_connected_components(graph)
    variables = sorted(x for part in parts for x in part if x > 0 and -x in part)
    paths = (
        shortest_path(graph, x, -x) + shortest_path(graph, -x, x)[1:]
        for x in variables[:_CANDIDATES]
    )
    return min(paths, key=len, default=[])
