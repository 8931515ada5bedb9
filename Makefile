# SPDX-License-Identifier: MIT
# The entry points. `make help` lists them; scripts/make/ holds the rules, one file for each job.

SHELL := /bin/bash
.SHELLFLAGS := -o pipefail -c
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

# The guest's kernel: 6.12-arm64, 6.1-arm64, 6.12-armhf, 7.3-arm64 or debug-arm64.
KERNEL ?= 6.12-arm64
GUEST_ARCH = $(lastword $(subst -, ,$(KERNEL)))

# The files of scripts/make/ add their targets to these.
TEST_SUITES :=
LINTS :=

include $(sort $(wildcard scripts/make/*.mk))

.PHONY: all test lint clean help

all: modules overlays paneltest ## On a board: modules for the running kernel, overlays and the tool

test: ## Install what is missing and run the tests
	@scripts/run-suites.sh $(TEST_SUITES)

lint: $(LINTS) ## Check the style of all code

clean: ## Remove what was built; downloads stay in ~/.cache/panelkit
	rm -rf build
	find kernel -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name modules.order -o -name Module.symvers \
		-o -name features.h \) -delete

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)
