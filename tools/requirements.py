"""What the package requires. As a program, it prints that and the named extras for `xargs -0`.

With --lowest, each requirement is pinned to its lower bound.
"""

import platform
import sys
import tomllib
from pathlib import Path

ENGINES_GLIBC = (2, 34)


def _settings() -> dict:
    return tomllib.loads(
        Path(__file__).parent.with_name("pyproject.toml").read_text(encoding="utf-8")
    )


def extra(name: str) -> list[str]:
    return _settings()["project"]["optional-dependencies"][name]


def engines_have_wheels(system: str, library: str, version: str) -> bool:
    """A marker cannot name the C library, so that part of the choice is made here."""
    if system != "linux":
        return True
    return library == "glibc" and tuple(map(int, version.split(".")[:2])) >= ENGINES_GLIBC


def for_this_machine() -> list[str]:
    needed = _settings()["tool"]["la-pregunta"]["dependencies"]
    return needed + extra("engines") * engines_have_wheels(sys.platform, *platform.libc_ver())


def lowest(requirement: str) -> str:
    package, separator, marker = requirement.partition(";")
    return package.replace(">=", "==") + separator + marker


if __name__ == "__main__":
    names = [word for word in sys.argv[1:] if word != "--lowest"]
    own = for_this_machine()
    if "--lowest" in sys.argv:
        own = [*map(lowest, own)]
    print("\0".join([*own, *(line for name in names for line in extra(name))]), end="")
