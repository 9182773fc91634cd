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
from la_pregunta.solvers.minimization.chart import chart
from la_pregunta.solvers.minimization.dominance import cyclic_core
from la_pregunta.solvers.minimization.exact_cover import ExactCover

SEARCH_WORK_PER_ENTRY = 1000  # of the cyclic core
MOST_SEARCH_WORK = 150 * SLICE
PROOF_WORK = 20_000_000
SMALL_CORE_ROWS = 100  # which is more than six variables can have
SMALL_CORE_PROOF_WORK = 500_000_000


class Selection:
    """A chosen cover. None from the same candidates has fewer cubes than `fewest`."""

    def __init__(self, cover: Cubes, fewest: int, is_proved: bool) -> None:
        self.cover = cover
        self.fewest = fewest
        self.is_proved = is_proved


def select(candidates: Cubes, required: Cubes, dont_care: Cubes, budget: Budget) -> Selection:
    """Chooses a cover, counting literals if there is one output. A vast chart is OutOfWorkError."""
    counts_literals = candidates.output_count == 1
    sizes = [0, *(len(candidates.literals(i)) * counts_literals for i in range(candidates.count))]
    essential = IntVector()
    rows = chart(candidates, required, dont_care, budget)
    core = cyclic_core(rows, IntVector(sizes), essential, budget)
    chosen: list[int] = []
    fewest, is_proved = 0, True
    if core.count:
        chosen, fewest, is_proved = _cover_core(core, sizes, budget.deadline)
    cover = candidates.chosen(column - 1 for column in essential.to_list() + chosen)
    return Selection(cover, len(essential) + fewest, is_proved)


def _cover_core(
    core: ClauseSet, sizes: list[int], deadline: Deadline
) -> tuple[list[int], int, bool]:
    columns = sorted({column for row in core for column in row})
    number_of = {column: number for number, column in enumerate(columns, 1)}
    rows = ClauseSet()
    for row in core:
        rows.add([number_of[column] for column in row])
    own_sizes = [0, *(sizes[column] for column in columns)]
    found = [_local_search(rows, [1] * len(own_sizes), deadline)]
    if len(set(own_sizes[1:])) > 1:
        term = sum(own_sizes) + 1  # which outweighs all literals
        found.append(_local_search(rows, [term + size for size in own_sizes], deadline))
    known = min(found, key=lambda cover: (len(cover), sum(own_sizes[x] for x in cover)))
    work = SMALL_CORE_PROOF_WORK if rows.count <= SMALL_CORE_ROWS else PROOF_WORK
    exact = ExactCover(IntVector(own_sizes), known, Budget(work, deadline))
    is_proved = False
    with suppress(OutOfWorkError, TimeUpError):
        exact.solve(rows)
        is_proved = True
    return [columns[number - 1] for number in exact.best], exact.fewest, is_proved


def _local_search(rows: ClauseSet, costs: list[int], deadline: Deadline) -> list[int]:
    problem = ClauseSet(weighted=True)
    problem.extend(rows)
    for column in range(1, len(costs)):
        problem.add([-column], costs[column])
    covering = as_covering(problem)
    assert covering is not None
    search = RowWeighting(covering, Run(deadline))
    work = min(SEARCH_WORK_PER_ENTRY * rows.literal_count, MOST_SEARCH_WORK)
    while not search.has_best or (work > 0 and deadline.remaining and not search.finished):
        work -= search.advance(min(max(work, 1000), SLICE))
    return [column for column, is_taken in enumerate(search.best_values()) if is_taken]
