"""The keyword arguments that questions share."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, TypedDict

from la_pregunta.problems.vocabulary import Assumptions


class Options(TypedDict, total=False):
    """The types of the options, for type checkers. `Request` checks their values."""

    solver: str
    settings: Mapping[str, object] | None
    timeout: float | None
    seed: int
    jobs: int | None
    assume: Assumptions | None
    proof: str | os.PathLike[str] | None
    certify: bool
    client: Any  # a Dask Client, or None
    notation: str
    data: Mapping[str, Any] | None
