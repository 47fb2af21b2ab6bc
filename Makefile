# The benchmarks take these variables. An empty one leaves the choice to the suite.
#   TIMEOUT    seconds for each run
#   SEEDS      the number of seeds
#   ENCODINGS  such as sweep,graph
#   ENCODER    the command of your own encoder, such as "python3 encodings/example.py"
#   SOLVERS    such as "batsat,cadical --sat"
#   INSTANCES  a folder of your own puzzles
#   IPC        the folder of the 2008 planning competition's problems
#   OUT        the folder for the results, or for `make site`
#   SEED       for `make family` and `make bench-spread`: which problems to draw
#   GRADE      for `make family`: the highest grade
IPC ?= ../shared/ipc/pegsol-08
OUT ?= target/$(if $(filter site,$@),site-files,$(or $(filter family,$@),bench))
SEED ?= 0
GRADE ?= 5

TARGET := $(or $(CARGO_TARGET_DIR),target)
PEGSAT := $(TARGET)/release/pegsat
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
DIST := dist/pegsat-$(VERSION)
export SITE := $(abspath $(TARGET))/site-files
WASM_RUSTC ?= rustc
WASM := wasm32-unknown-unknown
PAGE := crates/pegsat-page/files
DRAWING := crates/pegsat-report/src/picture
SUITES := sat incremental encodings counting constraints solvers paper peers scale records proofs spread classics

# $(call suite,NAME,PROFILE,FOLDER) builds pegsat and the runner, and runs a suite.
suite = cargo build --locked --profile $(2) -p pegsat -p pegsat-bench --bin pegsat --example runner && \
	$(TARGET)/$(3)/examples/runner benchmarks/suites/$(1).toml --pegsat $(TARGET)/$(3)/pegsat --out "$(OUT)" \
	--target $@ --encoder "$$ENCODER" --timeout "$(TIMEOUT)" --seeds "$(SEEDS)" --encodings "$(ENCODINGS)" --solvers "$(SOLVERS)" \
	--seed "$(SEED)" --instances "$(INSTANCES)" --ipc "$(IPC)"

# $(call family,PROFILE,FOLDER,OUT,GRADE) builds pegsat and the generator, and writes a family.
family = cargo build --locked --profile $(1) -p pegsat -p pegsat-bench --bin pegsat --example family && \
	$(TARGET)/$(2)/examples/family benchmarks/family.toml --pegsat $(TARGET)/$(2)/pegsat --out "$(3)" \
	--seed "$(SEED)" --grade "$(4)"

.PHONY: help build test test-long test-external lint lint-page site bench $(SUITES:%=bench-%) bench-players bench-site family dist

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-18s %s\n", $$1, $$2 }' Makefile
	@echo; sed -n '1,11s/^# //p' Makefile

build: ## build target/release/pegsat
	cargo build --release --locked

test: ## run the tests that need nothing but Rust
	cargo test --workspace --locked

test-long: ## run the same tests on ten times the seeds
	PEGSAT_TEST_SCALE=$(or $(PEGSAT_TEST_SCALE),10) $(MAKE) test

test-external: ## run the tests that need the programs that .ci/run installs, and ../shared
	$(MAKE) site OUT="$(SITE)"
	cargo test --workspace --locked --test conformance --test external -- --include-ignored
	$(call suite,smoke,dev,debug)
	! grep 'left out' "$(OUT)/smoke.md"
	export ENCODER="python3 encodings/example.py"; $(call suite,smoke,dev,debug)
	grep -q '^| your encoder | one formula, tandem | 2/2 ' "$(OUT)/smoke.md"
	rm -rf "$(OUT)/family"
	$(call family,dev,debug,$(OUT)/family/first,1)
	$(call family,dev,debug,$(OUT)/family/again,1)
	sh scripts/check-family.sh "$(OUT)/family/first" "$(OUT)/family/again"

lint: ## check the formatting, and run clippy
	cargo fmt --all --check
	cargo check --workspace --locked
	cargo clippy --locked -p pegsat --no-default-features -- -D warnings
	cargo clippy --workspace --locked --all-targets --all-features -- -D warnings

