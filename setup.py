"""Builds the grammar's tables, and compiles every module that imports from `cython`.

LA_PREGUNTA_BUILD chooses another build: `checked` has AddressSanitizer, `fuzz` adds Cython's bounds
checks and the coverage that libFuzzer needs, `coverage` counts lines for gcov, `quick` is not
optimised, and `none` compiles nothing.
"""

import gc
import os
import re
import runpy
import sys
import sysconfig
import time
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("src/la_pregunta")
MODE = os.environ.get("LA_PREGUNTA_BUILD")
CHECKED = MODE in ("checked", "fuzz")
HOT_FOLDERS = ("grammar", "minimization")
CORES = os.cpu_count() or 1
# Cython's shortcuts for Python objects, which take long to compile and which searches do not use.
SHORTCUTS = ("UNPACK_METHODS", "USE_DICT_VERSIONS", "USE_PYLONG_INTERNALS")


def is_hot(path: Path) -> bool:
    """Searches run without the GIL. Other code gains little from -O2, which is slow to build."""
    declarations = path.with_suffix(".pxd")
    texts = [own.read_text(encoding="utf-8") for own in (path, declarations) if own.exists()]
    return any("nogil" in text for text in texts) or path.parent.name in HOT_FOLDERS


def compiler_flags(path: Path) -> list[str]:
    if sys.platform == "win32":
        return []
    if MODE == "coverage":
        return ["-O1" if is_hot(path) else "-O0", "-g0", "-w", "--coverage"]
    if CHECKED:
        sanitizers = "address,fuzzer-no-link" if MODE == "fuzz" else "address"
        return [
            "-O1" if MODE == "fuzz" else "-O0",
            "-g1",
            f"-fsanitize={sanitizers}",
            "-fno-omit-frame-pointer",
        ]
    flags = ["-O0" if MODE == "quick" else "-O2" if is_hot(path) else "-O1", "-g0", "-w"]
    if is_hot(path):
        flags += [f"-DCYTHON_{name}=0" for name in SHORTCUTS]
    if "gcc" in os.environ.get("CC", sysconfig.get_config_var("CC") or ""):
        flags.append('-DCYTHON_SMALL_CODE=__attribute__((optimize("O0")))')  # code that runs once
    return flags


class BuildWithProgress(build_ext):
    def build_extensions(self) -> None:
        self.done: list[str] = []
        super().build_extensions()

    def build_extension(self, extension: Extension) -> None:
        start = time.time()
        super().build_extension(extension)
        self.done.append(extension.name)
        done, total = len(self.done), len(self.extensions)
        if os.path.getmtime(self.get_ext_fullpath(extension.name)) < start:
            return  # it was up to date
        if sys.stderr.isatty():
            ending = "\n" if done == total else ""
            print(f"\rCompiled {done} of {total} modules", end=ending, file=sys.stderr, flush=True)
        elif done % 20 == 0:
            print(f"Compiled {done} of {total} modules", file=sys.stderr, flush=True)


def kernels() -> list[Extension]:
    return [
        Extension(
            ".".join(path.relative_to("src").with_suffix("").parts),
            [path.as_posix()],
            include_dirs=[(PACKAGE / "native").as_posix()],
            depends=[header.as_posix() for header in PACKAGE.rglob("*.h")],
            extra_compile_args=compiler_flags(path),
            extra_link_args=["--coverage"] if MODE == "coverage" else [],
        )
        for path in sorted(PACKAGE.rglob("*.py"))
        if re.search(r"^from cython\b", path.read_text(encoding="utf-8"), re.MULTILINE)
    ]


if __name__ == "__main__":
    gc.set_threshold(200_000)  # Cython otherwise spends a third of its time looking for garbage
    runpy.run_path("tools/build_tables.py")["write_tables"]()
    setup(
        install_requires=runpy.run_path("tools/requirements.py")["for_this_machine"](),
        cmdclass={"build_ext": BuildWithProgress},
        ext_modules=cythonize(
            [] if MODE == "none" else kernels(),
            quiet=True,
            build_dir="build/c-checked" if MODE == "fuzz" else "build/c",
            include_path=["src"],
            nthreads=CORES if sys.platform == "linux" else 0,
            compiler_directives={
                "language_level": 3,
                "infer_types": True,
                "boundscheck": MODE == "fuzz",
                "cdivision": True,
                "auto_pickle": False,
                "binding": False,
            },
        ),
        options={"build_ext": {"parallel": CORES}},
    )
