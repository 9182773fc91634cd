"""No arrow of a diagram leaves its picture."""

from random import Random

from la_pregunta.report.pictures.diagrams import Arc, Diagram, Vertex
from la_pregunta.report.pictures.placement import Placement


def test_arrows_stay_inside_the_picture():
    random = Random(1)
    for _ in range(60):
        count = random.randint(2, 10)
        arcs = [Arc(*random.sample(range(count), 2)) for _ in range(3 * count)]
        placement = Placement(Diagram([Vertex("x", "white", [])] * count, arcs))
        for start, control, end in placement.arrows:
            x, y = ((a + 2 * b + c) / 4 for a, b, c in zip(start, control, end, strict=True))
            assert 0 < x < placement.width and 0 < y < placement.height
