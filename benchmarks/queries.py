"""Many queries on the same rules, beside python-sat's solvers in the same process.

Each side gets its input in its own form before the clock starts: a Formula and names for us, and
clauses and literals for the peer. Loading that into a solver is timed on both sides.
"""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, product
from random import Random
from statistics import median
from time import thread_time
from typing import Any

from pysat.solvers import Cadical153, Cadical195, Cadical300, Glucose3, Glucose42, Minisat22

import la_pregunta as lp
from benchmarks.contests import two_sat_rows
from benchmarks.inputs import from_corpus
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.problems.posing import goal_of

PEERS = {
    "CaDiCaL 1.5": Cadical153,
    "CaDiCaL 1.9": Cadical195,
    "CaDiCaL 3": Cadical300,
    "Glucose 3": Glucose3,
    "Glucose 4.2": Glucose42,
    "MiniSat": Minisat22,
}
QUERIES, ASSUMED, CLICKS, SUDOKUS = 10_000, 5, 20, 100
CLICKED = ("automotive", "linux")
LEAST_SECONDS = 0.6  # of our runs of one row, so that a short one gets more of them
TRIAL_SHARE = 5  # the peers are first compared on a fifth of the work

Work = Callable[[list[Any]], list[Any]]  # from tasks to their answers
Clauses = list[list[int]]


def queries(options: Namespace) -> Iterator[list[str]]:
    yield ["work", "ours", "peer", "its time", "times faster"]
    models = [Model(path) for path in from_corpus(options.corpus, "configuration/*")]
    for model in models:
        yield _assumptions(model, options.runs, looks=False)
    for model in models:
        if model.title.startswith(CLICKED):
            yield _assumptions(model, options.runs, looks=True)
            yield _clicks(model, options.runs)
    yield _sudokus(options.runs, is_by_cell=True)
    yield _sudokus(options.runs, is_by_cell=False)
    yield from two_sat_rows(options)


class Model:
    """A feature model, also as clauses."""

    def __init__(self, path: Any) -> None:
        self.title = path.stem.removeprefix("configuration-")
        self.formula = lp.parse(path.read_text("utf-8"))
        self.names = self.formula.variables
        goal = goal_of(self.formula, True, None)  # `to_cnf` gives more clauses than deciding needs
        self.clauses = list(goal.encode(NO_DEADLINE).clauses)
        self.numbers = {name: number for number, name in enumerate(goal.vocabulary.names, 1)}

    def literals(self, values: dict[str, bool]) -> list[int]:
        return [self.numbers[name] if x else -self.numbers[name] for name, x in values.items()]


