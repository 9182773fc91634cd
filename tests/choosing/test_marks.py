import pytest

from la_pregunta.choosing.clues import Clues
from la_pregunta.choosing.marks import MARKS, first_mark
from la_pregunta.choosing.signs import Signs


@pytest.mark.parametrize(
    ("notation", "mark"),
    [(notation, mark) for notation, marks in MARKS.items() for mark in marks],
    ids=lambda value: getattr(value, "conditions", value),
)
def test_each_mark_is_the_first_that_its_example_bears(notation, mark):
    signs = Signs(mark.example, [mark.example]).positions
    firsts = [
        first_mark(notation, Clues(mark.example, signs, refused)) for refused in (False, True)
    ]
    assert mark in firsts
