"""The objects that a record pickles, and what a user can see of each."""

import tempfile
import warnings
from pathlib import Path

import la_pregunta as lp

RULES = "wet: rain -> wet\n~wet\nrain"
QUEENS = """n = 4
q[1..n] in 1..n
alldifferent(q)
apart: for i in 1..n, j in i+1..n: abs(q[i] - q[j]) != j - i"""
ARITHMETIC = "x, y in -3..4; z in {1, 4, 7}; max(x, y) * 2 - min(x, z) >= x div 2 + y mod 3"
PIGEONS = "x[1..3] in 1..2; for i in 1..3, j in 1..3 if i < j: x[i] != x[j]"
TEXTS = {
    "connectives": "(a nand b) & (c nor a) | (a <- c) ^ (b <-> ~c) -> atmost(1, a, b, c)",
    "counts": "atleast(2, a, b, c) & ~exactly(3, a, b, c) & (a ? b : c)",
    "arithmetic": ARITHMETIC,
    "words": "c[{WA, NT}] in {red, green, blue}; c[WA] != c[NT]; c[WA] != red",
    "loops": QUEENS,
    "boolean loops": "for i in 1..3: x[i] -> x[i+1]",
    "weighted sum": "2*a + 3*b + c >= 3",
    "not all different": "x, y in 1..3; ~alldifferent(x, y + 1, 2)",
    "argument": "p -> q, ~q |- ~p",
    "logic": "(P ^ Q) v R",
    "digital": "A'B + AB + C'",
    "dont cares": "F(A,B,C) = Σm(0,2,5) + d(7)",
    "code": "!(age < 18) && member",
    "code with reals and strings": 'price > 9.5 && mode == "fast"',
    "opaque code": "n % 2 == 0 && user.isActive() || n > 3",
}
NOTATIONS = {"logic": "logic", "code": "code", "opaque code": "code"}
FILES = {
    "wishes.txt": "a | b; soft 2: ~a",
    "counting.cnf": "p cnf 3 2\nc p show 1 2 0\n1 -2 0\n2 3 0\n",
    "wishes.wcnf": "p wcnf 2 3 9\n9 1 2 0\n2 -1 0\n3 -2 0\n",
    "linear.opb": "min: 2 x1 +3 x2 ;\n+1 x1 +1 x2 >= 1 ;\n",
    "adder.bench": "INPUT(a)\nINPUT(b)\nOUTPUT(s)\nOUTPUT(c)\ns = XOR(a, b)\nc = AND(a, b)\n",
    "outputs.txt": "F(A,B) = Σm(0,1) + d(3)\nG(A,B) = Σm(2)\n",
    "two.pla": ".i 2\n.o 2\n01 10\n11 1-\n10 01\n.e\n",
    "cases.txt": "2\n3 1\n1 -2\n1 2\n1 1\n-1 -1\n",
}


def stored_objects():
    """Objects of every public type."""
    objects = _plain_objects() | _objects_from_text() | _objects_with_terms() | _shown_work()
    return objects | _objects_from_files()


def _plain_objects():
    p, q, cell = lp.variables("p q cell[1,2]")
    two_sat = lp.TwoSat(2)
    two_sat.add_clauses([(1, 1), (-1, -2)])
    solver = lp.Solver("x in 1..3; p -> x > 1")
    solver.push()
    solver.add("q | x = 1")
    solver.solve(["p"])
    return {
        "parsed": lp.parse(RULES),
        "built": lp.ite(p, ~q, lp.exactly(1, [p, q, cell])).iff(p ^ True),
        "array": lp.variable_array("x", 2, 2).tolist(),
        "cnf": lp.Cnf([[1, -2], [2]], 3),
        "found": lp.satisfy("p & ~q"),
        "claim": lp.valid("p -> q"),
        "optimal": lp.optimize("a; nap: soft 2: ~a; maximize: 3 b"),
        "wish": lp.Wish(4, "music", "ben", 2),
        "line": lp.Line(1, "wet", "rain -> wet"),
        "judgement": lp.check(RULES, {"rain": True, "wet": False}),
        "conflict": lp.why(RULES),
        "two_sat": two_sat,
        "solver": lp.Solver("p -> q"),
        "empty solver": lp.Solver(),
        "used solver": solver,
        "parse_error": _error_of(lambda: lp.parse("p & & q")),
        "type_error": _error_of(lambda: p >> q),
        "time_error": _error_of(lambda: lp.count("a | b", timeout=0)),
        "errors": [getattr(lp, name)("why") for name in plain_errors()],
        "warning": lp.ReadingWarning("why"),
    }


def _objects_from_text():
    objects = {}
    for name, text in TEXTS.items():
        objects[name] = formula = lp.parse(text, notation=NOTATIONS.get(name, "auto"))
        objects[f"answer about {name}"] = lp.satisfy(formula, unique=True)
    return objects | {
        "sides": lp.equivalent("!(age < 18) && member", "age > 18 && member"),
        "optimal values": lp.optimize("x, y in 1..4; x + y <= 5; maximize: x * y"),
        "conflict in a loop": lp.why(PIGEONS),
        "judgement of values": lp.check(PIGEONS, {"x[1]": 1, "x[2]": 2, "x[3]": 1}),
    }


