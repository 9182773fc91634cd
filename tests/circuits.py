"""Seeded circuits as lists of gates, and their spellings. A gate is (kind, operands, …)."""

import itertools

KINDS = {
    "AND": all,
    "NAND": lambda bits: not all(bits),
    "OR": any,
    "NOR": lambda bits: not any(bits),
    "XOR": lambda bits: sum(bits) % 2 == 1,
    "XNOR": lambda bits: sum(bits) % 2 == 0,
}


class Net:
    """Wires are numbered, the inputs first. Each gate is (kind, operands)."""

    def __init__(self, input_count):
        self.input_count, self.gates, self.outputs = input_count, [], []

    def gate(self, kind, *operands):
        self.gates.append((kind, operands))
        return self.input_count + len(self.gates) - 1

    def wired_gates(self):
        return [(wire, *gate) for wire, gate in enumerate(self.gates, self.input_count)]

    def evaluate(self, inputs):
        bits = list(inputs)
        for kind, operands in self.gates:
            bits.append(KINDS[kind]([bits[x] for x in operands]))
        return [bool(bits[x]) for x in self.outputs]

    def table(self):
        rows = itertools.product((False, True), repeat=self.input_count)
        return [self.evaluate(row) for row in rows]


def random_net(rng, input_count, size):
    net = Net(input_count)
    for wires in range(input_count, input_count + size):
        near = range(max(0, wires - rng.choice([6, 99])), wires)
        net.gate(rng.choice([*KINDS]), *rng.sample(near, rng.choice([1, 2, 2, 2, 3])))
    net.outputs = [input_count + size - 1, *rng.sample(range(input_count, size - 1), 2)]
    return net


def rewritten(net, rng):
    """The same function: each gate as a sum of minterms or a product of maxterms, or as it is."""
    twin, wires = Net(net.input_count), [*range(net.input_count)]
    for kind, operands in net.gates:
        own = [wires[x] for x in operands]
        value = rng.choice([True, False, None])
        if value is None:
            wires.append(twin.gate(kind, *own[::-1]))
            continue
        rows = [r for r in itertools.product((0, 1), repeat=len(own)) if KINDS[kind](r) == value]
        terms = [minterm(twin, own, row) for row in rows]
        wires.append(twin.gate("OR" if value else "NOR", *terms))
    twin.outputs = [wires[x] for x in net.outputs]
    return twin


def minterm(net, wires, row):
    signed = [x if bit else net.gate("NAND", x) for x, bit in zip(wires, row, strict=True)]
    return net.gate("AND", *signed)


def flip_at(net, row):
    """Makes the last output differ under that one pattern."""
    net.outputs[-1] = net.gate("XOR", net.outputs[-1], minterm(net, range(net.input_count), row))


def adder(bits, by_prefix):
    net = Net(2 * bits)
    sums = [net.gate("XOR", i, bits + i) for i in range(bits)]
    carries, passes = [net.gate("AND", i, bits + i) for i in range(bits)], sums.copy()
    spans = [1 << k for k in range(bits.bit_length())] if by_prefix else [1]
    for span in spans:
        for i in range(bits - 1, span - 1, -1) if by_prefix else range(1, bits):
            carries[i] = net.gate("OR", carries[i], net.gate("AND", passes[i], carries[i - span]))
            passes[i] = net.gate("AND", passes[i], passes[i - span])
    net.outputs = [net.gate("XOR", sums[i], carries[i - 1]) for i in range(1, bits)]
    return net


def as_bench(net):
    lines = [f"INPUT(i{x})" for x in range(net.input_count)]
    lines += [f"OUTPUT(o{place})" for place in range(len(net.outputs))]
    lines += [f"o{place} = BUFF(i{x})" for place, x in enumerate(net.outputs)]
    for wire, kind, operands in reversed(net.wired_gates()):
        lines.append(f"i{wire} = {kind}({', '.join(f'i{x}' for x in operands)})")
    return "\n".join(lines)


