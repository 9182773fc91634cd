"""The command's own way of loading its modules must give what Python's would."""

import compileall
import importlib
import os
import sys
import traceback

import pytest

import la_pregunta.cli

NAME = "la_pregunta.cli.sample"


@pytest.fixture
def source(tmp_path, monkeypatch):
    """A module of the package, compiled under another path."""
    monkeypatch.setattr(la_pregunta.cli, "__path__", [str(tmp_path)])
    path = tmp_path / "sample.py"
    path.write_text("VALUE = 1\ndef fail(): raise ValueError\n")
    compileall.compile_file(path, ddir="elsewhere", quiet=1)
    yield path
    del sys.modules[NAME], la_pregunta.cli.sample


def test_fresh_bytecode_is_loaded_directly(source):
    module = importlib.import_module(NAME)
    assert type(module.__loader__).__name__ == "_BytecodeLoader"
    assert (module.VALUE, module.__file__) == (1, str(source))
    with pytest.raises(ValueError) as raised:
        module.fail()
    assert traceback.extract_tb(raised.tb)[-1].filename == str(source)


@pytest.mark.parametrize(("value", "seconds_later"), [(2, 5), (22, 0)])
def test_stale_bytecode_is_not_used(source, value, seconds_later):
    time = source.stat().st_mtime + seconds_later
    source.write_text(source.read_text().replace("1", str(value)))
    os.utime(source, (time, time))
    assert value == importlib.import_module(NAME).VALUE


def test_a_module_without_bytecode(source):
    os.remove(importlib.util.cache_from_source(source))
    assert importlib.import_module(NAME).VALUE == 1
