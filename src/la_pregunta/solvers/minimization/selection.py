"""Chooses the cheapest cover among some candidates: by local search, and then with a proof."""

from __future__ import annotations

from contextlib import suppress

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.covering import as_covering
from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.native.memory import IntVector
from la_pregunta.solvers.contract import SLICE, Run
from la_pregunta.solvers.local_search.set_cover import RowWeighting
from la_pregunta.solvers.minimization.budget import Budget, OutOfWorkError
from la_pregunta.solvers.minimization.dominance import cyclic_core
from la_pregunta.solvers.minimization.effort import Effort
from la_pregunta.solvers.minimization.exact_cover import ExactCover

SMALL_CORE_ROWS = 100  # which is more than six variables can have
LARGE_CORE_ENTRIES = 10_000
STEP_PER_ENTRY = 20  # the work of local search between looks at its progress


class Selection:
    """A chosen cover. None from the same candidates has fewer cubes than `fewest`."""

    def __init__(self, cover: Cubes, fewest: int, is_proved: bool, is_hasty: bool) -> None:
        self.cover = cover
        self.fewest = fewest
        self.is_proved = is_proved
        self.is_hasty = is_hasty  # the chart was too large for local search to settle


def select(candidates: Cubes, rows: ClauseSet, budget: Budget, effort: Effort) -> Selection:
    """Covers the rows of a chart, counting literals if there is one output."""
    sizes = [0] * (candidates.count + 1)
    if candidates.output_count == 1:
        sizes[1:] = (len(candidates.literals(index)) for index in range(candidates.count))
    essential = IntVector()
    core = cyclic_core(rows, IntVector(sizes), essential, budget)
    chosen: list[int] = []
    fewest, is_proved = 0, True
    if core.count:
        chosen, fewest, is_proved = _cover_core(core, sizes, effort, budget.deadline)
    cover = candidates.chosen(column - 1 for column in essential.to_list() + chosen)
    is_hasty = not is_proved and core.literal_count * effort.search_per_entry > 2 * effort.search
    return Selection(cover, len(essential) + fewest, is_proved, is_hasty)


def _cover_core(
    core: ClauseSet, sizes: list[int], effort: Effort, deadline: Deadline
) -> tuple[list[int], int, bool]:
    columns = sorted({column for row in core for column in row})
    number_of = {column: number for number, column in enumerate(columns, 1)}
    rows = ClauseSet()
    for row in core:
        rows.add([number_of[column] for column in row])
    own_sizes = [0, *(sizes[column] for column in columns)]
    found = [_local_search(rows, [1] * len(own_sizes), effort, deadline)]
    if len(set(own_sizes[1:])) > 1:
        term = sum(own_sizes) + 1  # which outweighs all literals
        found.append(_local_search(rows, [term + size for size in own_sizes], effort, deadline))
    known = min(found, key=lambda cover: (len(cover), sum(own_sizes[x] for x in cover)))
    work = effort.small_proof if rows.count <= SMALL_CORE_ROWS else effort.proof
    if rows.count > SMALL_CORE_ROWS and rows.literal_count > LARGE_CORE_ENTRIES:
        work = effort.large_proof
    exact = ExactCover(IntVector(own_sizes), known, Budget(work, deadline))
    is_proved = False
    with suppress(OutOfWorkError, TimeUpError):
        exact.solve(rows)
        is_proved = True
    return [columns[number - 1] for number in exact.best], exact.fewest, is_proved


def _local_search(
    rows: ClauseSet, costs: list[int], effort: Effort, deadline: Deadline
) -> list[int]:
    problem = ClauseSet(weighted=True)
    problem.extend(rows)
    for column in range(1, len(costs)):
        problem.add([-column], costs[column])
    covering = as_covering(problem)
    assert covering is not None
    search = RowWeighting(covering, Run(deadline))
    entries = rows.literal_count
    most = end = min(effort.search_per_entry * entries, effort.search)
    done, cost = 0, None
    while not search.has_best or (done < end and deadline.remaining and not search.finished):
        done += search.advance(min(max(STEP_PER_ENTRY * entries, 1000), SLICE))
        if search.best_cost != cost:
            cost, end = search.best_cost, min(most, 2 * done + effort.idle_per_entry * entries)
    return [column for column, is_taken in enumerate(search.best_values()) if is_taken]
