#!/bin/bash
# SPDX-License-Identifier: MIT
# run-suites.sh SUITE...: makes each target, which leaves TAP in build/results/SUITE.tap, and adds
# the results up. A suite that breaks or reports nothing counts as a failure.
source "$(dirname "$0")/common.sh"
cd "$PANELKIT_ROOT"

mkdir -p build/results
results=()
for suite; do
    tap=build/results/$suite.tap
    results+=("$tap")
    : >"$tap"
    say "$suite"
    started=$SECONDS
    make --no-print-directory "$suite" || grep -q '^not ok' "$tap" ||
        echo "not ok 'make $suite' failed" >>"$tap"
    grep -qE '^(not )?ok' "$tap" || echo "not ok $suite ran no test" >>"$tap"
    say "$suite took $((SECONDS - started)) s"
done

scripts/count-results.sh "${results[@]}"
