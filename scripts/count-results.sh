#!/bin/bash
# SPDX-License-Identifier: MIT
# count-results.sh TAP_FILE...: prints what failed or was skipped, and the totals.
awk '
    /^#/          { notes = notes $0 "\n"; next }
    /^not ok/     { failed++; printf "%s%s\n", notes, $0 }
    /^ok.*# SKIP/ { skipped++; print; notes = ""; next }
    /^ok/         { passed++ }
                  { notes = "" }
    END {
        printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
        exit failed > 0
    }' "$@"
