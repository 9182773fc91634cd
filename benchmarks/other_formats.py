"""Seeded inputs in the formats that are neither formulas nor plain DIMACS, large or hard."""

from random import Random


def knapsack_opb(rng: Random, terms: int) -> str:
    def weighted(sign: str) -> str:
        return " ".join(f"{sign}{rng.randint(1, 10**6)} x{v}" for v in range(1, terms + 1))

    header = f"* #variable= {terms} #constraint= 1\n"
    return f"{header}min: {weighted('-')} ;\n{weighted('-')} >= -{terms * 10**5} ;\n"


def subset_sum_txt(rng: Random, terms: int) -> str:
    products = " + ".join(f"{rng.randint(1, 10**9)}*x{v}" for v in range(terms))
    return f"{products} = {terms * 10**9 // 4}\n"


def condition_txt(rng: Random, comparisons: int) -> str:
    def comparison() -> str:
        return f"v{rng.randrange(comparisons // 20)} {rng.choice('<>')} {rng.randrange(1000)}"

    return " &&\n".join(f"({comparison()} || {comparison()})" for _ in range(comparisons // 2))


def wide_header_cnf(rng: Random, variables: int) -> str:
    return f"p cnf {variables} 2\n1 -2 3 0\n-1 {variables} 0\n"


def units_wcnf(rng: Random, variables: int) -> str:
    units = (
        f"{rng.randint(1, 9)} {rng.choice((-1, 1)) * rng.randint(1, variables)} 0\n"
        for _ in range(20 * variables)
    )
    pairs = (f"h -{v} -{rng.randint(1, variables)} 0\n" for v in range(1, variables + 1))
    return "".join([*units, *pairs])


def cubes_pla(rng: Random, inputs: int, cubes: int) -> str:
    rows = ("".join(rng.choices("01--", k=inputs)) + " 1\n" for _ in range(cubes))
    return f".i {inputs}\n.o 1\n{''.join(rows)}.e\n"


def _gates(rng: Random, inputs: int, gates: int) -> list[tuple[int, int, int]]:
    """(wire, operand, operand), where wire 1 is the first input and the last is the output."""
    wires = range(inputs + 1, inputs + gates + 1)
    return [(wire, wire - 1, rng.randrange(1, wire - 1)) for wire in wires]


def gates_bench(rng: Random, inputs: int, gates: int) -> str:
    lines = [f"INPUT(w{wire})" for wire in range(1, inputs + 1)] + [f"OUTPUT(w{inputs + gates})"]
    for wire, first, second in _gates(rng, inputs, gates):
        lines.append(f"w{wire} = {rng.choice(('NAND', 'XOR', 'XOR'))}(w{first}, w{second})")
    return "\n".join(lines) + "\n"


def gates_blif(rng: Random, inputs: int, gates: int) -> str:
    names = " ".join(f"w{wire}" for wire in range(1, inputs + 1))
    lines = [".model m", f".inputs {names}", f".outputs w{inputs + gates}"]
    for wire, first, second in _gates(rng, inputs, gates):
        lines.append(f".names w{first} w{second} w{wire}\n10 1\n{rng.choice(('01', '00'))} 1")
    return "\n".join(lines) + "\n.end\n"


def gates_aag(rng: Random, inputs: int, gates: int) -> str:
    lines = [f"aag {inputs + gates} {inputs} 0 1 {gates}"]
    lines += [str(2 * wire) for wire in (*range(1, inputs + 1), inputs + gates)]
    for wire, first, second in _gates(rng, inputs, gates):
        lines.append(f"{2 * wire} {2 * first + 1} {2 * second + rng.randrange(2)}")
    return "\n".join(lines) + "\n"
