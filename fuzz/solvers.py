"""python -m fuzz.solvers SECONDS: all solvers that can prove something, against each other."""

import itertools
import sys
import time
from random import Random

import la_pregunta as lp

_SOLVERS = [solver for solver in lp.list_solvers() if solver["complete"]]
_IN_A_CHILD = {"cadical", "kissat", "cryptominisat", "core-guided", "highs"}
_CHILD_EVERY = 40  # seeds; a process costs as much as many checks


def _formula(rng: Random, names: list[lp.Formula], size: int) -> lp.Formula:
    if size == 1:
        return rng.choice(names) if rng.random() < 0.5 else ~rng.choice(names)
    if rng.random() < 0.15:
        members = [_formula(rng, names, 1 + (rng.random() < 0.1)) for _ in range(size)]
        return rng.choice([lp.at_most, lp.at_least, lp.exactly])(rng.randint(1, 3), members)
    split = rng.randrange(1, size)
    left, right = _formula(rng, names, split), _formula(rng, names, size - split)
    return rng.choice([left & right, left | right, left | right, left ^ right, left.iff(right)])


def check_solvers(seed: int) -> None:
    rng = Random(seed)
    names = [lp.variable(f"x{index}") for index in range(rng.randint(3, 16))]
    sizes = rng.choice([[2], [3], [2, 3, 4], [3, 6, 9]])
    rules = [_formula(rng, names, rng.choice(sizes)) for _ in range(rng.randint(1, len(names)))]
    wishes = [(_formula(rng, names, rng.choice([1, *sizes])), rng.randint(1, 9)) for _ in range(20)]
    decided, optimized = {}, {}
    for solver in _SOLVERS:
        name = solver["name"]
        if name in _IN_A_CHILD and seed % _CHILD_EVERY:
            continue
        try:
            decided[name] = lp.satisfy(rules, solver=name, seed=seed).status
            if solver["optimizes"]:
                answer = lp.optimize(hard=rules[:3], soft=wishes, solver=name, seed=seed)
                optimized[name] = answer.status, answer.cost
        except lp.UsageError:
            assert name == "two-sat" or not solver["general"]
        assert decided.get(name) != "unknown" or not solver["general"], (seed, name)
    assert len(set(decided.values()) - {"unknown"}) == 1, (seed, decided)
    assert len(set(optimized.values())) == 1, (seed, optimized)


def main(seconds: str) -> None:
    end, first = time.monotonic() + float(seconds), int(time.time()) * 1000
    for count in itertools.count(1):
        check_solvers(first + count)
        if time.monotonic() > end:
            print(f"{count} problems from seed {first + 1}: all solvers agree")
            return


if __name__ == "__main__":
    main(*sys.argv[1:])
