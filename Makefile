PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt
OUT ?= .
protoc = mkdir -p $(OUT)/$(2) && PATH="$(abspath $(BIN)):$$PATH" $(BIN)/python -m grpc_tools.protoc -Iprotos \
	$(foreach kind,python_out= grpc_python_out= mypy_out=quiet: mypy_grpc_out=quiet:,--$(kind)$(OUT)/$(2)) \
	$(wildcard protos/$(1)/*/*.proto)

# The tests start hundreds of processes, and each would compile the whole source anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-thorough lint liberties mutate mutate-code bench generate constraints

demo: $(VENV)/.installed
	$(BIN)/etcslab run '074-2/8*' '074-2/11a*' '074-2-b2/*' '076/4080440.*' --jobs 2 --out results/demo

test: $(VENV)/.developing
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile -m 'not thorough'

# The tests that would take `make test` past ten minutes. CI runs both.
test-thorough: $(VENV)/.developing
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile -m thorough

lint: $(VENV)/.developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/buf lint protos
	out=$$(mktemp -d) && $(MAKE) --silent stubs OUT=$$out && status=0 && \
	for file in $$(cd $$out && find . -type f); do diff -q $$out/$$file $$file || status=1; done; \
	rm -r $$out; [ $$status = 0 ] || { echo "The gRPC stubs are stale: run make generate"; false; }

mutate: $(VENV)/.installed
	$(BIN)/etcslab mutate --jobs $$(getconf _NPROCESSORS_ONLN) --out results/mutation

# See docs/code-mutation.md.
mutate-code: $(VENV)/.installed
	$(BIN)/python -m code_mutation $(if $(SEED),--seed $(SEED)) $(if $(COUNT),--count $(COUNT)) \
		$(if $(JOBS),--jobs $(JOBS)) $(MUTATE_FLAGS)

# SHARD=3/10 takes every tenth execution, and ONLY=random or ONLY=NAME only the tests that have that word.
liberties: $(VENV)/.developing
	SHARD=$(SHARD) $(BIN)/pytest tests/etcslab/suites/under_liberties.py --numprocesses auto -vv -k '$(ONLY)'

# ROWS="codec startup" measures only those.
bench: $(VENV)/.measuring
	$(BIN)/python -m benchmarks $(ROWS) $(BENCH_FLAGS)

# See docs/your-build.md.
.PHONY: example-stm
example-stm: examples/c/stm
examples/c/stm: $(wildcard examples/c/*.[ch]) services/etcslab/include/etcslab.h
	$(CC) -std=c99 -O2 -Wall -Wextra -Werror $(CFLAGS) -Iservices/etcslab/include -o $@ $(filter %.c,$^)

# The files that are made from others.
generate: stubs deployment
	for kind in case procedures lab; do $(BIN)/etcslab schema $$kind > docs/schemas/$$kind.json; done

.PHONY: stubs
stubs: $(VENV)/.developing
	$(call protoc,labcore,libs)
	$(call protoc,etcslab,services)

.PHONY: deployment image test-image test-cluster
deployment: $(VENV)/.developing
	$(BIN)/kubectl kustomize deploy/kubernetes/overlays/emulated --output services/etcslab/cluster/emulated.yaml
	$(BIN)/python deploy/grafana/generate.py deploy/grafana/dashboards

IMAGE ?= etcslab
image:
	buildah build --file deploy/Containerfile --ignorefile deploy/Containerfile.containerignore --tag $(IMAGE) \
		--build-arg BASE=$(or $(BASE),$(error give BASE, an image with Python 3.11 or later)) $(BUILD_FLAGS) .

# These two take some minutes, and are not part of CI.
test-image: $(VENV)/.developing
	$(BIN)/pytest tests/deploy/in_the_image.py

# It changes the cluster that it is given, so it takes none by default. See docs/kubernetes.md.
test-cluster: $(VENV)/.developing
	TEST_KUBECONFIG='$(or $(CLUSTER),$(error give CLUSTER, the kubeconfig file of a throw-away control plane))' \
		TEST_ETCD='$(ETCD)' $(BIN)/pytest tests/deploy/on_a_control_plane.py

# Pins what is installed now.
constraints:
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable .
	touch $@

$(VENV)/.developing: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable '.[dev]'
	touch $@ $(VENV)/.installed

$(VENV)/.measuring: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable '.[bench]'
	touch $@ $(VENV)/.installed
