"""One renderer writes every picture, in every format."""

from xml.etree import ElementTree

import pytest
from matplotlib.colors import to_rgba
from matplotlib.image import imread

from la_pregunta.report.pictures.renderer import save_scene, svg_of
from la_pregunta.report.pictures.scene import Arrow, Box, Label, Polyline, Scene

SCENE = Scene(
    120,
    60,
    [
        Box(30, 15, 40, 20, "#ff0000"),
        Polyline([(70, 15), (110, 15)], "#0000ff", 6),
        Arrow((10, 45), (30, 45), (50, 45)),
        Label(90, 45, "$<█", colour="#00ff00"),
    ],
)
PICTURES = [
    ["draw", "(p -> q) & r"],
    ["draw", "--implications", "(p -> q) & (q -> p)"],
    ["draw", "--karnaugh", "p ^ q"],
    ["steps", "p ^ q ^ r"],
]


def test_each_shape_is_an_element_of_the_svg():
    *_, box, line, arrow, label = ElementTree.fromstring(svg_of(SCENE))
    assert [float(box.get(key)) for key in ("x", "y", "width", "height")] == [10, 5, 40, 20]
    assert (line.get("points"), line.get("stroke")) == ("70.0,15.0 110.0,15.0", "#0000ff")
    assert arrow.get("d") == "M10.0 45.0Q30.0 45.0 50.0 45.0"
    assert (label.text, label.get("x")) == ("$<█", "90.0")


def test_each_shape_is_at_its_place_in_the_png(tmp_path):
    save_scene(SCENE, str(tmp_path / "scene.png"))
    pixels = imread(tmp_path / "scene.png")
    scale = pixels.shape[1] / SCENE.width
    places = {(30, 15): "red", (90, 15): "blue", (45, 45): "#444", (98, 45): "lime", (60, 30): "w"}
    for (x, y), colour in places.items():
        assert pixels[int(y * scale), int(x * scale)] == pytest.approx(to_rgba(colour), abs=0.1)


@pytest.mark.parametrize("words", PICTURES, ids=" ".join)
def test_a_picture_has_the_same_proportions_in_each_format(cli, tmp_path, words):
    for extension in ("svg", "png", "pdf"):
        assert cli(*words, "-o", tmp_path / f"picture.{extension}")[0] == 0
    svg = ElementTree.parse(tmp_path / "picture.svg").getroot()
    height, width, _ = imread(tmp_path / "picture.png").shape
    assert width / height == pytest.approx(int(svg.get("width")) / int(svg.get("height")), rel=0.02)
    assert (tmp_path / "picture.pdf").read_bytes().startswith(b"%PDF")


def test_a_huge_scene_is_scaled_down(tmp_path):
    save_scene(SCENE._replace(width=80_000, height=600), str(tmp_path / "wide.png"))
    assert imread(tmp_path / "wide.png").shape[:2] == (100, 13_333)
