# SPDX-License-Identifier: MIT
# The tests that boot a guest, and the demo.

TEST_SUITES += guest

.PHONY: guest

guest: ## The guest's selftests: make guest [TESTS="matrix/spi smoke ..."] [KERNEL=6.1-arm64]
	@scripts/selftests.sh $(KERNEL) build/results/guest.tap $(TESTS)
