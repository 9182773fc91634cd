"""Builds the grammar's tables, and compiles every module that imports from `cython`.

LA_PREGUNTA_BUILD chooses another build: `checked` has AddressSanitizer, `fuzz` adds Cython's bounds
checks and the coverage that libFuzzer needs, `coverage` counts lines for gcov, `quick` is not
optimised, and `none` compiles nothing.
"""

import gc
import os
import re
import runpy
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.modified import newer_group

PACKAGE = Path("src/la_pregunta")
MODE = os.environ.get("LA_PREGUNTA_BUILD")
CHECKED = MODE in ("checked", "fuzz")
HOT_FOLDERS = ("grammar", "minimization")
# Their hot loops hold the GIL and count references, which prelude.h would slow by 4 %.
COUNTING_FOLDERS = (*HOT_FOLDERS, "cnf", "expr", "formats", "report")
CORES = os.cpu_count() or 1
# Cython's shortcuts for Python objects, which take long to compile and which searches do not use.
SHORTCUTS = ("UNPACK_METHODS", "USE_DICT_VERSIONS", "USE_PYLONG_INTERNALS")
# Cython's own helper functions are compiled once, into this module, and not into each kernel.
HELPERS = PACKAGE / "native" / "cython_helpers.c"
# Together these take a fifth of gcc's time, and do next to nothing for the kernels.
IDLE_PASSES = """
    cprop-registers cse-follow-jumps dse expensive-optimizations gcse ipa-modref ipa-reference
    rerun-cse-after-loop schedule-insns2 split-wide-types ssa-backprop store-merging tree-bit-ccp
    tree-copy-prop tree-dse tree-pta tree-sink tree-slp-vectorize tree-slsr tree-vrp
"""
GCC_FLAGS = (
    "-pipe",
    "-fno-plt",
    "-ftrack-macro-expansion=0",
    '-DCYTHON_SMALL_CODE=__attribute__((optimize("O0")))',  # code that runs once
)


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
    flags.append("-DCYTHON_COMPRESS_STRINGS=0")
    if is_hot(path):
        flags += [f"-DCYTHON_{name}=0" for name in SHORTCUTS]
    return flags


def gcc_flags(extension: Extension) -> tuple[str, ...]:
    flags = [*extension.extra_compile_args, *GCC_FLAGS]
    if extension.name.split(".")[-2] in COUNTING_FOLDERS:
        flags.append("-DLP_INLINE_RELEASE")
    # Vector loops need the passes, but for the one that makes them spill their registers.
    has_vectors = "vectors.h" in map(os.path.basename, extension.depends)
    passes = ["tree-sink"] if has_vectors else IDLE_PASSES.split()
    return (*flags, *(f"-fno-{name}" for name in passes))


class BuildWithProgress(build_ext):
    def build_extensions(self) -> None:
        # The largest go first, so that no core is left with one at the end.
        self.extensions.sort(key=lambda extension: -os.path.getsize(extension.sources[0]))
        self.stale = [extension for extension in self.extensions if self.is_stale(extension)]
        self.done: list[str] = []
        if self.stale and self.takes_gcc_flags():
            self.use_gcc_flags()
        super().build_extensions()

    def is_stale(self, extension: Extension) -> bool:
        built = self.get_ext_fullpath(extension.name)
        return self.force or newer_group(extension.sources + extension.depends, built, "newer")

    def takes_gcc_flags(self) -> bool:
        """They need gcc 11. The name does not tell: `cc` may be gcc, and `gcc` may be clang."""
        if self.compiler.compiler_type != "unix":
            return False
        flags = [*GCC_FLAGS, *(f"-fno-{name}" for name in IDLE_PASSES.split())]
        command = [*self.compiler.compiler_so, *flags, "-dM", "-E", "-xc", os.devnull]
        macros = subprocess.run(command, capture_output=True)
        return macros.returncode == 0 and b"__clang__" not in macros.stdout

    def use_gcc_flags(self) -> None:
        """A precompiled header suits only the flags that it was made with, so each set has one."""
        sets = sorted(set(map(gcc_flags, self.stale)))
        with ThreadPoolExecutor(CORES) as pool:
            headers = list(pool.map(self.precompile, range(len(sets)), sets))
        for extension in self.stale:
            flags = gcc_flags(extension)
            extension.extra_compile_args = [*flags, "-include", headers[sets.index(flags)]]

    def precompile(self, number: int, flags: tuple[str, ...]) -> str:
        os.makedirs(self.build_temp, exist_ok=True)
        header = shutil.copy("tools/prelude.h", os.path.join(self.build_temp, f"prelude{number}.h"))
        folders = [f"-I{folder}" for folder in self.compiler.include_dirs]
        subprocess.check_call([*self.compiler.compiler_so, *folders, *flags, header])
        return header

    def build_extension(self, extension: Extension) -> None:
        super().build_extension(extension)
        if extension not in self.stale:
            return
        self.done.append(extension.name)
        done, total = len(self.done), len(self.stale)
        if sys.stderr.isatty():
            ending = "\n" if done == total else ""
            print(f"\rCompiled {done} of {total} modules", end=ending, file=sys.stderr, flush=True)
        elif done % 20 == 0:
            print(f"Compiled {done} of {total} modules", file=sys.stderr, flush=True)


def module_name(path: Path) -> str:
    return ".".join(path.relative_to("src").with_suffix("").parts)


def extensions() -> list[Extension]:
    kernels = [
        path
        for path in sorted(PACKAGE.rglob("*.py"))
        if re.search(r"^from cython\b", path.read_text(encoding="utf-8"), re.MULTILINE)
    ]
    return [
        Extension(
            module_name(path),
            [path.as_posix()],
            include_dirs=[(PACKAGE / "native").as_posix()],
            extra_compile_args=compiler_flags(path),
            extra_link_args=["--coverage"] if MODE == "coverage" else [],
        )
        for path in (HELPERS, *kernels)
    ]


if __name__ == "__main__":
    gc.set_threshold(200_000)  # Cython otherwise spends a third of its time looking for garbage
    runpy.run_path("tools/build_tables.py")["write_tables"]()
    setup(
        install_requires=runpy.run_path("tools/requirements.py")["for_this_machine"](),
        cmdclass={"build_ext": BuildWithProgress},
        ext_modules=cythonize(
            [] if MODE == "none" else extensions(),
            quiet=True,
            build_dir="build/c-checked" if MODE == "fuzz" else "build/c",
            include_path=["src"],
            nthreads=CORES if sys.platform == "linux" else 0,
            shared_utility_qualified_name=module_name(HELPERS),
            shared_utility_features_disabled=["AutoPickle", "MemoryView"],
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