def as_blif(net):
    lines = [".model m", ".inputs \\", " ".join(f"i{x}" for x in range(net.input_count))]
    for place, x in enumerate(net.outputs):
        lines += [f".outputs o{place}", f".names i{x} o{place} # a buffer", "1 1"]
    for wire, kind, operands in net.wired_gates():
        lines.append(f".names {' '.join(f'i{x}' for x in operands)} i{wire}")
        rows = itertools.product((0, 1), repeat=len(operands))
        lines += [f"{''.join(map(str, r))} {wire % 2}" for r in rows if KINDS[kind](r) == wire % 2]
    return "\n".join([*lines, ".end"])


def as_aiger(net, is_binary):
    literals, ands = [2 * x + 2 for x in range(net.input_count)], []

    def both(left, right):
        ands.append((2 * (net.input_count + len(ands) + 1), max(left, right), min(left, right)))
        return ands[-1][0]

    for kind, operands in net.gates:
        is_or, result = kind in ("OR", "NOR"), 0 if "X" in kind else 1
        for x in (literals[x] for x in operands):
            is_xor = "X" in kind
            result = (
                both(both(result, x) ^ 1, both(result ^ 1, x ^ 1) ^ 1)
                if is_xor
                else both(result, x ^ is_or)
            )
        literals.append(result ^ is_or ^ (kind in ("NAND", "NOR", "XNOR")))
    counts = (net.input_count + len(ands), net.input_count, 0, len(net.outputs), len(ands))
    lines = [("aig" if is_binary else "aag", *counts)]
    lines += [] if is_binary else [(x,) for x in literals[: net.input_count]]
    lines += [(literals[x],) for x in net.outputs] + ([] if is_binary else ands[::-1])
    data = bytearray("".join(" ".join(map(str, line)) + "\n" for line in lines).encode())
    for delta in [d for a, b, c in ands for d in (a - b, b - c)] if is_binary else ():
        while delta > 127:
            data.append(delta & 127 | 128)
            delta >>= 7
        data.append(delta)
    return bytes(data) + b"c\nno symbols\n"


def miter(first, second):
    net, ends = Net(first.input_count), []
    for part in (first, second):
        wires = [*range(net.input_count)]
        for kind, operands in part.gates:
            wires.append(net.gate(kind, *[wires[x] for x in operands]))
        ends.append([wires[x] for x in part.outputs])
    net.outputs = [net.gate("OR", *[net.gate("XOR", a, b) for a, b in zip(*ends, strict=True)])]
    return net


def as_clauses(net, rng):
    """That the output is true; shuffled, renumbered and with signs flipped."""
    count = net.input_count + len(net.gates)
    literal = [v * rng.choice((1, -1)) for v in rng.sample(range(1, count + 1), count)]
    clauses = [[literal[net.outputs[0]]]]
    for wire, kind, operands in net.wired_gates():
        own = [literal[x] for x in operands]
        if "X" in kind:
            for row in itertools.product((0, 1), repeat=len(own)):
                others = [-x if bit else x for x, bit in zip(own, row, strict=True)]
                clauses.append([*others, literal[wire] if KINDS[kind](row) else -literal[wire]])
        else:
            output = literal[wire] if kind in ("AND", "NOR") else -literal[wire]
            own = own if "AND" in kind else [-x for x in own]
            clauses += [[output, *[-x for x in own]], *[[-output, x] for x in own]]
    return [rng.sample(clause, len(clause)) for clause in rng.sample(clauses, len(clauses))]


def as_definitions(net):
    """That the output is true, as text with a name for each wire."""
    lines = []
    for wire, kind, operands in net.wired_gates():
        sign = " ^ " if "X" in kind else " & " if "AND" in kind else " | "
        negation = "~" if kind in ("NAND", "NOR", "XNOR") else ""
        lines.append(f"i{wire} <-> {negation}({sign.join(f'i{x}' for x in operands)})")
    return "\n".join([*lines, f"i{net.outputs[0]}"])
