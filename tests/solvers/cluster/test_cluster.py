import json
import random
import socket
import sys
import threading

import pytest

import la_pregunta as lp
from benchmarks.local_cluster import LocalCluster

from support import dimacs, hard_clauses, random_clauses, run, wait_for

distributed = pytest.importorskip("distributed")
pytestmark = [pytest.mark.process, pytest.mark.xdist_group("cluster")]
SHORT_CUBES = {"cube-seconds": 0.02}


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with LocalCluster(tmp_path_factory.mktemp("cluster")) as started:
        started.add_worker(), started.add_worker()
        with distributed.Client(started.address, set_as_default=False) as started.client:
            started.client.wait_for_workers(2, timeout=60)
            yield started


def running_tasks(cluster):
    return sum(cluster.client.run(lambda dask_worker: len(dask_worker.state.executing)).values())


def with_one_more_worker(cluster, **environment):
    worker = cluster.add_worker(**environment)
    cluster.client.wait_for_workers(3, timeout=60)
    return worker


def set_discard(cluster, worker):
    worker.kill()
    wait_for(lambda: len(cluster.client.nthreads()) == 2)


@pytest.mark.parametrize("seed", range(6))
def test_cubes_agree_with_one_machine(cluster, seed):
    cnf = lp.Cnf(random_clauses(seed, 230, 985))
    answer = lp.satisfy(cnf, client=cluster.client, settings=SHORT_CUBES)
    assert answer.status == lp.satisfy(cnf, solver="lookahead").status
    assert answer or answer.statistics["cubes"] > 2


@pytest.mark.parametrize("seed", range(40))
def test_pieces_keep_a_model_if_there_is_one(seed):
    from la_pregunta.deadline import NO_DEADLINE
    from la_pregunta.solvers.sat.lookahead.search import Lookahead

    cnf = lp.Cnf(random_clauses(seed, 120, 505))
    tree = Lookahead(cnf._clauses, NO_DEADLINE)
    if tree.search(10**9, random.Random(seed).randint(1, 12)):
        within = [lp.satisfy(cnf, assume=cube, solver="cdcl") for cube in tree.open_cubes()]
        assert any(within) == bool(lp.satisfy(cnf, solver="cdcl"))
    else:
        assert tree.satisfied == bool(lp.satisfy(cnf, solver="cdcl"))


def test_other_solvers_on_cubes(cluster):
    mixed = lp.Cnf(random_clauses(1, 220, 980) + random_clauses(2, 220, 300, 6))
    assert lp.satisfy(mixed, client=cluster.client, settings={"cube-seconds": 0.2}).status == "none"
    assert lp.falsify("p | ~q", client=cluster.client, solver="cdcl").assignment["q"]
    assert lp.falsify("p | ~q", client=cluster.client, solver="walksat").assignment["q"]
    assert lp.falsify("p | ~p", client=cluster.client, solver="greedy").status == "unknown"
    with pytest.raises(lp.UsageError, match="two literals"):
        lp.satisfy("a | b | c", client=cluster.client, solver="two-sat")


def test_running_tasks_are_stopped(cluster):
    assert lp.satisfy(lp.Cnf(random_clauses(1, 2000, 8200)), client=cluster.client)
    wait_for(lambda: running_tasks(cluster) == 0)
    assert lp.satisfy(lp.Cnf(hard_clauses()), client=cluster.client, timeout=1).status == "unknown"
    wait_for(lambda: running_tasks(cluster) == 0)


def test_a_killed_worker_changes_no_answer(cluster):
    worker = with_one_more_worker(cluster)
    killer = threading.Thread(
        target=lambda: wait_for(lambda: running_tasks(cluster) == 3) and worker.kill()
    )
    killer.start()
    answer = lp.satisfy(lp.Cnf(random_clauses(1, 320, 1420)), client=cluster.client)
    killer.join()
    assert (answer.status, worker.wait(5)) == ("none", -9)
    set_discard(cluster, worker)


def test_islands(cluster):
    cnf = lp.Cnf(random_clauses(1, 40, 300))
    answer = lp.optimize(cnf, client=cluster.client)
    assert (answer.status, answer.cost) == ("optimal", lp.optimize(cnf).cost)
    genetic = lp.optimize(cnf, client=cluster.client, solver="genetic", timeout=3)
    assert (genetic.status, genetic.cost) == ("found", answer.cost)
    assert genetic.statistics["rounds"] > 1


def test_a_batch_needs_no_shared_files(cluster, tmp_path):
    for number in range(30):
        (tmp_path / f"{number}.cnf").write_text(dimacs([[1], [-1 if number % 3 else 2]]))
    status, output, _ = run("batch", ".", "--scheduler", cluster.address, cwd=tmp_path)
    statuses = [json.loads(row)["status"] for row in output.splitlines()]
    assert (status, statuses) == (0, ["found", "none", "none"] * 10)


@pytest.mark.parametrize(
    ("package", "fault"),
    [("raise ImportError", "does not have"), ("__version__ = '0'", "has la-pregunta 0")],
)
def test_an_unfit_worker(cluster, package, fault, tmp_path):
    (tmp_path / "la_pregunta.py").write_text(package)
    worker = with_one_more_worker(cluster, PYTHONPATH=str(tmp_path))
    try:
        with pytest.raises(lp.ClusterError, match=fault):
            lp.falsify("p", client=cluster.client)
    finally:
        set_discard(cluster, worker)


def test_an_unreachable_scheduler(cli):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        status, output, errors = cli("p", "--scheduler", f"127.0.0.1:{closed.getsockname()[1]}")
    assert (status, output, "cannot reach" in errors) == (2, "", True)


def test_without_a_scheduler_dask_is_not_imported(file):
    import subprocess

    code = "import sys, la_pregunta as lp; [*lp.batch(['a', 'b'])]; print('dask' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
