# SPDX-License-Identifier: MIT
# shellcheck shell=dash source=tests/selftests/lib/bench.sh
. /selftests/lib/bench.sh

shows_noise() {
    plug spi4
    kms_open
    kms show XR24 1 noise.xrgb
    expect_picture noise.xrgb
}

check "noise reaches the glass" shows_noise
finish
