"""Tells the user how to get an optional engine that is missing."""

from __future__ import annotations

from importlib.util import find_spec

from la_pregunta.errors import UsageError


def require_engine(module: str, extra: str, need: str) -> None:
    """Raises a UsageError that begins with `need`, unless the module is there."""
    if find_spec(module):
        return
    from importlib.metadata import distributions

    # The wheels of pyganak and pyapproxmc hold copies of these modules under the same file names.
    # Removing one of them takes the file away, while pip still believes that it is installed.
    if any(distributions(name=module)):
        raise UsageError(
            f"{need}, whose module was removed with another package: "
            f"pip install --force-reinstall {module}"
        )
    raise UsageError(f'{need}: pip install "la-pregunta[{extra}]"')
