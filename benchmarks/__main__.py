"""Runs the chosen suites, and prints a Markdown table for each."""

import argparse
import compileall
import re
import sysconfig
from pathlib import Path

from benchmarks.ablation import ablation
from benchmarks.certify import certify
from benchmarks.cluster import cluster, projection
from benchmarks.conditions import conditions, equivalence
from benchmarks.counting import counting
from benchmarks.deadlines import deadlines
from benchmarks.derivations import derivations
from benchmarks.first_run import setup
from benchmarks.general_engine import general
from benchmarks.genres import colouring, genres, grids
from benchmarks.heuristics import flips, heuristics
from benchmarks.inputs import ROOT
from benchmarks.minimization import pla, simplify
from benchmarks.notations import notations
from benchmarks.optimization import anytime, evaluation, large, proofs
from benchmarks.page import page
from benchmarks.programs import named_by_user
from benchmarks.public_sets import circuits, competition
from benchmarks.puzzles import classics, expansion
from benchmarks.queries import queries
from benchmarks.reading import reading, scaling
from benchmarks.structure import applications, structure

SUITES = {
    suite.__name__: suite
    for suite in (
        reading,
        notations,
        scaling,
        structure,
        applications,
        competition,
        certify,
        general,
        ablation,
        circuits,
        counting,
        classics,
        genres,
        colouring,
        grids,
        expansion,
        queries,
        conditions,
        equivalence,
        simplify,
        pla,
        derivations,
        evaluation,
        anytime,
        proofs,
        large,
        heuristics,
        flips,
        deadlines,
        page,
        cluster,
        projection,
        setup,
    )
}
GROUPS = {"puzzles": ["classics", "genres", "colouring", "grids"]}
PAGE = ROOT / "docs" / "benchmarks.md"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    names = ", ".join([*SUITES, *GROUPS])
    parser.add_argument("suites", nargs="*", help=f"of {names}; by default reading")
    parser.add_argument("--runs", type=int, default=3, help="runs for each median")
    parser.add_argument(
        "--every", type=int, default=6, help="the slowest suites take every Nth file"
    )
    parser.add_argument("--corpus", type=Path, default=ROOT.parent / "shared" / "corpus")
    parser.add_argument(
        "--peer",
        type=named_by_user,
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="a further program, which is given a DIMACS file and prints an s line",
    )
    parser.add_argument(
        "--only",
        nargs="+",
        default=[],
        metavar="WORD",
        help="of the puzzles, take only the figures with all these words, such as ours, peers or a"
        " genre, and keep the others from the last run; of the ablation, only these solvers;"
        " of the deadlines, only the rows command, proof, many or python;"
        " of certify, only the files with these words",
    )
    parser.add_argument("--seed", type=int, default=1, help="of the sample of conditions")
    parser.add_argument("--record", action="store_true", help="put the tables into the manual")
    options = parser.parse_args()
    suites = [name for given in options.suites for name in GROUPS.get(given, [given])]
    if unknown := set(suites) - SUITES.keys():
        parser.error(f"there is no suite {min(unknown)}")
    # Where Python may not write bytecode, a program would be compiled again in every timed run.
    for folder in (sysconfig.get_path("purelib"), ROOT / "src"):
        compileall.compile_dir(folder, quiet=2)
    for name in suites or ["reading"]:
        heading, *rows = SUITES[name](options)
        lines = [f"| {' | '.join(row)} |\n" for row in (heading, *rows)]
        table = "".join([lines[0], "|---" * len(heading) + "|\n", *lines[1:]])
        print(f"\n{table}", flush=True)
        if options.record and f"<!-- {name} -->" in PAGE.read_text("utf-8"):
            before, after = re.split(rf"<!-- {name} -->\n(?:\|.*\n)*", PAGE.read_text("utf-8"))
            PAGE.write_text(f"{before}<!-- {name} -->\n{table}{after}", "utf-8")


main()
