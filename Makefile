PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
ifdef SEQREJ_DATA
override SEQREJ_DATA := $(abspath $(SEQREJ_DATA))
export SEQREJ_DATA
endif

.PHONY: demo test lint export execute lab site docs bench study studies oldest readme-on-oldest

demo: .venv/base .venv/kernels
	$(BIN)/python -m seqrej

# Fresh caches, so that no test can pass on the machine code of an older kernel.
test: .venv/dev
	cache=$$(mktemp -d); XDG_CACHE_HOME=$$cache NUMBA_CACHE_DIR=$$cache $(BIN)/pytest -n 2 --dist worksteal $(ARGS); \
	status=$$?; rm -rf "$$cache"; exit $$status

lint: .venv/dev
	$(BIN)/ruff check
	$(BIN)/mypy --strict seqrej tools benchmarks simulations
	$(BIN)/python -m tools.export --check

export: .venv/dev
	$(BIN)/python -m tools.export

execute: export .venv/kernels
	$(BIN)/python -m tools.notebooks $(NOTEBOOKS)
	$(BIN)/python -m tools.export

lab: .venv/dev .venv/kernels
	$(BIN)/jupyter lab --notebook-dir=nbs nbs/tutorials/00_first_analysis.ipynb

site: .venv/dev
	$(BIN)/python -m tools.site

QUARTO := $(or $(shell command -v quarto),$(CURDIR)/.venv-quarto/bin/quarto)
CONDA := $(shell command -v micromamba || command -v mamba || command -v conda)

$(CURDIR)/.venv-quarto/bin/quarto:
	@test -n "$(CONDA)" || { echo "Install Quarto, or micromamba so that this can get it."; exit 1; }
	$(CONDA) create -q -y -p $(CURDIR)/.venv-quarto --override-channels -c conda-forge quarto

# conda-forge's build finds its helpers only in an activated environment.
docs: site | $(QUARTO)
	cd _proc && $(if $(findstring .venv-quarto,$(QUARTO)),$(CONDA) run -p $(CURDIR)/.venv-quarto quarto,$(QUARTO)) render
	rm -rf _docs && mv _proc/_docs _docs
	$(BIN)/python -m tools.browse

bench: .venv/dev .venv/kernels
	$(BIN)/python -m benchmarks $(ARGS)

study: .venv/base .venv/kernels
	$(BIN)/python -m simulations.paper

studies: .venv/dev .venv/kernels
	$(BIN)/python -m simulations.gain
	$(BIN)/python -m simulations.fixed_design
	$(BIN)/python -m simulations.stress
	$(BIN)/python -m simulations.binomial
	$(BIN)/python -m simulations.localize
	$(BIN)/python -m simulations.partitioning
	$(BIN)/python -m simulations.ordinary
	$(BIN)/python -m simulations.summary
	$(BIN)/python -m simulations.information
	$(BIN)/python -m simulations.biobank
	$(BIN)/python -m simulations.people
	$(BIN)/python -m simulations.sharing
	$(BIN)/python -m simulations.families
	$(BIN)/python -m simulations.expression

# The tests on the lowest versions that settings.ini allows. With PINS=, on the newest that PYTHON can have.
PINS ?= $(shell $(PYTHON) -m tools.oldest)
oldest: readme-on-oldest
	.venv-oldest/bin/pip install -q $(PINS) pytest hypothesis polars xarray scikit-survival
	cache=$$(mktemp -d); NUMBA_CACHE_DIR=$$cache .venv-oldest/bin/pytest -q tests $(ARGS) \
	--ignore tests/test_browser.py --ignore tests/test_packaging.py --ignore tests/test_parallel.py; \
	status=$$?; rm -rf "$$cache"; exit $$status

# The README's example on a real install of those versions. -I keeps the clone itself off the path.
readme-on-oldest:
	rm -rf .venv-oldest && $(PYTHON) -m venv .venv-oldest
	.venv-oldest/bin/pip install -q $(PINS) .
	awk '/^```/ { inside = ($$0 == "```python"); next } inside' README.md | MPLBACKEND=Agg .venv-oldest/bin/python -I -

.venv/base: settings.ini setup.py
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e .
	touch $@

.venv/dev: .venv/base
	$(BIN)/pip install -q -e '.[dev,dask,genetics,simulate]'
	touch $@

# numba notices a change to a kernel, but not to another module that it calls.
.venv/kernels: $(wildcard seqrej/kernels/*.py) | .venv/base
	rm -f seqrej/kernels/__pycache__/*.nb[ic]
	touch $@
