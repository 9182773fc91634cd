"""Few NAND gates of two inputs for some functions, whose truth tables are the bits of numbers.

A random walk gives one gate after another new inputs that keep the outputs right wherever they
matter (resubstitution with observability don't-cares). Small networks are also tried exhaustively.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement as pairs_of
from random import Random
from typing import NamedTuple

from la_pregunta.deadline import Deadline

Gate = tuple[int, int]
_MOVES_PER_GATE, _MOST_GATE_VISITS = 150, 60_000
_NEARBY_WIRES = 14  # from which a move may build a new gate
_MOST_CANDIDATES = 24
_SLACK, _UPHILL_CHANCE = 2, 0.3  # how many gates the walk may have above its best, and how readily
_EXHAUSTIVE_WORK = 60_000  # networks


class Network(NamedTuple):
    """The inputs are the first wires, and each gate adds one. A gate stands after its operands."""

    input_count: int
    gates: list[Gate]
    outputs: list[int]


class Target(NamedTuple):
    """The rows in which an output must be true, and those in which it must be false."""

    on: int
    off: int


def swept(input_count: int, gates: Mapping[int, Gate | int], outputs: Sequence[int]) -> Network:
    """Keeps the gates that the outputs need, and equal ones once. A wire may stand for another."""
    moved = {wire: wire for wire in range(input_count)}
    made: dict[Gate, int] = {}
    pending = [*reversed(outputs)]
    while pending:
        if (wire := pending.pop()) in moved:
            continue
        gate = gates[wire]
        a, b = (gate, gate) if isinstance(gate, int) else gate
        if a not in moved or b not in moved:
            pending += (wire, b, a)
        elif isinstance(gate, int):
            moved[wire] = moved[a]
        else:
            a, b = moved[a], moved[b]
            moved[wire] = made.setdefault((a, b) if a < b else (b, a), input_count + len(made))
    return Network(input_count, [*made], [moved[wire] for wire in outputs])


def shrunk(
    network: Network, inputs: list[int], targets: list[Target], deadline: Deadline
) -> Network:
    """Gives the smallest network that the walk meets, or has met at the deadline."""
    random, best, size = Random(0), network, len(network.gates)
    for _ in range(min(_MOVES_PER_GATE * size, _MOST_GATE_VISITS // max(size, 1))):
        if not network.gates or not deadline.remaining:
            break
        other = _rewired(network, inputs, targets, random)
        may_grow = len(other.gates) <= len(best.gates) + _SLACK and random.random() < _UPHILL_CHANCE
        if len(other.gates) <= len(network.gates) or may_grow:
            network = other
        if len(network.gates) < len(best.gates):
            best = network
    return best


def _rewired(network: Network, inputs: list[int], targets: list[Target], random: Random) -> Network:
    """Builds a random gate in another way. Bits beyond the last row count for nothing."""
    count = network.input_count
    wire = count + random.randrange(len(network.gates))
    values, flipped, behind = [*inputs], [*inputs], {wire}
    for own, (a, b) in enumerate(network.gates, count):
        values.append(~(values[a] & values[b]))
        if a in behind or b in behind:
            behind.add(own)
        flipped.append(~values[own] if own == wire else ~(flipped[a] & flipped[b]))
    matters = 0
    for output, target in zip(network.outputs, targets, strict=True):
        matters |= (values[output] ^ flipped[output]) & (target.on | target.off)
    on, off = values[wire] & matters, ~values[wire] & matters
    usable = [own for own in range(len(values)) if own not in behind]
    gates: dict[int, Gate | int] = dict(enumerate(network.gates, count))
    if same := [own for own in usable if values[own] & matters == on]:
        gates[wire] = random.choice(same)
        return swept(count, gates, network.outputs)

    def added(a: int, b: int) -> int:
        gates[len(values)] = a, b
        values.append(~(values[a] & values[b]))
        return len(values) - 1

    # Both operands must be true wherever the gate is false.
    old = [own for own in usable if values[own] & off == off]
    nearby = random.sample(usable, min(len(usable), _NEARBY_WIRES))
    new = [added(a, b) for a, b in pairs_of(nearby, 2) if not values[a] & values[b] & off]
    both = added(random.choice(old), random.choice(old))
    new = [added(both, both), *random.sample(new, min(len(new), _MOST_CANDIDATES))]
    operands = random.sample(old, min(len(old), _MOST_CANDIDATES)) + new * random.randrange(2)
    if fitting := [(a, b) for a, b in pairs_of(operands, 2) if not values[a] & values[b] & on]:
        gates[wire] = random.choice(fitting)
    return swept(count, gates, network.outputs)


def smallest(network: Network, inputs: list[int], targets: list[Target]) -> Network | None:
    """Tries all networks with fewer gates, and gives a smallest. None means there are too many."""
    values, work = [*inputs], _EXHAUSTIVE_WORK
    gates: list[Gate] = []
    rows = 0
    for target in targets:
        rows |= target.on | target.off

    def extended(left: int, missing: list[Target]) -> bool:
        """Each network is met in one order: that of the gates' later operands, then the earlier."""
        nonlocal work
        if not missing or len(missing) > left or work < 0:
            return not missing
        first, last = gates[-1] if gates else (-1, 0)
        for b in range(last, len(values)):
            for a in range(first + 1 if b == last else 0, b + 1):
                value, work = ~(values[a] & values[b]) & rows, work - 1
                if value not in values:
                    values.append(value)
                    gates.append((a, b))
                    if extended(left - 1, [x for x in missing if not _fits(value, x)]):
                        return True
                    del values[-1], gates[-1]
        return False

    # Outputs that one gate could serve together would make the count of missing ones too high.
    missing = [x for x in dict.fromkeys(targets) if not any(_fits(own, x) for own in inputs)]
    if any(a != b and not (a.on & b.off or a.off & b.on) for a, b in pairs_of(missing, 2)):
        return None
    for size in range(len(network.gates)):
        if extended(size, missing):
            outputs = [[_fits(own, x) for own in values].index(True) for x in targets]
            return Network(len(inputs), gates, outputs)
        if work < 0:
            return None
    return network


def _fits(value: int, target: Target) -> bool:
    return value & target.on == target.on and not value & target.off
