"""Generators and oracles for the tests. They use nothing of the package but its command."""

import itertools
import os
import random
import subprocess
import sys
import time
from pathlib import Path

from hypothesis import strategies as st

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "la_pregunta"]
NAMES = ["a", "b", "c", "d", "x2", "x10"]

BINARY = {
    "&": lambda a, b: a and b,
    "|": lambda a, b: a or b,
    "^": lambda a, b: a != b,
    "->": lambda a, b: b or not a,
    "<-": lambda a, b: a or not b,
    "<->": lambda a, b: a == b,
    "nand": lambda a, b: not (a and b),
    "nor": lambda a, b: not (a or b),
}
COUNTING = {"atmost": int.__le__, "atleast": int.__ge__, "exactly": int.__eq__}

# A tree is a name, a Boolean, or (operator, operands...).
trees = st.recursive(
    st.sampled_from([*NAMES * 4, True, False]),
    lambda inner: st.one_of(
        st.tuples(st.sampled_from([*BINARY, "&", "|"]), inner, inner),
        st.tuples(st.sampled_from(list(BINARY)), inner, inner),
        st.tuples(st.just("~"), inner),
        st.tuples(st.just("ite"), inner, inner, inner),
        st.builds(
            lambda name, k, members: (name, k, *members),
            st.sampled_from(list(COUNTING)),
            st.integers(0, 4),
            st.lists(inner, max_size=8),
        ),
    ),
    max_leaves=25,
)


def random_tree(rng, leaves, names=NAMES):
    """Bushier than Hypothesis makes them, and with repeated parts."""
    pool = [rng.choice(names) for _ in range(leaves)]
    while len(pool) > 1:
        left = pool.pop(rng.randrange(len(pool)))
        right = pool.pop(rng.randrange(len(pool)))
        tree = (rng.choice(["&", "|", "&", "|", "^", "->", "<->"]), left, right)
        pool.append(("~", tree) if rng.random() < 0.2 else tree)
        if rng.random() < 0.15:
            pool.append(left)
    return pool[0]


def text_of(tree):
    if not isinstance(tree, tuple):
        return str(tree)
    operator, *operands = tree
    if operator == "~":
        return f"~{text_of(operands[0])}"
    if operator in BINARY:
        return f"({text_of(operands[0])} {operator} {text_of(operands[1])})"
    return f"{operator}({', '.join(map(text_of, operands))})"


def value_of(tree, assignment):
    if not isinstance(tree, tuple):
        return assignment[tree] if isinstance(tree, str) else tree
    operator, *operands = tree
    values = [value_of(operand, assignment) for operand in operands]
    if operator == "~":
        return not values[0]
    if operator == "ite":
        return values[1] if values[0] else values[2]
    if operator in BINARY:
        return BINARY[operator](*values)
    return COUNTING[operator](sum(values[1:]), values[0])


def names_of(tree):
    if isinstance(tree, tuple):
        return set().union(*map(names_of, tree[1:]))
    return {tree} if isinstance(tree, str) else set()


def assignments(names):
    names = sorted(names)
    for values in itertools.product([False, True], repeat=len(names)):
        yield dict(zip(names, values, strict=True))


def models_of(tree, wanted=True):
    return [row for row in assignments(names_of(tree)) if value_of(tree, row) == wanted]


def clause_lists(variables=6, longest=4, most=30):
    literals = st.integers(-variables, variables).filter(bool)
    clause = st.lists(literals, min_size=1, max_size=longest)
    return st.lists(clause, max_size=most)


def satisfies(assignment, clauses):
    return all(any(assignment[abs(x)] == (x > 0) for x in clause) for clause in clauses)


def clause_models(clauses, count):
    return [row for row in assignments(range(1, count + 1)) if satisfies(row, clauses)]


def random_clauses(seed, variables, count, width=3):
    rng = random.Random(seed)
    return [
        [v * rng.choice([-1, 1]) for v in rng.sample(range(1, variables + 1), width)]
        for _ in range(count)
    ]


def dimacs(clauses):
    count = max((abs(x) for clause in clauses for x in clause), default=0)
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    return "\n".join([f"p cnf {count} {len(clauses)}", *lines, ""])


def hard_clauses():
    """Unsatisfiable, and far beyond every solver."""
    return random_clauses(1, 900, 4300)


def run(*words, stdin=b"", **more):
    """The command as a process: (exit status, output, errors)."""
    done = subprocess.run(
        [*COMMAND, *map(str, words)], input=stdin, capture_output=True, timeout=120, **more
    )
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def children_of(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    try:
        return [int(child) for path in lists for child in path.read_text().split()]
    except OSError:  # a thread ended meanwhile
        return children_of(pid) if os.path.exists(f"/proc/{pid}") else []


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def wait_for(condition, seconds=30):
    end = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < end, "the condition never came true"
        time.sleep(0.01)
    return result


# (hard clauses, [(weight, soft clause)])
weighted_instances = st.tuples(
    clause_lists(most=6),
    st.lists(
        st.tuples(
            st.integers(0, 9) | st.sampled_from([1, 2**40, 2**57]),
            st.lists(st.integers(-6, 6).filter(bool), max_size=3),
        ),
        max_size=25,
    ),
)


def random_weighted(seed, variables):
    rng = random.Random(seed)
    widths = rng.choice([[2], [1, 2, 2, 2], [2, 3], [3], [1, 2, 3, 5]])
    heaviest = rng.choice([1, 1, 4, 1000])

    def clause():
        return random_clauses(rng.random(), variables, 1, rng.choice(widths))[0]

    hard = [clause() for _ in range(rng.choice([0, 0, variables // 2, variables]))]
    return hard, [
        (rng.randint(1, heaviest), clause()) for _ in range(rng.randint(3, 9) * variables)
    ]


def wcnf(hard, soft):
    rows = [["h", *clause] for clause in hard] + [[weight, *clause] for weight, clause in soft]
    return "".join(" ".join(map(str, [*row, "0\n"])) for row in rows)


def cheapest(hard, soft, variables=6):
    costs = (
        sum(weight for weight, clause in soft if not satisfies(row, [clause]))
        for row in clause_models(hard, variables)
    )
    return min(costs, default=None)


def hard_text():
    return f"a, b in 2..{2**50}; a * b = {2**89 - 1}"  # which is prime