lint-page: ## check the types of the page's scripts, and lint them; needs tsc and oxlint
	tsc --project $(PAGE)/..
	tsc --project crates/pegsat-web
	oxlint --deny-warnings $(PAGE) $(DRAWING) crates/pegsat-web/files

# The site's own transport.js is copied last, in place of the server's.
site: ## write the page as static files, with the solver as WebAssembly; needs Rust's target wasm32-unknown-unknown
	@test -d "$$($(WASM_RUSTC) --print target-libdir --target $(WASM))" || \
		{ echo "Rust has no library for WebAssembly here. Run: rustup target add $(WASM)" >&2; exit 1; }
	RUSTC="$(WASM_RUSTC)" cargo build --locked --profile site --target $(WASM) -p pegsat-web
	mkdir -p "$(OUT)"
	cp $(filter-out %/types.js,$(wildcard $(PAGE)/*)) $(DRAWING)/board.js $(DRAWING)/drawing.css LICENSE-MIT LICENSE-APACHE NOTICE "$(OUT)"
	cp crates/pegsat-web/files/* "$(OUT)"
	rm -rf $(TARGET)/site/licences
	sh scripts/copy-licences.sh $(TARGET)/site/licences pegsat-web $(WASM)
	cd $(TARGET)/site/licences && tail -n +1 CRATES.txt */* > ../licences.txt
	cp $(TARGET)/site/licences.txt "$(OUT)"
	cp $(TARGET)/$(WASM)/site/pegsat_web.wasm "$(OUT)/pegsat.wasm"

bench: ## the encodings on a small suite, with nothing but Rust
	$(call suite,quick,release,release)

bench-sat: ## SAT alone on the paper's problems, beside the default, Madagascar, Kissat and CaDiCaL
bench-incremental: ## incremental solving against starting anew, and the orders of horizons
bench-encodings: ## the encodings: finding plans, refuting, and fewest moves
bench-counting: ## each encoding of "at most one", and of other counts
bench-constraints: ## each pagoda and symmetry setting, on and off
bench-solvers: ## the bundled solvers, and any that are installed
bench-paper: ## the experiments of the paper's Tables 2 to 8
bench-peers: ## against Fast Downward, SymK, cadical, CBC, Gecode and plain search
bench-scale: ## square boards from 6x6 to 99x99, other shapes, and Wiegleb's
bench-records: ## moves and bounds against time, beside the best known; TIMEOUT=600 is the long run
bench-proofs: ## write and check the proofs of the fewest moves for the English board's 21 pairs
bench-spread: ## the default against each single choice, on 72 seeded problems of many kinds
bench-classics: ## published problems with marked pegs, long moves and armies, beside their published results
$(SUITES:%=bench-%):
	$(call suite,$(@:bench-%=%),release,release)

bench-players: ## surveys of whole boards, and hints along random games
	cargo build --locked --release -p pegsat -p pegsat-bench --bin pegsat --example players
	$(TARGET)/release/examples/players benchmarks/players.toml --pegsat $(PEGSAT) --out "$(OUT)"

bench-site: ## the site in headless Chromium, beside the command on one thread
	$(MAKE) site OUT="$(SITE)"
	mkdir -p "$(OUT)"
	cargo bench --locked -p pegsat --bench site > "$(SITE).md"
	mv "$(SITE).md" "$(OUT)/site.md"

family: ## a graded set of formulas for SAT solvers, with a table of what is known of each
	$(call family,release,release,$(OUT),$(GRADE))

dist: build ## pack the binary, the manual page, completions and licences into dist/
	rm -rf $(DIST)
	mkdir -p $(DIST)/bin $(DIST)/man/man1 $(DIST)/completions
	cp $(PEGSAT) $(DIST)/bin/
	cp README.md LICENSE-MIT LICENSE-APACHE NOTICE $(DIST)/
	$(PEGSAT) man > $(DIST)/man/man1/pegsat.1
	$(PEGSAT) completions bash > $(DIST)/completions/pegsat.bash
	$(PEGSAT) completions zsh > $(DIST)/completions/_pegsat
	$(PEGSAT) completions fish > $(DIST)/completions/pegsat.fish
	sh scripts/copy-licences.sh $(DIST)/licences pegsat $$(rustc --print host-tuple)
	tar -C dist -czf $(DIST).tar.gz pegsat-$(VERSION)
