PEGSAT := target/release/pegsat
SEEDS ?= 5

.PHONY: help build test test-external lint bench

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-18s %s\n", $$1, $$2 }' Makefile

build: ## build target/release/pegsat
	cargo build --release --locked

test: ## run the tests that need nothing but Rust
	cargo test --workspace --locked

test-external: ## run the tests that need the programs that .ci/run installs, and ../shared
	cargo test --workspace --locked --all-features --test conformance --test external

lint: ## check the formatting, and run clippy
	cargo fmt --all --check
	cargo check --workspace --locked
	cargo clippy --workspace --locked --all-targets --all-features -- -D warnings

bench: build ## time the paper's reversals and patterns
	@for file in benchmarks/instances/reversals/*.txt benchmarks/instances/patterns/*.txt; do \
	    printf '%-48s' $$file; \
	    for seed in $$(seq $(SEEDS)); do \
	        result=$$($(PEGSAT) solve --json --seed $$seed $$file) || exit 1; \
	        printf ' %.3f s' $$(echo "$$result" | sed 's/.*"seconds":\([0-9.e-]*\).*/\1/'); \
	    done; echo; \
	done
