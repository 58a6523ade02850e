# Needs Python 3.11 or later and make, and for `test` and `lint` Node.js. Everything is installed into .venv.
PYTHON ?= python3
BIN := .venv/bin
TEMPLATE := $(wildcard buckling_widgets/hosts/voila/template/*)
QUICK := --numprocesses=2 --dist=loadfile --ignore=tests/browser -m "not slow"

.PHONY: serve site lab test wasm quick lowest lint bench docs screenshots languages

serve: .venv/has-base
	$(BIN)/buckling-widgets serve $(ARGS)

site: .venv/has-base
	$(BIN)/buckling-widgets site site $(ARGS)

lab: .venv/has-lab
	$(BIN)/jupyter lab notebooks --LabApp.default_url=/lab/tree/lessons/0-contents.ipynb $(ARGS)

test: .venv/runtime/is-ready .venv/wasm/is-ready node_modules/.package-lock.json
	$(BIN)/python -m tests.browser.harness
	@$(BIN)/python -m compileall -q buckling_widgets # once, and not in each of a hundred kernels
	$(BIN)/pytest --numprocesses=2 --dist=loadfile $(ARGS)

# The mechanics' tests on the site's own Python, NumPy and SciPy.
wasm: .venv/runtime/is-ready .venv/wasm/is-ready
	$(BIN)/python -m tests.wasm $(ARGS)

# No browser, and nothing is installed once there is a pytest.
quick: | $(BIN)/pytest
	EXAMPLES=$${EXAMPLES:-10} $(BIN)/pytest $(QUICK) $(ARGS)

# Old libraries draw warnings from the new ones that they depend on.
lowest: .venv/lowest/is-ready
	EXAMPLES=$${EXAMPLES:-10} .venv/lowest/bin/pytest $(QUICK) -W ignore::DeprecationWarning $(ARGS)

lint: .venv/has-lint node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent check

bench: .venv/has-bench .venv/runtime/is-ready
	$(BIN)/python -m benchmarks.speed $(ARGS)

docs: .venv/has-test
	$(BIN)/python -m docs.validation
	$(BIN)/python -m docs.api

languages: .venv/has-base
	$(BIN)/python -m tools.catalogues $(ARGS)

screenshots: .venv/has-test
	$(BIN)/python -m docs.screenshots

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

$(BIN)/pytest:
	$(MAKE) .venv/has-quick

# The Voila template is copied at installation, so a change to it installs again.
.venv/has-%: pyproject.toml $(TEMPLATE) | $(BIN)/pip
	@echo "Installing into .venv. The first time takes a minute or two."
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".$(if $(filter base,$*),,[$*])"
	@touch $@

# Each dependency at the lowest version that pyproject.toml allows.
.venv/lowest/is-ready: pyproject.toml | $(BIN)/pip
	$(PYTHON) -m venv --clear $(@D)
	sed 's/>=/==/; s/,<.*//' binder/requirements.txt > $(@D)/pins.txt
	$(@D)/bin/pip install --quiet --disable-pip-version-check --constraint $(@D)/pins.txt --editable ".[quick]"
	@touch $@

.venv/runtime/is-ready: buckling_widgets/hosts/site/runtime.toml .venv/has-test
	$(BIN)/python -m tests.runtime
	@touch $@

# Later versions of Hypothesis have compiled parts.
.venv/wasm/is-ready: | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --upgrade --target $(@D) --python-version 3.12 \
		--platform any --only-binary=:all: pytest mpmath hypothesis==6.135.26
	@touch $@

node_modules/.package-lock.json: package.json
	@command -v npm >/dev/null || { echo 'The full tests and the lint need Node.js. `make quick` does not.'; exit 1; }
	npm install --no-package-lock --no-audit --no-fund
	@touch $@
