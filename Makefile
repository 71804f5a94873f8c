export PYTHON ?= $(shell command -v python3.11 >/dev/null && python3.11 -V >/dev/null 2>&1 && echo python3.11 || echo python3)
BIN := .venv/bin
UV := uv==0.13.15
# Without compiled bytecode, Prefect's first start takes three times as long.
INSTALL := $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --constraints requirements.txt
PYTEST := $(BIN)/pytest --numprocesses 2 --dist loadgroup --max-worker-restart 0
DEMO := CLAIM_INTAKE_HOME=.demo $(BIN)/claim-intake

.PHONY: demo desk quick test lint pins environment test-environment

demo: environment
	@$(DEMO) run $(addprefix fixtures/demo/,paid incomplete refused review)

desk: demo
	@$(DEMO) user create demo --role admin --generate-password --reset --full-name "Учебный пользователь" --post "Специалист"
	@echo "The claimant's page: $$($(DEMO) link incomplete)"
	@$(DEMO) serve

quick: test-environment
	$(PYTEST) -m "not slow"

test: test-environment
	$(PYTEST)

lint: test-environment
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

pins: $(BIN)/uv
	$(BIN)/uv pip compile --quiet pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --output-file requirements.txt

environment:
	@scripts/system-packages run
	@$(MAKE) --silent .venv/product-installed

test-environment:
	@scripts/system-packages test
	@$(MAKE) --silent .venv/tests-installed

$(BIN)/uv:
	@echo "Creating a Python environment in .venv"
	@$(PYTHON) -m venv .venv
	@$(BIN)/pip install --quiet --disable-pip-version-check $(UV)

.venv/product-installed: pyproject.toml requirements.txt | $(BIN)/uv
	@echo "Installing claim-intake and its pinned dependencies"
	@$(INSTALL) --editable .
	@touch $@

.venv/tests-installed: pyproject.toml requirements.txt | $(BIN)/uv
	@echo "Installing claim-intake and the pinned test tools"
	@$(INSTALL) --editable ".[dev,scale]"
	@touch $@ .venv/product-installed
