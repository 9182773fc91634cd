"""kit.py GENRE FILE: solves a published puzzle with puzzlekit's model, and prints like genres.py.

puzzlekit does not ask whether a solution is the only one, so its model is solved a second time.
"""

import sys
from itertools import accumulate
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model
from puzzlekit.parsers.registry import get_parser
from puzzlekit.solvers import get_solver_class

_LEFT_SIDE = 4  # the bit for it, in a cell of a slitherlink's solution


def has_no_other(puzzle: Any, genre: str) -> bool:
    if genre == "hitori":  # an integer program, with cuts
        other = [1 - x if x.solution_value() > 0.5 else x for x in puzzle.is_white.values()]
        puzzle.solver.Add(sum(other) >= 1)
        while (status := puzzle.solver.Solve()) == puzzle.solver.OPTIMAL:
            if not puzzle._check_and_add_cuts():
                return False
        return bool(status == puzzle.solver.INFEASIBLE)
    if genre == "nonogram":
        variables = [x for row in puzzle.board_vars for x in row]
    else:
        name = {"masyu": "arc_vars", "slitherlink": "arc_vars", "nurikabe": "is_black"}
        variables = list(getattr(puzzle, name.get(genre, "x")).values())
    differences = []
    for variable in variables:
        value = puzzle.solver.value(variable)
        if variable.is_boolean:
            differences.append(~variable if value else variable)
        else:
            differences.append(puzzle.model.new_bool_var(""))
            puzzle.model.add(variable != value).only_enforce_if(differences[-1])
    puzzle.model.add_bool_or(differences)
    return bool(puzzle.solver.solve(puzzle.model) == cp_model.INFEASIBLE)


def main(genre: str, path: str) -> None:
    sizes, *lines = Path(path).read_text("utf-8").strip().splitlines()
    height, width = map(int, sizes.split())
    sizes = f"{min(height, len(lines))} {width}"  # some files claim more rows than they have
    puzzle = get_solver_class(genre)(**get_parser(genre)("\n".join([sizes, *lines])))
    settings = {"num_workers": 1, "time_limit_sec": 3600}
    if genre not in ("akari", "kakuro", "nonogram"):
        settings["linearization_level"] = 0  # as in genres.py
    result = puzzle.solve(settings)
    for row in result.solution_data["solution_grid"].matrix:
        if genre == "slitherlink":
            crossings = accumulate(x != "-" and int(x) & _LEFT_SIDE > 0 for x in row)
            row = ["-x"[count % 2] for count in crossings]
        print(*row)
    print("unique:", has_no_other(puzzle, genre))


main(*sys.argv[1:])
