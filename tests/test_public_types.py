"""Every public type pickles, has a repr that says what it is, and passes a user's type checker."""

import copy
import functools
import inspect
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import la_pregunta as lp

from promises.stored import results_of_uses, stored_objects

TYPES = [name for name in lp.__all__ if inspect.isclass(getattr(lp, name))]
PROGRAM = Path(__file__).with_name("typed_program.py")
COPIES = {
    f"protocol {protocol}": lambda x, protocol=protocol: pickle.loads(pickle.dumps(x, protocol))
    for protocol in range(2, pickle.HIGHEST_PROTOCOL + 1)
} | {"deepcopy": copy.deepcopy}


@functools.cache
def all_examples():
    objects = stored_objects()
    return [*objects.values(), *objects["errors"]]


def examples_of(name):
    examples = [x for x in all_examples() if isinstance(x, getattr(lp, name))]
    assert examples, f"add an example of {name} to promises/stored.py"
    return examples


@pytest.mark.parametrize("name", TYPES)
def test_a_copy_can_be_used_like_the_original(name):
    for example in examples_of(name):
        copies = {way: make(example) for way, make in COPIES.items()}
        shown, results = repr(example), None
        for way, twin in copies.items():
            assert (type(twin), repr(twin)) == (type(example), shown), way
            if way in ("protocol 2", "deepcopy"):
                results = results or results_of_uses(example)
                assert results_of_uses(twin) == results, way


@pytest.mark.parametrize("name", TYPES)
def test_a_repr_says_what_it_is(name):
    for example in examples_of(name):
        shown = repr(example)
        assert " at 0x" not in shown and len(shown) < 500
        assert type(example).__name__ in shown or isinstance(example, list)


def test_what_a_file_gives_says_its_size():
    assert {repr(x) for x in all_examples()} >= {
        "<Netlist with 2 inputs and 2 outputs: s, c>",
        "<Optimization from WCNF of 3 clauses over 2 variables>",
        "<Optimization from OPB of 1 constraints over 2 variables>",
        "<Optimization from formula text: wishes=1, objective=None>",
    }


@pytest.mark.process
def test_a_typed_program_runs():
    assert subprocess.check_output([sys.executable, PROGRAM], text=True) == "done\n"


@pytest.mark.process
def test_a_typed_program_passes_mypy_without_our_settings_and_stubs(tmp_path):
    shutil.copy(PROGRAM, tmp_path)
    command = [sys.executable, "-m", "mypy", "--strict", "--config-file=", PROGRAM.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
