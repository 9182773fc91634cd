"""Johnson's greedy algorithm (1974): make true the literal in the most open clauses, by weight.

It satisfies at least k/(k + 1) of the clauses when each has k or more literals.
"""

from __future__ import annotations

from cython import cast, int as i32, p_char
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.memory import Pool, poll
from cython.cimports.la_pregunta.solvers.local_search.walker import guide_weights

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.flips import FlipState
from la_pregunta.solvers.local_search.walker import walk


def greedy(problem: Problem, run: Run) -> Search:
    state = FlipState(problem.clauses, run)
    state.start_from(greedy_values(problem.clauses, run.deadline))
    return walk(state, run, 1)


def greedy_values(clauses: ClauseSet, deadline: Deadline) -> bytes:
    starts, literals = clauses.starts.data, clauses.literals.data
    literal_end = 2 * clauses.variable_count + 2
    occurrences = Occurrences(clauses, deadline)
    pool = Pool()
    open_weight = guide_weights(clauses, pool, True)  # 0 once a clause is satisfied
    gain = pool.longs(literal_end)
    values = pool.chars(clauses.variable_count + 1)
    for clause in range(clauses.count):
        for place in range(starts[clause], starts[clause + 1]):
            gain[literals[place]] += open_weight[clause]
    # Gains only fall, so a key is corrected when it reaches the top.
    heap = Heap(literal_end)
    for literal in range(2, literal_end):
        heap.put(literal, gain[literal], literal & 1)
    rounds: i32 = 0
    while heap.size:
        rounds += 1
        poll(deadline, rounds)
        chosen = heap.top()
        if heap.top_key() > gain[chosen]:
            heap.put(chosen, gain[chosen], chosen & 1)
            continue
        heap.remove(chosen)
        heap.remove(chosen ^ 1)
        values[chosen >> 1] = 1 - (chosen & 1)
        for holder in range(occurrences.starts[chosen], occurrences.starts[chosen + 1]):
            clause = occurrences.clauses[holder]
            if open_weight[clause]:
                for place in range(starts[clause], starts[clause + 1]):
                    gain[literals[place]] -= open_weight[clause]
                open_weight[clause] = 0
    return PyBytes_FromStringAndSize(cast(p_char, values), clauses.variable_count + 1)
