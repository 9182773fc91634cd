from pathlib import Path

import pytest

from cases import assert_case, rows_of

ROWS = [row for path in sorted(Path(__file__).parent.glob("*.tsv")) for row in rows_of(path)]


@pytest.mark.parametrize("row", ROWS, ids=" ".join)
def test_what_people_type(row, cli, file):
    assert_case(cli, file, *row)


def test_an_index_with_thousands_of_digits_is_refused(cli):
    huge = "9" * 999
    status, _, errors = cli("satisfy", f"for i in {huge}..{huge}: a[i*i*i*i*i]")
    assert status == 2 and "line 1" in errors
