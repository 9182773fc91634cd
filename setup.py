"""Builds the grammar's tables, and compiles every module that imports from `cython`.

LA_PREGUNTA_CHECKED=1 builds with AddressSanitizer, and LA_PREGUNTA_CHECKED=fuzz adds Cython's
bounds checks and the coverage that libFuzzer needs.
"""

import os
import re
import runpy
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

PACKAGE = Path("src/la_pregunta")
MODE = os.environ.get("LA_PREGUNTA_CHECKED")
CHECKED = MODE in ("1", "fuzz")
HOT_FOLDERS = ("grammar", "minimization")
CORES = os.cpu_count() or 1


def is_hot(path: Path) -> bool:
    """Searches run without the GIL. Other code gains little from -O2, which is slow to build."""
    declarations = path.with_suffix(".pxd")
    texts = [own.read_text(encoding="utf-8") for own in (path, declarations) if own.exists()]
    return any("nogil" in text for text in texts) or path.parent.name in HOT_FOLDERS


def compiler_flags(path: Path) -> list[str]:
    if sys.platform == "win32":
        return []
    if CHECKED:
        sanitizers = "address,fuzzer-no-link" if MODE == "fuzz" else "address"
        return [
            "-O1" if MODE == "fuzz" else "-O0",
            "-g1",
            f"-fsanitize={sanitizers}",
            "-fno-omit-frame-pointer",
        ]
    return ["-O2" if is_hot(path) else "-O1", "-g0"]


def kernels() -> list[Extension]:
    return [
        Extension(
            ".".join(path.relative_to("src").with_suffix("").parts),
            [path.as_posix()],
            include_dirs=[(PACKAGE / "native").as_posix()],
            depends=[header.as_posix() for header in PACKAGE.rglob("*.h")],
            extra_compile_args=compiler_flags(path),
        )
        for path in sorted(PACKAGE.rglob("*.py"))
        if re.search(r"^from cython\b", path.read_text(encoding="utf-8"), re.MULTILINE)
    ]


if __name__ == "__main__":
    runpy.run_path("tools/build_tables.py")["write_tables"]()
    setup(
        ext_modules=cythonize(
            kernels(),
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
