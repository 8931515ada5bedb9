#!/bin/bash
# SPDX-License-Identifier: MIT
# guest-build.sh KERNEL SCRIPT...: builds what guest.sh needs to run those scripts, and no more.
source "$(dirname "$0")/common.sh"
cd "$PANELKIT_ROOT"

kernel=$1
shift
programs=$(sed -n 's/^# programs: //p' "$@" | xargs)

say "Building the drivers and the bench for Linux $kernel"
make --no-print-directory guest-modules KERNEL="$kernel"
scripts/kbuild.sh "$kernel" tests/bench/kernel "build/$kernel/bench" W=1 KCFLAGS=-Werror
make --no-print-directory guest-programs KERNEL="$kernel" TARGETS="bench benchd kms-client $programs"
