#!/bin/bash
# SPDX-License-Identifier: MIT
# fuzz.sh SECONDS [TARGET...]: runs libFuzzer targets side by side. Each leaves its corpus, its log
# and any input that broke it in build/fuzz/runs/TARGET.
source "$(dirname "$0")/common.sh"
cd "$PANELKIT_ROOT"

seconds=$1
shift
targets=("$@")
(($#)) || mapfile -t targets < <(basename -s .cpp tests/fuzz/*.cpp)
scripts/cmake-build.sh fuzz "${targets[@]/#/fuzz_}"

run() {
    local dir=build/fuzz/runs/$1 result=ok TIMEFORMAT='cpu_s: %0U %0S'
    mkdir -p "$dir/corpus"
    { time nice "build/fuzz/bin/fuzz_$1" "$dir/corpus" "tests/fuzz/seeds/$1" -max_len=8192 \
        -max_total_time="$seconds" -timeout=60 -print_final_stats=1 -artifact_prefix="$dir/"; } \
        >"$dir/log" 2>&1 || result="FAILED: see $dir/log"
    awk -v name="$1" -v result="$result" '
        /^stat::number_of_executed_units/ { runs = $2 }
        /^cpu_s:/                         { cpu_s = $2 + $3 }
        END { printf "%-12s %9d inputs %5d s of CPU  %s\n", name, runs, cpu_s, result }' "$dir/log"
    [[ $result == ok ]]
}

say "Fuzzing for $seconds s: ${targets[*]}"
pids=() status=0
for target in "${targets[@]}"; do
    run "$target" &
    pids+=($!)
done
for pid in "${pids[@]}"; do
    wait "$pid" || status=1
done
exit $status
