#!/bin/bash
# SPDX-License-Identifier: MIT
# selftests.sh KERNEL TAP_FILE [NAME...]: builds what those selftests need and runs each in a guest
# of its own. A name is a test (matrix/spi), a folder (matrix) or a suite (smoke); none means all.
source "$(dirname "$0")/common.sh"
cd "$PANELKIT_ROOT"

# Prints a guest's results as TAP, with a last case for the health of its kernel.
judge() {
    local name=$1 out=$2
    awk -v name="$name" '
        /^(not )?ok [0-9]+/ { cases++; sub(/ [0-9]+/, " " name ":"); print; next }
        /^1\.\.[0-9]+$/     { planned = substr($0, 4); next }
        /^Bail out!/        { bailed = 1 }
        !/^KTAP version/    { print (/^#/ ? "" : "# ") $0 }
        END { if (bailed || !cases || planned != cases) print "not ok " name ": runs to its end" }
    ' "$out/console.log"
    if [[ ! -s $out/kernel.log ]]; then
        echo "# the guest ended without handing over its log"
    elif ! { grep -hsE -m3 -A30 "$trouble" "$out"/{kernel,kmemleak}.log || :; } |
        sed "s/^/# /" | grep .; then
        echo "ok $name: the kernel reports no warning, hang or leak"
        return
    fi
    echo "not ok $name: the kernel reports no warning, hang or leak"
}
trouble='WARNING:|BUG:|UBSAN:|Oops|INFO: (task|rcu|trying)|[Cc]all [Tt]race|unreferenced object'

if [[ $1 == --one ]]; then
    kernel=$2 name=$3 out=build/$2/selftests/$3 started=$SECONDS
    scripts/guest.sh "$kernel" "tests/selftests/$name.sh" "$out" >&3 || touch "$out/console.log"
    judge "$name" "$out" >"$out/results.tap"
    echo "    $name: $(grep -c ^ok "$out/results.tap") ok," \
        "$(grep -c '^not ok' "$out/results.tap") not ok, $((SECONDS - started)) s"
    exit
fi

kernel=$1 tap=$2
shift 2
files=()
for name in "${@:-.}"; do
    mapfile -t found < <(find "tests/selftests/$name"{,.sh} -name '*.sh' ! -path '*/lib/*' \
        2>/dev/null || :; grep -rlE "^# suites:.* $name( |\$)" tests/selftests)
    ((${#found[@]})) || die "no selftest, folder or suite is called '$name'"
    files+=("${found[@]/\/.\//\/}")
done
mapfile -t names < <(printf '%s\n' "${files[@]}" | sed 's|^tests/selftests/||; s|\.sh$||' | sort -u)

scripts/guest-build.sh "$kernel" "${files[@]}"
say "Running ${#names[@]} selftest(s) on Linux $kernel; logs go to build/$kernel/selftests"
# A test that runs alone shows its console.
if ((${#names[@]} == 1)); then exec 3>&1; else exec 3>/dev/null; fi
printf '%s\n' "${names[@]}" | xargs -n1 -P"${JOBS:-$(nproc)}" "$0" --one "$kernel"

mkdir -p "$(dirname "$tap")"
for name in "${names[@]}"; do
    cat "build/$kernel/selftests/$name/results.tap"
done >"$tap"
! grep '^not ok' "$tap"
