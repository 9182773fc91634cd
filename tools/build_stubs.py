"""Writes what mypy is to know about each .pxd file, as stubs/cython/cimports/la_pregunta."""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

SOURCE = Path("src")
TARGET = Path("stubs/cython/cimports")
HEADING = """\
# mypy: disable-error-code="no-redef"
from typing import Any, TypeAlias

from cython import pointer

"""
PLAIN_TYPES = {
    "void": "None",
    "bint": "bool",
    "double": "float",
    "float": "float",
    "object": "Any",
    "Py_ssize_t": "int",
}
BLOCK = re.compile(r"^(?:cdef|ctypedef) .*\n(?:(?: .*)?\n)*", re.MULTILINE)
FUNCTION = re.compile(r'([\w *]+?\w)(?: "\w+" )?\(([^)]*)\)')


def python_type(c_type: str) -> str:
    base = c_type.replace("*", " ").split()[-1]
    if c_type.split() == ["const", "char", "*"]:
        return "Any"  # Cython also makes one of bytes
    if "*" in c_type:
        return f"pointer[{'Any' if base == 'void' else python_type(base)}]"
    return PLAIN_TYPES.get(base, base if base[0].isupper() else "int")


def typed_name(declaration: str) -> tuple[str, str]:
    """("items", "pointer[int]") for `int *items`."""
    declaration = re.sub(r"(\w+)\[\w+\]$", r"*\1", declaration.strip())  # an array
    name = re.split(r"[ *]", declaration.strip())[-1]
    return name, python_type(declaration.strip().removesuffix(name))


def function(text: str) -> str:
    heading, parameters = FUNCTION.findall(text)[0]
    name, result = typed_name(heading)
    listed = [": ".join(typed_name(parameter)) for parameter in parameters.split(",") if parameter]
    return f"def {name}({', '.join(listed)}) -> {result}: ..."


def declarations(pxd: str) -> Iterator[str]:
    """Classes and plain functions are left out, since the module itself has them."""
    for block in BLOCK.findall(re.sub(r" *#.*", "", pxd)):
        first, _, body = block.partition("\n")
        lines = [line.strip() for line in re.findall(r"[^(\n]+(?:\([^)]*\))?", body)]
        if first.startswith("ctypedef int Done"):
            yield "Done: TypeAlias = None"  # what Python code sees of such a procedure
        elif first.startswith("ctypedef void (*"):
            yield f"{re.split('[*)]', first)[1]}: TypeAlias = Any"
        elif first.startswith("cdef enum"):
            yield from (f"{line.split()[0]}: int" for line in lines)
        elif first.startswith("cdef struct"):
            yield f"class {first.split()[2]}"
            yield from ("    " + ": ".join(typed_name(line)) for line in lines)
        elif first.startswith("cdef inline"):
            yield function(first.removeprefix("cdef inline "))
        elif first.startswith("cdef extern"):
            for line in lines:
                if "(" in line:
                    yield function(line)
                elif constant := re.match(r'(?:enum:|const .*?) (\w+)(?: "\w+")?$', line):
                    yield f"{constant[1]}: int"


def write_stubs() -> None:
    shutil.rmtree(TARGET / "la_pregunta", ignore_errors=True)
    for path in SOURCE.rglob("*.pxd"):
        relative = path.relative_to(SOURCE)
        (TARGET / relative).parent.mkdir(parents=True, exist_ok=True)
        for package in relative.parents[:-1]:
            (TARGET / package / "__init__.pyi").touch()
        pxd = path.read_text(encoding="utf-8")
        lines = [
            f"from cython.cimports.{module} import {names}"
            for module, names in re.findall(r"^from (\S+) cimport (.*)", pxd, re.MULTILINE)
        ]
        if path.with_suffix(".py").exists():
            lines.append(f"from {'.'.join(relative.with_suffix('').parts)} import *")
        lines += declarations(pxd)
        (TARGET / relative).with_suffix(".pyi").write_text(HEADING + "\n".join(lines) + "\n")


if __name__ == "__main__":
    write_stubs()
