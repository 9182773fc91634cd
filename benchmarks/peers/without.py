"""without.py SOLVER ARGUMENT…: our command, in which that solver gives up at once."""

import sys
from importlib import import_module

from la_pregunta.cli.main import run
from la_pregunta.solvers.contract import UNKNOWN, Verdict
from la_pregunta.solvers.registry import SOLVERS

# Searches that are a part of a solver, and have no name in the registry.
_PARTS = {"choices": "local_search.stable_set:choose"}


def give_up(*arguments: object) -> object:
    yield from ()
    return Verdict(UNKNOWN)


name = sys.argv.pop(1)
paths = [_PARTS[name]] if name in _PARTS else [SOLVERS[name].decide, SOLVERS[name].optimize]
for path in filter(None, paths):
    module, _, function = path.partition(":")
    setattr(import_module(f"la_pregunta.solvers.{module}"), function, give_up)
run()
