"""calls.py LIBRARY FILE: falsifies each line of FILE in one process; prints seconds and verdicts.

The lines are put into each library's own notation before the clock starts.
"""

import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

Setup = tuple[Callable[[str], str], Callable[[str], bool]]


def rewrite(text: str, patterns: dict[str, str]) -> str:
    """Fully bracketed infix text, with each operator written by its pattern."""
    stack: list[str] = []
    for token in re.findall(r"<->|->|[&|)]|!?\w+", text):
        if token == ")":
            right, operator, left = stack.pop(), stack.pop(), stack.pop()
            stack.append(patterns[operator].format(left, right))
        else:
            stack.append(patterns["!"].format(token[1:]) if token[0] == "!" else token)
    return stack[0]


def la_pregunta() -> Setup:
    import la_pregunta as lp

    return str, lambda text: lp.falsify(text).assignment is not None


def sympy() -> Setup:
    from sympy import Not, parse_expr, satisfiable

    patterns = {"!": "~{}", "&": "({} & {})", "|": "({} | {})"}
    patterns |= {"->": "Implies({}, {})", "<->": "Equivalent({}, {})"}
    return lambda text: rewrite(text, patterns), lambda t: bool(satisfiable(Not(parse_expr(t))))


def pyeda() -> Setup:
    from pyeda.inter import expr

    def notation(text: str) -> str:
        return "~" + text.replace("!", "~").replace("->", "=>")

    return notation, lambda text: expr(text).satisfy_one() is not None


def z3() -> Setup:
    import z3

    patterns = {"!": "(not {})", "&": "(and {} {})", "|": "(or {} {})"}
    patterns |= {"->": "(=> {} {})", "<->": "(= {} {})"}
    solver = z3.SimpleSolver()

    def notation(text: str) -> str:
        return f"(assert (not {rewrite(text, patterns)}))"

    def falsifiable(text: str) -> bool:
        solver.push()
        solver.add(z3.parse_smt2_string(text, decls=names))
        found = solver.check() == z3.sat and solver.model() is not None
        solver.pop()
        return found

    names = {f"x{index}": z3.Bool(f"x{index}") for index in range(10)}
    return notation, falsifiable


def main(library: str, path: str) -> None:
    notation, falsifiable = globals()[library]()
    texts = [notation(line) for line in Path(path).read_text().splitlines()]
    falsifiable(texts[0])
    start = time.perf_counter()
    verdicts = [falsifiable(text) for text in texts]
    print(time.perf_counter() - start, "".join(str(int(verdict)) for verdict in verdicts))


main(*sys.argv[1:])
