# SPDX-License-Identifier: MIT
# The host tests, plain and under the sanitizers.

TEST_SUITES := unit-host $(TEST_SUITES)

.PHONY: unit-host unit-sanitized test-sanitized

unit-host unit-sanitized: unit-%:
	@scripts/setup.sh tool unit
	@scripts/cmake-build.sh $* paneltest unit_tests
	@mkdir -p build/results
	@scripts/unit-tests.sh $* >build/results/$@.tap

test-sanitized: ## The host tests under ASan and UBSan
	@scripts/run-suites.sh unit-sanitized
