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

awk '
    /^#/          { notes = notes $0 "\n"; next }
    /^not ok/     { failed++; printf "%s%s\n", notes, $0 }
    /^ok.*# SKIP/ { skipped++; print; notes = ""; next }
    /^ok/         { passed++ }
                  { notes = "" }
    END {
        printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
        exit failed > 0
    }' "${results[@]}"
