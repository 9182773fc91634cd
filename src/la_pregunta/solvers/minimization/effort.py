"""How much work each step of a minimisation may do, in the units of a Budget."""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.solvers.contract import SLICE

MILLION = 1_000_000


class Effort(NamedTuple):
    """The allowances of the steps."""

    primes: int  # for listing them from cubes
    chart: int
    search: int  # local search on a cyclic core, in its own units
    search_per_entry: int  # of that core
    idle_per_entry: int  # it may go without a gain for so much more than its last gain took
    proof: int
    large_proof: int  # for a core so large that only its first bounds can end the proof
    small_proof: int  # for a core of few rows
    loop: int  # Espresso's, where the primes are too many
    idle_rounds: int  # that gain nothing, after which it may end
    idle: int  # the work of such rounds, after which it does


THOROUGH = Effort(
    primes=1500 * MILLION,
    chart=1000 * MILLION,
    search=150 * SLICE,
    search_per_entry=1000,
    idle_per_entry=1000,
    proof=20 * MILLION,
    large_proof=20 * MILLION,
    small_proof=500 * MILLION,
    loop=2000 * MILLION,
    idle_rounds=3,
    idle=200 * MILLION,
)
USUAL = Effort(
    primes=15 * MILLION,
    chart=100 * MILLION,
    search=35 * SLICE,
    search_per_entry=600,
    idle_per_entry=100,
    proof=20 * MILLION,
    large_proof=2 * MILLION,
    small_proof=100 * MILLION,
    loop=400 * MILLION,
    idle_rounds=2,
    idle=15 * MILLION,
)
# For each round of the usual loop, whose candidates are few and soon outdated.
BRIEF = USUAL._replace(search=5 * SLICE, idle_per_entry=30, proof=0, large_proof=0, small_proof=0)
