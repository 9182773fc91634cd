"""A user's program. It passes `mypy --strict`, and it runs.

`assert_type` fails for a result that has decayed to Any, and so does a needless `type: ignore`.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, assert_type

import la_pregunta as lp


def nnf(formula: lp.Formula, negated: bool = False) -> lp.Formula:
    match formula:
        case lp.Formula("not", [a]):
            return nnf(a, not negated)
        case lp.Formula("implies", [a, b]):
            return nnf(~a | b, negated)
        case lp.Formula("and" | "or" as operator, operands):
            join = lp.all_of if (operator == "and") != negated else lp.any_of
            return join(nnf(operand, negated) for operand in operands)
    return ~formula if negated else formula


def prefix(part: lp.Formula | lp.Term) -> str:
    match part:
        case lp.Formula("variable" | "constant") | lp.Term("variable" | "constant"):
            return str(part.parameters[0])
    return f"({' '.join([part.operator, *map(str, part.parameters), *map(prefix, part.operands)])})"


def formulas() -> None:
    p, q, r = lp.variables("p q r")
    formula = assert_type(~(p.implies(q) & r), lp.Formula)
    assert nnf(formula) == lp.parse("(p & ~q) | ~r")
    assert assert_type(formula.operator, str) == "not"
    assert assert_type(formula.with_operands([p]), lp.Formula) == ~p
    assert assert_type(formula.substitute({p: True, "r": r}), lp.Formula) == ~(q & r)
    assert next(assert_type(formula.subformulas(), Iterator[lp.Formula])) == p
    assert assert_type(formula.evaluate({r: False}), bool)
    assert assert_type(formula.evaluate({r: True}, default=None), bool | None) is None
    assert assert_type(formula.variables, tuple[str, ...]) == ("p", "q", "r")
    assert assert_type(lp.ite(p, q, False), lp.Formula).operator == "ite"
    assert formula.evaluate_rows([[0, 0, 0]])[0]
    assert lp.from_sympy(lp.to_sympy(p & q)) == p & q


def terms() -> None:
    x, colour = lp.integer("x", 0, 3), lp.choice("colour", ["red", "green"])
    cells = lp.integer_array("cell", 3, low=0, high=2)
    total = assert_type(2 * x + abs(x - 1) // 2, lp.Term)
    assert str(assert_type(total.substitute({x: 3}), lp.Term)) == "7"
    assert prefix(assert_type(x + 1 == 2, lp.Formula)) == "(equal (add x 1) 2)"
    assert len([*assert_type(total.subformulas(terms=True), Iterator[lp.Formula | lp.Term])]) == 8
    rules = [lp.all_different(cells), lp.circuit(cells), lp.table([x, colour], [[1, "red"]])]
    answer = lp.satisfy(rules)
    assert answer[colour] == "red" and sorted(answer[cells]) == [0, 1, 2]
    assert lp.optimize(hard=x < 3, maximize=total).objective == 4


def questions() -> None:
    answer = assert_type(lp.valid("p -> q", timeout=9, solver="dpll"), lp.Answer)
    assert assert_type(answer.holds, bool | None) is False and answer.counterexample["p"]
    assert assert_type(answer.status, str) == "found"
    assert lp.count("p | q") == len(list(lp.models("p | q")))
    assert assert_type(lp.backbone("p & (q | r)"), dict[Any, Any] | None) == {"p": True}
    assert [assert_type(line.text, str) for line in lp.why("p\n~p")] == ["p", "~p"]
    assert assert_type(lp.check("p", {"p": False}).broken, list[lp.Line])
    assert assert_type(lp.optimize("p; soft 2: ~p").given_up, list[lp.Wish])[0].weight == 2
    clauses, names = lp.to_cnf("p & q")
    assert assert_type(clauses.evaluate({1: False}), bool) is False and names == ("p", "q")


def solvers() -> None:
    solver = lp.Solver("p -> q")
    solver.push()
    solver.add("p")
    assert assert_type(solver.solve(["~q"]), lp.Answer).status == "none"
    assert assert_type(solver.backbone(), dict[Any, Any] | None) == {"p": True, "q": True}
    assert len(assert_type(solver.why({"q": False}), lp.Conflict)) == 2
    solver.pop()
    assert assert_type(solver.count(), int) == 3
    problem = lp.TwoSat(2)
    problem.add_clause(1, -2)
    assert assert_type(problem.solve(), lp.Answer)
    contest = lp.TwoSat(1, base=0)
    contest.add_clause(0, True, 0, True)
    assert contest.satisfiable() and assert_type(contest.answer(), list[bool]) == [True]


def shown_work() -> None:
    assert assert_type(lp.minimal_form("a & b | a").formula, lp.Formula) == lp.variable("a")
    assert assert_type(lp.minimal_form("a & b | a").terms, int) == 1
    assert assert_type(lp.minimal_form("a & b | a").literals, int) == 1
    assert assert_type(lp.karnaugh_map("a ^ b").minimal_form, lp.MinimalForm).is_minimal
    assert assert_type(lp.truth_table("a -> b").columns, list[str]) == ["a -> b"]
    assert assert_type(lp.steps("a -> b").answer, lp.Answer)


def files(folder: Path) -> None:
    (folder / "and.bench").write_text("INPUT(a)\nINPUT(b)\nOUTPUT(c)\nc = AND(a, b)\n")
    circuit = lp.read(folder / "and.bench")
    assert isinstance(circuit, lp.Netlist)
    assert assert_type(circuit.outputs, tuple[str, ...]) == ("c",)
    assert assert_type(circuit["c"], lp.Formula).operator == "and"
    (folder / "cases.txt").write_text("2\n2 1\n1 2\n2 2\n-1 2\n1 1\n")
    cases = lp.read(folder / "cases.txt", format="2sat")
    assert isinstance(cases, lp.Cases)
    assert [len(assert_type(case, lp.Cnf)) for case in cases] == [1, 2]


def mistakes() -> None:
    try:
        lp.parse("p & & q")
    except lp.ParseError as error:
        assert assert_type(error.column, int) == 5
    try:
        lp.variable("p") & lp.integer("x", 0, 3)  # type: ignore[operator]
        lp.satisfy("p", time_limit=3)  # type: ignore[call-arg]
    except TypeError as error:
        assert isinstance(error, lp.UsageError)


if __name__ == "__main__":
    for part in (formulas, terms, questions, solvers, shown_work, mistakes):
        part()
    with tempfile.TemporaryDirectory() as name:
        files(Path(name))
    print("done")