def _row(
    title: str, runs: int, ours: Work, tasks: list[Any], theirs: Any, their_tasks: list[Any]
) -> list[str]:
    """`theirs` takes a peer's class before the tasks. The sides take turns."""
    trial = their_tasks[: len(their_tasks) // TRIAL_SHARE]
    tried = {name: _timed(partial(theirs, peer), trial)[0] for name, peer in PEERS.items()}
    print(f"{title}: {', '.join(f'{n} {x:.3f}' for n, x in tried.items())}", file=sys.stderr)
    times: dict[str, list[float]] = {name: [] for name in sorted(tried, key=tried.get)[:2]}
    own = []
    while len(own) < runs or sum(own) < LEAST_SECONDS:
        seconds, answers = _timed(ours, tasks)
        own.append(seconds)
        for name in times:
            seconds, their_answers = _timed(partial(theirs, PEERS[name]), their_tasks)
            times[name].append(seconds)
            if answers != their_answers:
                raise SystemExit(f"{title}: {name} has other answers")
    name = min(times, key=lambda name: median(times[name]))
    mine, best = median(own), median(times[name])
    return [title, f"{1000 * mine:,.0f} ms", name, f"{1000 * best:,.0f} ms", f"{best / mine:.1f}"]


def _timed(work: Work, tasks: list[Any]) -> tuple[float, list[Any]]:
    start = thread_time()
    answers = work(tasks)
    return thread_time() - start, answers


def _assumptions(model: Model, runs: int, looks: bool) -> list[str]:
    rng, count = Random(1), QUERIES // 10 if looks else QUERIES
    tasks = [
        {name: rng.random() < 0.5 for name in rng.sample(model.names, ASSUMED)}
        for _ in range(count)
    ]

    def ours(tasks: list[dict[str, bool]]) -> list[bool]:
        solver = lp.Solver(model.formula)
        if looks:
            return [solver.solve(task).assignment is not None for task in tasks]
        return [bool(solver.solve(task)) for task in tasks]

    def theirs(peer: Any, tasks: Clauses) -> list[bool]:
        with peer(bootstrap_with=model.clauses) as solver:
            if looks:
                return [solver.solve(task) and solver.get_model() is not None for task in tasks]
            return [solver.solve(task) for task in tasks]

    title = f"{count:,} queries{', each assignment read' * looks}: {model.title}"
    return _row(title, runs, ours, tasks, theirs, [*map(model.literals, tasks)])


def _clicks(model: Model, runs: int) -> list[str]:
    """Each click decides a feature that is still open."""
    rng, solver, tasks, seconds = Random(1), lp.Solver(model.formula), [{}], []
    for _ in range(CLICKS):
        forced = solver.backbone(tasks[-1])
        name = rng.choice([name for name in model.names if name not in forced])
        tasks.append(tasks[-1] | {name: rng.random() < 0.5})

    def ours(tasks: list[dict[str, bool]]) -> list[set[int]]:
        solver, backbones = lp.Solver(model.formula), []
        for task in tasks:
            start = thread_time()
            backbones.append(set(model.literals(solver.backbone(task))))
            seconds.append(thread_time() - start)
        return backbones

    def theirs(peer: Any, tasks: Clauses) -> list[set[int]]:
        with peer(bootstrap_with=model.clauses) as solver:
            backbones = [set()]
            for task in tasks:
                solver.add_clause(task[-1:])
                backbones.append(_peer_backbone(solver, len(model.names), backbones[-1]))
            return backbones[1:]

    del tasks[0]
    title = f"the backbone after each of {CLICKS} clicks: {model.title}"
    row = _row(title, runs, ours, tasks, theirs, [*map(model.literals, tasks)])
    row[1] += f", {1000 * median(seconds):.1f} ms a click"
    return row


def _peer_backbone(solver: Any, count: int, known: set[int]) -> set[int]:
    """The usual loop, at its best: it steers against the candidates, and keeps what it knows."""
    solver.solve()
    forced, candidates = set(known), set(solver.get_model()[:count]) - known
    solver.set_phases([-literal for literal in candidates])
    while candidates:
        literal = candidates.pop()
        if solver.solve([-literal]):
            struck = candidates.difference(solver.get_model())
            candidates -= struck
            solver.set_phases([literal, *struck])
        else:
            forced.add(literal)
            solver.add_clause([literal])
    return forced


def _sudokus(runs: int, is_by_cell: bool) -> list[str]:
    """Both take the clues out of the same full grids in the same order, so they must agree.

    We gain from the order in which a query lists the clues, so there is a row for each of two.
    """
    cells = lp.integer_array("cell", 81, low=1, high=9)
    lines = [range(9 * i, 9 * i + 9) for i in range(9)] + [range(i, 81, 9) for i in range(9)]
    boxes = [
        [27 * i + 3 * j + 9 * k + m for k, m in product(range(3), repeat=2)]
        for i, j in product(range(3), repeat=2)
    ]
    rules = lp.all_of(lp.all_different(cells[list(group)]) for group in lines + boxes)
    takes = [[9 * cell + digit for digit in range(1, 10)] for cell in range(81)]
    groups = takes + [[takes[c][d] for c in group] for group in lines + boxes for d in range(9)]
    pairs = {(-a, -b) for group in groups for a, b in combinations(group, 2)}
    clauses = groups + [list(pair) for pair in sorted(pairs)]

    rng, filler, tasks, their_tasks = Random(1), lp.Solver(rules), [], []
    for _ in range(SUDOKUS):
        start = [cells[box] == rng.sample(range(1, 10), 9) for box in boxes[::4]]
        grid = filler.solve([clue for box in start for clue in box])[cells].tolist()
        order = rng.sample(range(81), 81)
        tasks.append([(c, cells[c] == grid[c], cells[c] != grid[c]) for c in order])
        their_tasks.append([(c, 9 * c + grid[c], -9 * c - grid[c]) for c in order])

    def ours(tasks: list[Any]) -> list[list[int]]:
        solver = lp.Solver(rules)
        return [_needed_clues(solver.solve, task, is_by_cell) for task in tasks]

    def theirs(peer: Any, tasks: list[Any]) -> list[list[int]]:
        with peer(bootstrap_with=clauses) as solver:
            return [_needed_clues(solver.solve, task, is_by_cell) for task in tasks]

    title = f"{SUDOKUS} minimal sudokus, clues listed {'by cell' if is_by_cell else 'as tried'}"
    return _row(title, runs, ours, tasks, theirs, their_tasks)


def _needed_clues(
    solve: Callable[[list[Any]], Any], task: list[Any], is_by_cell: bool
) -> list[int]:
    """A clue is needed if the others allow its cell another digit."""
    clues, needed = {cell: clue for cell, clue, _ in (sorted(task) if is_by_cell else task)}, []
    for cell, clue, denial in task:
        del clues[cell]
        if solve([*clues.values(), denial]):
            clues[cell] = clue
            needed.append(cell)
    return needed
