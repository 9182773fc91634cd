"""Tells which kind of data a file holds, and gives its parts their names."""

from __future__ import annotations

import re
from collections.abc import Callable

from la_pregunta.formats.data.csv_table import read_csv
from la_pregunta.formats.data.graph import read_graph
from la_pregunta.formats.data.json_data import read_json
from la_pregunta.formats.data.sized_grid import read_grids
from la_pregunta.grammar.models.grids import Data

_GRAPH = re.compile(r"^[ \t]*p[ \t]+(?:edges?|col)[ \t]+[0-9]+[ \t]+[0-9]+[ \t]*$", re.MULTILINE)
_JSON = re.compile(r'\s*(?:\{\s*"|\[\s*[\[\]"{]|\[\s*[-\w.]+\s*[,\]])')
_PACKED = re.compile(r"\.(?:gz|bz2|xz|lzma|zst|zip)$")


def read_data(
    text: str, file_name: str, names: list[str], warn: Callable[[str], object]
) -> dict[str, Data]:
    """Returns a value for each name. Several names take the parts of the file.

    Those are the keys of a JSON object, the columns of a table with headings, the edges and the
    number of vertices of a graph, or grids that follow one another.
    """
    extension = _PACKED.sub("", file_name.lower()).rpartition(".")[2]
    if extension == "json" or _JSON.match(text):
        values = read_json(text, names)
    elif extension == "col" or _GRAPH.search(text):
        values = read_graph(text, len(names), warn)
    elif extension in ("csv", "tsv"):
        values = read_csv(text, names, warn)
    else:
        values = read_grids(text, len(names), warn)
    return dict(zip(names, values, strict=True))
