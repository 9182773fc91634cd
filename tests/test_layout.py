"""No module is part of a circle of imports, and a short question imports nothing heavy."""

import ast
import re
import subprocess
import sys
from graphlib import CycleError, TopologicalSorter

import pytest

from support import ROOT

PACKAGE = ROOT / "src" / "la_pregunta"


def imports_of(source, declarations=""):
    """Also those inside functions, for annotations, and of compiled declarations."""
    names = set(re.findall(r"^from (\S+) cimport", declarations, re.MULTILINE))
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names.update([node.module, *(f"{node.module}.{alias.name}" for alias in node.names)])
    return {name.removeprefix("cython.cimports.") for name in names}


def test_imports_run_one_way():
    graph = {}
    for path in set(PACKAGE.rglob("*.py")) - set(PACKAGE.rglob("__init__.py")):
        name = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        beside = path.with_suffix(".pxd")
        declarations = beside.read_text("utf-8") if beside.exists() else ""
        graph[name] = imports_of(path.read_text("utf-8"), declarations) - {name}
    assert len(graph) > 100
    TopologicalSorter(graph).prepare()


def test_a_hidden_circle_is_seen():
    graph = {
        "a": imports_of("def f():\n    from b import g"),
        "b": imports_of("if TYPE_CHECKING:\n    from cython.cimports.c import C"),
        "c": imports_of("", "from a cimport A"),
    }
    with pytest.raises(CycleError):
        TopologicalSorter(graph).prepare()


@pytest.mark.process
@pytest.mark.parametrize("formula", ["(p -> q) & r", "(a & b & c) | (a ^ b ^ c)"])
def test_a_short_question_imports_nothing_heavy(formula):
    code = (
        "import sys; before = set(sys.modules); from la_pregunta.cli.main import main; "
        "main(sys.argv[1:]); print(*set(sys.modules) - before)"
    )
    imported = subprocess.check_output([sys.executable, "-c", code, formula], text=True).split()
    assert "la_pregunta.grammar.parser" in imported
    assert not {"typing", "re", "collections", "dataclasses", "threading"} & set(imported)
