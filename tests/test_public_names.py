"""The package finds its public names in its stub, and old modules through moved.py."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

import la_pregunta as lp
from la_pregunta.moved import MOVED_MODULES


def test_the_package_offers_what_type_checkers_see():
    stub = ast.parse(Path(lp.__file__).with_suffix(".pyi").read_text())
    imports = [node for node in stub.body if isinstance(node, ast.ImportFrom)]
    modules = {alias.name: node.module for node in imports for alias in node.names}
    assert lp.__all__ == dir(lp) == sorted([*modules, "__version__"])
    for name, module in modules.items():
        assert getattr(lp, name) is getattr(import_module(module), name)


def test_what_is_not_there_is_refused_as_usual():
    assert not hasattr(lp, "falsifies")
    with pytest.raises(ModuleNotFoundError):
        import_module("la_pregunta.displays.nothing")


@pytest.mark.parametrize("old", MOVED_MODULES)
def test_an_old_module_is_its_successor(old):
    assert import_module(old) is import_module(MOVED_MODULES[old])
