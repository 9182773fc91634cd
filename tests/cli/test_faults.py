"""Limits and faults, in whole processes."""

import gzip
import json
import os
import signal
import subprocess
import sys
import textwrap

import pytest

from support import (
    COMMAND,
    children_of,
    dimacs,
    hard_clauses,
    is_running,
    random_clauses,
    run,
    wait_for,
)

resource = pytest.importorskip("resource")
pytestmark = [
    pytest.mark.process,
    pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc"),
]


def capped(megabytes, file_bytes=resource.RLIM_INFINITY):
    def apply():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
        resource.setrlimit(resource.RLIMIT_FSIZE, (file_bytes,) * 2)

    return {"preexec_fn": apply}


@pytest.mark.parametrize(
    ("command", "content"),
    [
        ("satisfy", "p cnf 2000000000 1\n1 0\n"),
        ("satisfy", "p cnf 1 1\n2147483649 0\n"),
        ("satisfy", "p cnf 1 1\n18446744073709551617 0\n"),
        ("satisfy", f"atmost({10**30}, a, b)"),
        ("table", " | ".join(f"p{n}" for n in range(60))),
    ],
)
def test_beyond_a_limit(command, content, file):
    status, output, errors = run(command, "-f", file(content), **capped(200))
    assert (status, output) == (2, "")
    assert "limit" in errors


def test_an_archive_that_unpacks_without_end(file):
    status, _, errors = run("-f", file(gzip.compress(b" " * (1 << 24)) * 1000), **capped(400))
    assert (status, "1 GiB" in errors) == (2, True)


def test_running_out_of_memory_is_an_unknown_answer(file):
    path = file("p cnf 50000000 1\n1 2 3 0\n")
    status, output, _ = run("-f", path, "--json", **capped(200))
    assert (status, json.loads(output)["reason"]) == (3, "the machine ran out of memory")
    assert "s UNKNOWN" in run("-f", path, "--competition", **capped(200))[1]


def searching(file, clauses, *words):
    words = [*COMMAND, "-f", file(dimacs(clauses)), "--json", *words]
    process = subprocess.Popen(words, stdout=subprocess.PIPE)
    return process, wait_for(lambda: children_of(process.pid))[0]


@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGABRT])
def test_a_lone_child_dies(fault, file):
    process, child = searching(file, hard_clauses(), "--solver", "kissat")
    with process:
        os.kill(child, fault)
        assert f"signal {int(fault)}" in json.load(process.stdout)["reason"]
        assert process.wait() == 3


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_others_go_on(jobs, file):
    mixed = random_clauses(1, 220, 980) + random_clauses(2, 220, 300, 6)
    process, child = searching(file, mixed, "--jobs", jobs)
    with process:
        os.kill(child, signal.SIGKILL)
        assert json.load(process.stdout)["status"] == "none"


def test_a_killed_parent_leaves_no_orphan(file):
    process, child = searching(file, hard_clauses(), "--solver", "cadical")
    with process:
        process.kill()
    wait_for(lambda: not is_running(child))


def test_a_full_disk(tmp_path):
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "a"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, "cannot write" in done.stderr) == (2, True)
    target = tmp_path / "table.csv"
    target.write_text("before")
    status, _, errors = run("table", "a|b|c|d|e|f|g|h|i|j", "-o", target, **capped(900, 1000))
    assert (status, "cannot write" in errors) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


def script(file, body):
    path = file("import la_pregunta as lp\n" + textwrap.dedent(body), "script.py")
    return subprocess.check_output([sys.executable, path], text=True, timeout=200).split()


@pytest.mark.parametrize("solver", ["auto", "kissat", "cdcl"])
def test_ctrl_c_works_twice(solver, file):
    body = f"""
        import os, signal, threading
        hard = lp.read({str(file(dimacs(hard_clauses())))!r})
        for _ in range(2):
            threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT)).start()
            try:
                lp.satisfy(hard, solver={solver!r})
            except KeyboardInterrupt:
                print("stopped")
        print(lp.satisfy("a", solver={solver!r}).status)
    """
    assert script(file, body) == ["stopped", "stopped", "found"]


def test_threads_event_loops_and_worker_processes(file):
    body = """
        import asyncio, multiprocessing
        from concurrent.futures import ThreadPoolExecutor

        def ask(solver):
            return lp.falsify("a | ~b | (c & ~c)", solver=solver).assignment["b"]

        async def in_a_loop():
            return [ask("kissat"), await asyncio.to_thread(ask, "cadical")]

        if __name__ == "__main__":
            # The threads come first, so that they also race to import each solver.
            names = ["auto", "cdcl", "dpll", "lookahead", "walksat", "probsat"] * 20
            results = [*ThreadPoolExecutor(16).map(ask, ["kissat", "cadical", *names])]
            results += asyncio.run(in_a_loop())
            for method in ("fork", "spawn"):
                with multiprocessing.get_context(method).Pool(2) as pool:
                    results += pool.map(ask, ["auto", "kissat"])
            print(len(results), all(results))
    """
    assert script(file, body) == ["128", "True"]


def test_many_calls_do_not_grow_the_process(file):
    body = """
        def pages(first, count):
            for n in range(first, first + count):
                lp.falsify(f"(a{n} -> b) & (c ^ d{n}) | e", solver="cdcl" if n % 4 else "auto")
                if n % 20 == 0:
                    lp.optimize(f"soft: a{n}; soft 2: ~a{n}"), lp.count(f"a{n} | b")
            return int(open("/proc/self/statm").read().split()[1])

        before = pages(0, 2000)
        print(pages(2000, 25_000) - before)
    """
    assert int(script(file, body)[0]) < 128
