"""Puts the certificate of a conflict into the user's words."""

from __future__ import annotations

from itertools import groupby

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.errors import printable
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.solvers.certificates.parity import OddSum
from la_pregunta.solvers.certificates.pigeonhole import Bound, Shortage
from la_pregunta.solvers.certificates.symmetry import Reduction

_NAMES_SHOWN = 4
_RUNS_SHOWN = 6  # of line numbers
_FEWEST_DEMANDS = 3  # below which the lines speak for themselves


def variables_of(certificate: object) -> set[int]:
    """The variables that a counting or parity certificate mentions."""
    if isinstance(certificate, Shortage):
        return {literal >> 1 for demand in certificate.demands for literal in demand.literals}
    rows = certificate.rows if isinstance(certificate, OddSum) else []
    return {literal >> 1 for row in rows for literal in row}


def inputs_of(circuit: Circuit, root: int) -> set[int]:
    """The variables that a literal of the circuit depends on."""
    seen, pending = {root >> 1}, [root >> 1]
    while pending:
        if (node := pending.pop()) > circuit.variable_count:
            operands = {operand >> 1 for operand in circuit.node(node)[1:]} - seen
            pending += operands
            seen |= operands
    return {node for node in seen if 0 < node <= circuit.variable_count}


def argument_for(
    certificate: object, parts: list[tuple[int, set[int]]], vocabulary: Vocabulary
) -> list[str]:
    """The sentences that explain the certificate, if there are any for its kind.

    `parts` are the line and the variables of each part of the conflict.
    """
    if isinstance(certificate, Shortage) and len(certificate.demands) >= _FEWEST_DEMANDS:
        return _by_counting(certificate, parts, vocabulary)
    if isinstance(certificate, OddSum) and max(map(len, certificate.rows)) > 2:
        return [
            "Alone or in groups, they say whether an odd or an even number of some names is true.",
            "Added up, every name counts an even number of times, and yet the total is odd.",
        ]
    if isinstance(certificate, Reduction) and (
        choices := [x for own in certificate.rounds for x in own.choices]
    ):
        chosen = _names([literal for _, literal in choices], vocabulary)
        return [
            "Many names can be swapped without changing these lines.",
            f"So if they could hold, they could hold with {chosen}; and that fails.",
        ]
    return []


def _by_counting(
    shortage: Shortage, parts: list[tuple[int, set[int]]], vocabulary: Vocabulary
) -> list[str]:
    groups = [{literal >> 1 for literal in demand.literals} for demand in shortage.demands]
    is_demand = [own in groups for _, own in parts]
    lines = [
        [line for (line, _), x in zip(parts, is_demand, strict=True) if x == side]
        for side in (True, False)
    ]
    limits = [limit for limit in shortage.limits if limit.amount]
    need, room = (sum(bound.amount for bound in side) for side in shortage)
    return [
        _side(shortage.demands, lines[0], "need", vocabulary),
        _side(limits, lines[1], "allow only", vocabulary),
        f"So {need} must be true, and only {room} can be.",
    ]


def _side(bounds: list[Bound], lines: list[int], verb: str, vocabulary: Vocabulary) -> str:
    amounts = {bound.amount for bound in bounds}
    how_many = "one" if amounts == {1} else str(min(amounts)) if len(amounts) == 1 else "some"
    example = _names(
        sorted(max(bounds, key=lambda x: len(x.literals)).literals) if bounds else [], vocabulary
    )
    claim = f"each {verb} {how_many} of their names, such as {example}."
    if len(set(lines)) == len(bounds):
        return f"{len(bounds)} lines ({_runs(lines)}) {claim}"
    where = f" (line{'s' * (len(set(lines)) > 1)} {_runs(lines)})" if lines else ""
    return f"{len(bounds)} groups{where} {claim}"


def _names(literals: list[int], vocabulary: Vocabulary) -> str:
    own = [literal for literal in literals if literal >> 1 <= vocabulary.count]
    signed = [-(x >> 1) if x & 1 else x >> 1 for x in own[:_NAMES_SHOWN]]
    names = [printable(vocabulary.literal_text(literal)) for literal in signed]
    more = len(literals) - len(names)
    return ", ".join(names) + f" and {more} more" * bool(more) if names else "some of their parts"


def _runs(lines: list[int]) -> str:
    ordered = sorted(set(lines))
    runs = [
        [line for _, line in run] for _, run in groupby(enumerate(ordered), lambda x: x[1] - x[0])
    ]
    texts = [str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs]
    return ", ".join(texts[:_RUNS_SHOWN]) + " and more" * (len(texts) > _RUNS_SHOWN)
