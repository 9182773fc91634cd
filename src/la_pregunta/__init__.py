"""Is there an assignment that makes this Boolean formula false?

>>> import la_pregunta as lp
>>> lp.falsify("p | ~q").assignment
{'p': False, 'q': True}

The names in `__all__` are the public interface; the subpackages are private. They are listed once,
in `__init__.pyi`. A name's module is imported when the name is first used, so a short question
pays for nothing that it does not need.
"""

import sys

__version__ = "0.2.0"


def _public_modules() -> dict[str, str]:
    """Gives each public name's module, from the statements `from m import x as x` of the stub."""
    with open(f"{__path__[0]}/__init__.pyi", encoding="utf-8") as stub:
        statements = [text.replace(",", " ").split() for text in stub.read().split("\nfrom ")[1:]]
    return {
        words[place + 1]: words[0]
        for words in statements
        for place, word in enumerate(words)
        if word == "as"
    }


def __getattr__(name: str) -> object:
    modules = _public_modules()
    if name == "__all__":
        return sorted([*modules, "__version__"])
    if name not in modules:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(__import__(modules[name], fromlist=[name]), name)
    return value


def __dir__() -> list[str]:
    return sys.modules[__name__].__all__


class _MovedModuleFinder:
    """Lets old pickles open. It loads `moved.py` only when a module of ours is missing."""

    def find_spec(self, name: str, path: object, target: object = None) -> object:
        if not name.startswith(f"{__name__}.") or name == f"{__name__}.moved":
            return None
        from la_pregunta.moved import spec_of

        return spec_of(name)


sys.meta_path.append(_MovedModuleFinder())
