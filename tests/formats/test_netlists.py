import contextlib
import itertools
import json
import lzma
import random

import pytest
from circuits import as_aiger, as_bench, as_blif, random_net
from hypothesis import given, settings, strategies as st

import la_pregunta as lp

WRITERS = {
    "bench": as_bench,
    "blif": as_blif,
    "aag": lambda net: as_aiger(net, False),
    "aig": lambda net: as_aiger(net, True),
}
HALF_ADDER = "INPUT(a)\nINPUT(b)\nOUTPUT(sum)\nOUTPUT(carry)\nsum = XOR(a, b)\ncarry = AND(a, b)\n"


def table_of(netlist):
    outputs = [netlist[name] for name in netlist.outputs]
    rows = itertools.product((False, True), repeat=len(netlist.inputs))
    return [
        [f.evaluate(dict(zip(netlist.inputs, row, strict=True))) for f in outputs] for row in rows
    ]


@pytest.mark.parametrize("form", WRITERS)
@settings(max_examples=20)
@given(st.integers(0, 10**9))
def test_a_file_means_its_gates(form, file, seed):
    net = random_net(random.Random(seed), 5, 40)
    assert table_of(lp.read(file(WRITERS[form](net)))) == net.table()


@settings(max_examples=80)
@given(st.integers(1, 8), st.randoms(use_true_random=False))
def test_covers_and_tables(file, width, rng):
    names, rows = " ".join("abcdefgh"[:width]), [*itertools.product("01", repeat=width)]
    cubes = ["".join(rng.choices("01-", k=width)) for _ in range(rng.randint(0, 9))]
    expected = [
        any(all(c in ("-", b) for c, b in zip(cube, row, strict=True)) for cube in cubes)
        for row in rows
    ]
    cover = "".join(f"{cube} 1\n" for cube in cubes)
    texts = [f".inputs {names}\n.outputs y\n.names {names} y\n{cover}"]
    if width <= 6:
        ports = "".join(f"INPUT({name})\n" for name in names.split())
        number = sum(bit << row for row, bit in enumerate(expected))
        texts.append(f"{ports}OUTPUT(y)\ny = LUT {number:#x} ({','.join(names.split()[::-1])})")
    for text in texts:
        assert table_of(lp.read(file(text))) == [[bit] for bit in expected]


@pytest.mark.parametrize("form", WRITERS)
@settings(max_examples=80)
@given(st.randoms(use_true_random=False))
def test_a_damaged_file_is_read_or_refused(form, file, rng):
    data = WRITERS[form](random_net(random.Random(1), 3, 8))
    data = bytearray(data if isinstance(data, bytes) else data.encode())
    place = rng.randrange(len(data))
    data[place : place + rng.choice([0, 1, 3, 999])] = rng.choices(
        b"019 \n\\#(.-i\xff\0", k=rng.randint(0, 2)
    )
    with contextlib.suppress(lp.ParseError, lp.FileError, lp.LimitError):
        netlist = lp.read(file(bytes(data)), format=form)
        assert lp.equivalent(netlist, netlist)


@pytest.mark.parametrize(
    ("text", "line", "word"),
    [
        ("aag 1 0 1 1 0\n2 3\n2\n", 1, "latches"),
        ("aag 2 1 0 1 1\n2\n4\n4 4 2\n", 4, "cycle"),
        ("aag 3 1 0 1 1\n2\n4\n4 6 2\n", 4, "nothing drives the wire 6"),
        ("aag 2 1 0 1 1\n2\n4\n4 8 2\n", 4, "larger"),
        ("aag 2 1 0 1 1\n2\n4\n", 4, "promises more"),
        ("aig 2 1 0 1 1\n4\n\x02", 1, "cut off"),
        (".model m\n.inputs a\n.outputs y\n.latch a y 0\n", 4, "latch"),
        (".model m\n.inputs a\n.outputs y\n.subckt n x=a\n", 4, "no model n"),
        (".model m\n.inputs a\n.outputs y\n.names a y\n11 1\n", 5, "1 signs"),
        (".model m\n.inputs a\n.outputs y\n.names a y\n1 1\n0 0\n", 6, "all end in 1"),
        (".model m\n.inputs a\n.outputs y\n", 3, "nothing drives the wire y"),
        ("INPUT(a)\nOUTPUT(y)\ny = DFF(a)\n", 3, "latch"),
        ("INPUT(a)\nOUTPUT(y)\ny = AND(a, z)\nz = NOT(y)\n", 3, "cycle"),
        ("INPUT(a)\nOUTPUT(y)\ny = NOT(a)\ny = BUFF(a)\n", 4, "driven twice"),
        ("INPUT(a)\nOUTPUT(y)\ny = MAJ(a, a, a)\n", 3, "no gate MAJ"),
        ("INPUT(a)\n", 1, "no output"),
    ],
)
def test_refusals(text, line, word, file):
    with pytest.raises(lp.ParseError, match=word) as caught:
        lp.read(file(text))
    assert caught.value.line == line


