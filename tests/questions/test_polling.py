"""A library has no timer, so each long pass over an input looks at the deadline by itself."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from random import Random
from time import thread_time

import pytest

import la_pregunta as lp
from la_pregunta.cnf.lowering import clauses_as_circuit, clauses_as_dag
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.grammar.lexer import tokens_of
from la_pregunta.native.memory import LongVector
from la_pregunta.problems.parts import parts_of
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.solvers.sat.cdcl.search import Cdcl

MANY = 70_000
WIDE, LONG = lp.Cnf([[1, 2]], MANY), lp.Cnf([[1, 2]] * MANY)


@pytest.mark.parametrize(
    "step",
    [
        lambda deadline: Cdcl(WIDE._clauses, deadline),
        lambda deadline: clauses_as_dag(WIDE._clauses, deadline),
        lambda deadline: clauses_as_dag(LONG._clauses, deadline),
        lambda deadline: clauses_as_circuit(LONG._clauses, deadline),
        lambda deadline: parts_of(LONG, deadline),
        lambda deadline: tokens_of("a & " * MANY, deadline=deadline),
        lambda deadline: Vocabulary(None, MANY).projection(None, deadline),
    ],
)
def test_a_long_step_notices_its_deadline(step):
    with pytest.raises(TimeUpError):
        step(Deadline(0))


@pytest.mark.parametrize("count", [0, 1, 1023, 1024, 1025, 5000])
def test_a_polled_loop_has_every_item(count):
    assert [*Deadline().polled(range(count))] == [*range(count)]


def test_one_node_of_branch_and_bound_does_not_outlast_the_limit():
    rng = Random(1)
    rows = [[rng.choice((v, -v)) for v in rng.sample(range(1, 60_000), 2)] for _ in range(180_000)]

    def seconds_of_work():
        start = thread_time()
        lp.optimize(lp.Cnf(rows), solver="branch-and-bound", jobs=1, timeout=1)
        return thread_time() - start

    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(seconds_of_work).result() < 2.5


@pytest.mark.parametrize("numbers", [[], [-1, 0, (1 << 63) - 1]])
def test_weights_survive_the_way_to_a_child(numbers):
    assert pickle.loads(pickle.dumps(LongVector(numbers))).to_list() == numbers