def _objects_with_terms():
    x, y = lp.integer("x", -2, 3), lp.integer("y", 0, 200)
    colour = lp.choice("colour", ["red", "green"])
    digits = lp.integer_array("digit", 3, low=1, high=3)
    p, q = lp.variables("p q")
    rules = lp.all_different(digits) & (digits[0] > digits[1]) & (colour == "red").iff(p)
    return {
        "number": x,
        "word": colour,
        "term": abs(x - y) * 2 + lp.min_of([x, y]) // 2 - lp.max_of([x, 1]) % 3 + p,
        "array of numbers": digits.tolist(),
        "built with values": rules,
        "built with weights": lp.at_most(3, {p: 2, q: 2}) & x.is_in([1, 3]),
        "answer about terms": lp.satisfy(rules),
    }


def _shown_work():
    return {
        "minimal form": lp.minimal_form("a & b | a & ~b | c"),
        "minimal product": lp.minimal_form(TEXTS["dont cares"], form="cnf"),
        "minterms": lp.minimal_form(TEXTS["dont cares"], form="minterms"),
        "tabulated primes": lp.minimal_form(TEXTS["dont cares"], form="primes", steps=True),
        "all minimal forms": lp.minimal_form("F(A,B,C) = Σm(0,1,2,5,6,7)", all=True),
        "nand gates": lp.minimal_form(TEXTS["digital"], form="nand"),
        "gate diagram": lp.gate_diagram(TEXTS["digital"]),
        "truth table": lp.truth_table("(p -> q) & r", steps=True, symbols="TF"),
        "table of an argument": lp.truth_table("p -> q, q |- p"),
        "table with dont cares": lp.truth_table(TEXTS["dont cares"]),
        "table of values": lp.truth_table("x in 1..3; x > 1 | p"),
        "karnaugh map": lp.karnaugh_map(TEXTS["dont cares"]),
        "steps on clauses": lp.steps(lp.Cnf([[1, 2], [-1], [-2]]), solver="dpll"),
        "steps of 2-SAT": lp.steps(lp.Cnf([[1, 2], [-1, 2]]), solver="two-sat"),
        "steps": lp.steps("(p -> q) & r"),
        "derivation": lp.derivation("¬(p → q)", "p ∧ ¬q"),
        "truth tree": lp.truth_tree("p -> q, q |- p"),
    }


def _objects_from_files():
    with tempfile.TemporaryDirectory() as folder:
        for name, content in FILES.items():
            Path(folder, name).write_text(content, "utf-8")
        objects = {name: lp.read(Path(folder, name)) for name in FILES}
    return objects | {
        "output of a circuit": objects["adder.bench"]["s"],
        "minimal form of two outputs": lp.minimal_form(objects["two.pla"]),
        "answer about a wcnf": lp.optimize(objects["wishes.wcnf"]),
    }


def _error_of(call):
    try:
        call()
    except lp.Error as error:
        return error
    raise AssertionError("no error was raised")


def plain_errors():
    return [name for name in lp.__all__ if name.endswith("Error") and name != "ParseError"]


# For each type, expressions about an object `x` of it. A record holds their values.
USES = {
    "Formula": [
        *("str(x)", "x.to_text()", "x.to_text('digital')", "lp.to_latex(x)", "x.variables"),
        *("lp.count(x)", "lp.count(~x)", "lp.valid(x).holds", "lp.satisfy(x).opaque"),
        *("lp.why([x, ~x])", "lp.minimal_form(x).terms", "lp.truth_table(x).verdict"),
    ],
    "Term": ["str(x)", "lp.count(x == x)", "lp.count(x > 1)", "lp.count(x == 'red')"],
    "Cnf": ["list(x)", "lp.count(x)"],
    "Answer": [
        *("x.question", "x.status", "x.solver", "x.reason", "x.assignment", "x.holds", "x.cost"),
        *("x.objective", "x.given_up", "x.unique", "x.second", "x.sides", "x.opaque"),
        "x[next(iter(x.assignment))]",
    ],
    "Conflict": ["list(x)", "x.chain"],
    "Judgement": ["bool(x)", "x.broken"],
    "MinimalForm": ["str(x)", "x.formulas", "x.is_minimal", "x.literals", "x.to_pla()"],
    "TruthTable": [
        *("str(x)", "x.variables", "x.columns", "x.rows", "x.counterexamples", "x.verdict"),
        *("x.to_csv()", "x.to_markdown()", "x.to_latex()"),
    ],
    "GateDiagram": ["str(x)", "x.to_dict()", "x.to_svg().startswith('<svg')"],
    "KarnaughMap": ["str(x)", "x.minimal_form", "x.to_svg().startswith('<svg')"],
    "Derivation": [
        "str(x)",
        "x.steps",
        "x.route",
        "x.to_dict()",
        "x.to_markdown()",
        "x.to_latex()",
    ],
    "Steps": ["str(x)", "x.answer", "x.to_dict()", "x.to_markdown()"],
    "Solver": ["x.solve(['p', '~q']).status", "x.count()", "x.backbone(['p'])"],
    "TwoSat": ["x.solve().assignment"],
    "Optimization": ["lp.optimize(x).cost", "lp.optimize(x).given_up", "lp.satisfy(x).status"],
    "Netlist": ["x.inputs", "x.outputs", "x[x.outputs[0]]", "lp.minimal_form(x).formulas"],
}


def results_of_uses(value):
    """The repr of each use of the object. Uses that raise an error are left out."""
    results = {}
    for use in ["x", *USES.get(type(value).__name__, [])]:
        try:
            results[use] = result_of(use, value)
        except Exception:
            continue
    return {use: result for use, result in results.items() if " at 0x" not in result}


def result_of(use, value):
    with warnings.catch_warnings(action="ignore"):
        return repr(eval(use, {"lp": lp, "x": value}))
