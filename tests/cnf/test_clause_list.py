import pickle

import numpy
import pytest

import la_pregunta as lp


def test_lists_and_arrays_give_the_same_clauses():
    rows = [[1, -2], [2, 2], [-3, 1]]
    assert lp.Cnf(numpy.array(rows)) == lp.Cnf(rows) == pickle.loads(pickle.dumps(lp.Cnf(rows)))
    assert list(lp.Cnf(rows)) == rows


def test_keys_run_from_one_to_n():
    cnf = lp.Cnf([[1, -2], [2]], variable_count=3)
    assert lp.satisfy(cnf).assignment == {1: True, 2: True, 3: False}
    falsifying = lp.falsify(cnf).assignment
    assert list(falsifying) == [1, 2, 3]
    assert not cnf.evaluate(falsifying)


@pytest.mark.parametrize(
    "clauses",
    [[[0]], [[1.5]], [[True]], [1, 2], "1 2", [[2**31]], numpy.array([[2**32 + 1]]), [["a"]]],
)
def test_bad_clauses_are_refused(clauses):
    with pytest.raises(lp.Error):
        lp.Cnf(clauses)
