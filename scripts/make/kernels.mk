# SPDX-License-Identifier: MIT
# The guest's tests on the other kernels.

KERNELS := 6.1-arm64 6.12-arm64 6.12-armhf 7.3-arm64

.PHONY: test-kernels test-debug debug $(KERNELS:%=smoke-%)

test-kernels: ## Build for, and boot, each supported kernel
	@scripts/run-suites.sh $(KERNELS:%=smoke-%)

test-debug: ## The guest's tests on a kernel with KASAN, UBSAN, lockdep and kmemleak [TESTS=...]
	@scripts/run-suites.sh debug

$(KERNELS:%=smoke-%): smoke-%:
	@scripts/selftests.sh $* build/results/$@.tap smoke

debug:
	@scripts/selftests.sh debug-arm64 build/results/$@.tap $(TESTS)
