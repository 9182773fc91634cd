#!/usr/bin/env bash
# Runs `make test` in a copy of the project under each Python from 3.11. Arguments go to pytest.
set -euo pipefail
shopt -s nullglob

IFS=: read -ra folders <<<"$PATH"
seen=" "
for folder in "${PYENV_ROOT:-$HOME/.pyenv}"/versions/*/bin "${folders[@]}"; do
    for python in "$folder"/python3.[1-9][0-9]; do
        minor="${python##*.}"
        if ((minor < 11)) || [[ "$seen" == *" $minor "* ]] || ! "$python" -V 2>/dev/null; then
            continue
        fi
        seen+="$minor "
        copy="build/python3.$minor"
        mkdir -p "$copy"
        git ls-files -z | tar --null -T - -cf - | tar -xf - -C "$copy"
        make -C "$copy" test PYTHON="$python" TESTS="$*"
    done
done
[[ "$seen" != " " ]] || { echo "there is no Python from 3.11" >&2; exit 1; }
