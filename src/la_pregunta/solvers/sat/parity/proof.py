"""A DRAT proof for xors that sum to 0 = 1, with new variables (Philipp and Rebola-Pardo, 2016).

An xor is held as a chain of partial sums over its sorted variables, whose last is known. Two are
added by showing, place by place, that their partial sums and those of the result cancel.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING

from la_pregunta.solvers.certificates.parity import OddSum
from la_pregunta.solvers.contract import WAITING, Sliced

if TYPE_CHECKING:
    from la_pregunta.solvers.contract import Proof

Chain = dict[int, int]  # for each variable in order, the one that is the sum up to it


def write_proof(certificate: OddSum, variable_count: int, proof: Proof) -> Sliced[None]:
    """Writes the proof. The verdict is known by now, so this is charged to no budget."""
    writer = _ProofWriter(variable_count)
    proof.restart()
    sums: deque[tuple[Chain, int]] = deque()
    for row in certificate.rows:
        sums.append(writer.chain_of_row(row))
        proof.add_lines(writer.take_lines())
        yield WAITING
    while len(sums) > 1:  # in pairs, which keeps the chains short
        (first, parity), (second, other_parity) = sums.popleft(), sums.popleft()
        sums.append((writer.add(first, second, parity ^ other_parity), parity ^ other_parity))
        proof.add_lines(writer.take_lines())
        yield WAITING


class _ProofWriter:
    """Collects the lines of the proof, and numbers its new variables."""

    def __init__(self, variable_count: int) -> None:
        self.zero = self.last = variable_count + 1  # the empty sum
        self.lines = [f"-{self.zero} 0\n"]

    def take_lines(self) -> str:
        text, self.lines = "".join(self.lines), []
        return text

    def chain_of_row(self, row: list[int]) -> tuple[Chain, int]:
        """Derives a row's chain and its parity, by cases that are then resolved together."""
        variables = sorted(literal >> 1 for literal in row)
        parity = (1 + sum(literal & 1 for literal in row)) % 2
        chain, total = {}, self.zero
        for variable in variables:
            total = chain[variable] = self._define(total, variable)
        for length in reversed(range(len(variables) + 1)):
            for case in product(*([v, -v] for v in variables[:length])):
                self._write([total if parity else -total, *case])
        return chain, parity

    def add(self, first: Chain, second: Chain, parity: int) -> Chain:
        result: Chain = {}
        left = right = total = self.zero
        for variable in sorted(first.keys() | second.keys()):
            left, right = first.get(variable, left), second.get(variable, right)
            if (variable in first) != (variable in second):
                total = result[variable] = self._define(total, variable)
            for clause in _even_sum([left, right, total]):
                self._write([*clause, variable])
                self._write(clause)
        self._write([total if parity else -total])
        return result

    def _define(self, before: int, variable: int) -> int:
        self.last += 1
        for clause in _even_sum([self.last, before, variable]):  # the new variable comes first
            self._write(clause)
        return self.last

    def _write(self, clause: list[int]) -> None:
        self.lines.append(f"{' '.join(map(str, clause))} 0\n")


def _even_sum(variables: list[int]) -> Iterator[list[int]]:
    """Yields the clauses which say that the variables' sum is 0."""
    odd = [variable for variable in dict.fromkeys(variables) if variables.count(variable) % 2]
    for clause in product(*([v, -v] for v in odd)):
        if sum(literal < 0 for literal in clause) % 2:
            yield list(clause)
