"""The command line: arguments in, output and an exit status out.

A short run spends most of its time in Python's import machinery, so the command finds and loads its
own modules more directly. That covers a kernel, and up-to-date bytecode in its usual place. Every
other case is left to Python.
"""

from __future__ import annotations

import marshal
import os
import sys

# importlib has these too, but is slow to load.
from _frozen_importlib import ModuleSpec
from _frozen_importlib_external import (
    EXTENSION_SUFFIXES,
    MAGIC_NUMBER,
    ExtensionFileLoader,
    SourceFileLoader,
)
from _imp import _fix_co_filename  # type: ignore[attr-defined]
from io import FileIO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from types import ModuleType


class _OwnModuleFinder:
    """Finds a module of this package by its path, without listing any folder."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if not (path and name.startswith("la_pregunta.")):
            return None
        folder, stem = path[0], name.rpartition(".")[2]
        place = f"{folder}{os.sep}{stem}"
        if os.access(kernel := place + EXTENSION_SUFFIXES[0], os.F_OK):
            return ModuleSpec(name, ExtensionFileLoader(name, kernel), origin=kernel)
        if is_package := os.access(place, os.F_OK):
            folder, stem = place, "__init__"
        source = f"{folder}{os.sep}{stem}.py"
        try:
            header = _bytecode_header(source)
            with FileIO(f"{folder}/__pycache__/{stem}.{sys.implementation.cache_tag}.pyc") as file:
                content = file.readall()
        except OSError:
            return None
        if not content.startswith(header):
            return None
        loader = _BytecodeLoader(name, source)
        loader.bytecode = content[len(header) :]
        spec = ModuleSpec(name, loader, origin=source)
        spec.submodule_search_locations = [folder] if is_package else None
        return spec


class _BytecodeLoader(SourceFileLoader):
    """Runs the bytecode that the finder has read."""

    bytecode: bytes

    def exec_module(self, module: ModuleType) -> None:
        code = marshal.loads(self.bytecode)
        del self.bytecode
        _fix_co_filename(code, self.path)  # for tracebacks, if it was compiled under another path
        module.__file__ = self.path
        exec(code, vars(module))


def _bytecode_header(source: str) -> bytes:
    """How the .pyc file of this source begins if it is up to date, by PEP 552."""
    status = os.stat(source)
    flags, time, size = 0, int(status.st_mtime) % (1 << 32), status.st_size
    return MAGIC_NUMBER + (flags | time << 32 | size << 64).to_bytes(12, "little")


sys.meta_path.insert(0, _OwnModuleFinder())
