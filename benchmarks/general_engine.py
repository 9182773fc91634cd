"""What we add to Kissat's time where no special method applies, and what a second core saves."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from benchmarks import application_clauses as made
from benchmarks.inputs import from_corpus, generated, shuffled
from benchmarks.programs import kissat_of, ours, side_by_side
from benchmarks.public_sets import LIMIT, beside, share_where_kissat_answers

_SEEDS = (11, 12, 13)
_TUNED_ON = (
    (made.factoring_cnf, 16),
    (made.preimage_cnf, 7, 64),
    (made.sums_cnf, 5, 24),
    (made.sorting_cnf, 9, 8),
    (made.job_shop_cnf, 15, 245),
    (made.latin_square_cnf, 40, 42),
)
_KEPT_ASIDE = (
    (made.queues_cnf, 6, 4, 16),
    (made.sliding_cnf, 4, 40, 30),
    (made.progressions_cnf, 10, 97),
)
# Files of the corpus that Kissat answers, and that no setting was chosen on.
_SHUFFLED = ("AProVE09-08", "AProVE09-19", "q_query_3_l38", "minor032", "avg-checker", "bmc-ibm-10")


def general(options: Namespace) -> Iterator[list[str]]:
    programs = [ours("--jobs", "1"), ours("--jobs", "2"), kissat_of(options.peer)]
    public = from_corpus(options.corpus, *(f"sat-*/{name}*" for name in _SHUFFLED))
    groups = {
        "six families, with new seeds": _files(_TUNED_ON, _SEEDS[:2]),
        "three families and six shuffled files, kept aside": [
            *_files(_KEPT_ASIDE, _SEEDS),
            *map(shuffled, public),
        ],
    }
    yield [
        "files",
        "cores",
        "solved",
        "time where both succeed",
        "slower on",
        "losses",
        "where our Kissat answers",
    ]
    for title, paths in groups.items():
        rows = [side_by_side(programs, path, LIMIT, 1) for path in paths]
        names = [path.name.partition("_cnf")[0].partition(".cnf")[0] for path in paths]
        *own, theirs = zip(*rows, strict=True)
        for cores, column in enumerate(own, 1):
            solved, *rest = beside(names, column, theirs)
            both = f"{solved} to {sum(bool(result.verdict) for result in theirs)} of {len(rows)}"
            yield [
                title,
                str(cores),
                both,
                *rest,
                share_where_kissat_answers(own[0], column, theirs),
            ]


def _files(families: tuple, seeds: tuple[int, ...]) -> list[Path]:
    return [generated(*family, seed=seed) for family in families for seed in seeds]
