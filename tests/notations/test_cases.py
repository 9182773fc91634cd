from pathlib import Path

import pytest

from cases import assert_case, rows_of


@pytest.mark.parametrize("row", rows_of(Path(__file__).with_name("notations.tsv")), ids=" ".join)
def test_what_people_type(row, cli, file):
    assert_case(cli, file, *row)
