PYTHON ?= python3
F ?= (p -> q) & r
BIN := .venv/bin
INSTALL := install -q --disable-pip-version-check --no-compile
SANITIZED := ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1
SANITIZER_LIBRARIES := $$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)
SOURCES := setup.py tools/build_tables.py tools/patterns.py \
	$(shell find src -type f \( -name '*.py' -o -name '*.pxd' -o -name '*.h' -o -name '*.lark' \))

# Through the environment and unexpanded, so that quotes and $ in a formula arrive as typed.
unexport F
MAKEOVERRIDES :=
export LA_PREGUNTA_FORMULA := $(value F)

.PHONY: run web test test-browser test-checked test-package test-lowest test-pythons coverage lint bench fuzz build clean
.PHONY: test-git-install try-windows try-arm64 try-python3.14
.PHONY: first-tools first-libraries first-kernels first-package

run: build
	@$(BIN)/la-pregunta "$$LA_PREGUNTA_FORMULA" || test $$? -eq 1

web: build .venv/web
	@$(BIN)/la-pregunta web || test $$? -eq 130

test: build .venv/dev
	$(BIN)/pytest -q -n auto $(TESTS)

# The page in a real browser. Needs chromium on the PATH.
test-browser: build .venv/dev .venv/browser
	$(BIN)/pytest -q -m browser tests/web

# The kernels use raw pointers, so AddressSanitizer is what checks their bounds.
# TESTS=tests/solvers chooses.
test-checked: build .venv/dev
	LA_PREGUNTA_BUILD=checked $(BIN)/python setup.py -q build --build-base build/checked --build-lib build/checked/lib
	LD_PRELOAD="$(SANITIZER_LIBRARIES)" $(SANITIZED) PYTHONPATH=build/checked/lib \
	$(BIN)/pytest -q -n auto -m "not process" $(TESTS)

# From the sdist to a wheel to a clean environment outside this folder. TESTS run on that wheel.
test-package: build .venv/dev
	SANITIZER_LIBRARIES="$(SANITIZER_LIBRARIES)" $(SANITIZED) tools/test_package.sh $(TESTS)

# The tests beside the lowest version of each requirement.
test-lowest: build
	$(PYTHON) -m venv --clear build/lowest
	$(BIN)/python tools/requirements.py --lowest dev | xargs -0 build/lowest/bin/pip $(INSTALL)
	LA_PREGUNTA_BUILD=none build/lowest/bin/pip $(INSTALL) --no-deps --no-build-isolation -e .
	build/lowest/bin/pytest -q -n auto $(TESTS)

# The tests under every Python from 3.11 that the PATH or pyenv has.
test-pythons:
	tools/test_pythons.sh $(TESTS)

# From a git URL to a clean environment outside this folder, under PYTHON. TESTS run there.
test-git-install:
	tools/test_git_install.sh $(PYTHON) $(TESTS)

# The smoke test and a few tests on other platforms. docs/installing.md says what each needs.
TRIAL_TESTS := tests/formats/test_dimacs.py tests/cnf/test_long_sums.py \
	tests/solvers/test_certificates.py tests/cli/test_portability.py

try-windows try-arm64: try-%: build .venv/trials
	tools/try_platform.sh $* $(or $(TESTS),$(TRIAL_TESTS))

try-python3.14: build/trials/python3.14
	tools/test_git_install.sh $</bin/python $(or $(TESTS),$(TRIAL_TESTS))

build/trials/python3.14:
	micromamba create -y -q -p $(CURDIR)/$@ -c conda-forge python=3.14

.venv/trials: | .venv/installed
	@$(BIN)/pip $(INSTALL) uv
	@touch $@