def test_equiv_names_the_output_and_how_ports_were_matched(cli, file):
    first = file(lzma.compress(HALF_ADDER.encode()), "first.bench.xz")
    swapped = (
        ".inputs b a\n.outputs carry sum\n.names a b sum\n01 1\n10 1\n.names a b carry\n11 1\n"
    )
    status, output, _ = cli("equiv", first, file(swapped.replace("\n", "\r\n"), "same.blif"))
    assert status == 0 and "Matched: inputs by name, outputs by name\n" in output
    other = file("aag 3 2 0 2 1\n2\n4\n7\n6\n6 2 4\n", "other.aag")
    answer = json.loads(cli("equiv", first, other, "--json")[1])
    assert answer["assignment"] == {"a": False, "b": False}
    assert (answer["output"], answer["sides"]) == ("sum", [False, True])
    assert answer["matched_by"] == {"inputs": "order", "outputs": "order"}
    assert cli("equiv", first, other, "--output-name", "carry")[0] == 0
    assert "neither by name nor" in cli("equiv", first, file("aag 1 1 0 1 0\n2\n2", "one.aag"))[2]


def test_other_questions_take_one_output(cli, file):
    path = file(HALF_ADDER, "half.bench")
    assert "--output-name" in cli("count", path)[2]
    assert cli("count", path, "--output-name", "sum")[1] == "2\n"
    assert "Did you mean carry" in cli("count", path, "--output-name", "cary")[2]
    assert cli("equiv", path, "a & b", "--output-name", "carry")[0] == 0


def test_shared_names_are_paired_wherever_they_stand(cli, file):
    first = file(".inputs a b cin\n.outputs y z\n.names a b cin y\n101 1\n.conn a z\n", "1.blif")
    second = file(".inputs B a c\n.outputs w y\n.names a B c y\n101 1\n.conn a w\n", "2.blif")
    status, output, errors = cli("equiv", first, second)
    assert status == 0 and "inputs by name and order, outputs by name and order" in output
    assert "the inputs differ" in errors and "z with w" in errors
    assert cli("equiv", first, second, "--output-name", "y")[0] == 0


def test_a_deep_hierarchy_is_flattened(file):
    model = ".model m{}\n.inputs a\n.outputs y\n{}\n.end\n"
    inner = ".subckt m{} a=a y=w\n.names w y\n0 1"
    models = [model.format(n, inner.format(n + 1)) for n in range(3001)]
    models.append(model.format(3001, ".conn a y"))
    for ordered in (models, models[::-1]):
        assert lp.equivalent(lp.read(file("".join(ordered))), "~a")
    models[-1] = model.format(3001, inner.format(7))
    with pytest.raises(lp.ParseError, match="uses itself"):
        lp.read(file("".join(models)))


def test_external_dont_cares_are_used(file):
    text = ".inputs a b\n.outputs y z\n.names a b y\n11 1\n.names a b z\n11 1\n"
    circuit = lp.read(file(text + ".exdc\n.inputs b a\n.outputs y\n.names a b y\n10 1\n.end\n"))
    assert [str(lp.simplify(circuit[name])) for name in "yz"] == ["a", "a & b"]
