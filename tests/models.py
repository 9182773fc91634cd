"""Seeded small models, as text and as Python expressions that plain enumeration can judge."""

import itertools

RELATIONS = ["==", "!=", "<", "<=", ">", ">="]
WORDS = ["red", "green", "blue"]


class Model:
    """`domains` has each variable's values. A part is (text, Python expression)."""

    def __init__(self, rng, wide=False):
        self.rng = rng
        self.domains = {"p": (False, True), "q": (False, True)}
        self.declarations = []
        for name in ["x", "y", "z"][: 2 if wide else 3]:
            low = rng.choice([-4, -1, 0, 0, 1, 3, 10**20 * (rng.random() < 0.2)])
            size = rng.choice([131, 150]) if wide and name == "x" else rng.choice([1, 2, 3, 4, 6])
            if size < 10 and rng.random() < 0.2:
                values = sorted(rng.sample(range(-6, 13), size))
                self.declare(name, values, f"{{{', '.join(map(str, values))}}}")
            else:
                self.declare(name, range(low, low + size), f"{low}..{low + size - 1}")
        self.numbers = [name for name in self.domains if name in "xyz"]
        if not wide:
            self.declare("c", WORDS[:2], "{red, green}")
            self.declare("d", WORDS[:0:-1], "{blue, green}")

    def declare(self, name, values, text):
        self.domains[name] = values
        self.declarations.append(f"{name} in {text}")

    def term(self, depth):
        rng = self.rng
        if depth <= 0 or rng.random() < 0.15:
            leaf = rng.choice([*self.numbers * 3, str(rng.randint(-3, 9))])
            return f"({leaf})", f"({leaf})"
        (a, python_a), (b, python_b) = self.term(depth - 1), self.term(depth - 1)
        kind = rng.choice(
            ["+", "+", "-", "-", "*", "times", "div", "mod", "abs", "min", "max", "if"]
        )
        if kind in "+-*":
            return f"({a} {kind} {b})", f"({python_a} {kind} {python_b})"
        k = rng.choice([-3, -1, 2, 3, 4, 7, 1000])
        if kind == "times":
            return f"({k} * {a})", f"({k} * {python_a})"
        if kind in ("div", "mod"):
            return f"({a} {kind} {k})", f"({python_a} {'//' if kind == 'div' else '%'} {k})"
        if kind == "if":
            b, python_b = self.formula(depth - 1)
            return f"({a} + 2 * {b})", f"({python_a} + 2 * {python_b})"
        if kind == "abs":
            return f"abs({a})", f"abs({python_a})"
        return f"{kind}({a}, {b})", f"{kind}({python_a}, {python_b})"

    def atom(self, depth):
        rng, kind = self.rng, self.rng.random()
        terms = [self.term(rng.randint(0, depth)) for _ in range(rng.randint(2, 4))]
        texts, expressions = zip(*terms, strict=True)
        if kind < 0.1:
            return (rng.choice("pq"),) * 2
        if kind < 0.2 and "c" in self.domains:
            sign, other = rng.choice(RELATIONS[:2]), rng.choice(["d", "green"])
            return f"(c {sign} {other})", f"(c {sign} {other})"
        if kind < 0.35:
            return f"alldifferent({', '.join(texts)})", f"distinct({', '.join(expressions)})"
        if kind < 0.42:
            return f"({texts[0]} in {{1, 3, 4}})", f"({expressions[0]} in (1, 3, 4))"
        sign, bound = rng.choice(RELATIONS), rng.randint(-2, 9)
        if kind < 0.55:
            return (
                f"(sum({', '.join(texts)}) {sign} {bound})",
                f"({'+'.join(expressions)} {sign} {bound})",
            )
        if kind < 0.7:
            return f"({texts[0]} {sign} {bound})", f"({expressions[0]} {sign} {bound})"
        return f"({texts[0]} {sign} {texts[1]})", f"({expressions[0]} {sign} {expressions[1]})"

    def formula(self, depth):
        rng = self.rng
        if depth <= 0 or rng.random() < 0.4:
            return self.atom(min(depth + 1, 2))
        (a, python_a), (b, python_b) = self.formula(depth - 1), self.formula(depth - 1)
        return rng.choice(
            [
                (f"({a} & {b})", f"({python_a} and {python_b})"),
                (f"({a} | {b})", f"({python_a} or {python_b})"),
                (f"({a} -> {b})", f"(not {python_a} or {python_b})"),
                (f"({a} <-> {b})", f"({python_a} == {python_b})"),
                (f"(~{a})", f"(not {python_a})"),
                (f"atmost(1, {a}, {b})", f"({python_a} + {python_b} <= 1)"),
            ]
        )

    def text(self, *lines):
        return "\n".join([*self.declarations, "p | ~p | q", *lines])

    def rows(self):
        for values in itertools.product(*self.domains.values()):
            yield dict(zip(self.domains, values, strict=True))


def evaluator(expression):
    names = {"distinct": lambda *x: len(set(x)) == len(x)} | {word: word for word in WORDS}
    code = compile(expression, "<model>", "eval")
    return lambda row: eval(code, names, row)
