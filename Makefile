PYTHON ?= python3
F ?= (p -> q) & r
BIN := .venv/bin
SOURCES := setup.py tools/build_tables.py \
	$(shell find src -type f \( -name '*.py' -o -name '*.pxd' -o -name '*.h' -o -name '*.lark' \) ! -name tables.py)

# Through the environment and unexpanded, so that quotes and $ in a formula arrive as typed.
unexport F
export LA_PREGUNTA_FORMULA := $(value F)

.PHONY: run test test-checked lint bench build clean

run: build
	@$(BIN)/la-pregunta "$$LA_PREGUNTA_FORMULA" || test $$? -eq 1

test: build .venv/dev
	$(BIN)/pytest -q -n auto

# The kernels use raw pointers, so AddressSanitizer is what checks their bounds.
test-checked: build .venv/dev
	LA_PREGUNTA_CHECKED=1 $(BIN)/python setup.py -q build --build-base build/checked --build-lib build/checked/lib
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)" \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 PYTHONPATH=build/checked/lib \
	$(BIN)/pytest -q -n auto -m "not process"

lint: build .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# ARGS='reading --runs 5' chooses; ARGS=--help shows how.
bench: build .venv/bench
	$(BIN)/python -m benchmarks $(ARGS)

build: .venv/built

.venv/installed: pyproject.toml
	@echo "Setting up .venv and compiling; this happens once." >&2
	@test -x $(BIN)/python || $(PYTHON) -m venv .venv
	@$(BIN)/pip install -q --disable-pip-version-check -U setuptools cython lark regex >&2
	@$(BIN)/pip install -q --disable-pip-version-check --no-build-isolation -e . >&2
	@$(BIN)/python -m compileall -q src
	@touch $@ .venv/built

.venv/built: $(SOURCES) | .venv/installed
	@test -z "$$(find $(SOURCES) -newer $@)" || $(BIN)/python setup.py -q build_ext --inplace >&2
	@$(BIN)/python -m compileall -q src
	@touch $@

.venv/dev .venv/bench: .venv/%: pyproject.toml | .venv/installed
	@$(BIN)/python tools/extra_requirements.py $* | xargs -0 $(BIN)/pip install -q --disable-pip-version-check
	@touch $@

clean:
	rm -rf .venv build dist src/*.egg-info src/la_pregunta/grammar/tables.py
	find src -name '*.so' -delete
