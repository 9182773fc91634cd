#!/usr/bin/env bash
# Installs the last commit from its git URL into a clean environment outside this folder, under
# the Python that is named, and runs the smoke test there. Further arguments go to pytest.
set -euo pipefail
python="$1"
shift
folder="$(mktemp -d)"
trap 'rm -rf "$folder"' EXIT

"$python" -m venv "$folder"
install=("$folder/bin/pip" install -q --disable-pip-version-check --no-compile)
LA_PREGUNTA_BUILD="${LA_PREGUNTA_BUILD:-quick}" "${install[@]}" "git+file://$PWD@$(git rev-parse HEAD)"
export PYTHONDONTWRITEBYTECODE=
"$folder/bin/python" -V
"$folder/bin/python" tools/smoke_test.py

if (($#)); then
    "${install[@]}" hypothesis pytest pytest-timeout pytest-xdist
    "$folder/bin/python" -m pytest -q -p no:cacheprovider "$@"
fi
