"""Values in Python, and answers that people read."""

import pickle

import numpy as np
import pytest

import la_pregunta as lp


def test_arrays_come_back_as_arrays():
    cells = lp.integer_array("cell", 2, 2, low=1, high=4)
    order = [cells[0, 0] < cells[0, 1], cells[0, 1] < cells[1, 0], cells[1, 0] < cells[1, 1]]
    answer = lp.satisfy(order, unique=True)
    assert answer[cells].tolist() == [[1, 2], [3, 4]] and answer.unique
    assert answer.evaluate(cells.sum() - abs(-cells[1, 1]) // 3) == 9
    assert answer[cells[0, 0] == 1] is True
    assert "<td>3</td><td>4</td>" in answer._repr_html_()
    assert pickle.loads(pickle.dumps(answer))[cells].tolist() == [[1, 2], [3, 4]]


def test_boolean_arrays_reduce_along_an_axis():
    grid = lp.variable_array("x", 2, 3)
    assert lp.count([*grid.any(axis=1)]) == 7 * 7
    assert lp.count([*(grid.sum(axis=0) == 1)]) == 2**3
    assert lp.satisfy(grid.all())[grid].dtype == np.bool_


def test_formulas_count_in_sums_and_stay_structural_among_themselves():
    p, q, r = lp.variables("p q r")
    assert lp.equivalent(p + q + r == 2, lp.exactly(2, [p, q, r]))
    assert (p == q) is False


def test_a_second_solution_is_one():
    x = lp.integer("x", 1, 9)
    answer = lp.satisfy(x % 4 == 3, unique=True)
    assert answer.unique is False and {answer[x], answer.second["x"]} == {3, 7}


def test_the_incremental_solver_takes_values():
    x, y = lp.integer("x", 0, 9), lp.integer("y", 0, 9)
    solver = lp.Solver(x + y == 12)
    solver.push()
    solver.add(x > 8)
    assert solver.solve().assignment == {"x": 9, "y": 3}
    assert solver.solve([y == 4]).status == "none"
    solver.pop()
    assert solver.solve({"y": 4}).assignment == {"x": 8, "y": 4}


def test_misuse_is_named():
    x = lp.integer("x", 0, 3)
    with pytest.raises(lp.UsageError, match="no assignment"):
        lp.satisfy(x > 5)[x]
    with pytest.raises(lp.UsageError, match="no value for 'y'"):
        lp.satisfy(x > 1)["y"]
    with pytest.raises(lp.UsageError):
        lp.satisfy([x > 1, lp.integer("x", 0, 9) > 1])
    with pytest.raises(TypeError):
        assert 0 < x < 3


def test_none_has_a_proof(tmp_path):
    answer = lp.satisfy("x, y in 1..20; x + y = 7; x - y = 2", proof=tmp_path / "proof")
    assert answer.status == "none" and (tmp_path / "proof").read_text().split()[-1] == "0"


def test_one_true_entry_in_each_row_prints_as_that_choice(cli):
    text = "for i in 1..2: exactly(1, p[i, 1..3]); p[1,3]; p[2,1]"
    assert "  p[1..2] = 3 1\n" in cli("satisfy", text)[1]
    assert "  p[1,2] = false\n" in cli("satisfy", text, "--show", "all")[1]
    assert "false" not in cli("satisfy", text, "--show", "true")[1]
