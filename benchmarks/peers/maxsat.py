"""maxsat.py SOLVER SECONDS WORKERS FILE: CP-SAT, HiGHS or RC2; prints the cost, and * if proved."""

import sys
import time

from pysat.formula import CNF, WCNF

Outcome = tuple[int | None, bool]


def read(path: str) -> WCNF:
    return WCNF(from_file=path) if path.endswith(".wcnf") else CNF(from_file=path).weighted()


def as_covering_rows(formula: WCNF) -> tuple[int, list[list[int]], list[tuple[int, int]]]:
    """The number of variables, the clauses, and (weight, literal that costs it when true)."""
    count, rows, costs = formula.nv, list(formula.hard), []
    for weight, clause in zip(formula.wght, formula.soft, strict=True):
        if len(clause) > 1:
            count += 1
            rows.append([*clause, count])
        costs.append((weight, count if len(clause) > 1 else -clause[0]))
    return count, [list(set(row)) for row in rows if not {-x for x in row} & set(row)], costs


def cp_sat(formula: WCNF, end: float, workers: int) -> Outcome:
    from ortools.sat.python import cp_model

    count, rows, costs = as_covering_rows(formula)
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    literal = {v: model.new_bool_var("") for v in range(1, count + 1)}
    literal |= {-v: ~x for v, x in literal.items()}
    for row in rows:
        model.add_bool_or([literal[x] for x in row])
    model.minimize(
        cp_model.LinearExpr.weighted_sum([literal[x] for _, x in costs], [w for w, _ in costs])
    )
    solver.parameters.max_time_in_seconds = max(0.1, end - time.monotonic())
    solver.parameters.num_workers = workers
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else None, status == cp_model.OPTIMAL


def highs(formula: WCNF, end: float, workers: int) -> Outcome:
    import highspy

    count, rows, costs = as_covering_rows(formula)
    solver = highspy.Highs()
    solver.silent()
    solver.addBinaries(count + 1)
    net = [0] * (count + 1)
    for weight, x in costs:
        net[abs(x)] += weight if x > 0 else -weight
    solver.changeColsCost(count + 1, list(range(count + 1)), net)
    solver.changeObjectiveOffset(sum(weight for weight, x in costs if x < 0))
    for row in rows:
        signs = [1 if x > 0 else -1 for x in row]
        solver.addRow(1 - signs.count(-1), highspy.kHighsInf, len(row), [*map(abs, row)], signs)
    solver.setOptionValue("time_limit", max(0.1, end - time.monotonic()))
    solver.setOptionValue("threads", workers)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.run()
    cost = solver.getInfo().objective_function_value
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(cost) if solver.getSolution().value_valid and cost < 1e18 else None, proved


def rc2(formula: WCNF, end: float, workers: int) -> Outcome:
    from pysat.examples.rc2 import RC2Stratified

    solver = RC2Stratified(formula, solver="g4", adapt=True, exhaust=True, minz=True)
    return solver.cost if solver.compute() is not None else None, True


def main(name: str, seconds: str, workers: str, path: str) -> None:
    end = time.monotonic() + float(seconds)
    cost, proved = globals()[name](read(path), end, int(workers))
    print("" if cost is None else f"{cost}{'*' * proved}")


main(*sys.argv[1:])
