#!/usr/bin/env bash
# Runs the smoke test and some tests on `windows` under Wine, or on `arm64` under qemu-user.
# Further arguments go to pytest. docs/installing.md lists the programs that this needs.
set -euo pipefail
platform="$1"
shift
trial="$PWD/build/trials/$platform"
version=3.12

case "$platform" in
windows)
    conda_platform=win-64 wheel_platform=x86_64-pc-windows-msvc suffix=.pyd
    compiler=x86_64-w64-mingw32-gcc
    flags="-specs=$trial/specs -D_UCRT -DMS_WIN64 -I$trial/python/include"
    libraries="-static-libgcc $trial/python/python${version/./}.dll"
    ;;
arm64)
    conda_platform=linux-aarch64 wheel_platform=aarch64-manylinux_2_36 suffix=.so
    compiler=aarch64-linux-gnu-gcc
    flags="-fPIC -I$trial/python/include/python$version"
    libraries=
    ;;
*)
    echo "the platform must be windows or arm64" >&2
    exit 2
    ;;
esac
hash micromamba "$compiler"

if [[ ! -d "$trial/python" ]]; then
    CONDA_OVERRIDE_WIN=10 micromamba create -y -q -p "$trial/python" \
        --platform "$conda_platform" -c conda-forge "python=$version"
fi
# Unlike pip, uv reads the markers as the other platform would.
.venv/bin/python tools/requirements.py | tr '\0' '\n' |
    .venv/bin/uv pip install -q --system-certs --target "$trial/libraries" --only-binary :all: \
        --python-platform "$wheel_platform" --python-version "$version" \
        -r - hypothesis pytest pytest-timeout pytest-xdist

python="$trial/python/bin/python"
rm -f "$python" # a link, which a script replaces
if [[ "$platform" == windows ]]; then
    # The kernels share file descriptors with Python, so they must share its C library.
    "$compiler" -dumpspecs | sed s/-lmsvcrt/-lucrt/g >"$trial/specs"
    rm -f "$trial/python/DLLs/_wmi.pyd" # optional, and Wine aborts when it is used
    # NumPy needs functions that Wine's own ucrtbase lacks.
    cat >"$python" <<END
#!/usr/bin/env bash
set -o pipefail
export WINEPREFIX="$trial/wine" WINEDEBUG=-all WINEDLLOVERRIDES="ucrtbase=n,b;mscoree,mshtml="
export PYTHONPATH="Z:$trial/lib;Z:$trial/libraries" WINEPATH="Z:$trial/python/Library/bin"
: | wine "$trial/python/python.exe" "\$@" 2>&1 | cat
END
else
    # Python takes this script for itself, so that its child processes are emulated too.
    cat >"$python" <<END
#!/bin/sh
export PYTHONPATH="$trial/lib:$trial/libraries" LD_LIBRARY_PATH="$trial/python/lib"
exec qemu-aarch64 -L /usr/aarch64-linux-gnu -0 "\$0" "$trial/python/bin/python$version" "\$@"
END
fi
chmod +x "$python"

make -s -j"$(nproc)" -f tools/cross_compile.mk \
    CC="$compiler" CFLAGS="$flags" LDLIBS="$libraries" OUT="$trial/lib" SUFFIX="$suffix"
tar -C src --exclude='*.so' --exclude=__pycache__ -cf - la_pregunta | tar -C "$trial/lib" -xf -

export PYTHONDONTWRITEBYTECODE=
"$python" tools/smoke_test.py --module
"$python" -m pytest -q -p no:cacheprovider "$@"
