"""Random circuits compute their formulas, and their pictures connect what they should."""

import random
from itertools import combinations, product
from xml.etree import ElementTree

import networkx as nx
import pytest

import la_pregunta as lp

CONNECTIVES = ["&", "&", "|", "|", "xor", "nand", "nor", "->", "<-", "<->", "↛"]
KINDS = {"and": all, "or": any, "xor": lambda values: sum(values) % 2}
OPPOSITES = {"not": "and", "nand": "and", "nor": "or", "xnor": "xor"}


def random_text(seed):
    rng = random.Random(seed)
    parts = [*"abcd", "true"][: 4 + (seed % 7 == 0)]
    for _ in range(rng.randint(1, 9)):
        a, b, c = parts[-1], *rng.choices(parts, k=2)
        count = f"{rng.choice(['atmost', 'atleast', 'exactly'])}({rng.randrange(4)}, {a}, {b}, {c})"
        binary = f"({a} {rng.choice(CONNECTIVES)} {b})"
        parts += rng.choices([binary, f"~{a}", f"ite({b}, {a}, {c})", count], (9, 2, 1, 1))
    return parts[-1]


@pytest.mark.parametrize("seed", range(60))
def test_the_gates_compute_the_formula(seed):
    formula = lp.parse(random_text(seed), notation="standard")
    circuit = lp.gate_diagram(formula).to_dict()
    for bits in product((False, True), repeat=4):
        values = dict(zip("abcd", bits, strict=True)) | {"0": False, "1": True}
        for gate in circuit["gates"]:
            value = KINDS[OPPOSITES.get(gate["kind"], gate["kind"])](
                map(values.get, gate["operands"])
            )
            values[gate["name"]] = bool(value) != (gate["kind"] in OPPOSITES)
        assert values[circuit["outputs"]["F"]] == formula.evaluate(values)


def lies_on(point, segment):
    return all(min(ends) <= own <= max(ends) for own, *ends in zip(point, *segment, strict=True))


@pytest.mark.parametrize("seed", range(60))
def test_wires_meet_only_at_dots_and_avoid_the_gates(seed):
    diagram = lp.gate_diagram(random_text(seed), notation="standard")
    circuit, picture = diagram.to_dict(), ElementTree.fromstring(diagram.to_svg())
    lines = [
        [tuple(map(float, point.split(","))) for point in line.get("points").split()]
        for line in picture.iterfind("{*}polyline")
    ]
    wires = [line for line in lines if len(line) == 2 and line[0] != line[1]]
    joints = nx.empty_graph(len(wires))
    for (a, one), (b, other) in combinations(enumerate(wires), 2):
        if any(lies_on(x, other) for x in one) or any(lies_on(x, one) for x in other):
            joints.add_edge(a, b)
    assert nx.number_connected_components(joints) == len(circuit["inputs"] + circuit["gates"])

    circles = [own for own in picture.iterfind("{*}circle") if own.get("fill") != "white"]
    dots = {(float(own.get("cx")), float(own.get("cy"))) for own in circles}
    ends = {end for wire in wires for end in wire}
    arms = {x: sum(2 - (x in wire) for wire in wires if lies_on(x, wire)) for x in ends}
    assert dots == {end for end, count in arms.items() if count > 2}

    bodies = [line for line in lines if len(line) > 2 and line[0] == line[-2]]
    assert len(bodies) == len(circuit["gates"])
    for xs, ys in (zip(*body, strict=True) for body in bodies):
        # The leads reach into the hollow back of an or, which faces left or up.
        left, top = ((3 * min(own) + max(own)) / 4 for own in (xs, ys))
        for (x, y), (u, v) in map(sorted, wires):
            assert u <= left or x >= max(xs) or v <= top or y >= max(ys)

    names = [own.text for own in picture.iterfind("{*}text")]
    assert names == [*circuit["inputs"], "F"]
