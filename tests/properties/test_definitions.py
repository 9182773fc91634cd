"""A call of a definition means its body, with the arguments written in."""

import random
import re

import la_pregunta as lp

DECLARATIONS = "b[1..3] in bool\nx[1..3] in 1..3\nw = [2, 3, 1]\n"
# P and Q are parameters that are formulas, and K is one that is an index.
FORMULAS = (
    "(F & F)", "(F | F)", "(F -> F)", "(F <-> F)", "(F xor F)", "(F nand F)", "~F", "(not F)",
    "(F ? F : F)", "ite(F, F, F)", "And(F, F)", "atmost(1, F, F, F)", "exactly(K, F, F, b)",
    "(if F then F)", "(T < T)", "(T = T)", "(T in 1..K)", "(T in {1, K})", "runs([F, F], [1])",
    "all(b[m] | P for m in 1..K)", "any(b[m] for m in 1..3 if m != K)", "any(neighbours(b, K))",
)  # fmt: skip
SIMPLEST = {
    "F": ("P", "Q", "b[K]", "b[2]", "true"),
    "T": ("K", "x[K]", "w[K]", "x[x[K]]", "(x[1] + K)", "sum(x[1..K])", "(P ? K : x[2])"),
}


def generated(generator, shape, depth):
    def part(found):
        is_leaf = found[0] == "T" or not depth
        chosen = generator.choice(SIMPLEST[found[0]] if is_leaf else FORMULAS)
        return chosen if is_leaf else generated(generator, chosen, depth - 1)

    return re.sub(r"\b[FT]\b", part, shape)


def test_each_call_has_its_own_arguments():
    generator = random.Random(26)
    for _ in range(150):
        body = generated(generator, "F", generator.randint(0, 2))
        calls = [("b[1]", "(x[3] > 1)", "1"), ("(b[2] | b[3])", "b[1]", "3")]
        written = [re.sub(r"\b[PQK]\b", lambda x, c=c: c["PQK".index(x[0])], body) for c in calls]
        called = [f"f({', '.join(call)})" for call in calls]
        definition = f"{DECLARATIONS}define f(P, Q, K): {body}\n"
        first = lp.parse(f"{definition}{called[0]} & ~{called[1]}")
        second = lp.parse(f"{DECLARATIONS}({written[0]}) & ~({written[1]})")
        assert lp.equivalent(first, second).holds, body
