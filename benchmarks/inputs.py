"""The files that programs are given: generated once, or unpacked from a corpus."""

import hashlib
import inspect
import lzma
import re
from collections.abc import Callable
from pathlib import Path
from random import Random

import la_pregunta as lp
from benchmarks.clauses import disguised

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "build" / "bench"
_SUFFIXES = {"formulas": ".txt", "puzzle_texts": ".txt", "clauses": ".cnf"}


def _kept(name: str, content: Callable[[], str]) -> Path:
    path = FOLDER / name
    if not path.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".part")
        draft.write_text(content(), "utf-8")
        draft.replace(path)
    return path


def generated(make: Callable[..., str], *sizes: int | str, seed: int = 1) -> Path:
    """Outside the modules of one format, a generator's name ends in its file's extension."""
    suffix = _SUFFIXES.get(make.__module__.split(".")[-1], "." + make.__name__.split("_")[-1])
    suffix = ".wcnf" if "wcnf" in make.__name__ else suffix
    version = hashlib.sha256(inspect.getsource(make).encode()).hexdigest()[:6]
    name = "-".join(map(str, [make.__name__, *sizes, f"seed{seed}", version]))
    return _kept(name + suffix, lambda: make(Random(seed), *sizes))


def from_corpus(corpus: Path, *patterns: str) -> list[Path]:
    """Unpacked, and without SATLIB's trailer, which most peers refuse. None without a corpus."""

    def plain(path: Path) -> str:
        data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
        text = data.decode(errors="replace")
        return text.partition("\n%")[0] + "\n" if ".cnf" in path.name else text

    paths = sorted(path for pattern in patterns for path in corpus.glob(pattern) if path.is_file())
    return [
        _kept("-".join(p.relative_to(corpus).parts).removesuffix(".xz"), lambda p=p: plain(p))
        for p in paths
    ]


def shuffled(path: Path) -> Path:
    """The same DIMACS, in another order and with other numbers and signs."""
    return _kept(
        f"shuffled-{path.name}",
        lambda: disguised(Random(1), [[int(x) for x in row] for row in rows_of(path)]),
    )


def rows_of(path: Path) -> list[list[str]]:
    """The clauses of DIMACS or WCNF, each with its weight in front if it has one."""
    body = " " + " ".join(re.sub(r"(?m)^\s*[cp].*", "", path.read_text("utf-8")).split())
    return [row.split() for row in re.split(r" 0(?= |$)", body)[:-1]]


def as_cnf(path: Path) -> Path:
    """For peers that read no formulas. They get our encoding of the negation at no cost."""

    def encode() -> str:
        cnf = lp.to_cnf(path, negate=True)[0]
        rows = [" ".join(map(str, [*clause, "0\n"])) for clause in cnf]
        return f"p cnf {cnf.variable_count} {len(rows)}\n" + "".join(rows)

    return path if path.suffix == ".cnf" else _kept(f"{path.name}.cnf", encode)


def as_limboole(path: Path) -> Path:
    """A formula that is valid just when the answer is "none"."""

    def from_clauses() -> str:
        rows = (" | ".join(f"x{x}".replace("x-", "!x") for x in row) for row in rows_of(path))
        return "!(" + " &\n".join(f"({row or 'x1 & !x1'})" for row in rows) + ")"

    def from_text() -> str:
        text = re.sub(r"(?m)^\s*[#%].*", "", path.read_text("utf-8")).replace("~", "!")
        return re.sub(r"\btrue\b", "(_t | !_t)", re.sub(r"\bfalse\b", "(_t & !_t)", text))

    return _kept(f"{path.name}.limboole", from_clauses if path.suffix == ".cnf" else from_text)
