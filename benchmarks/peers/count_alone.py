"""python count_alone.py ARGUMENTS: our command as it runs where Ganak has no wheel."""

import sys

from la_pregunta.cli.main import run

sys.modules["pyganak"] = None
run()