# The lines of src/ that no test reaches: by coverage.py for Python, and by gcov for compiled modules.
# Counting slows the tests, so one about deadlines may fail; the report is printed all the same.
# A process that is killed saves no counts, so what only the engines' children run shows as missed.
coverage: build .venv/dev
	LA_PREGUNTA_BUILD=coverage $(BIN)/python setup.py -q build --build-base build/coverage --build-lib build/coverage/lib
	rm -rf build/coverage/data
	find build/coverage -name '*.gcda' -delete
	-PYTHONPATH=$(CURDIR)/build/coverage/lib $(BIN)/coverage run -m pytest -q -n auto $(TESTS)
	$(BIN)/python tools/compiled_coverage.py
	$(BIN)/coverage combine -q
	$(BIN)/coverage report

lint: build .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python tools/build_stubs.py
	$(BIN)/mypy
	$(BIN)/lint-imports

# Needs clang. Each run takes SECONDS; `make -j2 fuzz` runs two at a time.
SECONDS ?= 600
FUZZING = LD_PRELOAD="$$($(BIN)/python -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so" \
	$(SANITIZED) PYTHONPATH=build/fuzz/lib $(BIN)/python

fuzz: fuzz-formula fuzz-cnf fuzz-wcnf fuzz-opb fuzz-aiger fuzz-blif fuzz-bench fuzz-pla fuzz-2sat fuzz-answer fuzz-solvers

fuzz-solvers: build/fuzz/built
	$(FUZZING) -m fuzz.solvers $(SECONDS)

fuzz-%: build/fuzz/built
	$(FUZZING) -m fuzz.readers $* $(SECONDS)

build/fuzz/built: $(SOURCES) | build .venv/fuzz
	CC=clang LDSHARED="clang -shared" LA_PREGUNTA_BUILD=fuzz \
	$(BIN)/python setup.py -q build --build-base build/fuzz --build-lib build/fuzz/lib
	@touch $@

# ARGS='reading --runs 5' chooses; ARGS=--help shows how.
bench: build .venv/bench
	$(BIN)/python -m benchmarks $(ARGS)

build: .venv/built

# A current pip is faster, and writes a launcher that does not import re, which is a quarter of a
# short run. The pip of $(PYTHON), if it has one, fetches it sooner than ensurepip does.
# Two steps then run at a time, and keep their bytecode, since they load the same tools.
.venv/installed: pyproject.toml
	@echo "Setting up .venv and compiling; this happens once." >&2
	@test -x $(BIN)/python || $(PYTHON) -m venv --without-pip .venv
	@if $(PYTHON) -c 'import pip' 2>/dev/null; \
	then $(PYTHON) -m pip --python $(BIN)/python $(INSTALL) -U pip; \
	else $(BIN)/python -m ensurepip >/dev/null && $(BIN)/python -m pip $(INSTALL) -U pip; fi >&2
	@PYTHONDONTWRITEBYTECODE= $(MAKE) -s -j2 first-kernels first-package >&2
	@touch $@ .venv/built

first-tools:
	@$(BIN)/pip $(INSTALL) --no-warn-conflicts -U setuptools cython lark regex
	@$(BIN)/python tools/build_tables.py

first-libraries:
	@$(BIN)/python tools/requirements.py | xargs -0 $(BIN)/pip $(INSTALL) --no-warn-conflicts
	@$(BIN)/python -m compileall -q src

# pip would hide the compiler's progress, so it is left only the rest.
first-kernels: first-tools
	@echo "Translating to C."
	@$(BIN)/python setup.py -q build_ext --inplace

first-package: first-tools first-libraries
	@LA_PREGUNTA_BUILD=none $(BIN)/pip $(INSTALL) --no-deps --no-build-isolation -e .

.venv/built: $(SOURCES) | .venv/installed
	@test -z "$$(find $(SOURCES) -newer $@)" || $(BIN)/python setup.py -q build_ext --inplace >&2
	@$(BIN)/python -m compileall -q src
	@touch $@

.venv/dev .venv/bench .venv/fuzz .venv/web .venv/browser: .venv/%: pyproject.toml | .venv/installed
	@$(BIN)/python tools/requirements.py $* | xargs -0 $(BIN)/pip $(INSTALL)
	@touch $@

clean:
	rm -rf .venv build dist src/*.egg-info
	find src \( -name '*.so' -o -name '*.tables' \) -delete
