"""Jobs for child processes, which cannot import a module of tests."""

import os
from importlib.machinery import PathFinder

from la_pregunta.solvers.external import kissat_library


def complain_and_exit(parent):
    os.write(2, b"chatter\n" * 100_000 + b"\x1b[2Jlibgmp is missing\n")
    os._exit(7)


def kissat_of_another_build(parent, difference, *arguments):
    if difference == "structure":
        kissat_library.find_limit_word = lambda: None
    else:
        kissat_library.PathFinder = type("Hidden", (PathFinder,), {"find_spec": lambda _: None})
    return kissat_library.solve(parent, *arguments)
