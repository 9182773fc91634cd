#!/usr/bin/env bash
# Builds the sdist, builds the wheel from it, and runs the smoke test in a clean environment.
# The wheel has AddressSanitizer, so that one build also serves the tests that are named.
set -euo pipefail
project="$PWD"
python="$project/.venv/bin/python"
folder="$(mktemp -d)"
trap 'rm -rf "$folder"' EXIT

LA_PREGUNTA_BUILD=none "$python" -c "from setuptools import build_meta; build_meta.build_sdist('$folder')" >/dev/null
cd "$folder"
tar -tzf ./*.tar.gz >listing
for name in Makefile tests/conftest.py docs/syntax.md; do
    grep -q "/$name\$" listing || { echo "the sdist lacks $name" >&2; exit 1; }
done
LA_PREGUNTA_BUILD=checked "$python" -m pip wheel -q --disable-pip-version-check --no-deps ./*.tar.gz
wheel="$(echo ./*.whl)"
"$python" -m venv --without-pip clean
"$python" -m pip --python clean/bin/python install -q --disable-pip-version-check --no-compile "$wheel[web]"
"$python" -m zipfile -e "$wheel" unpacked

export LD_PRELOAD="$SANITIZER_LIBRARIES"
clean/bin/python "$project/tools/smoke_test.py" --brief
clean/bin/python -c "from la_pregunta.web.server import application; application(print)"

if (($#)); then
    cd "$project"
    PYTHONPATH="$folder/unpacked" "$python" -m pytest -q -n auto -m "not process" "$@"
fi
