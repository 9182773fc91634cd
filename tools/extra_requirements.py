"""Prints the requirements of the named extras for `xargs -0`, so they install without a rebuild."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = project["optional-dependencies"]
print("\0".join(line for name in sys.argv[1:] for line in extras[name]), end="")
