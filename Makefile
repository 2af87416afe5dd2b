PYTHON ?= python3
BIN := .venv/bin
REPORTS := build/demo

.PHONY: demo test test-freecad-1.0 lint

demo: .venv/run
	mkdir -p $(REPORTS)
	$(BIN)/gearcontact analyze resources/examples/reducer.FCStd \
		$(foreach format,html pdf csv json,-o $(REPORTS)/reducer.$(format))

test: .venv/test
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest

# As root. The first run builds a Debian 13 root that holds FreeCAD 1.0.
test-freecad-1.0:
	PACKAGES=git ../shared/bin/with-freecad 1.0 python3 -B -m pytest -p no:cacheprovider tests/test_in_freecad.py

lint: .venv/lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

.venv/run: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/test .venv/lint: .venv/run
	$(BIN)/python -m pip install --quiet --editable ".[$(@F)]"
	touch $@
