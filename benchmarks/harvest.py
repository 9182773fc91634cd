"""Takes conditions out of Python's standard library and out of sources that Debian packages.

They are found by a scanner of their own, so the sample does not depend on what we can read.
"""

import ast
import re
import subprocess
import sysconfig
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.inputs import FOLDER

_MOST_OF_A_FILE = 25  # so that no author dominates
_MOST_FILES = 1000
_LONGEST_LINE = 2000  # a file with a longer one is minified or generated
# Declarations, the templates of autoconf, and the many near copies of PostGIS's scripts.
_LEFT_OUT = re.compile(
    r"\.d\.ts$|\.in\.h$|_comments\.sql$|/extension/(?:postgis|address)|_upgrade|uninstall|spatial_ref"
)
_SQL_TEMPLATE = re.compile(r"%(?:\d+\$)?[ILs]\b")  # a gap that format() is to fill
_C_NOISE = r"""//[^\n]*|/\*.*?\*/|("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"""
_C_TOKENS = re.compile(_C_NOISE + ")", re.DOTALL)
_SCRIPT_TOKENS = re.compile(
    _C_NOISE + r"|`(?:[^`\\]|\\.)*`|(?:(?<=[(,=:!&|])|(?<=[(,=:!&|] ))"
    r"/(?![/*])(?:\[(?:\\.|[^\]\\\n])*\]|\\.|[^/\\\n\[])+/)",
    re.DOTALL,
)
_SQL_TOKENS = re.compile(r"""--[^\n]*|/\*.*?\*/|('[^']*'|"[^"]*")""", re.DOTALL)
_SQL_ENDS = re.compile(
    r"[();]|\$\w*\$|\b(?:group\s+by|order\s+by|limit|union|except|intersect|having|loop|into"
    r"|returning|for\s+(?:update|share)|offset|window|do|on\s+conflict|with\s+check)\b",
    re.IGNORECASE,
)


class Source(NamedTuple):
    """`find` gives the conditions of each file that matches one of `patterns`."""

    title: str
    notation: str
    packages: tuple[str, ...]
    patterns: tuple[str, ...]
    find: Callable[[str], Iterator[str]]


def sample(source: Source, size: int, seed: int) -> list[str]:
    """Distinct conditions, of files that are visited in a random order."""
    rng, files = Random(seed), _files(source)
    rng.shuffle(files)
    texts = dict.fromkeys(file.read_text("utf-8", "replace") for file in files[:_MOST_FILES])
    found = [
        {" ".join(x.split()): x for x in source.find(text)}
        for text in texts
        if max(map(len, text.split("\n"))) < _LONGEST_LINE
    ]
    # A file gives more than its share only if the others have too few.
    ranked = [
        (place // _MOST_OF_A_FILE, rng.random(), key, own[key])
        for own in found
        for place, key in enumerate(rng.sample([*own], len(own)))
    ]
    return [*{key: text for *_, key, text in sorted(ranked)}.values()][:size]


def unpacked(package: str) -> Path:
    """Fetched once, from wherever apt is set to look."""
    folder = FOLDER / "debian" / package
    if not (folder / "files").exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "-qq", "download", package], cwd=folder, check=True)
        subprocess.run(["dpkg-deb", "-x", max(folder.glob("*.deb")), folder / "part"], check=True)
        for archive in folder.glob("part/**/src.zip"):
            if not archive.is_symlink():
                with zipfile.ZipFile(archive) as own:
                    own.extractall(folder / "part", [x for x in own.namelist() if "/java/" in x])
        (folder / "part").rename(folder / "files")
    return folder / "files"


def _files(source: Source) -> list[Path]:
    folders = [*map(unpacked, source.packages)] or [Path(sysconfig.get_path("stdlib"))]
    paths = (path for folder in folders for own in source.patterns for path in folder.glob(own))
    return sorted(path for path in paths if path.is_file() and not _LEFT_OUT.search(str(path)))


def _masked(text: str, tokens: re.Pattern[str]) -> str:
    return tokens.sub(lambda found: ("_" if found[1] else " ") * len(found[0]), text)


def _in_python(text: str) -> Iterator[str]:
    lines = text.encode().split(b"\n")
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.If | ast.While | ast.Assert):
            own = lines[node.test.lineno - 1 : node.test.end_lineno]
            own[-1] = own[-1][: node.test.end_col_offset]
            yield b"\n".join(own)[node.test.col_offset :].decode()


def _in_brackets(text: str, tokens: re.Pattern[str] = _C_TOKENS) -> Iterator[str]:
    """What stands in the brackets after an if or a while, outside the directives."""
    masked = _masked(text, tokens)
    directives = [x.span() for x in re.finditer(r"(?m)^[ \t]*#(?:.*\\\n)*.*", masked)]
    for opening in re.finditer(r"(?<![\w$.])(?:if|while)\s*\(", masked):
        if any(start <= opening.start() < end for start, end in directives):
            continue
        depth = 1
        for bracket in re.compile(r"[()]").finditer(masked, opening.end()):
            depth += 1 if bracket[0] == "(" else -1
            if depth == 0:
                yield text[opening.end() : bracket.start()].strip()
                break


def _in_script(text: str) -> Iterator[str]:
    return _in_brackets(text, _SCRIPT_TOKENS)


def _in_directives(text: str) -> Iterator[str]:
    for found in re.finditer(r"(?m)^[ \t]*#\s*(?:el)?if\b(?:.*\\\n)*.*", _masked(text, _C_TOKENS)):
        yield text[found.start() : found.end()].strip()


def _in_sql(text: str) -> Iterator[str]:
    masked = _masked(text, _SQL_TOKENS)
    for opening in re.finditer(r"(?i)\b(?:where|having)\s", masked):
        depth = 0
        for sign in _SQL_ENDS.finditer(masked, opening.end()):
            depth += {"(": 1, ")": -1}.get(sign[0], 0)
            if depth < 0 or (depth == 0 and sign[0] != ")"):
                if not _SQL_TEMPLATE.search(masked, opening.end(), sign.start()):
                    yield text[opening.end() : sign.start()].strip()
                break


_C, _CPP = ("gnulib", "libstb-dev"), ("libeigen3-dev", "nlohmann-json3-dev", "googletest")
_PYTHON_FOLDERS = ("asyncio", "email", "http", "idlelib", "logging", "tkinter", "unittest", "xml")
SOURCES = (
    Source(
        "Python", "python", (), ("*.py", *(f"{x}/**/*.py" for x in _PYTHON_FOLDERS)), _in_python
    ),
    Source("C", "c", _C, ("**/*.c", "**/stb_*.h"), _in_brackets),
    Source("C++", "c", _CPP, ("**/*.h", "**/*.hpp", "**/*.cc"), _in_brackets),
    Source("`#if`", "c", _C + _CPP, ("**/*.c", "**/*.h", "**/*.hpp"), _in_directives),
    Source("Java", "java", ("openjdk-17-source",), ("**/*.java",), _in_brackets),
    Source("JavaScript", "javascript", ("eslint", "npm", "webpack"), ("**/*.js",), _in_script),
    Source("TypeScript", "javascript", ("node-lumino", "node-rx", "npm"), ("**/*.ts",), _in_script),
    Source(
        "SQL",
        "sql",
        (
            "postgresql-15",
            "postgresql-15-pgtap",
            "postgresql-15-partman",
            "postgresql-15-postgis-3-scripts",
        ),
        ("**/*.sql",),
        _in_sql,
    ),
)
